"""Where the two formats of a plan differ: each corner, with its verdict in 1 and in 2."""

import pytest

from tests.support.toy import DOORS, KEY, LAMP, POWER

ON, OFF = {LAMP: True}, {LAMP: False}
TURN_KEY = f"- {{set: {{{KEY}: true}}, mark: turned}}\n"
SHALL, SHOULD = "VSTR 5.8", "SHJX 5.1.3b"


@pytest.fixture
def twice(bench):
    """The only check of a case, in each format."""

    def twice(*args, **kwargs):
        checks = []
        for bench.format in (1, 2):
            checks += bench(*args, **kwargs).checks
        assert len(checks) == 2
        return checks

    return twice


def verdicts(checks):
    return " ".join(check.verdict for check in checks)


def blinking(lit, dark, times):
    period = lit + dark
    return [(None, 1 + n * period + x, y) for n in range(times) for x, y in ((0, ON), (lit, OFF))]


def test_a_watch_of_no_length_shows_nothing(twice):
    checks = twice(f"- wait: 2 s\n- {{watch: not {LAMP}, name: x}}\n{TURN_KEY}- unwatch: x")
    assert verdicts(checks) == "pass inconclusive"
    assert "watched for no time" in checks[1].sentence


def test_an_answer_that_came_before_its_stimulus_is_no_answer(twice):
    steps = f"- wait: 2 s\n{TURN_KEY}- {{expect: {LAMP}, within: 1 s, name: x}}"
    checks = twice(steps, (None, 1, ON))
    assert verdicts(checks) == "pass inconclusive"
    assert "held already" in checks[1].sentence
    assert verdicts(twice(steps, (KEY, 0, ON))) == "pass pass"
    assert verdicts(twice(steps, (KEY, 0.01, ON), blur=0.1)) == "pass pass"


LATER = f"""- wait: 1 s
{TURN_KEY}- wait: 2 s
- {{expect: {LAMP}, since: turned, not_before: 2.5 s, within: 4 s, name: x}}
"""


def test_an_answer_that_came_too_early_is_not_saved_by_coming_again(twice):
    checks = twice(LATER, (KEY, 0.5, ON), (KEY, 1, OFF), (KEY, 3, ON))
    assert verdicts(checks) == "pass fail"
    assert [check.value for check in checks] == [3, 0.5]


@pytest.mark.parametrize("blur", [0, 0.1])
def test_what_was_left_from_before_the_stimulus_is_no_early_answer(twice, blur):
    checks = twice(LATER, (None, 0.5, ON), (KEY, 1, OFF), (KEY, 3, ON), blur=blur)
    assert verdicts(checks) == "pass pass"


@pytest.mark.parametrize(("dark", "wanted"), [(0.05, "pass fail"), (0.4, "pass pass")])
def test_lapses_add_up_unless_the_rule_is_kept_for_as_long(twice, dark, wanted):
    steps = f"- {{keep: not {LAMP}, for: 10 s, grace: 0.5 s, name: x}}"
    assert verdicts(twice(steps, *blinking(0.4, dark, 8))) == wanted


@pytest.mark.parametrize(
    "steps",
    [
        f"- {{watch: not {LAMP}, grace: 3 s, name: x}}\n- wait: 4 s",
        f"- {{keep: not {LAMP}, for: 4 s, grace: 3 s, name: x}}",
    ],
)
def test_a_rule_that_ends_inside_its_grace_is_undecided(twice, steps):
    checks = twice(steps, (None, 2, ON))
    assert verdicts(checks) == "pass inconclusive"
    assert "had not yet run out" in checks[1].sentence


@pytest.mark.parametrize(
    "step",
    [
        f"measure: 6 W / {POWER}, at_most: 2",
        f"measure: 6 W / {POWER}, take: max, at_most: 2",
        f"check: 6 W / {POWER} < 2",
        f"keep: 6 W / {POWER} < 2, for: 1 s",
        f"expect: 6 W / {POWER} < 2, within: 1 s",
    ],
)
def test_a_division_by_zero_is_not_held_against_the_equipment(twice, step):
    assert verdicts(twice(f"- {{{step}, name: x}}")) == "fail inconclusive"


