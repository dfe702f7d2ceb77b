"""`python -m fuzz [TARGET...] [--seconds N]`: one target at a time, each in a fresh process."""

import argparse
import subprocess
import sys
from pathlib import Path

from fuzz import TARGETS

parser = argparse.ArgumentParser(prog="python -m fuzz")
parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)}")
parser.add_argument("--seconds", type=int, default=120, help="for each target")
parser.add_argument("--work", type=Path, default=Path("build/fuzz"), help="corpus, logs, findings")
options = parser.parse_args()
if unknown := set(options.targets) - set(TARGETS):
    parser.error(f"no target {min(unknown)}; use {', '.join(TARGETS)}")

options.work.mkdir(parents=True, exist_ok=True)
found = False
for target in options.targets or TARGETS:
    log = options.work / f"{target}.log"
    command = [sys.executable, "-m", "fuzz.harness", target, options.work, str(options.seconds)]
    with log.open("w") as output:
        status = subprocess.run(command, stdout=output, stderr=subprocess.STDOUT).returncode
    last = log.read_text(errors="replace").splitlines()[-1:]
    print(f"{target}: {f'FAILED, see {log}' if status else ''.join(last)}", flush=True)
    found |= status != 0
sys.exit(found)
