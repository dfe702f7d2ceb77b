"""One pass through a trace's changes, in the order of time, for all the probes of a case.

A change is pending from its earliest moment, and committed at its latest. Only the signals that
some probe reads are looked at, and a probe is woken only when one that it last read has changed,
or has left its band.
"""

import heapq
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

from crossline.bench.plan.comparisons import Band, Reads
from crossline.bench.plan.intervals import Interval, reading, widen
from crossline.bench.plan.terms import Past, Term, Values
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

    @property
    def is_recorded(self) -> bool:
        """Otherwise it stands for the doubt of a derived probe."""
        return self.latest < _NEVER


class Probe(ABC):
    signals: frozenset[str]
    """All that it may ever read."""
    past: Sequence[Past] = ()
    reads: Reads = {}
    """What its last update depended on."""
    crowded: Ticks = 0
    """When it was last woken by several changes at once, or by a derived probe."""

    @abstractmethod
    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        """`values` are the readings so far. Each of `pending` may or may not have happened yet."""


class Derived(Probe):
    """A probe whose value other probes read under its name."""

    name: str
    value: Any = None
    perhaps: Any = None
    """Another value that it may have instead."""
    cause: Group | None = None
    """The pending change that alone decides between the two, if there is one."""
    due: Ticks | None = None
    """When to update it, though nothing has changed."""


