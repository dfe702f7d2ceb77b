"""What a rule could have been at each moment of a trace, and the extreme of a value.

A trace gives each change an interval, not a time. So at some moments a rule has several possible
states. A `Timeline` keeps the set of them for every moment.

Example. The rule: while `door_open`, `traction` must be off. At first the door is closed and
traction is on. The trace has two changes:

    door_open = true    between 1.0 s and 1.2 s
    traction = false    between 1.5 s and 1.6 s

The sweep calls `update` at each end of each interval. Inside an interval the change is *pending*,
and `possibilities` evaluates the rule both with it and without it. At the end it is *committed*.

    from    to      pending      possible states
    0       1.0 s                IDLE              the rule does not apply
    1.0 s   1.2 s   door_open    IDLE or BROKEN
    1.2 s   1.5 s                BROKEN
    1.5 s   1.6 s   traction     BROKEN or MET
    1.6 s   end                  MET

Each row is a `Stretch`. `lasting.kept` joins neighbouring rows that may be BROKEN into one `Lapse`,
from 1.0 s to 1.6 s. Its proven part is the row that can only be BROKEN, from 1.2 s to 1.5 s.
So the rule was broken for at least 0.3 s and at most 0.6 s. `kept` compares both with the
rule's grace: 0.2 s gives `fail`, 0.7 s gives `pass`, and 0.4 s gives `inconclusive`.

With several changes pending, every subset of them is tried, since their order is not known.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from crossline.bench.judge.log import Span
from crossline.bench.judge.possibilities import (
    MAX_PENDING,
    AsRead,
    possibilities,
    why_unknown,
)
from crossline.bench.judge.sweep import Group, Probe
from crossline.bench.plan.comparisons import Noting, Reads
from crossline.bench.plan.intervals import Interval, greatest, least, reading, widen
from crossline.bench.plan.steps import Rule
from crossline.bench.plan.terms import Past, Term, Values, pasts
from crossline.values import Ticks

# A state is the set of these that the evidence allows.
IDLE, MET, BROKEN = 1, 2, 4
UNORDERED = 8
"""The doubt comes from not knowing exactly when something changed."""
UNKNOWN = 16
"""From format 2: it comes from a stale `when`, or from an expression that has no value."""

MOST_SHOWN = 6


class Stretch(NamedTuple):
    start: Ticks
    end: Ticks
    state: int
    seen: dict[str, Any]


def readings(values: Values, signals: Iterable[str]) -> dict[str, Any]:
    return {name: reading(values[name]) for name in sorted(signals)}


def _read_by(term: Term, values: Values) -> Reads:
    reads: Reads = {}
    term.evaluate(Noting(values, reads))
    return reads


@lru_cache(maxsize=8192)  # every case follows the same thousand rules
def _needed_by(*terms: Term | None) -> tuple[frozenset[str], tuple[Past, ...]]:
    given = [term for term in terms if term]
    return frozenset[str]().union(*(term.inputs for term in given)), pasts(given)


class Timeline(Probe):
    def __init__(self, rule: Rule, *, unless: Term | None = None, as_read: bool = False) -> None:
        self.signals, self.past = _needed_by(rule.required, rule.when, unless)
        self._rule, self._unless, self._as_read = rule, unless, as_read
        self._times: list[Ticks] = []
        self._states: list[int] = []
        self._seen: list[dict[str, Any]] = []
        self._last_commit: Ticks = 0

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        self.reads = dict.fromkeys(self.signals) if self._rule.format == 1 else {}
        (state, *others), pending = possibilities(self._state, values, pending, self.reads)
        if pending:
            if committed and self._was_seen(committed, pending):
                self._note(now, state, values)
            for other in [IDLE | MET | BROKEN] if len(pending) > MAX_PENDING else others:
                if other != state & ~UNORDERED:
                    state |= other | UNORDERED
        if committed:
            self._last_commit = now
        self._note(now, state, values)

    def _note(self, now: Ticks, state: int, values: Values) -> None:
        if not self._states or state != self._states[-1]:
            self._times.append(now)
            self._states.append(state)
            self._seen.append(self._shown(state, values))

    def _shown(self, state: int, values: Values) -> dict[str, Any]:
        if not state & BROKEN:
            return {}
        if self._rule.format == 1 or len(self.reads) <= MOST_SHOWN:
            return readings(values, self.reads)
        # Named conditions read dozens of signals, which would hide the few that broke the rule.
        stale = (name for name in self.reads if values[name] is None)
        return readings(values, {*_read_by(self._rule.required, values), *stale})

    def _was_seen(self, committed: Group, pending: Sequence[Group]) -> bool:
        """Whether a pulse was read that is shorter than the intervals of its two edges."""
        other = (
            self._last_commit if self._rule.format == 1 else max(self._last_commit, self.crowded)
        )
        return all(
            other <= later.earliest and later.values.keys() & committed.values.keys()
            for later in pending
        )

    def _state(self, values: Values) -> int:
        rule, state = self._rule, 0
        if self._as_read:
            values = AsRead(values)
        if self._unless and self._unless.evaluate(AsRead(values)):
            return IDLE
        if rule.when and not (applies := rule.when.evaluate(values)):
            if applies is not None:
                return IDLE
            if why_unknown(rule.when, values) != "accuracy":
                is_harmless = rule.format == 1 or rule.required.evaluate(values)
                return IDLE if is_harmless else IDLE | BROKEN | UNKNOWN
            state = IDLE
        if (is_met := rule.required.evaluate(values)) is None:
            cause = why_unknown(rule.required, values)
            if cause == "accuracy":
                return state | MET | BROKEN
            if cause == "undefined" and rule.format > 1:
                return state | MET | BROKEN | UNKNOWN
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


class Trigger(Timeline):
    """The `after` of a response. Where it holds, `seen` is what the answer then depended on."""

    def __init__(self, after: Term, response: Rule) -> None:
        super().__init__(Rule(after, format=response.format))
        self._answer = response.required

    def _shown(self, state: int, values: Values) -> dict[str, Any]:
        return readings(values, _read_by(self._answer, values)) if state == MET else {}


class Sample(NamedTuple):
    at: Span
    value: Any
    inputs: Values
    """Kept only where there is no value."""


class Series(Probe):
    """Each value that a number had until `detailed_to`, and after that only its extreme."""

    def __init__(self, term: Term, detailed_to: Ticks, *, highest: bool) -> None:
        self.signals, self.past = term.inputs, term.past
        self.reads = dict.fromkeys(self.signals)
        self._term, self._detailed_to, self._highest = term, detailed_to, highest
        self.samples: list[Sample] = []
        self._extreme_at: int | None = None

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        value = self._term.evaluate(values)
        inputs = {name: values[name] for name in sorted(self.signals)} if value is None else {}
        sample = Sample(Span(committed.earliest if committed else now, now), value, inputs)
        if value is None or now <= self._detailed_to:
            self.samples.append(sample)
        elif self._extreme_at is None:
            self._extreme_at = len(self.samples)
            self.samples.append(sample)
        else:
            before = self.samples[self._extreme_at]
            best = (greatest if self._highest else least)(before.value, value)
            at = sample.at if reading(best) != reading(before.value) else before.at
            self.samples[self._extreme_at] = Sample(at, best, {})

    def since(self, start: Ticks) -> list[Sample]:
        """Beginning with the value that it had then."""
        first = bisect_right(self.samples, start, key=lambda sample: sample.at.latest)
        return self.samples[max(first - 1, 0) :]


def extreme(samples: Iterable[Sample], *, highest: bool) -> tuple[Interval | None, Span | None]:
    """The highest or lowest value, and when it was read."""
    pick = greatest if highest else least
    best: Any = None
    at = None
    for sample in samples:
        if sample.value is not None:
            before, best = best, sample.value if best is None else pick(best, sample.value)
            at = sample.at if reading(best) != reading(before) else at
    return None if best is None else widen(best), at
