"""Channel values to and from CAN frames, as a DBC file describes them. No I/O."""

import struct
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from crossline.drivers.can.dbc_file import EXTENDED as EXTENDED
from crossline.drivers.can.dbc_file import raw_ends, read_messages, span
from crossline.drivers.limits import BoundedChannel
from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import unknown
from crossline.text import message
from crossline.values import MILLISECOND, Ticks, Value

CLASSIC_BYTES = range(9)
FD_BYTES = (*CLASSIC_BYTES, 12, 16, 20, 24, 32, 48, 64)
BENCH = "Bench"
COMMIT, ACKNOWLEDGE = "Commit", "Acknowledge"


class Frame(NamedTuple):
    id: int
    """With `EXTENDED` set for a 29-bit identifier."""
    data: bytes
    fd: bool = False

    def packed(self) -> bytes:
        """As SocketCAN captures have it: identifier, length, flags, two spare bytes, data."""
        return struct.pack(">IBBxx", self.id, len(self.data), 0x04 * self.fd) + self.data


@dataclass(frozen=True)
class Field:
    """One signal of a message."""

    name: str
    signal: str
    channel: BoundedChannel
    initial: Value


class Message:
    def __init__(self, source: Any, node: str | None, repeated: set[str]) -> None:
        self._source = source
        self.name: str = source.name
        self.id: int = source.frame_id | EXTENDED * source.is_extended_frame
        self.fd: bool = source.is_fd
        self.cycle: Ticks = round((source.cycle_time or 0) * MILLISECOND)
        self.direction: Literal["in", "out"] = "out" if node in source.senders else "in"
        self.fields = [
            _field(signal, f"{self.name}." * (signal.name in repeated), self.direction)
            for signal in source.signals
        ]

    def encode(self, values: Mapping[str, Value]) -> Frame:
        """The values must be in range: see `limits.refusal`. Those left out are at rest."""
        signals = {field.signal: values.get(field.name, field.initial) for field in self.fields}
        return Frame(self.id, self._source.encode(signals, strict=False), self.fd)

    def decode(self, data: bytes) -> dict[str, Value | None]:
        """A value outside its range is None: that is how a sender says "not available"."""
        if len(data) < (length := self._source.length):
            raise BenchError(
                message("can.short-message", name=self.name, count=len(data), length=length)
            )
        numbers = self._source.decode(data, decode_choices=False)
        values: dict[str, Value | None] = {}
        for field in self.fields:
            number, channel = round(numbers[field.signal], 9), field.channel
            values[field.name] = (
                channel.type(number) if channel.low <= number <= channel.high else None
            )
        return values

    def described(self, data: bytes) -> dict[str, Value | None]:
        """For people: a value that the DBC has a label for reads `1 (label)`."""
        values = self.decode(data)
        for field in self.fields:
            for number, label in field.channel.labels:
                if values[field.name] == number:
                    values[field.name] = f"{number:.12g} ({label})"
        return values


def _field(signal: Any, prefix: str, direction: Literal["in", "out"]) -> Field:
    kind: type[Value] = float
    if not signal.is_float and signal.scale % 1 == 0 == signal.offset % 1:
        kind = bool if (raw_ends(signal), signal.scale, signal.offset) == ((0, 1), 1, 0) else int
    low, high = span(signal)
    exact = signal.is_float or (kind is not float and abs(signal.scale) == 1)
    accuracy = 0.0 if exact else abs(signal.scale) / 2
    initial = 0 if signal.raw_initial is None else signal.raw_initial * signal.scale + signal.offset
    labels = tuple(
        (round(raw * signal.scale + signal.offset, 9), str(label))
        for raw, label in (signal.choices or {}).items()
    )
    return Field(
        prefix + signal.name,
        signal.name,
        BoundedChannel(direction, kind, accuracy, low, high, signal.unit or "", labels),
        kind(min(max(initial, low), high)),
    )


class Dbc:
    """A channel has its signal's name, or `Message.signal` where two messages share that name."""

    def __init__(self, name: str, sources: list[Any], node: str | None) -> None:
        counts = Counter(signal.name for source in sources for signal in source.signals)
        repeated = {signal for signal, count in counts.items() if count > 1}
        self.messages: dict[int, Message] = {}
        self.unusable: dict[str, str] = {}
        """Why the bench cannot use a channel. A maker's file may hold such messages too."""
        for source in sources:
            if flaw := _flaw(source):
                for signal in source.signals:
                    channel = f"{source.name}." * (signal.name in repeated) + signal.name
                    self.unusable[channel] = message(
                        "can.channel-unusable", channel=channel, source=source.name, flaw=flaw
                    )
            else:
                can_message = Message(source, node, repeated)
                self.messages[can_message.id] = can_message
        self.named = {can_message.name: can_message for can_message in self.messages.values()}
        self.commit, self.acknowledge = self.named.get(COMMIT), self.named.get(ACKNOWLEDGE)
        if bool(self.commit) != bool(self.acknowledge):
            raise BadInput(
                Mistake(message("can.commit-pair", commit=COMMIT, acknowledge=ACKNOWLEDGE), name)
            )
        carriers = [m for m in self.messages.values() if m not in (self.commit, self.acknowledge)]
        self.fields = {
            field.name: field for can_message in carriers for field in can_message.fields
        }
        self.carrier = {
            field.name: can_message for can_message in carriers for field in can_message.fields
        }


def _flaw(source: Any) -> str | None:
    if source.is_multiplexed():
        return message("can.multiplexed")
    if source.length not in (FD_BYTES if source.is_fd else CLASSIC_BYTES):
        kind = "CAN FD" if source.is_fd else message("can.classic")
        return message("can.bad-length", length=source.length, kind=kind)
    return None


@lru_cache(maxsize=8)
def load_dbc(name: str, data: bytes, node: str | None = BENCH, encoding: str | None = None) -> Dbc:
    """The bench sends the messages of `node`, and reads all others."""
    sources, nodes = read_messages(name, data, encoding)
    if node is not None and node not in nodes:
        cause = message("can.bad-node", cause=unknown("node", node, nodes))
        raise BadInput(Mistake(cause, name))
    return Dbc(name, sources, node)
