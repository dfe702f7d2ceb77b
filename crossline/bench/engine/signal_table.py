"""The live value of every signal, and the order of things within one instant.

1. The devices' updates are put in the table.
2. The world's timers run, in the order in which they were set.
3. The world's watchers run, and what has been set leaves together. A simulated device may answer
   at once, so this repeats until nothing changes.
4. Only then does the plan look.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

import simpy

from crossline.bench.plan.signals import Catalogue
from crossline.bench.plan.warm import switched_on
from crossline.bench.trace.records import BENCH, EARLIER, OUTPUT, is_reading
from crossline.bench.trace.writer import TraceWriter
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import MILLISECOND, Ticks, Value

Callback = Callable[[], None]

ROUNDS = 1_000
SEND_WITHIN = 500 * MILLISECOND
"""A write that is older when the case ends must have left by then."""


def _is_counted(stimulus: str) -> bool:
    """Going back to rest would tell a unit of a jump of the wheel, or of another balise."""
    return stimulus == "odometry.distance" or stimulus.endswith(".balise.count")


class Write(NamedTuple):
    signal: str
    step: int | None
    at: Ticks


class SignalTable:
    def __init__(
        self,
        signals: Catalogue,
        trace: TraceWriter,
        wired: Collection[str] = (),
        by_hand: Collection[str] = (),
        inputs: Collection[str] = (),
    ) -> None:
        """`inputs` are what the rig computes signals from. They are recorded like readings."""
        self.values: dict[str, Any] = {
            name: None if signal.kind == "observed" else signal.rest
            for name, signal in signals.items()
            if signal.kind != "derived"
        } | dict.fromkeys(inputs)
        self.now: Ticks = 0
        self.send: Callable[[Mapping[str, Value]], None] = lambda values: None
        self.for_operator: dict[str, Value] = {}
        self.driving: int | None = None
        """The step that is driving, whose mark is the effect of all that leaves in this instant."""
        self.answers_late = False
        """Whether writes can be on their way still when the next are sent, as in real time."""
        self._trace = trace
        self._observed = frozenset(name for name, value in self.values.items() if value is None)
        self._wired, self._by_hand = frozenset(wired), frozenset(by_hand)
        self._timers = simpy.Environment()
        self._watchers: dict[str, dict[Callback, None]] = {}
        self._woken: dict[Callback, None] = {}
        self._forced: dict[str, Value] = {}
        self._outbox: dict[str, Value] = {}
        self._awaited: dict[str, deque[Write]] = {}
        """By signal, the writes that have not yet taken effect."""
        self._never_sent: list[Write] = []
        self._continuous = frozenset(
            x for x in self._wired if x in signals and signals[x].type is float
        )
        self.ended_at: Ticks | None = None
        self.next_timer: Callable[[], Any] = self._timers.peek
        at_rest = {name: value for name, value in self.values.items() if value is not None}
        trace.changes.append((0, 0, BENCH, at_rest))

    def go_on_from(self, old: "SignalTable") -> None:
        """For a warm start. The power and the counts stay, and each other stimulus goes to rest."""
        self.send, self.answers_late, self._awaited = old.send, old.answers_late, old._awaited
        stimuli = {name: old.values[name] for name in sorted(self._wired - self._observed)}
        kept = switched_on(stimuli) | {x: v for x, v in stimuli.items() if _is_counted(x)}
        self.values |= kept
        self._trace.changes.append((0, 0, EARLIER + OUTPUT, kept))
        self._outbox |= {
            x: self.values[x] for x, value in stimuli.items() if self.values[x] != value
        }
        readings = {name: old.values[name] for name in sorted(self._observed - self._by_hand)}
        self.after(0, partial(self.changed, EARLIER, readings, 0, 0))

    def set(self, signal: str, value: Value) -> None:
        if signal in self._forced:
            self._forced[signal] = value
        elif self.values[signal] != value:
            self.values[signal] = self._outbox[signal] = value
            if signal in self._watchers:
                self._woken.update(self._watchers[signal])

    def force(self, signal: str, value: Value) -> None:
        underneath = self._forced.pop(signal, self.values[signal])
        self.set(signal, value)
        self._forced[signal] = underneath

    def release(self, signal: str) -> None:
        if signal in self._forced:
            self.set(signal, self._forced.pop(signal))

    def watch(self, signals: Iterable[str], callback: Callback) -> None:
        for signal in signals:
            if signal not in self.values:
                raise KeyError(signal)
            self._watchers.setdefault(signal, {})[callback] = None

    def after(self, delay: Ticks, callback: Callback) -> None:
        timer = self._timers.timeout(self.now + delay - self._timers.now)
        timer.callbacks.append(lambda _: callback())

    def every(self, period: Ticks, callback: Callback) -> None:
        timeout = self._timers.timeout

        def again(_: object) -> None:
            timeout(period).callbacks.append(again)
            callback()

        timeout(self.now + period - self._timers.now).callbacks.append(again)

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        """A device's update: signals that it observed, or stimuli that have taken effect."""
        if self._awaited:
            self._note_effects(values, earliest, latest)
        if self._observed.isdisjoint(values):
            if self.answers_late:
                values = {name: value for name, value in values.items() if value is not None}
            self._trace.changes.append((earliest, latest, device + OUTPUT, values))
            return
        self._trace.changes.append((earliest, latest, device, values))
        for signal, value in values.items():
            if signal in self._observed:
                self.values[signal] = value if is_reading(value) else None
                if signal in self._watchers:
                    self._woken.update(self._watchers[signal])

    def await_effects(self, signals: Iterable[str]) -> None:
        for signal in signals:
            self._awaited.setdefault(signal, deque()).append(Write(signal, self.driving, self.now))

    def first_unsent(self) -> Write | None:
        """The oldest write of a step that no device has sent."""
        awaited = (x for name in self._awaited.keys() & self._wired for x in self._awaited[name])
        writes = [*self._never_sent, *(write for write in awaited if write.step is not None)]
        return min(writes, key=lambda write: write.at, default=None)

    def move_to(self, now: Ticks) -> None:
        """Run the timers that are due, each at its own time, and settle."""
        timers = self._timers
        while (due := timers.peek()) <= now:
            self.now = int(due)
            timers.step()
        self.now = now
        if self._woken or self._outbox:
            self.settle()

    def settle(self) -> None:
        for _ in range(ROUNDS):
            if self._woken:
                woken, self._woken = self._woken, {}
                for callback in woken:
                    callback()
            elif self._timers.peek() <= self.now:
                self._timers.step()
            elif self._outbox:
                self._post()
            else:
                return
        raise BenchError(message("rig.signals-unsettled"))

    def _post(self) -> None:
        leaving, self._outbox = self._outbox, {}
        wired: dict[str, Value] = {}
        local: dict[str, Value] = {}
        for signal, value in leaving.items():
            if signal in self._wired:
                wired[signal] = value
            elif signal in self._by_hand:
                self.for_operator[signal] = value
            else:
                local[signal] = value
        if self.driving is not None or self.answers_late:
            self.await_effects(wired)
        if self.driving is not None:
            self._awaited |= {
                x: deque([Write(x, self.driving, self.now)]) for x in self.for_operator
            }
        if local:
            self._trace.changes.append((self.now, self.now, BENCH, local))
        if wired:
            self.send(wired)

    def _note_effects(
        self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        """A device reports each write once, and in order."""
        steps = set()
        for signal, value in values.items():
            if writes := self._awaited.get(signal):
                if (write := writes.popleft()).step is not None:
                    if self.answers_late and signal in self._wired:
                        self._check_sent(write, value, earliest)
                    steps.add(write.step)
                if not writes:
                    del self._awaited[signal]
        for step in sorted(steps):
            self._trace.event("effect", self.now, step=step, earliest=earliest, latest=latest)

    def _check_sent(self, write: Write, value: Value | None, earliest: Ticks) -> None:
        """A quantity such as speed is sampled, so its next value may stand in for it."""
        ended = self.ended_at
        if value is None and write.signal not in self._continuous:
            cause = message("rig.replaced-unsent", signal=write.signal)
        elif ended is not None and write.at + SEND_WITHIN < ended < earliest:
            cause = message("rig.never-sent", signal=write.signal)
        else:
            return
        self._never_sent.append(write)
        raise BenchError(cause)
