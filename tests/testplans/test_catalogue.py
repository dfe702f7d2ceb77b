"""The shipped plans against the emulator, on the virtual rig."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library

DELAY = "emergency_brake_delay"


def run_all(campaign):
    with TemporaryDirectory() as folder:
        return [run_case(campaign, case.id, Path(folder, "trace")) for case in campaign.cases]


def results(plan, *cases, **options):
    campaign = prepare(Request(plans=[plan], cases=list(cases), **options), Library())
    return run_all(campaign)


def check(result, name):
    return next(check for check in result.checks if check.name == name)


def complaints(found):
    missed = [(r.id, r.reason) for r in found if r.verdict not in ("pass", "not_applicable")]
    return missed + [(r.id, c.name) for r in found for c in r.checks if c.verdict == "advisory"]


def one_of_each(plan, **options):
    """One combination of every case. CI also runs them all, with no seed."""
    campaign = prepare(Request(plans=[plan], **options), Library())
    last = {case.id.partition("[")[0]: case.id for case in campaign.cases if case.applicable}
    return run_all(campaign.only(list(last.values())))


@pytest.mark.parametrize("plan", Library().plan_ids)
@pytest.mark.slow
def test_conforming_equipment_passes_whatever_its_habits(plan):
    found = one_of_each(plan, seed=sum(plan.encode()))
    assert found
    assert complaints(found) == []


@pytest.mark.parametrize(
    ("case", "name", "setting", "inside", "outside"),
    [
        ("end-switching/within-20-s[ctcs,a]", "end_switch_time", "end_switch_s", 19.5, 20.5),
        ("end-switching/within-20-s[cbtc,b]", "end_switch_time", "end_switch_s", 19.5, 20.5),
        ("power-up/start-up[cbtc,a]", "startup_time", "startup_s", 59.5, 60.5),
        ("protection/integrity[ctcs,b,plain]", DELAY, f"{DELAY}_s", 0.5, 1.0),
    ],
)
def test_a_duration_is_measured_and_judged_on_both_sides_of_its_limit(
    case, name, setting, inside, outside
):
    for seconds, verdict in ((inside, "pass"), (outside, "fail")):
        [result] = results(*case.split("/"), equipment={setting: seconds})
        assert (result.verdict, check(result, name).verdict) == (verdict, verdict)
        assert check(result, name).value == pytest.approx(
            seconds, abs=0.11 if name == DELAY else 0.15
        )


def test_tang_equipment_passes_under_its_own_profile():
    found = one_of_each("stopped-switching", profile="tang")
    assert any("TANG 2.2.2" in result.covers for result in found)
    assert complaints(found) == []


def test_tang_equipment_fails_its_deviations_under_the_default_profile():
    tang = {"equipment": {"profile": "tang"}}
    found = results("non-stop-switching", "not-confirmed[*,a,ato]", **tang)
    found += results("stopped-switching", "at-station[cbtc,a,automatic]", **tang)
    failed = {x for r in found for c in r.checks if c.verdict == "fail" for x in c.covers}
    assert failed >= {"VSTR 6.3", "VSTR 7.3.3", "VSTR 7.5.3", "VSTR 7.2.5", "VSTR 7.4.1"}


def test_a_specimen_without_an_option_is_not_tested_for_it():
    lacking = {"options": {"system_key": False}, "equipment": {"system_key": False}}
    by_key, failure = results(
        "stopped-switching", "by-key[ctcs,a]", "failure[ctcs,a,link-lost]", **lacking
    )[::-1]
    assert (by_key.verdict, failure.verdict) == ("not_applicable", "pass")


def test_one_seed_always_gives_the_same_trace(tmp_path):
    def trace(seed):
        campaign = prepare(Request(plans=["smoke"], seed=seed), Library())
        run_case(campaign, campaign.cases[0].id, tmp_path / "trace.mcap")
        return (tmp_path / "trace.mcap").read_bytes()

    assert trace(1) == trace(1) != trace(2)


def test_a_train_that_all_but_stops_in_a_step_does_not_read_as_stopped():
    """With this delay one step ends under 0.005 km/h, which the odometry would round to nothing."""
    found = results("protection", "brake-holds[cbtc,a]", equipment={f"{DELAY}_s": 0.5})
    assert [result.verdict for result in found] == ["pass"]
