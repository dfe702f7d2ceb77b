"""Warm runs through the service. In real time, the emulator's own outputs tell what was on."""

import json
import os
import signal
import time

import pytest

from crossline.bench.engine.clocks import RealClock
from crossline.bench.engine.signal_table import SignalTable
from crossline.bench.engine.warm import WarmRig
from crossline.bench.rig import Connection
from crossline.bench.trace.writer import TraceWriter
from tests.support.harness import Service, attempts, crossline, eventually, write
from tests.support.lab import ENERGISED, emulator

pytestmark = pytest.mark.usefixtures("quick_plans")

STANDING = """\
format: 2
id: standing
title: Standing
cases:
  - id: ready
    for: {n: [1, 2, 3]}
    steps: [{do: prepare}, {check: lead.active.in_control, name: ready}]
"""
# With the defect, a unit that has taken over a moving train never asks again, even a mission later.
SWITCHES = """\
format: 2
id: switches
title: Switches
cases:
  - id: asks
    for: {system: [cbtc, ctcs]}
    steps:
      - do: approach-open-line-switch
      - until: train.to_switch < 100 m
        within: 200 s
      - {check: "prompts(lead, active)", name: asks, covers: VSTR 7.3.2}
      - operate: confirm
      - until: lead.standby.in_control
        within: 60 s
"""


def test_a_case_that_fails_only_warm_is_a_finding_with_both_results(home, tmp_path):
    write(home, "plans/switches.yaml", SWITCHES)
    words = ("run", "switches", "--warm", "--jobs=1", "--defect=second-switch-unconfirmed")
    done = crossline(*words)
    assert done.returncode == 1, done.stdout + done.stderr
    assert "Failed warm, and passed cold: switches/asks[ctcs]" in done.stdout

    assert crossline("report", "last", "--format=json", "-o", tmp_path / "r.json").returncode == 0
    run = json.loads((tmp_path / "r.json").read_text())
    run = run["runs"][0] if "runs" in run else run
    assert attempts(run) == [("cbtc", 1, "pass"), ("ctcs", 1, "fail"), ("ctcs", 2, "pass")]
    assert [case["warm"] for case in run["cases"]] == [False, True, False]
    assert (run["verdict"], run["counts"]) == ("fail", {"pass": 2})

    crossline("report", "last", "--format=html", "--lang=en", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert "failed warm and passed cold" in page and "Warm and cold starts" in page
    crossline("report", "last", "--format=bundle", "-o", tmp_path / "r.zip")
    assert crossline("verify", tmp_path / "r.zip").returncode == 0
    assert json.loads(crossline("rejudge", "last", "--json").stdout)["verdict"] == "fail"


@pytest.mark.realtime
def test_a_cabinet_stays_on_between_cases_and_ends_safe_however_the_run_ends(home, tmp_path):
    write(home, "plans/standing.yaml", STANDING)
    (home / "rigs").mkdir()
    truth = tmp_path / "truth.jsonl"
    quick = ("--equipment=startup_s=0.5", "--equipment=brake_test_hold_s=0.1", "--truth", truth)

    def supply():
        changes = [json.loads(line)["values"] for line in truth.read_text().splitlines()]
        return [values["supply.live"] for values in changes if "supply.live" in values]

    with emulator(home / "rigs/cabinet.yaml", *quick), Service("--rig=cabinet") as service:
        run_id = service.submit("standing", rig="cabinet", warm=True)
        eventually(lambda: service.get(f"/runs/{run_id}")["done"] == 1)
        # A hold takes effect after the case in hand, which has started warm.
        service.wait_for_bench_time(run_id, 0.5)
        service.api.put("/rigs/cabinet/hold", json={"reason": "hands in"})
        eventually(lambda: service.get("/rigs/cabinet")["state"] == "held")
        cases = service.get(f"/runs/{run_id}")["cases"]
        assert [(x["verdict"], x["warm"]) for x in cases] == [("pass", False), ("pass", True)]
        assert supply() == [True, False]

        service.api.delete("/rigs/cabinet/hold")
        eventually(lambda: supply()[-1])
        [case] = service.case_processes()
        os.kill(case, signal.SIGKILL)
        service.api.post(f"/runs/{run_id}/cancel")
        assert not service.ended(run_id)["cases"][-1]["warm"]
        assert not supply()[-1]


@pytest.fixture
def left_on(lab, tmp_path):
    rig = lab.rig({"bench.emergency_stop": "one di0"})
    with (tmp_path / "trace").open("wb") as file, WarmRig() as warm:
        trace = TraceWriter(file)
        clock = RealClock(SignalTable(rig.catalogue, trace, rig.signals), trace, rig.devices)
        connection = Connection(rig, clock)
        connection.open()
        clock.start(connection)
        connection.write(ENERGISED)
        warm.keep(clock, "ready")
        warm.scan_until(lambda: len(lab.live) == 3)
        yield warm


@pytest.mark.realtime
def test_a_rig_is_supervised_while_work_goes_on_between_cases(lab, left_on):
    assert left_on.attend(lambda: time.sleep(0.7) or "judged") == "judged"
    assert left_on.holds("ready") and not left_on.holds("other") and len(lab.live) == 3
    left_on.attend(lambda: lab.cards["one"].set({"di0": True}) or eventually(lambda: not lab.live))
    assert left_on.clock is None
    assert "emergency stop" in str(left_on.emergency())


@pytest.mark.realtime
def test_a_rig_that_no_case_comes_for_is_switched_off(lab, left_on):
    left_on.longest_pause = 0.2
    left_on.keep(left_on.clock, "ready")
    left_on.scan_until(lambda: False)
    assert (lab.live, left_on.clock, left_on.emergency()) == (set(), None, None)
