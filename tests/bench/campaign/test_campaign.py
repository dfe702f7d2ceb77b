import os
import subprocess
import sys

import pytest

from crossline.bench.campaign.execution import judge_trace, run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.plan.library import Library
from crossline.errors import BadInput
from tests.support.toy import KEY, LAMP, library_of, plan_of

STILL = "- {keep: not train.moving, for: 1 s, name: still}"
MATRIX = "    for: {system: [ctcs, cbtc], leading: [a, b]}\n"


def prepared(steps=STILL, extra=MATRIX, **request):
    return prepare(Request(**{"plans": ["toy"]} | request), library_of(plan_of(steps, extra)))


@pytest.mark.parametrize(
    ("glob", "count"),
    [("toy/case[ctcs,a]", 1), ("*[cbtc,*", 2), ("case[*,b]", 2), ("case", 4), ("toy/*", 4)],
)
def test_globs_choose_cases_and_brackets_stand_for_themselves(glob, count):
    campaign = prepared(cases=[glob])
    assert (len(campaign.cases), len(campaign.catalogue)) == (count, 4)


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"plans": ["tyo"]}, "unknown plan"),
        ({"plans": ["../plans/toy.yaml"]}, "unknown plan"),
        ({"plans": []}, "at least one"),
        ({"rig": "virtul"}, "did you mean 'virtual'"),
        ({"cases": ["cas"]}, "did you mean 'case'"),
        ({"profile": "tong"}, "did you mean 'tang'"),
        ({"options": {"system_kee": True}}, "did you mean 'system_key'"),
        ({"options": {"system_key": "no"}}, "expected true or false"),
        ({"defects": ["none-such"]}, "none-such"),
    ],
)
def test_a_bad_request_is_refused(request_, cause):
    with pytest.raises(BadInput, match=cause):
        prepared(**request_)


def test_a_voltage_above_the_rigs_ceiling_is_refused_with_its_line(bench):
    with pytest.raises(BadInput, match=r"toy.yaml:6: .*above the 120 V ceiling"):
        bench.prepare(f"- set: {{supply.voltage: 121 V}}\n{STILL}")
    result = bench(f'- set: {{supply.voltage: "= supply.voltage + 121 V"}}\n{STILL}')
    assert (result.verdict, bench.script.history) == ("error", [])


def test_an_option_that_the_specimen_lacks_makes_a_case_not_applicable(tmp_path):
    campaign = prepared(extra="    needs: system_key\n", options={"system_key": False})
    assert run_case(campaign, "toy/case", tmp_path / "0.mcap").verdict == "not_applicable"


def test_what_the_rig_cannot_run_can_be_left_out_and_is_listed(bench):
    steps = "- {check: not lead.vehicle.start_lamp, name: dark}"
    bench.prepare(steps, extra=MATRIX, request={"leave_out_unrunnable": True})
    assert [entry.id for entry in bench.campaign.cases] == ["toy/case[ctcs,a]", "toy/case[cbtc,a]"]
    assert "b.vehicle.start_lamp" in bench.campaign.entry("toy/case[ctcs,b]").left_out.en


def test_a_lab_adds_plans_and_profiles_and_a_draft_stops_only_itself(home):
    for name, data in {
        "plans/toy.YML": plan_of("- {expect: train.moving, within: end_switch_limit, name: x}"),
        "plans/draft.yaml": b"cases: [",
        "parameters/ours.yaml": b"{id: ours, title: Ours, extends: default,"
        b" parameters: {end_switch_limit: {value: 15000 ms}}}",
    }.items():
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_bytes(data)
    library = Library(home)
    library.files = {
        path: data
        for path, data in library.files.items()
        if not (path.startswith("plans/") and library.shipped(path[6:-5]))
    }
    campaign = prepare(Request(plans=["toy"], profile="ours"), library)
    assert campaign.unreadable == ["draft"]
    [step] = campaign.case("toy/case").steps
    assert (str(step.limit), step.criterion.source) == ("<= 15 s", "project")
    with pytest.raises(BadInput, match="draft"):
        prepare(Request(plans=["all", "draft"]), library)
    everything = prepare(Request(plans=["all"]), library)
    assert [case.id for case in everything.cases if case.skip] == ["draft/unreadable"]


