"""The functions of the past: live, where a step waits for one, and again in the judge."""

import pytest

from tests.support.toy import DOORS, KEY, LAMP, POWER

STORY = [
    (None, 0.5, {POWER: 10.0}),
    (None, 1, {LAMP: True}),
    (None, 1.5, {POWER: 20.0}),
    (None, 2, {LAMP: False}),
    (None, 2.5, {POWER: 30.0}),
    (None, 3, {LAMP: True}),
    (None, 4, {DOORS: True}),
    (None, 4.5, {DOORS: False}),
    (None, 8, {LAMP: False}),
]
FIRST_TRUE = [
    (f"held({LAMP}, 0.5 s)", 1.5),
    (f"held({LAMP}, 1 s)", 4),
    (f"held(not {DOORS}, 5 s)", 9.5),
    (f"once({LAMP}) and not {LAMP}", 2),
    (f"once({DOORS}) and not once({DOORS}, 2 s)", 6.5),
    (f"rose({DOORS}, 1 s)", 4),
    (f"{LAMP} and not rose({LAMP}, 1.5 s)", 4.5),
    (f"fell({LAMP}, 1 s)", 2),
    (f"once({LAMP}) and not {LAMP} and not fell({LAMP}, 1.5 s)", 9.5),
    (f"since({DOORS}, {LAMP}) and not {DOORS}", 4.5),
    (f"once({DOORS}) and not since({DOORS}, {LAMP})", 8),
    (f"{POWER} - last({POWER}, {LAMP}) == 10 W", 2.5),
    (f"held(once({DOORS}, 1 s), 1.25 s)", 5.25),
]


@pytest.fixture(autouse=True)
def format_2(bench):
    bench.format = 2


@pytest.mark.parametrize(("condition", "seconds"), FIRST_TRUE)
def test_the_bench_and_the_judge_find_the_same_moment(bench, condition, seconds):
    steps = f"""
        - mark: start
        - {{until: "{condition}", within: 12 s}}
        - {{expect: "{condition}", since: start, within: 12 s, name: first}}
        - {{check: "{condition}", name: now}}
    """
    result = bench(steps, *STORY)
    assert result.verdict == "pass"
    assert (result.steps[1].ended, result.checks[0].value) == (seconds, seconds)


def test_the_past_goes_back_before_the_step_that_asks(bench):
    steps = f"""
        - wait: 9 s
        - {{check: "once({DOORS}) and not once({DOORS}, 4 s)", name: opened}}
        - remember: {{then: "last({POWER}, {DOORS})"}}
        - {{measure: then, at_least: 30 W, name: power}}
        - {{keep: not {LAMP}, until: "held(not {LAMP}, 3 s)", within: 5 s, name: dark}}
    """
    result = bench(steps, *STORY)
    assert (result.verdict, result.bench_seconds) == ("pass", 11)


def test_the_past_can_read_stimuli_and_remembered_values(bench):
    steps = f"""
        - wait: 1 s
        - remember: {{before: {POWER}}}
        - set: {{{KEY}: true}}
        - {{expect: "held({KEY} and {POWER} > before, 2 s)", within: 5 s, name: x}}
    """
    assert bench(steps, *STORY).checks[0].value == pytest.approx(2.5, abs=1e-5)


def test_last_has_no_value_until_its_condition_has_held(bench):
    steps = f'- {{expect: "not stale(last({POWER}, {DOORS}))", within: 9 s, name: x}}'
    assert bench(steps, *STORY).checks[0].value == 4


@pytest.mark.parametrize("condition", [f"held({LAMP}, 2 s)", f"not held({LAMP}, 2 s)"])
def test_a_stale_signal_satisfies_neither_held_nor_its_negation(bench, condition):
    steps = f'- wait: 3 s\n- {{expect: "{condition}", within: 1 s, name: x}}'
    result = bench(steps, (None, 1, {LAMP: True}), (None, 2, {LAMP: None}))
    assert (result.verdict, result.bench_seconds) == ("fail", 6.25)


@pytest.mark.parametrize(("lit", "verdict"), [(0.8, "pass"), (1.05, "inconclusive"), (1.2, "fail")])
def test_doubt_about_an_edge_reaches_the_past(bench, lit, verdict):
    steps = f'- {{keep: "not held({LAMP}, 1 s)", for: 5 s, name: x}}'
    story = (None, 1, {LAMP: True}), (None, 1 + lit, {LAMP: False})
    assert bench(steps, *story, blur=0.1).verdict == verdict


@pytest.mark.parametrize(
    "condition", [f"once({POWER} > 29.5 W)", f"last({POWER}, {DOORS}) > 29.5 W"]
)
def test_so_does_accuracy(bench, condition):
    steps = f'- wait: 5 s\n- {{check: "{condition}", name: x}}'
    assert bench(steps, *STORY, accuracy=0.1).verdict == "pass"
    assert bench(steps, *STORY, accuracy=1.0).verdict == "inconclusive"


def test_driven_is_at_rest_on_a_rig_that_lacks_the_stimulus(bench):
    lacking = "b.desk.key"
    steps = f"""
        - set: {{{KEY}: true}}
        - {{check: driven({KEY}) and not driven({lacking}), name: x}}
    """
    assert bench(steps).verdict == "pass"
    assert bench(steps.replace(f"driven({lacking})", lacking)).verdict == "skipped"
    both = steps.replace(": true", f": true, {lacking}: true")
    assert bench(both, wired=[lacking]).verdict == "fail"
