"""The base of the devices that listen to a bus, where frames bring more than a rig asks for."""

import select
from collections.abc import Collection, Iterable, Mapping

from crossline.drivers.device import Bus, Listener
from crossline.drivers.threaded import ThreadedDevice
from crossline.values import MILLISECOND, SECOND, Ticks, Value

POLL_INTERVAL = 20 * MILLISECOND
"""A frame arrived at some moment after its port was last seen empty, so look this often."""


class BusDevice(ThreadedDevice):
    """Tells the listener nothing until `started`: not while probing, nor while making safe."""

    started = False

    def open(self, inputs: Collection[str], safe: Mapping[str, Value], listener: Listener) -> None:
        self._wanted = frozenset(inputs)
        self._confirmed_at: Ticks = 0
        super().open(inputs, safe, listener)

    def report(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        wanted = {name: value for name, value in values.items() if name in self._wanted}
        if wanted and self.started:
            self.listener.changed(wanted, earliest, latest)

    def record(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None:
        if self.started:
            self.listener.frame(bus, source, data, at)

    def confirm(self, at: Ticks) -> None:
        if self.started and at > self._confirmed_at:
            self._confirmed_at = at
            self.listener.confirmed(at)

    def wait_for(self, readers: Iterable[int]) -> None:
        """Wait one poll interval at most."""
        select.select(list(readers), [], [], POLL_INTERVAL / SECOND)
