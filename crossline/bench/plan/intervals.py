"""Arithmetic on readings that are only known to within their instrument's accuracy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(slots=True, eq=False)
class Interval:
    """A comparison gives True or False if all of the interval agrees, and None if it does not."""

    low: float
    high: float
    reading: float

    def __add__(self, other: Number) -> Interval:
        b = widen(other)
        return Interval(self.low + b.low, self.high + b.high, self.reading + b.reading)

    def __neg__(self) -> Interval:
        return Interval(-self.high, -self.low, -self.reading)

    def __sub__(self, other: Number) -> Interval:
        if isinstance(other, Interval):
            return Interval(
                self.low - other.high, self.high - other.low, self.reading - other.reading
            )
        return Interval(self.low - other, self.high - other, self.reading - other)

    def __rsub__(self, other: float) -> Interval:
        return Interval(other - self.high, other - self.low, other - self.reading)

    def __mul__(self, other: Number) -> Interval:
        b = widen(other)
        corners = [x * y for x in (self.low, self.high) for y in (b.low, b.high)]
        return Interval(min(corners), max(corners), self.reading * b.reading)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> Interval:
        b = widen(other)
        if b.low <= 0 <= b.high:
            raise ZeroDivisionError
        corners = [x / y for x in (self.low, self.high) for y in (b.low, b.high)]
        return Interval(min(corners), max(corners), self.reading / b.reading)

    def __rtruediv__(self, other: Number) -> Interval:
        return widen(other) / self

    def __abs__(self) -> Interval:
        nearest = max(self.low, -self.high, 0.0)
        return Interval(nearest, max(-self.low, self.high), abs(self.reading))

    def __round__(self, digits: int) -> Interval:
        low, high, reading = (round(x, digits) for x in (self.low, self.high, self.reading))
        return Interval(low, high, reading)

    def __lt__(self, other: Number) -> bool | None:
        b = widen(other)
        return _decide(self.high < b.low, self.low >= b.high)

    def __le__(self, other: Number) -> bool | None:
        b = widen(other)
        return _decide(self.high <= b.low, self.low > b.high)

    def __gt__(self, other: Number) -> bool | None:
        return widen(other) < self

    def __ge__(self, other: Number) -> bool | None:
        return widen(other) <= self

    def __eq__(self, other: Any) -> Any:
        b = widen(other)
        return _decide(
            self.low == self.high == b.low == b.high, self.high < b.low or self.low > b.high
        )

    def __ne__(self, other: Any) -> Any:
        equal = self == other
        return None if equal is None else not equal


Number = Interval | float


def widen(value: Number, accuracy: float = 0.0) -> Interval:
    if isinstance(value, Interval):
        return value
    return Interval(value - accuracy, value + accuracy, value)


def reading(value: Any) -> Any:
    """What the instrument showed, without its accuracy."""
    return value.reading if isinstance(value, Interval) else value


def least(a: Number, b: Number) -> Number:
    if not isinstance(a, Interval) and not isinstance(b, Interval):
        return min(a, b)
    a, b = widen(a), widen(b)
    return Interval(min(a.low, b.low), min(a.high, b.high), min(a.reading, b.reading))


def greatest(a: Number, b: Number) -> Number:
    return -least(-a, -b)


def hull(numbers: Sequence[Number]) -> Number:
    """The least interval that holds them all. Its reading is the first one's."""
    if len(numbers) == 1:
        return numbers[0]
    each = [widen(number) for number in numbers]
    return Interval(min(x.low for x in each), max(x.high for x in each), each[0].reading)


def _decide(surely: bool, surely_not: bool) -> bool | None:
    return True if surely else False if surely_not else None
