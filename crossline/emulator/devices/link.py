"""The two units' ends of their link, each on a pseudo-terminal."""

from collections.abc import Callable, Iterable
from typing import Any

from crossline.emulator.devices.node import Node
from crossline.emulator.devices.pty import Pty


class EmulatedLink(Node):
    """The bench sits in line: without it, neither unit hears the other."""

    def __init__(
        self,
        on_receive: Callable[[str, bytes], object],
        ctcs: Pty | None = None,
        cbtc: Pty | None = None,
    ) -> None:
        self._on_receive = on_receive
        self._wires = {"ctcs": ctcs or Pty(), "cbtc": cbtc or Pty()}
        super().__init__()

    @property
    def address(self) -> dict[str, Any]:
        """The settings with which the driver reaches it."""
        return {"mode": "in_line"} | {unit: wire.path for unit, wire in self._wires.items()}

    def send(self, unit: str, data: bytes) -> None:
        """`unit` sends these bytes."""
        with self.lock:
            self._wires[unit].write(data)

    def plug(self, plugged: bool) -> None:
        with self.lock:
            for wire in self._wires.values():
                (wire.plug if plugged else wire.unplug)()
        self.wake()

    def poll(self) -> None:
        for unit, wire in self._wires.items():
            with self.lock:
                data = wire.read()
            if data:
                self._on_receive(unit, data)

    def readers(self) -> Iterable[int]:
        return [reader for wire in self._wires.values() if (reader := wire.fileno()) >= 0]

    def release(self) -> None:
        for wire in self._wires.values():
            wire.close()
