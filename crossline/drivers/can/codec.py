"""Channel values to and from CAN frames, as a DBC file describes them. No I/O."""

import struct
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import cantools

from crossline.drivers.device import MILLISECOND, Ticks, Value
from crossline.drivers.limits import BoundedChannel
from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import decode, unknown

EXTENDED = 0x8000_0000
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
    labels: Mapping[int, str]
    comment: str


class Message:
    def __init__(self, source: Any, node: str | None, repeated: set[str]) -> None:
        self._source = source
        self.name: str = source.name
        self.id: int = source.frame_id | EXTENDED * source.is_extended_frame
        self.cycle: Ticks = round((source.cycle_time or 0) * MILLISECOND)
        self.direction: Literal["in", "out"] = "out" if node in source.senders else "in"
        self.fields = [
            _field(signal, f"{self.name}." * (signal.name in repeated), self.direction)
            for signal in source.signals
        ]

    def encode(self, values: Mapping[str, Value]) -> Frame:
        """The values must be in range: see `limits.refusal`. Those left out are at rest."""
        signals = {field.signal: values.get(field.name, field.initial) for field in self.fields}
        return Frame(self.id, self._source.encode(signals, strict=False), self._source.is_fd)

    def decode(self, data: bytes) -> dict[str, Value | None]:
        """A value outside its range is None: that is how a sender says "not available"."""
        if len(data) < (length := self._source.length):
            raise BenchError(f"message {self.name} came with {len(data)} of its {length} bytes")
        numbers = self._source.decode(data, decode_choices=False)
        values: dict[str, Value | None] = {}
        for field in self.fields:
            number, channel = round(numbers[field.signal], 9), field.channel
            values[field.name] = (
                channel.type(number) if channel.low <= number <= channel.high else None
            )
        return values


def _field(signal: Any, prefix: str, direction: Literal["in", "out"]) -> Field:
    kind: type[Value] = float
    if signal.is_float:
        largest = 3.4e38 if signal.length == 32 else 1.7e308
        ends = -largest, largest
    else:
        lowest = -(1 << signal.length - 1) if signal.is_signed else 0
        ends = lowest, lowest + (1 << signal.length) - 1
        if signal.scale % 1 == 0 == signal.offset % 1:
            kind = bool if (ends, signal.scale, signal.offset) == ((0, 1), 1, 0) else int
    low, high = sorted(round(end * signal.scale + signal.offset, 9) for end in ends)
    low = low if signal.minimum is None else max(low, signal.minimum)
    high = high if signal.maximum is None else min(high, signal.maximum)
    exact = signal.is_float or (kind is not float and abs(signal.scale) == 1)
    accuracy = 0.0 if exact else abs(signal.scale) / 2
    initial = 0 if signal.raw_initial is None else signal.raw_initial * signal.scale + signal.offset
    return Field(
        prefix + signal.name,
        signal.name,
        BoundedChannel(direction, kind, accuracy, low, high),
        kind(min(max(initial, low), high)),
        {number: str(label) for number, label in (signal.choices or {}).items()},
        signal.comment or "",
    )


class Dbc:
    """A channel has its signal's name, or `Message.signal` where two messages share that name."""

    def __init__(self, name: str, database: Any, node: str | None) -> None:
        senders = {sender for message in database.messages for sender in message.senders}
        nodes = sorted(senders | {known.name for known in database.nodes})
        if node is not None and node not in nodes:
            cause = f"`node` says whose messages the bench sends: {unknown('node', node, nodes)}"
            raise BadInput(Mistake(cause, name))
        counts = Counter(signal.name for source in database.messages for signal in source.signals)
        repeated = {signal for signal, count in counts.items() if count > 1}
        self.messages: dict[int, Message] = {}
        self.multiplexed: set[str] = set()
        for source in database.messages:
            if source.is_multiplexed():
                self.multiplexed |= {signal.name for signal in source.signals}
                continue
            if flat := [signal.name for signal in source.signals if not signal.scale]:
                raise BadInput(Mistake(f"{flat[0]} has a factor of 0", name, place=source.name))
            message = Message(source, node, repeated)
            if (other := self.messages.setdefault(message.id, message)) is not message:
                raise BadInput(Mistake(f"{other.name} and {message.name} share an id", name))
        self.named = {message.name: message for message in self.messages.values()}
        self.commit, self.acknowledge = self.named.get(COMMIT), self.named.get(ACKNOWLEDGE)
        if bool(self.commit) != bool(self.acknowledge):
            raise BadInput(Mistake(f"{COMMIT} and {ACKNOWLEDGE} come together or not at all", name))
        carriers = [m for m in self.messages.values() if m not in (self.commit, self.acknowledge)]
        self.fields = {field.name: field for message in carriers for field in message.fields}
        self.carrier = {field.name: message for message in carriers for field in message.fields}


@lru_cache(maxsize=8)
def load_dbc(name: str, data: bytes, node: str | None = BENCH, encoding: str | None = None) -> Dbc:
    """The bench sends the messages of `node`, and reads all others."""
    # Left to itself, cantools reads cp1252 and garbles Chinese text without a word.
    try:
        text = data.decode(encoding) if encoding else decode(name, data, fallback="cp1252")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise BadInput(Mistake(f"is not {encoding} text", name, line)) from None
    try:
        database = cantools.database.load_string(text.lstrip("\ufeff"), database_format="dbc")
    except Exception as error:  # its parser lets KeyError, ValueError and more through
        cause = getattr(error, "e_dbc", None) or error
        where = getattr(cause, "line", None)
        raise BadInput(Mistake(f"not a valid DBC file: {str(cause)[:200]}", name, where)) from None
    return Dbc(name, database, node)
