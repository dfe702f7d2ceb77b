"""Each kind of step, run and judged against a scripted device in simulated time."""

import math

import pytest

from tests.support.toy import BUTTON, DOORS, KEY, LAMP, POWER

TURN_KEY = f"- {{set: {{{KEY}: true}}, mark: turned}}\n"
ON, OFF = {LAMP: True}, {LAMP: False}


@pytest.mark.parametrize(
    ("delay", "blur", "more", "verdict"),
    [
        (1.9, 0.1, "", "pass"),
        (2.0, 0.0, "", "pass"),
        (2.0, 0.0, ", strictly: true", "fail"),
        (2.05, 0.1, "", "inconclusive"),
        (2.2, 0.1, "", "fail"),
        (0.5, 0.1, ", not_before: 1 s", "fail"),
        (1.05, 0.1, ", not_before: 1 s", "inconclusive"),
    ],
)
def test_a_time_is_judged_by_its_whole_interval(bench, delay, blur, more, verdict):
    steps = f"- wait: 1 s\n{TURN_KEY}- {{expect: {LAMP}, within: 2 s, name: lit{more}}}"
    result = bench(steps, (KEY, delay, ON), blur=blur)
    [check] = result.checks
    assert result.verdict == check.verdict == verdict
    assert (check.low, check.high) == pytest.approx((delay - blur, delay))
    assert check.at.latest == pytest.approx(1 + delay, abs=1e-5)


def test_an_event_that_never_comes_fails_and_ends_the_case(bench):
    result = bench(f"""
        - {{expect: {LAMP}, within: 4 s, name: lit}}
        - {{check: not {LAMP}, name: later}}
    """)
    assert [(c.verdict, c.reached) for c in result.checks] == [
        ("fail", True),
        ("inconclusive", False),
    ]
    assert result.reason == (
        f"lit: Expected {LAMP} in <= 4 s; it had not come after 7 s, with {LAMP} = false."
    )
    assert "仍未出现" in result.reason_zh
    assert [step.started for step in result.steps] == [0, None]


def test_a_missed_should_is_an_advisory_and_the_case_goes_on(bench):
    result = bench(f"""
        - {{expect: {LAMP}, within: 1 s, name: lit, covers: SHJX 5.1.3b}}
        - {{check: not {LAMP}, name: later}}
    """)
    assert (result.verdict, [c.verdict for c in result.checks]) == ("pass", ["advisory", "pass"])


def test_a_situation_that_never_arises_is_inconclusive(bench):
    result = bench(f"- {{until: {LAMP}, within: 3 s}}\n- {{check: {LAMP}, name: lit}}")
    assert (result.verdict, result.bench_seconds) == ("inconclusive", 3)
    assert LAMP in result.reason


def test_an_edge_is_timed_where_it_was_even_if_the_plan_looks_later(bench):
    steps = f"""{TURN_KEY}- wait: 30 s
- {{until: {LAMP}, within: 1 s, mark: lit}}
- {{expect: {DOORS}, since: [turned, lit], within: 2 s, name: opened}}
- {{time: all, since: turned}}"""
    opened, whole = bench(steps, (KEY, 1, ON), (KEY, 4, {DOORS: True}), blur=0.1).checks
    assert (opened.verdict, opened.low, opened.high) == ("fail", 2.9, 3.1)
    assert (whole.verdict, whole.value) == ("figure", 30)


def test_a_check_does_not_see_what_a_later_step_causes(bench):
    steps = f"- {{check: not {LAMP}, name: before}}\n{TURN_KEY}- {{check: {LAMP}, name: after}}"
    assert bench(steps, (KEY, 0, ON)).verdict == "pass"


@pytest.mark.parametrize(
    ("length", "blur", "more", "verdict"),
    [
        (0.001, 0.0, "", "fail"),
        (0.01, 0.1, "", "fail"),
        (0.2, 0.05, ", grace: 0.3 s", "pass"),
        (0.3, 0.05, ", grace: 0.3 s", "inconclusive"),
        (0.3, 0.05, ", grace: 0.3 s, proof_only: true", "pass"),
        (0.4, 0.05, ", grace: 0.3 s", "fail"),
        (0.4, 0.0, f", when: {DOORS}", "inconclusive"),
    ],
)
def test_a_pulse_breaks_a_rule_if_it_outlasts_the_grace(bench, length, blur, more, verdict):
    steps = f"- {{keep: not {LAMP}, for: 3 s, name: dark{more}}}"
    assert bench(steps, (None, 1, ON), (None, 1 + length, OFF), blur=blur).verdict == verdict


def test_signals_that_change_together_raise_no_doubt(bench):
    steps = f"- {{watch: {LAMP}, when: {DOORS}, name: lit}}\n- wait: 2 s"
    assert bench(steps, (None, 1, ON | {DOORS: True}), blur=0.1).verdict == "pass"
    apart = bench(steps, (None, 1, ON), (None, 1.05, {DOORS: True}), blur=0.1)
    assert apart.verdict == "inconclusive"


def test_keep_until_ends_with_the_edge(bench):
    steps = f"- {{keep: not {LAMP}, until: {DOORS}, within: 5 s, name: dark}}"
    assert bench(steps, (None, 1, ON | {DOORS: True}), blur=0.1).verdict == "pass"
    assert bench(steps, (None, 1, ON), (None, 2, {DOORS: True})).verdict == "fail"
    assert bench(steps).verdict == "inconclusive"


