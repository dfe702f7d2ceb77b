"""Warm starts on simulated time: which cases allow them, and what their traces show."""

from functools import cache

import pytest

from crossline.bench.campaign.execution import judge_trace, run_case, warm_up
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.qualification import qualify
from crossline.bench.campaign.snapshot import Request
from crossline.bench.campaign.specimen import for_specimen, rigs_specimen
from crossline.bench.engine.warm import WarmRig
from crossline.bench.plan.library import Library
from crossline.bench.rig.lookup import named_rig
from crossline.bench.trace.reader import open_trace
from crossline.emulator.defects import DEFECTS
from crossline.errors import BadInput

SLOW = {"startup_s": 55, "brake_test_hold_s": 3}
PLAN = """\
format: 2
id: day
title: Day
procedures:
  check-rest:
    steps:
      - {check: not lead.active.located and not lead.vehicle.ato_active, name: as_from_cold}
cases:
  - id: drive
    for: {system: [ctcs, cbtc], leading: [a, b]}
    steps:
      - do: prepare
      - do: check-rest
      - do: get-under-way
      - set: {lead.standby.link.fault: drop}
      - hold: {lead.feedback.doors_closed: true}
      - {keep: train.moving, for: 5 s, name: runs}
  - id: restart
    steps:
      - do: prepare
      - do: check-rest
      - do: restart
      - wait: 5 s
  - id: switch-off
    steps: [{do: prepare}, {do: check-rest}, {set: {lead.standby.power: false}}]
  - id: fail
    steps: [{do: prepare}, {check: train.moving, name: wrong}]
  - {id: says-so, cold: true, steps: [{do: prepare}, {do: check-rest}]}
  - id: configured
    steps: [{do: prepare}, {do: check-rest}, {set: {lead.config.default_cbtc: true}}]
  - id: one-unit-tested
    steps: [{do: switch-on}, {do: select}, {do: test-brake}, {do: check-rest}]
  - id: timed-from-power
    steps: [{do: prepare}, {do: check-rest}, {time: ready, since: supplied}]
"""
CTCS, CBTC = "day/drive[ctcs,a]", "day/drive[cbtc,a]"


@cache
def day(rig="virtual"):
    library = Library(uploaded={"day": PLAN.encode()})
    specimen = rigs_specimen(named_rig(rig, library.home), library)
    request = Request(plans=["day"], rig=rig, warm=True, leave_out_unrunnable=True)
    return prepare(for_specimen(request, specimen), library, preview=True)


def in_a_row(campaign, cases, folder):
    with WarmRig() as rig:
        return [run_case(campaign, x, folder / f"{n}.mcap", warm=rig) for n, x in enumerate(cases)]


def test_only_a_case_that_begins_by_preparing_every_unit_can_start_warm():
    cold = [entry.id for entry in day().cases if not entry.power]
    assert cold == ["day/says-so", "day/configured", "day/one-unit-tested", "day/timed-from-power"]
    assert day().entry(CTCS).power == day().entry(CBTC).power == "a.cbtc a.ctcs 110 V"


def test_no_case_about_power_up_starts_warm():
    shipped = prepare(Request(plans=["power-up", "brake-test"]), Library(), preview=True)
    warm = {entry.id.partition("[")[0] for entry in shipped.cases if entry.power}
    assert warm == {"brake-test/refused-while-moving"}


@pytest.mark.parametrize("rig", ["virtual", "virtual-mvb", "virtual-trackside", "second-make"])
def test_a_warm_case_saves_the_start_up_and_its_trace_judges_alone(rig, tmp_path):
    campaign = day(rig).with_emulation(equipment=SLOW)
    cold, other, warm = in_a_row(campaign, [CTCS, CBTC, CTCS], tmp_path)
    assert [(x.verdict, x.warm) for x in (cold, other, warm)] == [
        ("pass", False),
        ("pass", True),
        ("pass", True),
    ]
    assert warm.bench_seconds < cold.bench_seconds - 55
    assert judge_trace(campaign, CTCS, tmp_path / "2.mcap") == warm
    with open_trace(tmp_path / "2.mcap") as trace:
        assert (trace.header.warm, trace.header.format) == (True, 2)
        supply = [x.values["supply.output"] for x in trace.changes() if "supply.output" in x.values]
        assert supply == [False, True]  # at rest, and in the same instant as it was found


@pytest.mark.parametrize(
    "before",
    ["day/fail", "day/switch-off", "day/restart", "day/configured", "day/drive[ctcs,b]"],
)
def test_a_case_starts_cold_unless_the_last_one_left_the_state_that_it_needs(before, tmp_path):
    *_, after = in_a_row(day(), [CTCS, before, CBTC], tmp_path)
    assert (after.verdict, after.warm) == ("pass", False)


def test_a_second_attempt_starts_cold_and_still_leaves_the_equipment_on(tmp_path):
    with WarmRig() as rig:
        results = [run_case(day(), CTCS, tmp_path / "t", warm=rig, attempt=n) for n in (1, 2, 1)]
    assert [result.warm for result in results] == [False, False, True]


def test_equipment_that_keeps_its_position_is_never_taken_for_ready(tmp_path):
    request = Request(plans=["day"], operations={"end-mission": {"steps": [{"wait": "3 s"}]}})
    campaign = prepare(request, Library(uploaded={"day": PLAN.encode()}), preview=True)
    results = in_a_row(campaign, [CTCS, CBTC], tmp_path)
    assert [(x.verdict, x.warm) for x in results] == [("pass", False)] * 2


def test_a_specimen_cannot_replace_the_confirmation():
    request = Request(plans=["smoke"], operations={"check-known-state": {"steps": []}})
    with pytest.raises(BadInput, match="a specimen cannot replace it"):
        prepare(request, Library(), preview=True)


def test_the_monitors_of_the_brake_test_still_watch_a_restart_in_a_warm_case(tmp_path):
    faulty = day().with_emulation(defects=["passed-brake-test-is-stored"])
    with WarmRig() as rig:
        warm_up(faulty, "day/restart", rig)
        result = run_case(faulty, "day/restart", tmp_path / "t", warm=rig)
        assert rig.clock is None
    failed = {check.name for check in result.checks if check.verdict == "fail"}
    assert result.warm and "brake-test-since-power-up" in failed


def test_qualifying_warm_catches_warm_and_settles_a_doubt_cold():
    """The second defect shows a mode in which the bench cannot confirm the known state."""
    defects = {name: DEFECTS.all[name].clauses for name in ("crc-not-checked", "rm-shown-as-cm")}
    request = Request(plans=["unit-link", "protection"], warm=True)
    trials = qualify(defects, [prepare(request, Library(), preview=True)], full=False, jobs=1)
    assert [(bool(x.caught_by), x.caught_warm) for x in trials] == [(True, True), (True, False)]
