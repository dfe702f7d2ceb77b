"""The same plans on equipment with another interface and another dialogue."""

import pytest

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.qualification import campaigns, qualify
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.emulator.defects import DEFECTS
from tests.testplans.test_catalogue import complaints, run_all


@pytest.fixture(scope="module")
def campaign():
    return campaigns(Library(), "second-make")[0]


@pytest.mark.parametrize("plan", Library().plan_ids)
@pytest.mark.slow
def test_it_passes(campaign, plan):
    """One combination of every case. CI also runs them all."""
    cases = [case for case in campaign.cases if case.plan == plan and case.applicable]
    found = run_all(campaign.only({x.id.partition("[")[0]: x.id for x in cases}.values()))
    assert found
    assert complaints(found) == []


@pytest.mark.slow
def test_its_defects_are_caught(campaign):
    """A sample. Those whose cases need the cabinet's test points cannot be caught."""
    defects = {name: defect.clauses for name, defect in list(DEFECTS.all.items())[::6]}
    trials = qualify(defects, [campaign], full=False, jobs=1)
    caught_by = [case for trial in trials for case in trial.caught_by]
    assert len(caught_by) >= 30
    assert len({case.partition("/")[0] for case in caught_by}) >= 8


def test_it_cannot_be_started_in_the_first_makes_way():
    request = Request(plans=["unit-link"], cases=["timeout[ctcs]"], rig="second-make")
    [result] = run_all(prepare(request, Library()))
    assert (result.verdict, "brake_test" in result.reason) == ("inconclusive", True)
