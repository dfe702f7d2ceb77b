"""One pass through a trace's changes, in the order of time, for all the probes of a case.

A change is pending from its earliest moment, and committed at its latest. Only the signals that
some probe reads are looked at, and a probe is woken only when one of its own has changed.
"""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

from crossline.bench.plan.intervals import widen
from crossline.bench.plan.terms import Term, Values
from crossline.bench.trace.records import DISORDER, OPERATOR, PLAN, is_reading
from crossline.values import Ticks

_COMMIT, _OPEN, _ACT = range(3)
_NEVER = 2**62


@dataclass(slots=True, eq=False)
class Group:
    """Signals that changed together."""

    earliest: Ticks
    latest: Ticks
    values: dict[str, Any]


class Probe(ABC):
    signals: frozenset[str]

    @abstractmethod
    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        """`values` are the readings so far. Each of `pending` may or may not have happened yet."""


class Sweep:
    def __init__(self, accuracy: Mapping[str, float], unwired: Iterable[str] = ()) -> None:
        self._accuracy, self._unwired = accuracy, frozenset(unwired)
        self._values: dict[str, Any] = {}
        self._probes: dict[str, dict[Probe, None]] = {}
        self._pending: list[Group] = []
        self._agenda: list[tuple[Ticks, int, int, Any]] = []
        self._order = count()
        self._now: Ticks = 0

    def follow(self, probe: Probe, start: Ticks, end: Ticks) -> None:
        self._want(probe.signals)
        self._at(start, partial(self._attach, probe))
        self._at(end, partial(self._detach, probe))

    def sample(self, signals: frozenset[str], at: Ticks) -> dict[str, Any]:
        """The readings at that moment, once the sweep has run."""
        self._want(signals)
        found: dict[str, Any] = dict.fromkeys(sorted(signals))
        self._at(at, lambda: found.update({name: self._values[name] for name in found}))
        return found

    def remember(self, name: str, term: Term, at: Ticks) -> None:
        """Worked out again here, so that it keeps the accuracy of what it was read from."""
        self._want([name, *term.signals])
        self._at(at, lambda: self._commit([Group(at, at, {name: term.evaluate(self._values)})]))

    def run(self, batches: Iterable[Iterable[Any]]) -> None:
        wanted = frozenset(self._values)
        # The interval of an operator's answer may begin at the start of the case.
        disorder = _NEVER if wanted & self._unwired else DISORDER
        last: dict[str, Ticks] = {}
        for batch in batches:
            newest = 0
            for earliest, latest, source, values in batch:
                if wanted.isdisjoint(values) or source == PLAN:
                    continue
                group = Group(max(earliest, self._now), max(latest, self._now), {})
                for name in wanted.intersection(values):
                    group.values[name] = self._reading(name, values[name])
                    # One signal's changes keep their order, whatever their stamps say.
                    if last.get(name, 0) > group.latest:
                        group.latest = last[name]
                    last[name] = group.latest
                order = next(self._order)
                heapq.heappush(self._agenda, (group.latest, _COMMIT, order, group))
                if group.earliest < group.latest:
                    heapq.heappush(self._agenda, (group.earliest, _OPEN, order, group))
                if source != OPERATOR:
                    newest = earliest
            self._advance(newest - disorder)
        self._advance(_NEVER)

    def _reading(self, name: str, value: Any) -> Any:
        if value is None or not is_reading(value):
            return None
        return widen(value, self._accuracy[name]) if name in self._accuracy else value

    def _want(self, signals: Iterable[str]) -> None:
        for name in signals:
            self._values.setdefault(name)
            self._probes.setdefault(name, {})

    def _at(self, time: Ticks, action: Callable[[], object]) -> None:
        heapq.heappush(self._agenda, (time, _ACT, next(self._order), action))

    def _advance(self, until: Ticks) -> None:
        agenda = self._agenda
        while agenda and agenda[0][0] < until:
            self._now, phase, _, item = heapq.heappop(agenda)
            if phase == _ACT:
                item()
                continue
            groups = [item]
            while agenda and agenda[0][0] == self._now and agenda[0][1] == phase:
                groups.append(heapq.heappop(agenda)[3])
            if phase == _COMMIT:
                self._commit(groups)
            else:
                self._pending += groups
                self._wake(groups, committed=False)

    def _commit(self, groups: list[Group]) -> None:
        for group in groups:
            self._values.update(group.values)
        if self._pending:
            self._pending = [group for group in self._pending if group not in groups]
        self._wake(groups, committed=True)

    def _wake(self, groups: list[Group], *, committed: bool) -> None:
        woken = {
            probe: group
            for group in groups
            for name in group.values
            for probe in self._probes[name]
        }
        for probe, group in woken.items():
            self._update(probe, group if committed else None)

    def _update(self, probe: Probe, committed: Group | None) -> None:
        pending = self._pending
        if pending:
            pending = [group for group in pending if not probe.signals.isdisjoint(group.values)]
        probe.update(self._now, self._values, pending, committed)

    def _attach(self, probe: Probe) -> None:
        for name in probe.signals:
            self._probes[name][probe] = None
        self._update(probe, None)

    def _detach(self, probe: Probe) -> None:
        for name in probe.signals:
            self._probes[name].pop(probe, None)
