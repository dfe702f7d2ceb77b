"""The bench's place in one end's link: watches both directions, and passes them on."""

from collections.abc import Callable, Mapping

from crossline.drivers.common.frames import Changed
from crossline.drivers.link.crc import STANDARD, Crc
from crossline.drivers.link.faults import OUTPUTS, Injector
from crossline.drivers.link.watcher import Watcher
from crossline.values import SECOND, Ticks, Value

OTHER = {"ctcs": "cbtc", "cbtc": "ctcs"}


class LinkTap:
    """No I/O and no clock. `send(unit, data)` delivers bytes to that unit."""

    def __init__(
        self,
        send: Callable[[str, bytes], None],
        changed: Changed,
        prefix: str = "{unit}.",
        timeout: Ticks = SECOND,
        crc: Crc = STANDARD,
        shared: bool = False,
    ) -> None:
        self._send = send
        self._watchers = {
            unit: Watcher(unit, prefix.format(unit=unit), changed, timeout, crc, shared)
            for unit in OTHER
        }
        self._injectors = {unit: Injector(crc) for unit in OTHER}
        self._outputs = {
            prefix.format(unit=unit) + name: (unit, name) for unit in OTHER for name in OUTPUTS
        }
        self._timed: list[Watcher | Injector] = [
            *self._watchers.values(),
            *self._injectors.values(),
        ]

    @property
    def due(self) -> Ticks | None:
        dues = [due for part in self._timed if (due := part.due) is not None]
        return min(dues) if dues else None

    def start(self, now: Ticks) -> None:
        for watcher in self._watchers.values():
            watcher.start(now)

    def feed(self, unit: str, data: bytes, earliest: Ticks, latest: Ticks) -> list[bytes]:
        """Take bytes that `unit` sent. Returns them cut into frames and noise, for the trace."""
        other = OTHER[unit]
        pieces = []
        for piece, legal in self._watchers[unit].feed(data, earliest, latest):
            pieces.append(piece)
            for onward in self._injectors[unit].carry(piece, legal, latest):
                self._send(other, onward)
            if self._injectors[other].fault == "reflect":
                self._send(unit, piece)
        return pieces

    def write(self, values: Mapping[str, Value]) -> None:
        for channel, value in values.items():
            unit, name = self._outputs[channel]
            for onward in self._injectors[unit].set(name, value):
                self._send(OTHER[unit], onward)

    def advance(self, now: Ticks) -> Ticks | None:
        due = self.due
        if due is None or due > now:
            return due
        for unit, other in OTHER.items():
            self._watchers[unit].advance(now)
            for onward in self._injectors[unit].release(now):
                self._send(other, onward)
        return self.due
