"""Plans on the rigs whose CTCS units get telegrams, tones and pulses."""

import pytest

from crossline.api.console.timeline.series import read_series
from crossline.api.console.timeline.telegrams import label, telegram_rows
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.trace.reader import open_trace
from crossline.values import SECOND
from tests.support.harness import write

FAULTS = """\
format: 2
id: faults
title: Faults of balises
cases:
  - id: corrupt
    title: A corrupt telegram gives no position
    steps:
      - set: {trackside.hidden: ctcs, trackside.balise_fault: corrupt}
      - do: prepare
      - set: {driver.handle: drive}
      - until: lead.balise.telegram != ''
        within: 30 s
      - {keep: not lead.ctcs.located, for: 5 s, name: refused}
      - set: {trackside.hidden: none}
      - {expect: lead.ctcs.located, within: 60 s, name: sound_one_taken}
  - id: failing
    title: A default telegram slows the train, and a missed group does not
    for: {fault: [{id: default, slows: true}, {id: silent, slows: false}]}
    steps:
      - do: run-at-speed
        with: {speed: 80 km/h}
      - set: {trackside.hidden: ctcs, trackside.balise_fault: "= 'default' if slows else 'silent'"}
      - wait: 55 s
      - {check: (train.speed <= 45 km/h) == slows and train.moving, name: slowed}
      - set: {trackside.hidden: none}
      - {if: slows, expect: train.speed > 70 km/h, within: 60 s, name: lifted}
  - id: carrier
    title: A code on another track's carrier is no code
    except: [no-unexplained-emergency-brake]
    steps:
      - do: run-at-speed
      - {until: train.travelled > 1000 m, within: 120 s}
      - hold: {lead.track.carrier: 1700-1}
      - {expect: lead.vehicle.emergency_brake, within: 1 s, name: braked}
"""
NOTHING_READY_MADE = {
    "extends": "virtual-trackside",
    "signals": {
        **{f"{{end}}.{x}.*": "none" for x in ("balise", "line", "limit_1", "limit_2", "switch")},
        "{end}.balise.telegram": "emulator",
    },
}


def run(home, case, rig="virtual-trackside", **options):
    plan, _, name = case.partition("/")
    campaign = prepare(Request(plans=[plan], cases=[name], rig=rig, **options), Library(home))
    [entry] = campaign.cases
    return run_case(campaign, entry.id, home / "trace.mcap")


@pytest.mark.parametrize(
    ("case", "defect"),
    [
        ("non-stop-switching/switch[ctcs,b,ato,100km/h]", "switches-early"),
        ("protection/temporary-restriction[ctcs,a,after-switch]", "temporary-restriction-ignored"),
        ("protection/restricted-mode[a,PS]", "partial-supervision-too-fast"),
        ("protection/end-of-authority[ctcs,b]", "one-block-too-many"),
        ("stopped-switching/at-station[ctcs,a,automatic]", "stops-short"),
    ],
)
def test_sound_equipment_passes_and_a_seeded_defect_fails(home, case, defect):
    sound = run(home, case, seed=len(case))
    assert (sound.verdict, sound.reason) == ("pass", None)
    assert run(home, case, defects=[defect]).verdict == "fail"


def test_a_switch_at_a_crawl_waits_for_no_second_balise(home):
    result = run(home, "range-ends/crawl[ctcs,atp,5km/h]")
    assert (result.verdict, result.reason) == ("pass", None)


def test_telegrams_meet_a_ctcs_cases_needs_and_not_a_cbtc_ones(home):
    write(home, "rigs/bare.yaml", NOTHING_READY_MADE)
    assert run(home, "protection/speed-limit[ctcs,a,permanent]", "bare").verdict == "pass"
    skipped = run(home, "protection/speed-limit[cbtc,a,permanent]", "bare")
    assert skipped.verdict == "skipped" and "a.limit_1.speed" in skipped.reason


@pytest.mark.parametrize("case", ["failing[default]", "failing[silent]", "carrier"])
def test_faults_of_the_trackside(home, case):
    write(home, "plans/faults.yaml", FAULTS)
    result = run(home, f"faults/{case}")
    assert (result.verdict, result.reason) == ("pass", None)


def test_a_corrupt_telegram_is_refused_and_the_timeline_says_why(home):
    write(home, "plans/faults.yaml", FAULTS)
    assert "a.balise.telegram" in run(home, "faults/corrupt", "virtual").reason
    assert run(home, "faults/corrupt").verdict == "pass"
    with open_trace(home / "trace.mcap") as trace:
        corrupt, *_, sound = telegram_rows(read_series(trace), 0, 600 * SECOND)
    assert (corrupt.stream, corrupt.decoded.values) == ("balise a", {})
    assert "check bits" in corrupt.decoded.flaw and label(corrupt.frame.data.hex()) == "✕"
    assert sound.decoded.name.startswith("127-1-01-") and not sound.decoded.flaw
    assert "ETCS-" in sound.updates["packets"]


@pytest.mark.realtime
def test_the_unit_finds_its_place_and_speed_from_real_instruments(home):
    plan = FAULTS[: FAULTS.index("  - id:")] + (
        "  - id: short\n    title: Short\n    steps:\n"
        "      - do: switch-on\n"
        "      - do: select\n"
        "      - do: test-brake\n"
        "      - do: get-under-way\n"
        "        with: {driving: atp}\n"
        "      - {expect: lead.ctcs.has_authority, within: 2 s, name: coded}\n"
        "      - {check: abs(lead.ctcs.position - train.position) < 5 m, name: placed}\n"
        "      - {check: abs(lead.ctcs.speed - train.speed) < 3 km/h, name: counted}\n"
    )
    write(home, "plans/faults.yaml", plan)
    result = run(home, "faults/short", "emulated-trackside", equipment={"startup_s": 1})
    assert (result.verdict, result.reason) == ("pass", None)
