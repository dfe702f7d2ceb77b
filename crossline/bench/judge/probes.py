"""What a rule could have been at each moment of a trace, and the extreme of a value.

A trace gives each change an interval, not a time. So at some moments a rule has several possible
states. A `Timeline` keeps the set of them for every moment.

Example. The rule: while `door_open`, `traction` must be off. At first the door is closed and
traction is on. The trace has two changes:

    door_open = true    between 1.0 s and 1.2 s
    traction = false    between 1.5 s and 1.6 s

The sweep calls `update` at each end of each interval. Inside an interval the change is *pending*,
and `_alternatives` evaluates the rule both with it and without it. At the end it is *committed*.

    from    to      pending      possible states
    0       1.0 s                IDLE              the rule does not apply
    1.0 s   1.2 s   door_open    IDLE or BROKEN
    1.2 s   1.5 s                BROKEN
    1.5 s   1.6 s   traction     BROKEN or MET
    1.6 s   end                  MET

Each row is a `Stretch`. `lapses` joins neighbouring rows that may be BROKEN into one `Lapse`, from
1.0 s to 1.6 s. Its `proven` part is its longest row that can only be BROKEN, from 1.2 s to 1.5 s.
So the rule was broken for at least 0.3 s and at most 0.6 s. `findings.kept` compares both with the
rule's grace: 0.2 s gives `fail`, 0.7 s gives `pass`, and 0.4 s gives `inconclusive`.

With several changes pending, every subset of them is tried, since their order is not known.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby
from typing import Any, NamedTuple

from crossline.bench.judge.log import Span
from crossline.bench.judge.sweep import Group, Probe
from crossline.bench.plan.intervals import Interval, greatest, least, reading, widen
from crossline.bench.plan.steps import Rule
from crossline.bench.plan.terms import Term, Values
from crossline.values import Ticks

# A state is the set of these that the evidence allows.
IDLE, MET, BROKEN = 1, 2, 4
UNORDERED = 8
"""The doubt comes from not knowing exactly when something changed."""
MAX_PENDING = 8


class Stretch(NamedTuple):
    start: Ticks
    end: Ticks
    state: int
    seen: dict[str, Any]


@dataclass(frozen=True)
class Lapse:
    """A time during which a rule may have been broken, and the longest part in which it was."""

    start: Ticks
    end: Ticks
    proven: Stretch | None
    seen: dict[str, Any]


def readings(values: Values, signals: frozenset[str]) -> dict[str, Any]:
    return {name: reading(values[name]) for name in sorted(signals)}


class Timeline(Probe):
    def __init__(self, rule: Rule, *, unless: Term | None = None, as_read: bool = False) -> None:
        self.signals = rule.signals | unless.signals if unless else rule.signals
        self._rule, self._unless, self._as_read = rule, unless, as_read
        self._times: list[Ticks] = []
        self._states: list[int] = []
        self._seen: list[dict[str, Any]] = []
        self._last_commit: Ticks = 0

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        state = self._state(values)
        if pending:
            if committed and self._was_seen(committed, pending):
                self._note(now, state, values)
            for other in self._alternatives(values, pending):
                if other != state & ~UNORDERED:
                    state |= other | UNORDERED
        if committed:
            self._last_commit = now
        if not self._states or state != self._states[-1]:
            self._note(now, state, values)

    def _note(self, now: Ticks, state: int, values: Values) -> None:
        if not self._states or state != self._states[-1]:
            self._times.append(now)
            self._states.append(state)
            self._seen.append(readings(values, self.signals))

    def _was_seen(self, committed: Group, pending: Sequence[Group]) -> bool:
        """Whether a pulse was read that is shorter than the intervals of its two edges."""
        return all(
            self._last_commit <= later.earliest and later.values.keys() & committed.values.keys()
            for later in pending
        )

    def _alternatives(self, values: Values, pending: Sequence[Group]) -> Iterator[int]:
        if len(pending) > MAX_PENDING:
            yield IDLE | MET | BROKEN
            return
        pending = sorted(pending, key=lambda group: group.latest)
        for size in range(1, len(pending) + 1):
            for happened in combinations(pending, size):
                possible = {name: values[name] for name in self.signals}
                for group in happened:
                    possible.update(group.values)
                yield self._state(possible)

    def _state(self, values: Values) -> int:
        rule, state = self._rule, 0
        if self._as_read:
            values = readings(values, self.signals)
        if self._unless and self._unless.evaluate(readings(values, self._unless.signals)):
            return IDLE
        if rule.when and not (applies := rule.when.evaluate(values)):
            if applies is not None or _is_stale(rule.when, values):
                return IDLE
            state = IDLE
        is_met = rule.required.evaluate(values)
        if is_met is None and not _is_stale(rule.required, values):
            return state | MET | BROKEN
        return state | (MET if is_met else BROKEN)

    def rise(self, start: Ticks, end: Ticks) -> tuple[Ticks | None, Ticks | None]:
        """When the rule may first have held from `start` on, and when it surely did.

        If it holds at `start` already, these are of the edge at which it last began to.
        """
        first, last = max(bisect_right(self._times, start) - 1, 0), bisect_right(self._times, end)
        states = self._states
        sure = next((i for i in range(first, last) if states[i] == MET), None)
        maybe = next((i for i in range(first, last) if states[i] & MET), None)
        while maybe and states[maybe - 1] & MET:
            maybe -= 1
        return (
            None if maybe is None else self._times[maybe],
            None if sure is None else self._times[sure],
        )

    def stretches(self, end: Ticks) -> list[Stretch]:
        ends = [*self._times[1:], end][: len(self._times)]
        parts = zip(self._times, ends, self._states, self._seen, strict=True)
        return [Stretch(a, min(b, end), state, seen) for a, b, state, seen in parts if a <= end]


def lapses(stretches: Sequence[Stretch]) -> Iterator[Lapse]:
    for may_be_broken, group in groupby(stretches, lambda stretch: bool(stretch.state & BROKEN)):
        if may_be_broken:
            run = list(group)
            sure = (stretch for stretch in run if stretch.state == BROKEN)
            proven = max(sure, key=lambda stretch: stretch.end - stretch.start, default=None)
            yield Lapse(run[0].start, run[-1].end, proven, (proven or run[0]).seen)


def _is_stale(term: Term, values: Values) -> bool:
    """Whether an unknown comes from a missing value rather than from an instrument's accuracy."""
    return term.evaluate({name: reading(values[name]) for name in term.signals}) is None


class Extreme(Probe):
    def __init__(self, term: Term, *, highest: bool) -> None:
        self.signals = term.signals
        self._term, self._pick = term, greatest if highest else least
        self._value: Any = None
        self.at: Span | None = None
        self.has_gaps = False

    @property
    def value(self) -> Interval | None:
        return None if self._value is None else widen(self._value)

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        value, before = self._term.evaluate(values), self._value
        if value is None:
            self.has_gaps = True
            return
        self._value = value if before is None else self._pick(before, value)
        if reading(self._value) != reading(before):
            self.at = Span(committed.earliest if committed else now, now)
