"""A specimen's operating sequences change how it is worked, and never what is checked."""

from itertools import pairwise

import pytest

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.campaign.specimen import load_specimen
from crossline.bench.engine import Answer
from crossline.bench.plan import steps
from crossline.bench.plan.library import Library
from crossline.errors import BadInput
from tests.support.toy import library_of, plan_of
from tests.testplans.test_catalogue import check, results

END_SWITCH = ("end-switching", "within-20-s[ctcs,a]")
ASK = {"press": "lead.desk.turnback_button"}


def own(**operations):
    return {name.replace("_", "-"): {"steps": steps} for name, steps in operations.items()}


@pytest.mark.parametrize(
    ("written", "verdict"),
    [
        ([ASK], "fail"),
        ([ASK, {"wait": "10 s"}], "fail"),
        ([{"wait": "10 s"}, ASK], "fail"),
        ([ASK, {"wait": "10 s"}, {"press": "lead.desk.confirm_button"}], "inconclusive"),
    ],
)
def test_no_wait_in_an_operation_shortens_a_measured_time(written, verdict):
    operations = own(request_turnback=written)
    [result] = results(*END_SWITCH, operations=operations, equipment={"end_switch_s": 25})
    found = check(result, "end_switch_time")
    assert (found.verdict, found.high) == (verdict, pytest.approx(25, abs=0.2))


def test_no_wait_in_an_operation_hides_what_the_equipment_did():
    slow = own(choose_other_system=[{"press": "lead.active.system_key"}, {"wait": "8 s"}])
    case = ("stopped-switching", "key-against-selector[ctcs,a]")
    [plain], [slowed] = (results(*case, operations=x) for x in ({}, slow))
    assert check(slowed, "key_refused").since == check(plain, "key_refused").since


def test_no_shipped_limit_is_timed_from_where_a_specimen_ends_an_operation():
    library = Library()
    names = prepare(Request(plans=["smoke"]), library).file_set.operations
    marker = {"wait": "0.123 s"}
    ends = {x: {"steps": [marker]} for x, each in names.items() if not each.default.model.timed}
    del ends["check-known-state"]  # the bench's own
    campaign = prepare(Request(plans=["all"], operations=ends), library)
    for entry in {case.id.partition("[")[0]: case for case in campaign.cases}.values():
        compiled = campaign.case(entry.id).steps
        for before, step in pairwise(compiled):
            if isinstance(step, steps.Expect) and not step.since:
                assert getattr(before, "duration", 0) != 123_000, entry.id


def test_an_instruction_needs_an_operator_who_sees_it_with_its_note(tmp_path):
    instruct = {"instruct": {"en": "Type the driver's number", "zh": "输入司机号"}, "note": "1234"}
    case = "brake-test/no-driving-before[ctcs,a]"
    asked = []

    def operator(prompt, give_up):
        asked.append(prompt.text.zh)
        return Answer("done", "the operator")

    found = {}
    for attended in (False, True):
        request = Request(
            plans=["brake-test"], operations=own(start_mission=[instruct]), attended=attended
        )
        found[attended] = run_case(
            prepare(request, Library()), case, tmp_path / "t", operator=operator
        )
    assert (found[False].verdict, found[True].verdict) == ("skipped", "pass")
    assert asked == ["输入司机号（1234）"]
    assert [answer.by for answer in found[True].answers] == ["the operator"]


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("{check: lead.active.online, name: x}", "holds no check"),
        ("{press: lead.desk.confirm_button, mark: requested}", "sets no mark"),
        ("{steps: [{unwatch: old_system_kept}]}", "only acts and waits"),
        ("{do: prepare}", "only acts and waits"),
        ("{hold: {lead.feedback.integrity: true}}", "only acts and waits"),
        ("{set: {train.parted: false}}", "driver's controls"),
        ("{set: {lead.active.link.fault: none}}", "driver's controls"),
        ("{press: lead.active.power}", "driver's controls"),
        ("{press: lead.desk.confrim_button}", "did you mean"),
        ("{operate: confirm}", "nest"),
    ],
)
def test_what_an_operation_may_not_do_is_refused_with_its_line(step, cause):
    text = f"name: X\noperations:\n  confirm:\n    steps:\n      - {step}\n"
    with pytest.raises(BadInput, match=rf"maker.yaml:5: operations.confirm.steps.*{cause}"):
        load_specimen("maker.yaml", text.encode(), Library())


@pytest.mark.parametrize(
    ("operations", "cause"),
    [
        (own(confrim=[]), "did you mean 'confirm'"),
        (own(confirm=[{"wait": "1 s"}]), "must do something"),
        ({"confirm": {"timed": False, "steps": []}}, "only the steps"),
        ({"confirm": [ASK]}, "operations.confirm"),
    ],
)
def test_a_request_is_refused_for_an_operation_that_its_cases_never_use(operations, cause):
    with pytest.raises(BadInput, match=rf"^specimen: .*{cause}"):
        prepare(Request(plans=["smoke"], operations=operations), Library())


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("{check: a.ctcs.claim, name: x, if: has(a.ctcs.claim)}", "only an operation may use"),
        ("{operate: test-brake, mark: tested}", "nothing can be timed from it"),
    ],
)
def test_a_plan_cannot_leave_its_checks_to_the_rig_or_the_specimen(step, cause):
    with pytest.raises(BadInput, match=cause):
        prepare(Request(plans=["toy"]), library_of(plan_of(f"- {step}")))
