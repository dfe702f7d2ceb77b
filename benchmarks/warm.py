"""`crossline run all` cold and warm, on equipment that is as slow to start as a real one.

Each unit takes 55 s to start and 120 s for its brake test. The profile allows 130 s for that test.
Then `crossline qualify --warm` tries every defect.
"""

import tempfile
from pathlib import Path

from benchmarks.cores import crossline
from benchmarks.figures import Figure

PROFILE = """\
format: 1
id: slow
title: A long brake test
extends: default
parameters:
  brake_test_limit: {value: 130 s}
"""
HOLD_S = {
    "virtual": 59.6,
    "second-make": 29.6,
}  # two holds in a test, and four in the second make's


def verdicts(run):
    return {case["id"]: case["verdict"] for case in run["cases"] if not case["superseded"]}


def both_ways(rig):
    slow = ["--equipment=startup_s=55", f"--equipment=brake_test_hold_s={HOLD_S[rig]}"]
    words = ["run", "all", "--rig", rig, "--leave-out-unrunnable", "--profile=slow", *slow]
    with tempfile.TemporaryDirectory() as home:
        Path(home, "parameters").mkdir()
        Path(home, "parameters/slow.yaml").write_text(PROFILE)
        cold, warm = (crossline(home, *words, *more)[0] for more in ([], ["--warm"]))
    started = sum(case["warm"] for case in warm["cases"])
    hours = [run["bench_seconds"] / 3600 for run in (cold, warm)]
    about = f"cold {hours[0]:.1f} h, warm {hours[1]:.1f} h; {started} of {warm['total']} warm"
    yield Figure(f"Bench time of a warm run on {rig}", hours[1] / hours[0], "times", about, 0.5)
    differing = {case for case, _ in verdicts(cold).items() ^ verdicts(warm).items()}
    differing |= {case["id"] for case in warm["cases"] if case["superseded"]}
    about = " ".join([f"cold: {cold['counts']}", *sorted(differing)])
    yield Figure(f"Verdicts that differ warm on {rig}", len(differing), "cases", about, 0)


def measure():
    for rig in HOLD_S:
        yield from both_ways(rig)
    with tempfile.TemporaryDirectory() as home:
        found, _ = crossline(home, "qualify", "--warm", "--defect=*")
    warm = sum(defect["caught_warm"] for defect in found["defects"])
    about = " ".join(
        [f"{warm} of {len(found['defects'])} caught by a warm case", *found["escaped"]]
    )
    yield Figure("Defects that escape warm", len(found["escaped"]), "defects", about, 0)
