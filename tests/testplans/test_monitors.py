"""The shipped standing monitors, as the only judge of short scenarios."""

import re

import pytest

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.testplans import SHIPPED
from tests.testplans.test_catalogue import check, results, run_all

SCENARIOS = """\
format: 2
id: scenarios
cases:
  - id: cab-closed-and-opened-in-motion
    monitored: true
    always: [brake-holds-to-a-stand]
    steps:
      - do: run-at-speed
      - set: {train.parted: true}
      - wait: 1 s
      - set: {train.parted: false, lead.desk.key: false}
      - wait: 1 s
      - set: {lead.desk.key: true}
      - keep: lead.vehicle.emergency_brake
        for: 3 s
        name: held

  - id: parts-under-another-brake
    monitored: true
    always: [cause-is-shown]
    steps:
      - do: run-at-speed
      - set: {trackside.withheld: ctcs}
      - {until: lead.vehicle.emergency_brake, within: 5 s}
      - set: {train.parted: true}
      - wait: 4 s

  - id: key-while-the-doors-are-open
    steps:
      - {do: approach-station, with: {action: switch, place: ctcs-before-switching-station}}
      - {until: train.doors == 'open', within: 120 s}
      - do: key-is-refused

  - id: brakes-with-no-cause
    monitored: true
    steps:
      - do: run-at-speed
      - hold: {lead.feedback.integrity: false}
      - do: come-to-rest
"""


def scenario(case):
    library = Library(uploaded={"scenarios.yaml": SCENARIOS.encode()})
    [result] = run_all(prepare(Request(plans=["scenarios"], cases=[case]), library, preview=True))
    return result


def failed(result):
    return {x.name: x.covers for x in result.checks if x.verdict == "fail"}


@pytest.mark.parametrize(
    "case",
    ["cab-closed-and-opened-in-motion", "parts-under-another-brake", "key-while-the-doors-*"],
)
def test_the_emulator_keeps_the_rules_in_a_coincidence(case):
    result = scenario(case)
    assert (result.verdict, result.reason) == ("pass", None)


def test_a_needless_brake_away_from_a_switch_fails_the_case_and_no_clause():
    assert failed(scenario("brakes-with-no-cause")) == {"no-unexplained-emergency-brake": []}


def test_a_fault_is_caught_in_a_case_that_was_written_for_something_else():
    defect = ["passed-brake-test-is-stored"]
    [result] = results("power-up", "unit-switch[ctcs,a]", defects=defect)
    assert result.covers[0] == "VSTR 9.1.3"
    assert failed(result) == {"brake-test-since-power-up": ["VSTR 7.1.1"]}


def test_a_monitor_counts_its_occasions_and_is_absent_where_there_were_none():
    [result] = results("stopped-switching", "there-and-back[ctcs,a,key]")
    # The first of the three switches comes too soon after the selector to count as made at AUTO.
    assert check(result, "result-is-sounded").arose == 2
    assert "confirmed-switch-is-made" not in {x.name for x in result.checks}


def test_a_missing_sound_fails_only_the_clause_that_asks_for_one():
    [result] = results("non-stop-switching", "switch[ctcs,a,ato,40km/h]", defects=["no-sound"])
    assert {clause for covers in failed(result).values() for clause in covers} == {"VSTR 7.2.4"}


@pytest.mark.parametrize(("configured", "verdict"), [(450, "pass"), (300, "fail")])
def test_the_prompt_is_judged_by_the_figure_that_was_configured(configured, verdict):
    [result] = results(
        "non-stop-switching",
        "prompt-by-distance[cbtc,a]",
        profile="other-prompt",
        equipment={"prompt_distance_m": configured},
    )
    assert (result.verdict, check(result, "prompt_distance").verdict) == (verdict, verdict)


def test_the_shipped_plans_are_in_format_2():
    library = Library()
    assert {library.file_set.source(plan).document.format for plan in library.plan_ids} == {2}


def test_every_named_condition_is_called():
    text = "".join(file.read_text() for file in SHIPPED.rglob("*.yaml"))
    assert Library().file_set.conditions.keys() <= set(re.findall(r"(\w+)\(", text))
