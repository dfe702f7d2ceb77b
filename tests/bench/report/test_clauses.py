from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.model.results import CheckResult
from crossline.bench.plan.requirements import Requirement
from crossline.bench.report import words
from crossline.bench.report.clauses import Finding, judge_clauses, least_favourable
from crossline.bench.report.conclusion import conclusion, emulation_warning, reservations
from crossline.bench.report.gather import report_of_run, stored_run
from crossline.bench.report.standing import outcome_of
from crossline.bench.report.statistics import end_switch_times, lower_bound, stopping_accuracy
from tests.bench.report.support import END_SWITCH, altered


def clause(level="shall", method="test", part=None):
    return Requirement(id="X 1", standard="X", level=level, method=method, statement="s", part=part)


def outcomes(report):
    return {each.requirement.id: each.outcome for each in judge_clauses(report)}


@pytest.mark.parametrize(
    ("requirement", "deviates", "cases", "checks", "outcome"),
    [
        (clause(), False, ["pass", "pass", "not_applicable"], ["pass"], "met"),
        (clause(), False, ["pass"], ["pass", "advisory"], "met"),
        (clause(part="timing"), False, ["pass"], ["pass"], "met_in_part"),
        (clause(), False, ["pass", "skipped"], ["pass"], "undecided"),
        (clause(), False, ["pass", "error"], ["pass"], "undecided"),
        (clause(), False, ["pass", "inconclusive"], ["pass"], "undecided"),
        (clause(), False, ["fail"], ["pass"], "undecided"),
        (clause(), False, ["pass"], ["figure"], "undecided"),
        (clause(), False, ["pass", "fail"], ["pass", "fail"], "not_met"),
        (clause(), False, ["skipped"], ["fail"], "not_met"),
        (clause(), False, ["skipped"], ["pass"], "not_tested"),
        (clause(), False, [], ["pass"], "not_tested"),
        (clause(), False, ["not_applicable"], [], "not_applicable"),
        (clause(), True, ["pass"], ["pass"], "deviation"),
        (clause(), True, ["fail"], ["fail"], "not_met"),
        (clause("should"), False, ["pass"], ["pass", "advisory"], "advisory"),
        (clause("should"), False, ["fail"], ["fail"], "advisory"),
        (clause(method="layout"), False, ["pass"], ["pass"], "layout"),
        (clause(method="outside"), False, [], [], "outside"),
    ],
)
def test_the_outcome_of_a_clause(requirement, deviates, cases, checks, outcome):
    assert outcome_of(requirement, deviates, cases, checks) == outcome


def test_one_passing_case_of_many_meets_nothing_and_the_report_says_so(site, runs):
    report = report_of_run(site, runs.passing)
    assert report.verdict == "pass"
    assert outcomes(report)["VSTR 5.8"] == "undecided"
    assert outcomes(report)["VSTR 9.1.1"] == "not_tested"
    assert conclusion(report, judge_clauses(report)).en.startswith("Pass, in a partial test")
    assert reservations(report)[1].en.startswith("Partial test")


def test_a_clause_is_met_once_the_whole_library_has_passed(site, runs):
    report = report_of_run(site, runs.passing)
    run = report.runs[0]
    only = run.campaign.model_copy(update={"catalogue": run.campaign.cases})
    report = replace(report, runs=[replace(run, campaign=only)])
    assert outcomes(report)["VSTR 5.8"] == "met"
    assert conclusion(report, judge_clauses(report)).en.startswith("Pass:")
    assert reservations(report) == [emulation_warning(report)]


def test_no_clause_is_met_while_a_plan_that_may_test_it_cannot_be_read(site, runs):
    report = report_of_run(site, runs.passing)
    run = report.runs[0]
    rest = run.campaign.model_copy(update={"catalogue": run.campaign.cases, "unreadable": ["mine"]})
    report = replace(report, runs=[replace(run, campaign=rest)])
    assert outcomes(report)["VSTR 5.8"] == "undecided"
    assert report.partial and "mine" in reservations(report)[1].en