class Sweep:
    def __init__(
        self,
        accuracy: Mapping[str, float],
        unwired: Iterable[str],
        derive: Callable[[Past], Derived],
    ) -> None:
        self._accuracy, self._unwired, self._derive = accuracy, frozenset(unwired), derive
        self._ranks: dict[Probe, int] = {}
        """Of the derived probes. Each reads only those of a lower rank."""
        self._derived: set[str] = set()
        self._doubts: dict[str, Group] = {}
        self._wanted: set[str] = set()
        self._values: dict[str, Any] = {}
        self._readers: dict[str, dict[Probe, Band | None]] = defaultdict(dict)
        self._pending: list[Group] = []
        self._agenda: list[tuple[Ticks, int, int, Any]] = []
        self._order = count()
        self._now: Ticks = 0

    def follow(self, probe: Probe, start: Ticks, end: Ticks) -> None:
        self._want(probe.signals, probe.past)
        self._at(start, partial(self._attach, probe))
        self._at(end, partial(self._detach, probe))

    def sample(self, term: Term, at: Ticks) -> dict[str, Any]:
        """The term's inputs at that moment, once the sweep has run."""
        self._want(term.inputs, term.past)
        found: dict[str, Any] = dict.fromkeys(sorted(term.inputs))
        self._at(at, lambda: found.update({name: self._known(name) for name in found}))
        return found

    def straddling(self, signals: frozenset[str], at: Ticks) -> list[Group]:
        """Their recorded changes that are pending at that moment, once the sweep has run."""
        found: list[Group] = []

        def look() -> None:
            recorded = (group for group in self._pending if group.is_recorded)
            found.extend(group for group in recorded if not signals.isdisjoint(group.values))

        self._at(at, look)
        return found

    def remember(self, name: str, term: Term, at: Ticks) -> None:
        """Worked out again here, so that it keeps the accuracy of what it was read from."""
        self._want([name])
        inputs = self.sample(term, at)
        self._at(at, lambda: self._commit([Group(at, at, {name: term.evaluate(inputs)})]))

    def run(self, batches: Iterable[Iterable[Any]]) -> None:
        wanted = self._wanted
        self._values = dict.fromkeys(wanted)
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

    def _known(self, name: str) -> Any:
        if name not in self._doubts or self._doubts[name].is_recorded:
            return self._values[name]
        perhaps = self._doubts[name].values[name]
        return Interval(0, 1, 0) if perhaps is True else perhaps

    def _want(self, signals: Iterable[str], past: Iterable[Past] = ()) -> None:
        self._wanted.update(signals)
        for each in past:
            if each.name not in self._derived:
                self._derived.add(each.name)
                probe = self._derive(each)
                self._ranks[probe] = len(self._ranks)
                self._at(0, partial(self._attach, probe))

    def _at(self, time: Ticks, action: Callable[[], object]) -> None:
        heapq.heappush(self._agenda, (time, _ACT, next(self._order), action))

    def _advance(self, until: Ticks) -> None:
        agenda = self._agenda
        while agenda and agenda[0][0] < until:
            self._now, phase, _, item = heapq.heappop(agenda)
            if phase == _ACT:
                item()
                continue
            items = [item]
            while agenda and agenda[0][0] == self._now and agenda[0][1] == phase:
                items.append(heapq.heappop(agenda)[3])
            if phase == _COMMIT:
                self._commit(items)
            else:
                self._pending += items
                self._wake(items, committed=False)

    def _commit(self, items: Sequence[Group | Derived]) -> None:
        """The changes of one instant, with the derived probes that are due in it."""
        groups = [item for item in items if isinstance(item, Group)]
        for group in groups:
            self._values.update(group.values)
        if self._pending:
            self._pending = [group for group in self._pending if group not in groups]
        due = [item for item in items if not isinstance(item, Group)]
        self._wake(groups, due, committed=True)

    def _wake(self, groups: list[Group], due: Iterable[Probe] = (), *, committed: bool) -> None:
        woken: dict[Probe, Group | None] = dict.fromkeys(due)
        for group in groups:
            for name, value in group.values.items():
                if not (readers := self._readers.get(name)):
                    continue
                value = reading(value)
                for probe, band in readers.items():
                    if band and value is not None and band[0] < value < band[1]:
                        continue
                    if committed and woken.get(probe) not in (None, group):
                        probe.crowded = self._now
                    woken[probe] = group if committed else None
        if not woken:
            return
        # The derived ones first and in order, so that no rule sees half of an instant.
        ranks = self._ranks
        while derived := [probe for probe in woken if probe in ranks]:
            first = min(derived, key=ranks.__getitem__)
            del woken[first]
            assert isinstance(first, Derived)
            if self._update_derived(first):
                for probe in self._readers[first.name]:
                    probe.crowded = self._now
                    woken.setdefault(probe)
        for probe, cause in woken.items():
            self._update(probe, cause)

    def _update(self, probe: Probe, committed: Group | None = None) -> None:
        self._detach(probe)
        probe.update(self._now, self._values, self._pending, committed)
        readers = self._readers
        for name, band in probe.reads.items():
            readers[name][probe] = band

    def _update_derived(self, probe: Derived) -> bool:
        """True if its readers must look again."""
        name, due = probe.name, probe.due
        self._update(probe)
        if probe.due and probe.due != due:
            heapq.heappush(self._agenda, (probe.due, _COMMIT, next(self._order), probe))
        has_changed = probe.value is not self._values[name]
        self._values[name] = probe.value
        return self._move_doubt(probe) or has_changed

    def _move_doubt(self, probe: Derived) -> bool:
        """Its other value is pending: with its cause, or else alone. True if that has changed."""
        name = probe.name
        if doubt := self._doubts.get(name):
            cause = doubt if doubt.is_recorded else None
            if doubt.values[name] is probe.perhaps and cause is probe.cause:
                return False
            del self._doubts[name], doubt.values[name]
            if not cause:
                self._pending.remove(doubt)
        if probe.perhaps is None:
            return doubt is not None
        doubt = self._doubts[name] = probe.cause or Group(self._now, _NEVER, {})
        doubt.values[name] = probe.perhaps
        if not probe.cause:
            self._pending.append(doubt)
        return True

    def _attach(self, probe: Probe) -> None:
        if isinstance(probe, Derived):
            self._update_derived(probe)
        else:
            self._update(probe)

    def _detach(self, probe: Probe) -> None:
        readers = self._readers
        for name in probe.reads:
            readers[name].pop(probe, None)
