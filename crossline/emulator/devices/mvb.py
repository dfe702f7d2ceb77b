"""An MVB gateway on UDP, with the units' ports behind it."""

from collections.abc import Iterable, Mapping
from typing import Any

from crossline.drivers.common.udp import ANY_LOCAL, Address, Route
from crossline.drivers.device import monotonic
from crossline.drivers.mvb.device import QOS
from crossline.drivers.mvb.table import PortTable
from crossline.emulator.devices.node import LossyUdp, Node, OnChange
from crossline.emulator.devices.traffic_store import TrafficStore
from crossline.values import Ticks, Value


class EmulatedGateway(Node):
    """Sends to wherever the bench was last heard from. `outputs` is what the units see of it."""

    def __init__(
        self, table: PortTable, on_change: OnChange = lambda _: None, at: Address = ANY_LOCAL
    ) -> None:
        self.outputs: dict[str, Value | None] = {}
        self._on_change = on_change
        self._updates: list[Mapping[str, Value | None]] = []
        self._store = TrafficStore(table, self._send, self._changed)
        self._udp = LossyUdp(at)
        self._bench: Address | None = None
        super().__init__()

    @property
    def address(self) -> dict[str, Any]:
        """The settings with which the driver reaches it."""
        return {"listen": str(ANY_LOCAL), "peer": str(self._udp.address)}

    def status(self, port: str, values: Mapping[str, Value]) -> None:
        with self.lock:
            self._store.status(port, values, monotonic())

    def poll(self) -> Ticks:
        with self.lock:
            for datagram in self._udp.receive():
                if not self.cut_off:
                    self._bench = datagram.source
                    self._store.receive(datagram.data, monotonic())
            due = self._store.advance(monotonic())
        while self._updates:
            self._on_change(self._updates.pop(0))
        return due

    def readers(self) -> Iterable[int]:
        return self._udp.readers()

    def release(self) -> None:
        self._udp.close()

    def _send(self, datagram: bytes) -> None:
        if self._bench and not self.cut_off:
            wrong = self.fault == "wrong"
            self._udp.send(datagram[:-4] if wrong else datagram, Route(self._bench, QOS))

    def _changed(self, values: Mapping[str, Value | None], *_: Ticks) -> None:
        self.outputs.update(values)
        self._updates.append(values)