def test_a_watch_ends_at_unwatch(bench):
    steps = f"- {{watch: not {LAMP}, name: dark}}\n- wait: 2 s\n- unwatch: dark\n- wait: 2 s"
    assert bench(steps, (None, 3, ON)).verdict == "pass"
    [check] = bench(steps, (None, 1, ON)).checks
    assert (check.verdict, check.at.latest, check.seen) == ("fail", 1, ON)


def test_a_standing_monitor_counts_only_where_it_applied(bench):
    monitors = f"""monitors:
  lit: {{title: Lit, standing: true, when: {DOORS}, holds: {LAMP}, covers: VSTR 5.8}}
  unwired: {{title: Other end, standing: true, holds: b.vehicle.start_lamp}}
"""
    steps = f"- wait: 2 s\n- {{check: not {LAMP}, name: dark}}"
    opens = (None, 1, {DOORS: True})
    idle = bench(steps, extra=monitors)
    assert (idle.verdict, len(idle.checks), idle.covers) == ("pass", 1, [])
    broken = bench(steps, opens, extra=monitors)
    assert (broken.verdict, broken.checks[1].name, broken.covers) == ("fail", "lit", ["VSTR 5.8"])
    assert bench(steps, opens, extra="    except: lit\n" + monitors).verdict == "pass"
    assert bench(steps, extra="    always: lit\n" + monitors).verdict == "inconclusive"
    assert bench(steps, extra="    always: unwired\n" + monitors).verdict == "skipped"


@pytest.mark.parametrize(
    "step",
    [
        "measure: supply.power, at_most: 1000 W",
        "check: supply.power <= 1000 W",
        "keep: supply.power <= 1000 W, for: 1 s",
        "expect: supply.power <= 1000 W, within: 1 s",
    ],
)
@pytest.mark.parametrize(
    ("watts", "verdict"), [(990, "pass"), (995, "inconclusive"), (1011, "fail")]
)
def test_an_instruments_accuracy_counts(bench, step, watts, verdict):
    result = bench(f"- {{{step}, name: x}}", (None, 0, {POWER: float(watts)}), accuracy=10)
    assert result.verdict == verdict


@pytest.mark.parametrize("reading", [math.nan, math.inf, -math.inf, None, 9.91e37])
def test_what_is_no_reading_never_passes(bench, reading):
    """Failure mode 15."""
    steps = """
        - {measure: supply.power, at_least: 0 W, name: a}
        - {measure: supply.power, at_most: 10 W, name: b}
        - {measure: supply.power, at_least: 0 W, at_most: 10 W, take: max, name: c}
        - {check: not supply.power < 0 W, name: d}
        - {keep: supply.power != 5 W, for: 1 s, name: e}
        - {expect: supply.power > 0 W or supply.power <= 0 W, within: 1 s, name: f}
    """
    assert [check.verdict for check in bench(steps, (None, 0, {POWER: reading})).checks] == [
        "fail"
    ] * 6


def test_extremes_and_remembered_values_keep_their_accuracy(bench):
    steps = """
        - {wait: 1.5 s, mark: from}
        - remember: {before: supply.power}
        - wait: 3 s
        - {measure: supply.power, take: max, since: from, at_most: 400 W, name: peak}
        - {measure: supply.power, take: min, since: from, name: trough}
        - {measure: supply.power - before, name: rise}
    """
    watts = [(None, at, {POWER: w}) for at, w in enumerate([900.0, 100.0, 300.0, 50.0, 200.0])]
    found = [(c.verdict, c.low, c.high) for c in bench(steps, *watts, accuracy=2).checks]
    assert found == [("pass", 298, 302), ("figure", 48, 52), ("figure", 96, 104)]


def test_a_second_press_waits_for_the_button_to_come_up(bench):
    bench(f"- press: {BUTTON}\n- press: {BUTTON}\n- wait: 1 s\n- {{check: not {BUTTON}, name: up}}")
    presses = [(round(at / 1e6, 3), values[BUTTON]) for at, values in bench.script.history]
    assert presses == [(0, True), (0.5, False), (1, True), (1.5, False)]


def test_a_64_bit_number_keeps_every_digit(bench):
    steps = """
        - set: {a.tcms.driver_number: 0x0102030405060708}
        - {check: a.tcms.driver_number - 0x0102030405060700 == 8, name: exact}
    """
    result = bench(steps, wired=["a.tcms.driver_number"])
    assert result.verdict == "pass"
    assert str(0x0102030405060708) in result.checks[0].sentence.en


def test_a_held_signal_takes_the_worlds_value_when_released(bench):
    steps = """
        - hold: {a.feedback.integrity: true}
        - set: {train.parted: true}
        - {keep: a.feedback.integrity, for: 1 s, name: held}
        - release: a.feedback.integrity
        - {check: not a.feedback.integrity, name: released}
    """
    assert bench(steps, wired=["a.feedback.integrity"]).verdict == "pass"


def test_a_rig_without_a_signal_skips_the_case_unless_the_step_is_optional(bench):
    steps = "- {set: {b.desk.key: true}, optional: %s}\n- {check: not b.desk.key, name: x}"
    result = bench(steps % "false")
    assert (result.verdict, result.reason) == ("skipped", "The rig lacks b.desk.key")
    assert not bench.trace.exists()
    assert bench(steps % "true").verdict == "pass"
