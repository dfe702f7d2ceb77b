"""Turns one device's updates, by channel, into updates of logical signals."""

from collections.abc import Callable, Mapping
from typing import Protocol

from crossline.bench.rig.binding import Binding
from crossline.bench.rig.computing import Changed, SignalComputer
from crossline.bench.rig.rig import Rig
from crossline.drivers.device import Bus, monotonic
from crossline.values import Ticks, Value

EMERGENCY_STOP = "emergency stop"
"""Stands in `Sink.failed` for a device's name when the stop button is pressed."""


class Sink(Protocol):
    """Takes a rig's updates, from any thread, without blocking. As `Listener`, but by signal."""

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None: ...

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None: ...

    def confirmed(self, device: str, at: Ticks) -> None: ...

    def failed(self, device: str, cause: str) -> None: ...


class NullSink:
    """A sink for when only the safe state matters."""

    def changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None: ...

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None: ...

    def confirmed(self, device: str, at: Ticks) -> None: ...

    def failed(self, device: str, cause: str) -> None: ...


class Translator:
    """The `Listener` of one device."""

    def __init__(
        self,
        rig: Rig,
        device: str,
        sink: Sink,
        changed: Changed,
        computer: SignalComputer | None,
        fail: Callable[[str, str], None],
    ) -> None:
        bindings = rig.carried_by[device]
        self.device = device
        # The virtual rig's speed depends on passing its values straight through.
        self.is_direct = rig.simulated and not computer and all(b.is_direct for b in bindings)
        self.heard: Ticks = 0
        self._confirmed: Ticks = 0
        self.frame = sink.frame
        self._bindings: dict[str, list[Binding]] = {}
        for binding in bindings:
            self._bindings.setdefault(binding.channel, []).append(binding)
        self._slowest_input = max((b.latency for b in bindings if not b.is_output), default=0)
        self._sink = sink
        self._changed = computer.changed if computer else changed
        self._computer = computer
        self._fail = fail

    def changed(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        if self.is_direct and values.keys() <= self._bindings.keys():
            self._sink.changed(self.device, values, earliest, latest)
            return
        signals = {}
        before = after = 0
        for channel, raw in values.items():
            for binding in self._bindings.get(channel, ()):
                signals[binding.signal.name] = binding.from_terminal(raw)
                # An input had changed before its channel showed it; an output acts after it.
                if binding.is_output:
                    after = max(after, binding.latency)
                else:
                    before = max(before, binding.latency)
        if signals:
            self._changed(self.device, signals, earliest - before, latest + after)

    def confirmed(self, at: Ticks) -> None:
        if at > self._confirmed:  # a slow converter's `at` lags, though the device is not silent
            self._confirmed, self.heard = at, monotonic()
        if self._computer:
            self._computer.confirmed(self.device, at - self._slowest_input)
        self._sink.confirmed(self.device, at - self._slowest_input)

    def failed(self, cause: str) -> None:
        self._fail(self.device, cause)