@pytest.mark.parametrize(
    ("missed", "shown"),
    [
        ({"kind": "watch", "limit": None}, "t: broken for 1.500 ± 0 s"),
        ({"value": None, "high": None, "limit": "<= 1 s"}, "t: none after 1.5 s (≤ 1 s)"),
        ({"kind": "check", "value": None, "low": None, "high": None}, "t: did not hold"),
    ],
)
def test_a_clause_shows_its_miss_first_though_that_has_no_margin(missed, shown):
    passed = timed(0.1, 0.1, limit="<= 1 s", limit_high=1).model_copy(update={"name": "other"})
    failed = timed(1.5, 1.5).model_copy(update={"verdict": "fail", **missed})
    first, _ = least_favourable([Finding(None, passed), Finding(None, failed)])
    assert words.against_limit(first, first.name).en.replace("\u00a0", " ") == shown


def test_a_failure_condemns_only_the_clauses_of_its_check(site, runs):
    report = report_of_run(site, runs.failing)
    failed = {x for c in report.attempts[0].result.checks if c.verdict == "fail" for x in c.covers}
    condemned = {name for name, outcome in outcomes(report).items() if outcome == "not_met"}
    assert "VSTR 5.8" in condemned
    assert condemned <= failed < set(report.attempts[0].result.covers)


def test_a_later_pass_does_not_undo_a_failure(site, runs):
    both = [stored_run(site, runs.failing), stored_run(site, runs.passing)]
    report = replace(report_of_run(site, runs.passing), runs=both)
    assert [a.result.verdict for a in report.library[END_SWITCH].attempts] == ["fail", "pass"]
    assert (report.verdict, outcomes(report)["VSTR 5.8"]) == ("fail", "not_met")


def test_a_later_pass_settles_a_bench_error(site, runs):
    report = report_of_run(site, runs.passing)
    broken = altered(report.runs[0], lambda run: run["cases"][0].update(verdict="error", checks=[]))
    assert replace(report, runs=[broken]).verdict == "error"
    assert replace(report, runs=[broken, *report.runs]).verdict == "pass"


@pytest.mark.parametrize("state", ["running", "cancelled"])
def test_a_run_cut_short_is_never_a_pass(site, runs, state):
    report = report_of_run(site, runs.passing)
    cut = altered(report.runs[0], lambda run: run.update(state=state))
    assert replace(report, runs=[cut]).verdict == "inconclusive"


def test_the_confidence_bound():
    assert lower_bound(29_955, 0) < 0.9999 < lower_bound(29_956, 0)
    assert lower_bound(10, 1) == pytest.approx(0.6058, abs=1e-4)  # from binomial tables
    assert lower_bound(3, 3) == 0


def test_stops_and_end_switches_are_counted(site, runs):
    report = report_of_run(site, runs.failing)
    (accuracy,) = stopping_accuracy(report.attempts * 3)
    assert (accuracy.stops, accuracy.misses) == (3, 0)
    assert accuracy.bound == pytest.approx(0.05 ** (1 / 3))
    assert end_switch_times(report.attempts[0]) == [pytest.approx(20.5, abs=0.3)]


def timed(low, high, **limits):
    return CheckResult(
        name="t",
        kind="expect",
        verdict="pass",
        sentence={"en": "", "zh": ""},
        low=low,
        high=high,
        value=(low + high) / 2,
        unit="s",
        **limits,
    )


@given(st.integers(-(10**10), 10**10), st.integers(0, 10**8))
def test_a_printed_result_holds_the_whole_interval(start, width):
    low, high = start / 1e6, (start + width) / 1e6
    middle, _, reach, _ = words.measured(timed(low, high)).split()
    assert Decimal(middle) - Decimal(reach) <= Decimal(repr(low)) + Decimal("5e-6")
    assert Decimal(middle) + Decimal(reach) >= Decimal(repr(high)) - Decimal("5e-6")


def test_a_printed_result_does_not_seem_to_cross_its_limit():
    assert words.measured(timed(12.389, 12.411)) == "12.400 ± 0.011 s"
    middle, _, reach, _ = words.measured(timed(20.0002, 20.0004, limit_high=20)).split()
    assert Decimal(middle) - Decimal(reach) > 20
