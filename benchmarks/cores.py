"""`crossline run all` on two cores against one, from start to exit, storing included."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.figures import Figure


def run_all(cores):
    """Wall seconds, and the database's megabytes for a bench hour."""
    chosen = sorted(os.sched_getaffinity(0))[:cores]
    with tempfile.TemporaryDirectory() as home:
        began = time.monotonic()
        done = subprocess.run(
            [sys.executable, "-m", "crossline", "run", "all", "--json"],
            env=os.environ | {"CROSSLINE_HOME": home},
            preexec_fn=lambda: os.sched_setaffinity(0, chosen),
            capture_output=True,
            check=True,
        )
        seconds = time.monotonic() - began
        megabytes = sum(path.stat().st_size for path in Path(home).glob("crossline.db*")) / 1e6
    return seconds, megabytes * 3600 / json.loads(done.stdout)["bench_seconds"]


def measure():
    (one, _), (two, stored) = run_all(1), run_all(2)
    words = f"{one:.0f} s on one core"
    yield Figure("run all, speed-up on two cores", one / two, "times", words, 1.7, True)
    yield Figure("run all on two cores", two, "s", f"it stores {stored:.1f} MB a bench hour", 600)