def test_kept_outlines_change_nothing_even_when_damaged_or_out_of_date(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))

    def in_a_new_process(steps):
        monkeypatch.setattr("crossline.bench.plan.case_index._compiled", {})
        return library_of(plan_of(steps, MATRIX)).plan("toy")

    first = in_a_new_process(STILL)
    [kept] = tmp_path.rglob("*.json")
    assert in_a_new_process(STILL) == first
    kept.write_bytes(kept.read_bytes()[:-9])
    assert in_a_new_process(STILL) == first
    assert in_a_new_process(STILL.replace("still", "other")).cases[0].checks == ["other"]


def test_a_plan_given_by_path_may_have_any_name(tmp_path):
    path = tmp_path / "我的 计划.YML"
    path.write_bytes(plan_of(STILL))
    library = library_of(b"")
    assert prepare(Request(plans=[str(path)]), library, paths=True).plans == ["toy"]
    path.write_bytes(plan_of("- wait: soon"))
    with pytest.raises(BadInput, match=r"我的 计划\.YML:6"):
        prepare(Request(plans=[str(path)]), library, paths=True)


def test_other_parameters_judge_the_same_trace_differently(bench):
    steps = f"""
        - set: {{{KEY}: true}}
        - {{expect: {LAMP}, within: end_switch_limit, name: lit}}
        - {{wait: 1 s, if: end_switch_limit > 10 s}}
    """

    def under(limit):
        library = Library()
        library.files["parameters/x.yaml"] = (
            b"{id: x, title: x, extends: default, parameters: {end_switch_limit: {value: %d s}}}"
        ) % limit
        return judge_trace(bench.campaign, "toy/case", bench.trace, profile=library.profile("x"))

    assert bench(steps, (KEY, 18, {LAMP: True})).verdict == "pass"
    assert (under(15).verdict, under(15).checks[0].limit) == ("fail", "<= 15 s")
    assert "run it again" in under(5).reason
    assert bench(steps, (KEY, 35, {LAMP: True})).verdict == "fail"
    assert under(40).verdict == "inconclusive"  # the bench had given up waiting by then


RUN = """
import sys
from pathlib import Path
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.campaign.execution import run_case
campaign = Campaign.model_validate_json(sys.stdin.read())
run_case(campaign, campaign.cases[0].id, Path(sys.argv[1]))
"""


def test_one_seed_gives_the_same_bytes_in_any_process(tmp_path):
    steps = f"""
        - set: {{supply.voltage: 110 V, supply.output: true, lead.master_power: true}}
        - set: {{lead.ctcs.power: true, lead.cbtc.power: true, lead.desk.selector: $system}}
        - wait: 8 s
        {STILL}
    """
    campaign = prepared(steps, seed=7).only(["toy/case[cbtc,b]", "toy/case[ctcs,a]"])
    results = [
        run_case(campaign, entry.id, tmp_path / f"{number}.mcap")
        for number, entry in enumerate(campaign.cases)
    ]
    assert [(r.id, r.verdict, r.emulated) for r in results] == [
        (entry.id, "pass", True) for entry in campaign.cases
    ]
    stored, again = campaign.model_dump_json(), tmp_path / "again.mcap"
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    subprocess.run(
        [sys.executable, "-c", RUN, again], input=stored.encode(), env=environment, check=True
    )
    assert again.read_bytes() == (tmp_path / "0.mcap").read_bytes()
    assert judge_trace(Campaign.model_validate_json(stored), results[0].id, again) == results[0]
    with pytest.raises(BadInput, match="is the trace of"):
        judge_trace(campaign, results[1].id, again)
    run_case(campaign.with_emulation(seed=8), results[0].id, tmp_path / "0.mcap")
    assert again.read_bytes() != (tmp_path / "0.mcap").read_bytes()


def test_a_plan_in_a_file_of_another_name_is_pointed_out(home):
    (home / "plans").mkdir()
    (home / "plans" / "新用例.yaml").write_bytes(plan_of(STILL))
    with pytest.raises(
        BadInput, match=r"plans/新用例.yaml has this id, so name that file toy.yaml"
    ):
        prepare(Request(plans=["toy"]), Library(home))
