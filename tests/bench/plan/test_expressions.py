import operator
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.plan.intervals import greatest, least, widen
from crossline.bench.plan.parameters import load_profile
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.signals import catalogue
from crossline.testplans import SHIPPED


def compiled(text, **variables):
    scope = Scope(catalogue(), {})
    return scope.bind(scope.values({"leading": "b", "system": "ctcs", **variables})).expression(
        text
    )


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("20000 ms + 1 min", 80, "s"),
        ("speed - 5 km/h", 35, "km/h"),
        ("36 km/h * 2 s", 20, "m"),
        ("100 m / 36 km/h", 10, "s"),
        ("2 % * speed", 0.8, "km/h"),
        ("K12+345.6 - 1 km", 11345.6, "m"),
        ("max(1 s, abs(-3 s), 2 s) / 2", 1.5, "s"),
        ("1 s if standby == 'cbtc' else 2 s", 1, "s"),
        ("1 < 2 < 2", False, None),
        ("'20 s' not in ('20s',)", True, None),
    ],
)
def test_constants_are_worked_out_with_their_units(text, value, unit):
    term = compiled(text, speed="40 km/h")
    assert (term.value, term.unit) == (pytest.approx(value), unit)


def test_ends_and_systems_are_put_into_names():
    term = compiled("lead.standby.in_control and rear.active.speed > speed", speed="40 km/h")
    assert term.text == "b.cbtc.in_control and a.ctcs.speed > 40 km/h"
    assert term.signals == {"b.cbtc.in_control", "a.ctcs.speed"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lead.active.in_contrl", "did you mean 'b.ctcs.in_control'"),
        ("a.ctcs.mode == 'FSS'", "did you mean 'FS'"),
        ("a.ctcs.mode in ('FS', 'XX')", "unknown choice 'XX'"),
        ("standby == 'ctsc'", "unknown choice"),
        ("a.ctcs.mode == FS", "written in quotes"),
        ("a.ctcs.mode == a.ctcs.self_test", "no choice in common"),
        ("train.speed > 5", "a number with no unit"),
        ("train.speed > 5 m", "does not go with"),
        ("train.speed and true", "expected true or false"),
        ("a.ctcs.mode < 'FS'", "expected a number"),
        ("train.moving = true", "compare with '=='"),
        ("train.moving and（true）", "full-width"),
        ("train.moving# and false", "cannot hold '#'"),
        ("1 s * 1 s", "cannot multiply"),
        ("1 s / 0", "divides by zero"),
        ("__import__('os')", "the functions are"),
        ("'x'.upper", "only a signal's name"),
        ("[x for x in (1, 2)]", "may hold only"),
        ("9 ** 9 ** 9", "may hold only"),
        ("not " * 100 + "true", "nest at most"),
        ("1+" * 2000 + "1", "at most 2000 characters"),
        ("(1 if " * 9 + "1" + " in (2,3,4,5,6,7,8) else 2)" * 9, "at most 500 terms"),
    ],
)
def test_a_mistake_is_explained(text, cause):
    with pytest.raises(ValueError, match=cause):
        compiled(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a.ctcs.speed > 1 km/h", None),
        ("not a.ctcs.speed > 1 km/h", None),
        ("a.ctcs.mode != 'FS'", None),
        ("a.ctcs.mode not in ('FS',)", None),
        ("a.ctcs.healthy or train.moving", True),
        ("a.ctcs.healthy and train.moving", None),
        ("a.ctcs.healthy and not train.moving", False),
        ("true if a.ctcs.healthy else true", None),
        ("stale(a.ctcs.speed) and not stale(train.moving)", True),
    ],
)
def test_a_stale_value_satisfies_neither_a_condition_nor_its_negation(text, value):
    assert compiled(text).evaluate(dict.fromkeys(catalogue()) | {"train.moving": True}) is value


WORDS = "train.speed a.ctcs.mode lead 1 2s 'FS' ( ) , . - + * / < == in not and or if else abs $x"


@given(st.lists(st.sampled_from(WORDS.split()) | st.text(max_size=3), max_size=9))
def test_any_text_compiles_and_evaluates_or_is_refused(words):
    with suppress(ValueError):
        term = compiled(" ".join(words))
        value = term.evaluate({"train.speed": 0.0, "a.ctcs.mode": "FS"})
        assert value is None or isinstance(value, bool | int | float | str)


readings = st.tuples(st.integers(-20, 20), st.integers(0, 4), st.sampled_from([-1, -0.5, 0, 1]))


@given(readings, readings)
def test_intervals_hold_the_true_result(first, second):
    a, b = (widen(shown, accuracy) for shown, accuracy, _ in (first, second))
    x, y = (shown + share * accuracy for shown, accuracy, share in (first, second))
    operations = [operator.add, operator.sub, operator.mul, operator.truediv, least, greatest]
    for operate in [*operations, lambda p, q: abs(p - q), lambda p, _: 3 - p]:
        with suppress(ZeroDivisionError):
            result = operate(a, b)
            assert result.low <= operate(x, y) <= result.high
    for name in ("lt", "le", "gt", "ge", "eq", "ne"):
        compare = getattr(operator, name)
        assert compare(a, b) in (None, compare(x, y))
        assert compare(x, b) in (None, compare(x, y))


@pytest.mark.parametrize(
    ("text", "is_standard"),
    [
        ("emergency_brake_limit + fault_recognition", True),
        ("0 s + emergency_brake_limit - 0 s", True),
        ("emergency_brake_limit + 1 ms", False),
        ("0 s - emergency_brake_limit", False),
        ("handover_limit + 0 s", False),
    ],
)
def test_a_standards_figure_with_zero_added_is_still_the_standards(text, is_standard):
    profile = load_profile(
        "default", {"default": (SHIPPED / "parameters/default.yaml").read_bytes()}
    )
    assert Scope(catalogue(), profile.terms()).expression(text).from_standard is is_standard
