"""Evaluates an expression in every order of changes that the evidence allows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, Literal, TypeVar

from crossline.bench.judge.sweep import Group
from crossline.bench.plan.intervals import reading
from crossline.bench.plan.terms import Term, Values

T = TypeVar("T")

MAX_PENDING = 8


class Noting(dict[str, Any]):
    """Values with some changes made. Its keys are the names that have been looked up."""

    __slots__ = ("_changes", "_values")

    def __init__(self, values: Values, changes: Values) -> None:
        self._values, self._changes = values, changes

    def __missing__(self, name: str) -> Any:
        value = self[name] = (self._changes if name in self._changes else self._values)[name]
        return value


class AsRead(dict[str, Any]):
    """The values without their accuracy."""

    __slots__ = ("_values",)

    def __init__(self, values: Values) -> None:
        self._values = values

    def __missing__(self, name: str) -> Any:
        return reading(self._values[name])


def possibilities(
    evaluate: Callable[[Values], T], values: Values, pending: Sequence[Group], reads: set[str]
) -> tuple[list[T], list[Group]]:
    """The outcomes, with that of no pending change first, and the changes that can matter.

    Each name that was looked up is added to `reads`. No other can change an outcome, so a
    rule whose first condition is false costs nothing until that condition changes.
    Past `MAX_PENDING` changes the outcomes are not all there.
    """
    first = Noting(values, {})
    outcomes = [evaluate(first)]
    reads.update(first)
    relevant: list[Group] = []
    while len(more := [x for x in pending if not reads.isdisjoint(x.values)]) > len(relevant):
        relevant = more
        if len(relevant) > MAX_PENDING:
            break
        del outcomes[1:]
        for changes in _subsets(relevant):
            outcomes.append(evaluate(other := Noting(values, changes)))
            reads.update(other)
    return outcomes, relevant


def _subsets(groups: list[Group]) -> Iterator[Mapping[str, Any]]:
    if len(groups) == 1:
        yield groups[0].values
        return
    ordered = sorted(groups, key=lambda group: group.latest)
    for size in range(1, len(ordered) + 1):
        for happened in combinations(ordered, size):
            yield {name: value for group in happened for name, value in group.values.items()}


def why_unknown(term: Term, values: Values) -> Literal["accuracy", "stale", "undefined"]:
    """For a term that has no value. It is `undefined` by a division by zero, for example."""
    if term.evaluate(AsRead(values)) is not None:
        return "accuracy"
    return "stale" if any(values[name] is None for name in term.inputs) else "undefined"
