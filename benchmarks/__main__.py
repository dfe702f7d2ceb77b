"""Measure each figure beside its baseline, and exit with 1 if one misses its mark.

    python -m benchmarks [NAME ...]

Every module of this folder that has a `measure()` takes part, one at a time.
"""

import argparse
import os
import platform
import sys
import time
import traceback
from pathlib import Path

from benchmarks.figures import measured, table


def main():
    sources = sorted(Path(__file__).parent.glob("*.py"))
    known = [path.stem for path in sources if "\ndef measure()" in path.read_text()]
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}")
    names = parser.parse_args().names or known
    if unknown_names := set(names) - set(known):
        parser.error(
            f"no benchmark {', '.join(sorted(unknown_names))}; there are {', '.join(known)}"
        )
    cores, load = len(os.sched_getaffinity(0)), os.getloadavg()[0]
    print(
        f"{platform.machine()}, {cores} cores, load {load:.1f}, Python {platform.python_version()}"
    )
    figures, broken = [], []
    for name in names:
        began = time.monotonic()
        try:
            figures += measured(name)
        except Exception:
            traceback.print_exc()
            broken.append(name)
        print(f"{name}: {time.monotonic() - began:.0f} s", file=sys.stderr)
    print(table(figures))
    missed = sum(not figure.reached for figure in figures)
    print(f"{len(figures) - missed} of {len(figures)} figures reached")
    if broken:
        print(f"Not measured, for the errors above: {', '.join(broken)}")
    return bool(missed or broken)


if __name__ == "__main__":
    sys.exit(main())
