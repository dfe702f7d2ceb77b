"""What the virtual rig costs: CPU for a bench second, and memory for a long case.

The CPU is counted in bare SimPy timeouts, which are timed between the cases, so that both meet the
same noise. Release 0.1.0 is taken from git, and runs its own plan meanwhile on another core.
Each case of the memory figure has a fresh process.
"""

import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import simpy

from benchmarks.figures import Figure
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.trace.export import MEDIA_TYPES, export_trace

EVENTS = 20_000
USUAL_MINUTES = 3
RELEASED = "21a6a80"
ITS_OWN = "import benchmarks.virtual as v, pathlib; print(v.cpu(pathlib.Path()).value)"
LONG_RUN = """\
format: 1
id: long
title: Under way
cases:
  - id: under-way
    title: Under way
    steps:
      - do: prepare-both-ends
      - do: get-under-way
        with: {{speed: 10 km/h}}
      - keep: abs(lead.active.speed - train.speed) < 2 km/h
        for: {minutes} min
        name: speed_shown
"""


def cpu_of(work, *arguments):
    began = time.process_time()
    return work(*arguments), time.process_time() - began


def bare_timeouts():
    environment = simpy.Environment()
    environment.process(environment.timeout(1) for _ in range(EVENTS))
    environment.run()


def cpu(folder):
    campaign = prepare(Request(plans=["non-stop-switching"]), Library())
    cases = [case.id for case in campaign.cases if case.applicable]
    bench_seconds = spent = baseline = 0
    for case in cases:
        result, seconds = cpu_of(run_case, campaign, case, folder / "trace.mcap")
        assert result.verdict == "pass", result.reason
        bench_seconds += result.bench_seconds
        spent += seconds
        baseline += cpu_of(bare_timeouts)[1]
    event, second = baseline / len(cases) / EVENTS, spent / bench_seconds
    words = f"{event * 1e6:.2f} µs an event; the rig runs at {1 / second:.0f} times real time"
    return Figure("CPU for a bench second", second / event, "events", words, 1000)


def against_release(folder):
    (folder / "now").mkdir()
    root = Path(__file__).parents[1]
    archive = subprocess.run(
        ["git", "archive", RELEASED], cwd=root, capture_output=True, check=True
    )
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)
    with subprocess.Popen(
        [sys.executable, "-c", ITS_OWN], cwd=folder, stdout=subprocess.PIPE
    ) as old:
        now = cpu(folder / "now")
        then = float(old.communicate()[0])
    words = f"{then:,.0f} events, with nine monitors"
    return now, Figure("The same, against release 0.1.0", now.value / then, "times", words, 0.5)


def long_run(folder, minutes):
    """The peak megabytes of this process."""
    library = Library(uploaded={"long": LONG_RUN.format(minutes=minutes).encode()})
    trace = folder / "long.mcap"
    result = run_case(prepare(Request(plans=["long"]), library), "long/under-way", trace)
    assert result.verdict == "pass", result.reason
    for form in MEDIA_TYPES:
        with Path(os.devnull).open("wb") as nowhere:
            export_trace(trace, form, nowhere)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000


def memory(folder):
    # Forked from a small server: a spawned child would start with its parent's peak.
    with multiprocessing.get_context("forkserver").Pool(1, maxtasksperchild=1) as pool:
        usual, long = (pool.apply(long_run, (folder, n * USUAL_MINUTES)) for n in (1, 10))
    words = f"{usual:.0f} MB for {USUAL_MINUTES} min"
    return Figure("Peak memory of a case ten times as long", long / usual, "times", words, 1.5)


def measure():
    with tempfile.TemporaryDirectory() as folder:
        return [*against_release(Path(folder)), memory(Path(folder))]
