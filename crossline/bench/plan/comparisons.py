"""Comparisons of numbers, which can say how far their signals may move with no effect.

A speed changes twenty times a second, and `speed > 80 km/h` twice in a journey. At 30 km/h the
comparison notes a *band* of 50 km/h each way, and the judge looks again only when the speed has
left it. A signal that is read in any other way has no band, so each of its changes counts.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from math import inf
from typing import Any

from crossline.bench.plan import terms
from crossline.bench.plan.intervals import Interval, reading
from crossline.bench.plan.terms import Term, Values

DIGITS = 9
"""From format 2, numbers that agree to so many decimals are equal: 0.1 + 0.2 is 0.3."""
_ROUNDING = 1e-6
"""Far more than `DIGITS` can move a difference. Closer than this, a comparison has no band."""

Band = tuple[float, float]
Reads = dict[str, Band | None]
"""The signals that an outcome depends on. It stays the same while each is inside its band."""


class Noting(dict[str, Any]):
    """Stands for `plain` in an evaluation, and notes in `reads` what is looked up."""

    __slots__ = ("plain", "reads")

    def __init__(self, plain: Values, reads: Reads) -> None:
        self.plain, self.reads = plain, reads

    def __missing__(self, name: str) -> Any:
        self.reads[name] = None
        value = self[name] = self.plain[name]
        return value

    def allow(self, names: Iterable[str], slack: float) -> None:
        for name in names:
            if band := self.reads.get(name, (-inf, inf)):
                value = reading(self.plain[name])
                self.reads[name] = max(band[0], value - slack), min(band[1], value + slack)


def merged(one: Reads, other: Reads) -> Reads:
    both = one | other
    for name in one.keys() & other.keys():
        a, b = one[name], other[name]
        both[name] = a and b and (max(a[0], b[0]), min(a[1], b[1]))
    return both


def comparison(sign: str, compare: Callable[[Any, Any], Any], a: Term, b: Term) -> Term:
    term = terms.binary("flag", lambda x, y: compare(round(x - y, DIGITS), 0), a, b, form=sign)
    if not 0 < (gain := _gain(a) + _gain(b)) < inf:
        return term
    left, right, exactly, names = a.evaluate, b.evaluate, term.evaluate, term.signals

    def evaluate(values: Any) -> Any:
        plain = values.plain if type(values) is Noting else values
        if (x := left(plain)) is None or (y := right(plain)) is None:
            return exactly(values)
        gap = x - y
        low, high = (gap.low, gap.high) if type(gap) is Interval else (gap, gap)
        margin = (low if low > 0 else -high) - _ROUNDING
        if margin <= 0:
            return exactly(values)
        if plain is not values:
            values.allow(names, margin / gain)
        return compare(low, 0)

    return replace(term, evaluate=evaluate)


def is_stale(operand: Term) -> Term:
    term = terms.is_stale(operand)
    if operand.kind != "number" or _gain(operand) == inf:
        return term

    def evaluate(values: Values) -> Any:
        if type(values) is Noting and operand.evaluate(values.plain) is not None:
            values.allow(operand.signals, inf)
            return False
        return term.evaluate(values)

    return replace(term, evaluate=evaluate)


def _gain(term: Term) -> float:
    """The most that a number can move when none of its signals moves by more than 1."""
    if not term.signals:
        return 0
    match term.form:
        case terms.Form("signal"):
            return 1
        case terms.Form("+" | "-", operands):
            return sum(map(_gain, operands))
        case terms.Form("negative" | "abs" | "min" | "max", operands):
            return max(map(_gain, operands))
    return inf
