"""The functions of the past, under doubt about when things changed.

A flag is worked out twice: from what surely was so, and from what may have been so. Where the two
differ it is in doubt, and the sweep treats it like any change that is pending.
"""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from copy import copy
from typing import Any

from crossline.bench.judge.possibilities import (
    MAX_PENDING,
    Changed,
    possibilities,
    touching,
    why_unknown,
)
from crossline.bench.judge.sweep import Derived, Group
from crossline.bench.plan.comparisons import Reads, merged
from crossline.bench.plan.intervals import Interval, hull
from crossline.bench.plan.past import FOR_EVER
from crossline.bench.plan.terms import Past, Term, Values
from crossline.values import Ticks

_FALSE, _TRUE, _STALE = 1, 2, 4
_ANY_NUMBER = Interval(-1e12, 1e12, 0)


def memory_of(past: Past) -> "_Memory":
    return _Flag(past) if past.kind == "flag" else _Number(past)


def _truth_of(term: Term) -> Callable[[Values], int]:
    def truth(values: Values) -> int:
        if (value := term.evaluate(values)) is not None:
            return _TRUE if value else _FALSE
        return _STALE if why_unknown(term, values) == "stale" else _TRUE | _FALSE

    return truth


class _Memory(Derived):
    def __init__(self, past: Past) -> None:
        self.name = past.name
        self.signals = frozenset[str]().union(*(term.inputs for term in past.operands))
        self._operands = past.operands
        self._truths = [_truth_of(term) for term in past.operands]

    @abstractmethod
    def begin_in_doubt(self, values: Values, is_fixed: Sequence[bool]) -> None:
        """Nothing is known of the time before, except that a fixed operand was as it is now."""

    def _truth(self, operand: int, values: Values, pending: Sequence[Group]) -> int:
        """All that the operand may be just now."""
        reads: Reads = {}
        outcomes, relevant = possibilities(self._truths[operand], values, pending, reads)
        self.reads = merged(self.reads, reads) if self.reads else reads
        truth = _TRUE | _FALSE if len(relevant) > MAX_PENDING else 0
        for outcome in outcomes:
            truth |= outcome
        return truth


class _Flag(_Memory):
    def __init__(self, past: Past) -> None:
        super().__init__(past)
        self._surely, self._maybe = past.memory(), past.memory()
        self._either_way: tuple[list[int], ...] = ()
        """The operands without its cause, and with it."""

    def begin_in_doubt(self, values: Values, is_fixed: Sequence[bool]) -> None:
        truths = [
            truth(values) if fixed else _TRUE | _FALSE
            for truth, fixed in zip(self._truths, is_fixed, strict=True)
        ]
        self._surely.update(-FOR_EVER, *(truth == _TRUE for truth in truths))
        self._maybe.update(-FOR_EVER, *(truth & _TRUE for truth in truths))

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        self.reads = {}
        truths = [self._truth(index, values, pending) for index in range(len(self._operands))]
        self.cause = self._sole_cause(now, values, pending) if pending else None
        surely = self._surely.update(now, *[truth == _TRUE for truth in truths])
        maybe = self._maybe.update(now, *[truth & _TRUE for truth in truths])
        self.due = min(filter(None, (self._surely.due, self._maybe.due)), default=None)
        if self.cause:
            self.perhaps = not self.value
        else:
            self.value = True if surely else None if _STALE in truths else False
            self.perhaps = True if maybe and not surely else None

    def _sole_cause(self, now: Ticks, values: Values, pending: Sequence[Group]) -> Group | None:
        """The one pending change that turns the flag over in the very instant that it happens.

        `held(x, 1 s)` ends with `x`. If each had a doubt of its own, it could seem to outlast `x`.
        """
        relevant = touching(self.reads, pending)
        if len(relevant) != 1 or not (group := relevant[0]).is_recorded:
            return None
        sides = values, Changed(values, group.values)
        either_way = tuple([truth(side) for truth in self._truths] for side in sides)
        if group is self.cause:
            return group if either_way == self._either_way else None
        was_sure = self.value is not None and self.perhaps is None
        if not was_sure or group.earliest != now:
            return None
        for truths, wanted in zip(either_way, (self.value, not self.value), strict=True):
            operands = [truth == _TRUE for truth in truths]
            found = {copy(memory).update(now, *operands) for memory in (self._surely, self._maybe)}
            if found != {wanted} or not {*truths} <= {_FALSE, _TRUE}:
                return None
        self._either_way = either_way
        return group


class _Number(_Memory):
    """`last`: where it is not known whether the condition held, either value is possible.

    Until the condition has surely held, it is also possible that there is no value yet.
    """

    def begin_in_doubt(self, values: Values, is_fixed: Sequence[bool]) -> None:
        if not is_fixed[1] or self._truths[1](values) & _TRUE:
            self.perhaps = _ANY_NUMBER

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        self.reads = {}
        truth = self._truth(1, values, pending)
        if truth & _TRUE:
            found: list[Any]
            found, relevant = possibilities(self._operands[0].evaluate, values, pending, self.reads)
            if truth != _TRUE:
                found += [x for x in (self.value, self.perhaps) if x is not None]
            is_known = len(relevant) <= MAX_PENDING and all(x is not None for x in found)
            value = hull(found) if is_known else None
            is_sure = truth == _TRUE or self.value is not None
            self.value, self.perhaps = (value, None) if is_sure else (None, value)
