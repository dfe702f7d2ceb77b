"""Coverage goes by the rule of reports, for the specimen as it is now."""

import pytest

from crossline.api.actions import coverage, specimens
from crossline.api.actions.actor import Actor
from crossline.api.actions.coverage import CoverageQuery, CoverageRun
from crossline.bench.installation.site import Site
from crossline.bench.model.specimen import Specimen
from crossline.bench.report.clauses import judge_clauses
from crossline.bench.report.gather import numbered_report
from crossline.bench.store import reports
from tests.bench.report.support import SPECIMEN, draft, issue, store_run
from tests.support.harness import write

CLAUSE = "VSTR 9.1.2"
CASES = ["power-up/master-switch[a]", "power-up/master-switch[b]"]
NEXT = SPECIMEN | {"software_versions": {"ctcs": "2.2"}}


@pytest.fixture
def actor(database):
    with Site.open() as site:
        yield Actor.local(site)


@pytest.fixture
def run(home, actor):
    def run(specimen, cases, *words):
        plans = dict.fromkeys(case.partition("/")[0] for case in cases)
        chosen = (f"--case={case}" for case in cases)
        return store_run(home, specimen, *plans, *chosen, *words, database=True)

    return run


def standing(actor):
    return coverage.document(actor, CoverageQuery(specimen=SPECIMEN["id"]))


def test_after_a_change_of_software_it_shows_what_to_run_again(actor, run):
    run(SPECIMEN, CASES)
    assert standing(actor).clauses[CLAUSE].outcome.startswith("met")
    specimens.save(actor, Specimen(**NEXT))
    assert standing(actor).clauses[CLAUSE].outcome == "not_tested"

    run(NEXT, CASES[:1])
    found = standing(actor)
    assert found.clauses[CLAUSE].outcome == "undecided", "split over two versions"
    assert [case for case, why in found.to_run.items() if why == "software"] == CASES[1:]
    started = coverage.run_the_rest(actor, CoverageRun(specimen=SPECIMEN["id"]))
    assert (started.total, started.specimen.software_versions) == (len(CASES) - 1, {"ctcs": "2.2"})


@pytest.mark.parametrize("database", ["sqlite"], indirect=True)
def test_a_result_stops_counting_when_its_case_or_the_options_change(actor, run, home):
    steps = [{"check": "not train.moving", "name": "own", "covers": "VSTR 9.4.2"}]

    def own_plan(title, steps):
        write(
            home,
            "plans/mine.yaml",
            {"id": "mine", "cases": [{"id": "one", "title": title, "steps": steps}]},
        )
        found = standing(actor) if title != "First" else None
        return found and (found.clauses["VSTR 9.4.2"].outcome, found.to_run.get("mine/one"))

    own_plan("First", steps)
    run(SPECIMEN, ["mine/one"])
    assert own_plan("Only reworded", steps) == ("met_by_own_method", None)
    assert own_plan("Changed", [{"wait": "1 s"}, *steps]) == ("outside", "changed")
    specimens.save(actor, Specimen(**SPECIMEN, options={"unmanned_turnback": False}))
    assert own_plan("As it was", steps) == ("outside", "setup")
    assert standing(actor).clauses["SHJX 6.3.6"].outcome == "deviation"


def test_a_failure_stands_as_in_a_report_until_an_issued_one_says_why_not(actor, run, home):
    def own_check(check):
        steps = [{"check": check, "name": "own", "covers": CLAUSE}]
        write(home, "plans/mine.yaml", {"id": "mine", "cases": [{"id": "one", "steps": steps}]})

    own_check("train.moving")
    failed = run(SPECIMEN, ["mine/one"])
    own_check("not train.moving")
    passed = run(SPECIMEN, [*CASES, "mine/one"])
    number = draft(actor.site, *standing(actor).runs)
    with actor.site.db.read() as c:
        report = numbered_report(actor.site, reports.get(c, number))
    in_report = {each.requirement.id: each.outcome for each in judge_clauses(report)}
    assert {name: each.outcome for name, each in standing(actor).clauses.items()} == in_report
    assert in_report[CLAUSE] == "not_met"

    issue(actor.site, draft(actor.site, passed, left_out={failed: "Our own check was wrong."}))
    found = standing(actor)
    assert (found.runs, found.left_out) == ([passed], [failed])
    assert found.clauses[CLAUSE].outcome.startswith("met")
