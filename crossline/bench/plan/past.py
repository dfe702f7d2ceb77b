"""The past in expressions: `held`, `once`, `since` and `last`.

Each use of one is a signal of its own, named by its text. A `Memory` works out its value from its
operands as time goes by. The engine and the judge both use these.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from crossline.bench.plan import terms
from crossline.bench.plan.terms import Past, Term
from crossline.values import Ticks

FOR_EVER: Ticks = 2**61


class Memory(ABC):
    due: Ticks | None = None
    """When the value will change by itself."""

    @abstractmethod
    def update(self, now: Ticks, *operands: Any) -> Any:
        """The value from now on. A flag never falls because an operand has risen."""


class Held(Memory):
    def __init__(self, span: Ticks) -> None:
        self._span = span
        self._from: Ticks | None = None

    def update(self, now: Ticks, *operands: Any) -> bool:
        if not operands[0]:
            self._from = self.due = None
            return False
        if self._from is None:
            self._from = now + self._span
        self.due = self._from if now < self._from else None
        return now >= self._from


class Once(Memory):
    def __init__(self, span: Ticks) -> None:
        self._span = span
        self._is_true = False
        self._until: Ticks = 0

    def update(self, now: Ticks, *operands: Any) -> bool:
        if self._is_true:
            self._until = now + self._span
        self._is_true = bool(operands[0])
        is_running_out = not self._is_true and now < self._until < FOR_EVER
        self.due = self._until if is_running_out else None
        return self._is_true or now < self._until


class Since(Memory):
    _value = False

    def update(self, now: Ticks, *operands: Any) -> bool:
        event, condition = operands
        self._value = bool(condition and (event or self._value))
        return self._value


class Last(Memory):
    _value: Any = None

    def update(self, now: Ticks, *operands: Any) -> Any:
        value, condition = operands
        if condition:
            self._value = value
        return self._value


def held(name: str, condition: Term, span: Ticks) -> Term:
    return _flag(name, partial(Held, span), [condition])


def once(name: str, condition: Term, span: Ticks) -> Term:
    return _flag(name, partial(Once, span), [condition])


def since(name: str, event: Term, condition: Term) -> Term:
    return _flag(name, Since, [event, condition])


def last(name: str, value: Term, condition: Term) -> Term:
    past = Past(name, "number", Last, (value, condition))
    return terms.recollect(past, lambda values: values[name], value.unit)


def _flag(name: str, memory: Callable[[], Memory], operands: Sequence[Term]) -> Term:
    # A flag in doubt is an interval from 0 to 1, so that it compares like any uncertain reading.
    return terms.recollect(
        Past(name, "flag", memory, tuple(operands)),
        lambda values: None if (value := values[name]) is None else value > 0,
    )
