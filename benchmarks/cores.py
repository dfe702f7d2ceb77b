"""`crossline run all` on two cores against one, and `crossline explore` on two.

Each is timed from start to exit, storing included.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.figures import Figure

JOURNEYS = 150


def crossline(home, *words, cores=None):
    """The command's JSON, and its wall seconds."""
    chosen = sorted(os.sched_getaffinity(0))[:cores]
    began = time.monotonic()
    done = subprocess.run(
        [sys.executable, "-m", "crossline", *words, "--json"],
        env=os.environ | {"CROSSLINE_HOME": home},
        preexec_fn=lambda: os.sched_setaffinity(0, chosen),
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    assert done.stdout, done.stderr
    return json.loads(done.stdout), time.monotonic() - began


def run_all(cores):
    """Wall seconds, and the database's megabytes for a bench hour."""
    with tempfile.TemporaryDirectory() as home:
        run, seconds = crossline(home, "run", "all", cores=cores)
        megabytes = sum(path.stat().st_size for path in Path(home).glob("crossline.db*")) / 1e6
    assert run["verdict"] == "pass"
    return seconds, megabytes * 3600 / run["bench_seconds"]


def explore():
    with tempfile.TemporaryDirectory() as home:
        _, seconds = crossline(home, "explore", f"--journeys={JOURNEYS}", "--seed=1", cores=2)
        [run] = crossline(home, "runs")[0]["items"]
    hours = run["bench_seconds"] / 3600
    words = f"{JOURNEYS} journeys: {hours:.1f} bench hours in {seconds:.0f} s"
    return Figure("Exploring on two cores", hours / seconds * 60, "h a minute", words, 10, True)


def measure():
    (one, _), (two, stored) = run_all(1), run_all(2)
    words = f"{one:.0f} s on one core"
    yield Figure("run all, speed-up on two cores", one / two, "times", words, 1.7, True)
    yield Figure("run all on two cores", two, "s", f"it stores {stored:.1f} MB a bench hour", 600)
    yield explore()