@pytest.mark.parametrize("step", [f"measure: {POWER}, at_most: 2 W", f"check: {POWER} < 2 W"])
def test_a_missing_reading_still_is(twice, step):
    steps = f"- wait: 2 s\n- {{{step}, name: x}}"
    assert verdicts(twice(steps, (None, 1, {POWER: None}))) == "fail fail"


@pytest.mark.parametrize(
    ("comparison", "wanted"),
    [(">=", "fail pass"), ("==", "fail pass"), ("<", "pass fail"), (">", "fail fail")],
)
def test_tenths_add_up_as_on_paper(twice, comparison, wanted):
    steps = f"- wait: 2 s\n- {{check: {POWER} {comparison} 0.2 W + 0.1 W, name: x}}"
    assert verdicts(twice(steps, (None, 1, {POWER: 0.3}))) == wanted


def test_expect_and_measure_both_go_back_to_the_edge_of_an_old_mark(twice):
    story = (None, 1, ON), (None, 2, {POWER: 90.0}), (None, 3, {POWER: 10.0})
    story += ((None, 5.5, {DOORS: True}),)
    marking = f"- wait: 5 s\n- {{until: {LAMP}, within: 1 s, mark: lit}}\n"
    timing = f"- {{expect: {DOORS}, since: lit, within: 1 s, name: x}}"
    measuring = f"- {{measure: {POWER}, take: max, since: lit, at_most: 50 W, name: x}}"
    assert verdicts(twice(marking + timing, *story)) == "fail fail"
    assert verdicts(twice(marking + measuring, *story)) == "pass fail"


def test_a_measure_in_mere_doubt_is_inconclusive_like_a_check(twice):
    value = f"(1 if {POWER} > 50 W else 2)"
    story = {"accuracy": 1.0}
    for step, wanted in (
        (f"measure: {value}, at_most: 1", "fail inconclusive"),
        (f"measure: {value}, take: min, since: m, at_most: 1", "fail inconclusive"),
        (f"check: {value} <= 1", "inconclusive inconclusive"),
    ):
        steps = f"- {{wait: 2 s, mark: m}}\n- {{{step}, name: x}}"
        assert verdicts(twice(steps, (None, 1, {POWER: 50.5}), **story)) == wanted


def test_the_bench_waits_until_a_remembered_values_accuracy_leaves_no_doubt(twice):
    steps = f"""
        - wait: 1 s
        - remember: {{before: {POWER}}}
        - {{expect: {POWER} > before, within: 5 s, name: x}}
    """
    rising = [(None, at, {POWER: watts}) for at, watts in ((0.5, 50.0), (2, 51.5), (3, 60.0))]
    assert verdicts(twice(steps, *rising, accuracy=1.0)) == "inconclusive pass"


@pytest.mark.parametrize(
    ("lamp", "grace", "wanted"),
    [(ON, 0, "pass inconclusive"), (ON, 2, "pass pass"), (OFF, 0, "pass pass")],
)
def test_a_stale_when_matters_if_the_rule_may_have_been_broken_under_it(twice, lamp, grace, wanted):
    steps = f"- {{keep: not {LAMP}, when: {DOORS}, for: 5 s, grace: {grace} s, name: x}}"
    story = [(1, {DOORS: True}), (2, {DOORS: None} | lamp), (3, {DOORS: True} | OFF)]
    checks = twice(steps, *((None, *change) for change in story))
    assert verdicts(checks) == wanted
    assert ("could not be judged" in checks[1].sentence) == wanted.endswith("inconclusive")


@pytest.mark.parametrize(
    ("step", "earned"),
    [
        (f"check: not {LAMP}, name: x", [SHALL, SHOULD]),
        (f"check: not {LAMP}, name: x, level: should", [SHOULD]),
        (f"measure: {POWER}, name: x", []),
        ("time: x, since: m", []),
    ],
)
def test_a_check_that_cannot_fail_a_clause_does_not_cover_it(twice, step, earned):
    old, new = twice(f"- {{wait: 1 s, mark: m}}\n- {{{step}, covers: [{SHALL}, {SHOULD}]}}")
    assert (old.covers, new.covers) == ([SHALL, SHOULD], earned)
