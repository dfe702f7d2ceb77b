"""Monitors of format 2: responses, counts, and the cases that only they judge."""

import pytest

from tests.support.toy import DOORS, KEY, LAMP, POWER

ON, OFF, OPEN, SHUT = {LAMP: True}, {LAMP: False}, {DOORS: True}, {DOORS: False}
RESPONSE = f"after: {DOORS}, expect: {LAMP}, within: 1 s"
LASTING = f"when: {DOORS}, holds: {LAMP}, grace: 1 s"
CLOSING = "a.vehicle.close_doors"


def file_of(keys, format=2):
    return f"format: {format}\nmonitors:\n  lit: {{title: Lit, standing: true, {keys}}}\n"


@pytest.fixture
def watched(bench):
    """A case of 20 s with no check of its own, under one shipped monitor."""

    def watched(keys, *story, named=False, **options):
        bench.format, bench.files = 2, {"monitors/toy.yaml": file_of(keys)}
        extra = "    always: [lit]" if named else "    monitored: true"
        reactions = ((None, *change) for change in story)
        return bench("- wait: 20 s", *reactions, extra=extra, wired=[CLOSING], **options)

    return watched


def occasions(*delays):
    """The doors open every 5 s, and the lamp follows after each of these delays."""
    for number, delay in enumerate(delays):
        start = 1 + 5 * number
        yield from ((start, OPEN), (start + delay, ON), (start + 4, SHUT | OFF))


def test_a_response_reports_its_slowest_answer_and_its_count(watched):
    [check] = watched(RESPONSE, *occasions(0.2, 1, 0.5), named=True).checks
    assert (check.verdict, check.arose, check.value, check.limit) == ("pass", 3, 1, "<= 1 s")
    assert (check.after, check.expression, check.since.latest) == (DOORS, LAMP, 6)
    assert check.sentence == (
        f"Expected {LAMP} within 1 s after each {DOORS}; the slowest answer took 1 s."
    )


def test_one_late_answer_fails_the_case(watched):
    result = watched(RESPONSE, *occasions(0.2, 1.5, 0.5))
    [check] = result.checks
    assert (result.verdict, check.arose, check.value, check.at.latest) == ("fail", 3, 1.5, 7)
    assert "did not come in time after 6 s" in result.reason and "未按时出现" in result.reason_zh
    assert check.signals == [LAMP, DOORS]


def test_a_missing_answer_is_told_with_the_values_at_its_cause(watched):
    keys = f"after: {DOORS}, expect: {POWER} > 50 W, within: 1 s"
    [check] = watched(keys, (1, {POWER: 20.0}), (2, OPEN)).checks
    assert (check.verdict, check.seen) == ("fail", {POWER: 20})


def test_an_answer_is_owed_though_its_cause_has_passed(watched):
    [check] = watched(RESPONSE, (1, OPEN), (1.1, SHUT)).checks
    assert (check.verdict, check.high) == ("fail", None)


@pytest.mark.parametrize(
    ("delay", "more", "verdict"),
    [
        (0.8, "", "pass"),
        (1, "", "inconclusive"),
        (1.2, "", "fail"),
        (1, ", proof_only: true", "pass"),
    ],
)
def test_a_response_is_judged_by_its_whole_interval(watched, delay, more, verdict):
    assert watched(RESPONSE + more, *occasions(0.2, delay), blur=0.1).verdict == verdict


def test_a_response_is_let_off_when_its_when_ends(watched):
    story = *occasions(0.2), (10, OPEN), (10.5, {CLOSING: True})
    [check] = watched(f"{RESPONSE}, when: not {CLOSING}", *story).checks
    assert (check.verdict, check.arose) == ("pass", 1)


def test_what_holds_from_the_start_has_not_arisen(watched):
    [check] = watched(f"after: not {DOORS}, expect: {LAMP}, within: 1 s", named=True).checks
    assert (check.verdict, check.arose) == ("inconclusive", 0)


@pytest.mark.parametrize("keys", [RESPONSE, LASTING])
def test_an_occasion_that_the_end_cuts_short_earns_nothing(watched, keys):
    story = *occasions(0.2), (19.5, OPEN)
    assert watched(keys, *story).checks == []
    [check] = watched(keys, *story, named=True).checks
    assert check.verdict == "inconclusive" and "had not yet run out" in check.sentence


@pytest.mark.parametrize("keys", [RESPONSE, LASTING])
def test_a_standing_monitor_that_passes_gives_its_count_and_not_its_rule(watched, keys):
    result = watched(f"{keys}, covers: VSTR 5.8", *occasions(0.2, 0.3))
    [check] = result.checks
    assert (result.verdict, result.covers, check.arose) == ("pass", ["VSTR 5.8"], 2)
    assert (check.expression, check.when, check.signals) == (None, None, [])
    assert check.sentence.startswith("Occasions: 2;")


@pytest.mark.parametrize("keys", [RESPONSE, LASTING])
def test_a_monitored_case_in_which_nothing_arose_is_inconclusive(watched, keys):
    result = watched(f"{keys}, covers: VSTR 5.8")
    assert (result.verdict, result.checks, result.covers) == ("inconclusive", [], [])
    assert result.reason == "no monitor's situation arose, so nothing was judged"


def test_counts_add_up_and_only_the_combinations_that_arose_earn_their_clauses(watched):
    rows = [("x", DOORS, "VSTR 5.8"), ("y", LAMP, "VSTR 6.7"), ("z", CLOSING, "VSTR 6.4")]
    matrix = ", ".join(
        f"{{id: {x}, cause: {cause}, clause: {clause}}}" for x, cause, clause in rows
    )
    keys = f"for: {{row: [{matrix}]}}, when: $cause, holds: not {KEY}, covers: $clause"
    [check] = watched(keys, *occasions(0.2, 0.3)).checks
    assert (check.arose, check.covers) == (4, ["VSTR 5.8", "VSTR 6.7"])


def test_a_failure_is_held_only_against_the_clauses_of_its_own_combination(watched):
    rows = f"{{id: x, it: {LAMP}, clause: VSTR 5.8}}, {{id: y, it: {DOORS}, clause: VSTR 6.7}}"
    keys = f'for: {{row: [{rows}]}}, holds: "not ${{it}}", covers: $clause'
    [check] = watched(keys, (1, OPEN), (2, SHUT)).checks
    assert (check.verdict, check.covers) == ("fail", ["VSTR 6.7"])


@pytest.mark.parametrize(("format", "verdict", "arose"), [(1, "fail", None), (2, "pass", 1)])
def test_each_format_of_plan_has_its_own_shipped_monitors(bench, format, verdict, arose):
    bench.format = format
    bench.files = {
        "monitors.yaml": file_of(f"holds: {LAMP}", format=1),
        "monitors/toy.yaml": file_of(f"holds: not {LAMP}"),
    }
    [check] = bench("- wait: 1 s", extra="    monitored: true").checks
    assert (check.verdict, check.arose) == (verdict, arose)


def test_a_keep_counts_its_occasions_too(bench):
    bench.format = 2
    story = ((None, *change) for change in occasions(0.2, 0.3))
    steps = f"- {{keep: {LAMP}, when: {DOORS}, grace: 1 s, for: 20 s, name: x}}"
    assert [(check.verdict, check.arose) for check in bench(steps, *story).checks] == [("pass", 2)]
