"""Evaluates an expression in every order of changes that the evidence allows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, Literal, TypeVar

from crossline.bench.judge.sweep import Group
from crossline.bench.plan.comparisons import Noting, Reads
from crossline.bench.plan.intervals import reading
from crossline.bench.plan.terms import Term, Values

T = TypeVar("T")

MAX_PENDING = 8


class Changed(dict[str, Any]):
    """Values with some changes made."""

    __slots__ = ("_values",)

    def __init__(self, values: Values, changes: Values) -> None:
        self.update(changes)
        self._values = values

    def __missing__(self, name: str) -> Any:
        return self._values[name]


class AsRead(dict[str, Any]):
    """The values without their accuracy."""

    __slots__ = ("_values",)

    def __init__(self, values: Values) -> None:
        self._values = values

    def __missing__(self, name: str) -> Any:
        return reading(self._values[name])


def possibilities(
    evaluate: Callable[[Values], T], values: Values, pending: Sequence[Group], reads: Reads
) -> tuple[list[T], list[Group]]:
    """The outcomes, with that of no pending change first, and the changes that can matter.

    Each name that was looked up is added to `reads`. No other can change an outcome, so a
    rule whose first condition is false costs nothing until that condition changes.
    Past `MAX_PENDING` changes the outcomes are not all there.
    """
    outcomes = [evaluate(Noting(values, reads))]
    relevant: list[Group] = []
    while pending and len(more := touching(reads, pending)) > len(relevant):
        relevant = more
        if len(relevant) > MAX_PENDING:
            break
        del outcomes[1:]
        for changes in _subsets(relevant):
            outcomes.append(evaluate(Noting(Changed(values, changes), reads)))
    return outcomes, relevant


def touching(reads: Reads, pending: Sequence[Group]) -> list[Group]:
    names = reads.keys()
    return [group for group in pending if not names.isdisjoint(group.values)]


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
