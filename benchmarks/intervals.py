"""Measured intervals against the emulator's own log of when things happened.

    python -m benchmarks intervals

A plan toggles a stimulus and times the answer, through the engine, the drivers and the judge, on
`emulated`. Each limit is near the usual delay, so that a wrong interval would give a wrong verdict.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.figures import Figure
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.engine import priority
from crossline.bench.plan.library import Library
from crossline.drivers.link.frame import decode


class Route(NamedTuple):
    stimulus: str
    answer: str
    turns: dict  # from each value of the stimulus to that of the answer
    limit: str
    count: int


WIRED = "relay to wire"
ON_LINK = "a.ctcs.link.train_number"
ROUTES = {
    WIRED: Route("a.ctcs.claim_cut", "a.ctcs.granted", {True: False, False: True}, "11 ms", 250),
    "relay to TRDP": Route(
        "a.desk.key", "a.ctcs.cab_active", {False: False, True: True}, "50 ms", 40
    ),
    "CAN to CAN": Route("a.plan.number", "a.ctcs.radio.plan", {7: 7, 8: 8}, "50 ms", 40),
    "TRDP to link": Route("a.tcms.train_number", ON_LINK, {7: 7, 8: 8}, "50 ms", 40),
}


def plan():
    dice = random.Random(1)
    steps = [{"do": "switch-on"}, {"do": "select"}]
    for route in ROUTES.values():
        for stimulus, answer in [*route.turns.items()] * (route.count // 2):
            # At random, so that the edges fall all over the polls and the units' cycles.
            steps.append({"wait": f"{dice.uniform(10, 30 if route.count > 100 else 110):.3f} ms"})
            steps.append({"hold": {route.stimulus: stimulus}})
            condition = f"{route.answer} == {json.dumps(answer)}"
            steps.append({"expect": condition, "within": route.limit, "name": "delay"})
    cases = [{"id": "toggling", "steps": steps}]
    return json.dumps({"format": 1, "id": "intervals", "cases": cases}).encode()


def read_truth(path):
    """By signal: each new value, and the moments between which it came, in seconds."""
    changes = defaultdict(list)
    for note in map(json.loads, path.read_text().splitlines()):
        values = note["values"]
        if frame := values.get("a.ctcs.link.frame"):
            values = {ON_LINK: decode(bytes.fromhex(frame)).train_number}
        for signal, value in values.items():
            if not changes[signal] or changes[signal][-1][0] != value:
                changes[signal].append((value, note["earliest"] / 1e6, note["latest"] / 1e6))
    return changes


def compare(folder):
    """For each measurement: its route, its check, and the least and most that the truth was."""
    log = folder / "truth.jsonl"
    log.unlink(missing_ok=True)
    library = Library(uploaded={"intervals.yaml": plan()})
    campaign = prepare(Request(plans=["intervals"], rig="emulated"), library)
    with patch.dict(os.environ, CROSSLINE_TRUTH_LOG=str(log)):
        result = run_case(campaign, "intervals/toggling", folder / "trace.mcap")
    truth = read_truth(log)
    for name, route in ROUTES.items():
        checks = [c for c in result.checks if c.kind == "expect" and route.answer in c.signals]
        if len(checks) != route.count or any(check.high is None for check in checks):
            raise RuntimeError(f"not every {name} delay was measured: {result.reason}")
        stimuli = [x for x in truth[route.stimulus] if x[0] in route.turns]
        # The toggling begins once the unit has control, and the safe state may follow it.
        first = next(i for i, x in enumerate(stimuli) if x[1] > truth["a.ctcs.granted"][1][1])
        for check, (value, sent, taken) in zip(checks, stimuli[first:], strict=False):
            wanted = route.turns[value]
            _, earliest, latest = next(
                x for x in truth[route.answer] if x[0] == wanted and x[2] >= sent
            )
            yield name, check, round(earliest - taken, 6), round(latest - sent, 6)


def is_wrong(check, least, most):
    outside = most < check.low or least > check.high
    misjudged = {"pass": least > check.limit_high, "fail": most <= check.limit_high}
    return outside or misjudged.get(check.verdict, False)


@contextmanager
def loaded():
    """Twice as many busy processes as there are cores."""
    spin = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: pass"
    with ExitStack() as stack:
        for _ in range(2 * len(os.sched_getaffinity(0))):
            process = stack.enter_context(subprocess.Popen([sys.executable, "-c", spin]))
            stack.callback(process.kill)
        yield


@contextmanager
def loaded_without_priority():
    with loaded(), patch.object(priority, "PRIORITY", 0):  # which the system refuses
        yield


CONDITIONS = {
    "idle": nullcontext,
    "loaded": loaded,
    "loaded, no real-time priority": loaded_without_priority,
}


def measure():
    for condition, machine in CONDITIONS.items():
        with tempfile.TemporaryDirectory() as folder, machine():
            found = list(compare(Path(folder)))
        wrong = [row for row in found if is_wrong(*row[1:])]
        for name, check, least, most in wrong:
            print(f"{name}: {check.sentence.en} Truly {least} to {most} s", file=sys.stderr)
        verdicts = Counter(check.verdict for _, check, *_ in found)
        yield Figure(
            f"Intervals that miss the truth, {condition}",
            len(wrong),
            f"of {len(found)}",
            ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common()),
            must=0,
        )
        widths = {
            name: 1e3 * statistics.median(c.high - c.low for n, c, *_ in found if n == name)
            for name in ROUTES
        }
        doubt = 1e3 * statistics.median(most - least for *_, least, most in found)
        others = "; ".join(f"{name} {ms:.0f} ms" for name, ms in widths.items() if name != WIRED)
        yield Figure(
            f"Median width, hard-wired, {condition}",
            widths[WIRED],
            "ms",
            f"the log's own {doubt:.2f} ms; {others}",
            must=15,
        )
