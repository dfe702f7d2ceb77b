"""Evaluates a rig's formulas as the devices' updates arrive, each with its true interval."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from crossline.bench.plan.intervals import widen
from crossline.bench.rig.formulas import Formula
from crossline.bench.rig.rig import Rig
from crossline.bench.trace.records import is_reading
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import Ticks, Value

COMPUTED = "rig"
"""The source of a computed change that belongs to no single device's update."""

Span = tuple[Ticks, Ticks]
Changed = Callable[[str, Mapping[str, Value | None], Ticks, Ticks], None]

_DOUBT: Any = object()


def _hull(spans: Iterable[Span]) -> Span:
    earliest, latest = zip(*spans, strict=True)
    return min(earliest), max(latest)


@dataclass
class _Write:
    """Stimuli on their way. They have taken effect when all of their channels have."""

    stimuli: dict[str, Value | None]
    awaited: set[str]
    spans: list[Span]


class SignalComputer:
    """Stands between the devices and the rig's sink. Any thread may call it."""

    def __init__(self, rig: Rig, changed: Changed) -> None:
        self._rig, self._changed = rig, changed
        self._formulas, self._outputs = rig.formulas.computed, rig.formulas.outputs
        self._lock = threading.RLock()
        read = {name for formula in self._formulas.values() for name in formula.inputs}
        self._values: dict[str, Any] = {x: rig.safe.get(x) for x in (*read, *self._formulas)}
        self._accuracy = {x: a for x, a in rig.accuracy.items() if x not in rig.safe}
        self._spans: dict[str, Span] = {}
        """When each value last changed."""
        self._doubts: dict[str, Span] = {}
        self._confirmed: dict[str, Ticks] = defaultdict(int)
        self._driven = dict(rig.safe)
        self._writes: list[_Write] = []

    def start(self, now: Ticks) -> None:
        """Give a first value to what needs no reading."""
        with self._lock:
            self._tell(self._update({}, self._formulas, (now, now)))

    def to_channels(self, stimuli: Mapping[str, Value]) -> dict[str, Value]:
        """The same write, with each stimulus that has computed channels replaced by them."""
        rig = self._rig
        own = {name: value for name, value in stimuli.items() if name in rig.fanned_out}
        if not own:
            return dict(stimuli)
        with self._lock:
            channels = rig.channels_for(own, self._driven)
            for name, level in channels.items():
                if cause := rig.bindings[name].refusal(level):
                    raise BenchError(
                        message("rig.cannot-drive", rig=rig.id, name=name, cause=cause)
                    )
            self._driven |= own
            self._writes.append(_Write(dict(own), set(channels), []))
        return {name: value for name, value in stimuli.items() if name not in own} | channels

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        with self._lock:
            self._take(device, values, (earliest, latest))
            for write in self._completed(values, (earliest, latest)):
                self._take(device, write.stimuli, _hull(write.spans))

    def confirmed(self, device: str, at: Ticks) -> None:
        """A doubt is counted only up to the time that all of its devices have confirmed."""
        self._confirmed[device] = at
        if self._doubts:
            devices_of, confirmed = self._rig.devices_of, self._confirmed
            self._expire(lambda name: min(confirmed[x] for x in devices_of[name]))

    def advance(self, now: Ticks) -> Ticks | None:
        """On simulated time. Says when the next doubt runs out."""
        if not self._doubts:
            return None
        self._expire(lambda _: now)
        return min(map(self._deadline, self._doubts), default=None)

    def _completed(self, values: Mapping[str, Value | None], span: Span) -> list[_Write]:
        """A device reports each write once, and in order."""
        for channel in values.keys() & self._outputs.keys():
            if write := next((w for w in self._writes if channel in w.awaited), None):
                write.awaited.remove(channel)
                write.spans.append(span)
                if values[channel] is None:
                    write.stimuli = dict.fromkeys(write.stimuli)
        done = [write for write in self._writes if not write.awaited]
        self._writes = [write for write in self._writes if write.awaited]
        return done

    def _take(self, device: str, values: Mapping[str, Value | None], span: Span) -> None:
        updates = {}
        for name in self._values.keys() & values.keys():
            if values[name] is None and name in self._rig.safe:  # never sent, so nothing changed
                continue
            value = values[name] if is_reading(values[name]) else None
            if value != self._values[name]:
                self._values[name], updates[name] = value, span
        results = self._update(updates) if updates else {}
        # What changed in one poll or telegram stays together, so that no order is in doubt.
        together = results.pop(span, {}) if self._rig.safe.keys().isdisjoint(values) else {}
        self._changed(device, {**values, **together}, *span)
        self._tell(results)

    def _update(
        self, updates: dict[str, Span], also: Iterable[str] = (), at: Span = (0, 0)
    ) -> dict[Span, dict[str, Value | None]]:
        """Evaluate what reads any of `updates`. Each value that changes is added to them."""
        self._spans |= updates
        for name, formula in self._formulas.items():
            if causes := formula.inputs & updates.keys():
                self._work_out(name, formula, self._when(formula, causes), updates)
            elif name in also:
                self._work_out(name, formula, at, updates)
        results: dict[Span, dict[str, Value | None]] = defaultdict(dict)
        for name, span in updates.items():
            if name in self._formulas and not self._formulas[name].second:
                results[span][name] = self._values[name]
        return results

    def _when(self, formula: Formula, causes: Iterable[str]) -> Span:
        """An input that was reported before may have changed after, so its interval counts too."""
        span = _hull(self._spans[name] for name in causes)
        others = (self._spans[name] for name in formula.inputs if name in self._spans)
        return _hull([span, *(other for other in others if other[1] > span[0])])

    def _work_out(self, name: str, formula: Formula, span: Span, updates: dict[str, Span]) -> None:
        value = self._evaluate(formula)
        if value is _DOUBT:
            if self._values[name] is not None:
                self._doubts.setdefault(name, span)
            return
        span = _hull([span, self._doubts.pop(name, span)])
        # The same value again says that its last change may have come sooner than was known.
        may_be_sooner = name in self._spans and span[0] < self._spans[name][0]
        if value != self._values[name] or may_be_sooner:
            self._values[name] = value
            self._spans[name] = updates[name] = span

    def _evaluate(self, formula: Formula) -> Any:
        values, accuracy = self._values, self._accuracy
        value = formula.term.evaluate(values)
        if formula.second:
            other = formula.second.evaluate(values)
            return None if None in (value, other) else value if value == other else _DOUBT
        if value is not None and not accuracy.keys().isdisjoint(formula.inputs):
            widened = {
                x: widen(values[x], accuracy[x])
                if x in accuracy and values[x] is not None
                else values[x]
                for x in formula.inputs
            }
            if formula.term.evaluate(widened) is None:
                return _DOUBT
        return formula.conversion.from_terminal(value) if formula.conversion else value

    def _deadline(self, name: str) -> Ticks:
        return self._doubts[name][1] + self._formulas[name].doubt_limit + 1

    def _expire(self, known_until: Callable[[str], Ticks]) -> None:
        with self._lock:
            updates = {}
            for name in [x for x in self._doubts if self._deadline(x) <= known_until(x)]:
                updates[name] = self._doubts[name][0], self._deadline(name)
                self._values[name] = None
                del self._doubts[name]
            if updates:
                self._tell(self._update(updates))

    def _tell(self, results: Mapping[Span, Mapping[str, Value | None]]) -> None:
        for span, values in results.items():
            self._changed(COMPUTED, values, *span)
