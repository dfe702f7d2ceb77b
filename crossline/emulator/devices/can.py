"""A maker's stimulator adapter, reached through a serial CAN interface (slcan)."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from crossline.drivers.can.codec import EXTENDED, Frame, Message, load_dbc
from crossline.drivers.can.commit import Acknowledge, Commit, Receiver
from crossline.emulator.devices.pty import Pty
from crossline.emulator.devices.server import OnChange, StreamServer, Tcp
from crossline.errors import BenchError
from crossline.values import SECOND, Ticks, Value

SLCAN_FRAME = re.compile(rb"(?:t([0-9A-F]{3})|T([0-9A-F]{8}))[0-8]((?:[0-9A-F]{2})*)", re.I)
OK, BELL = b"\r", b"\a"


class EmulatedAdapter(StreamServer):
    def __init__(
        self, dbc: bytes, at: Tcp | Pty | None = None, on_change: OnChange = lambda values: None
    ) -> None:
        self._dbc = load_dbc("stimulators.dbc", dbc)
        self._on_change = on_change
        self._receiver = Receiver()
        self._on_bus = False
        self._due: Ticks = 0
        self._inputs: dict[str, Value] = {}
        self._reports = {each for each in self._dbc.carrier.values() if each.direction == "in"}
        self.outputs: dict[str, Value] = {
            name: field.initial
            for name, field in self._dbc.fields.items()
            if field.channel.direction == "out"
        }
        super().__init__(at or Pty())

    @property
    def address(self) -> dict[str, Any]:
        place = super().address
        channel = place.get("port") or f"socket://{place['host']}:{place['tcp_port']}"
        return {"interface": "slcan", "channel": channel, "options": {"sleep_after_open": 0}}

    def set(self, values: Mapping[str, Value]) -> None:
        """What the equipment tells the adapter, by channel. Changes go out at once."""
        with self.lock:
            updates = {name: v for name, v in values.items() if self._inputs.get(name) != v}
            self._inputs |= updates
            self.announce(self._report({self._dbc.carrier[name] for name in updates}))

    def answer(self, received: bytearray) -> bytes | None:
        line, ended, _ = bytes(received).partition(OK)
        if not ended:
            return None
        del received[: len(line) + 1]
        if line in (b"O", b"C"):
            self._on_bus = line == b"O"
            return OK
        if not line or line[:1] in b"Ss":  # a pty has no bit rate to set
            return OK
        if self._on_bus and (parts := SLCAN_FRAME.fullmatch(line)):
            identifier = int(parts[1], 16) if parts[1] else int(parts[2], 16) | EXTENDED
            with suppress(BenchError):
                return self.take(Frame(identifier, bytes.fromhex(parts[3].decode())))
        return BELL

    def garble(self, reply: bytes) -> bytes:
        """Each frame loses its data."""
        return re.sub(rb"(t...|T.{8})[^\r]*", rb"\g<1>0", reply)

    def tick(self, now: Ticks) -> Ticks | None:
        if now >= self._due:
            cyclic = [message for message in self._reports if message.cycle]
            self.announce(self._report(cyclic))
            self._due = now + min((message.cycle for message in cyclic), default=SECOND)
        return self._due

    def take(self, frame: Frame) -> bytes:
        """One frame from the bench, and the lines that answer it."""
        dbc = self._dbc
        if not (message := dbc.messages.get(frame.id)) or message.direction == "in":
            return b""
        if not dbc.acknowledge:
            self._apply([frame])
            return b""
        if message is not dbc.commit:
            self._receiver.stage(frame)
            return b""
        commit = Commit.decode(frame.data)
        frames = self._receiver.commit(commit)
        self._apply(frames or [])
        answer = Acknowledge(commit.number, refused=frames is None, emulated=True)
        reports = self._report(self._reports if commit.restart else ())
        return reports + _as_slcan(Frame(dbc.acknowledge.id, answer.encode()))

    def _apply(self, frames: Iterable[Frame]) -> None:
        changed = {
            name: value
            for frame in frames
            for name, value in self._dbc.messages[frame.id].decode(frame.data).items()
            if value is not None and value != self.outputs[name]
        }
        if changed:
            self.outputs = self.outputs | changed
            self._on_change(changed)

    def _report(self, messages: Iterable[Message]) -> bytes:
        frames = sorted(message.encode(self._inputs) for message in messages if self._on_bus)
        return b"".join(map(_as_slcan, frames))


def _as_slcan(frame: Frame) -> bytes:
    start = f"T{frame.id & ~EXTENDED:08X}" if frame.id & EXTENDED else f"t{frame.id:03X}"
    return f"{start}{len(frame.data)}{frame.data.hex().upper()}\r".encode()
