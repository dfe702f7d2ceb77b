"""Channel values to and from CAN frames, as a DBC file describes them. No I/O."""

import math
import struct
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from crossline.drivers.can.attributes import cycle_flaw, cycle_of, is_own, switches_bit_rate
from crossline.drivers.can.dbc_file import EXTENDED as EXTENDED
from crossline.drivers.can.dbc_file import DbcFile, id_of, read_dbc
from crossline.drivers.can.signals import Signal, layout_flaw
from crossline.drivers.limits import BoundedChannel
from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import in_order, quoted, unknown
from crossline.text import message
from crossline.values import Ticks, Value

CLASSIC_BYTES = range(9)
FD_BYTES = (*CLASSIC_BYTES, 12, 16, 20, 24, 32, 48, 64)
BENCH = "Bench"
COMMIT, ACKNOWLEDGE = "Commit", "Acknowledge"


class Frame(NamedTuple):
    id: int
    """With `EXTENDED` set for a 29-bit identifier."""
    data: bytes
    fd: bool = False
    bit_rate_switch: bool = False

    def packed(self) -> bytes:
        """As SocketCAN captures have it: identifier, length, flags, two spare bytes, data."""
        flags = 0x04 * self.fd | self.bit_rate_switch
        return struct.pack(">IBBxx", self.id, len(self.data), flags) + self.data


@dataclass(frozen=True)
class Field:
    """One signal of a message."""

    name: str
    signal: Signal
    channel: BoundedChannel

    @property
    def initial(self) -> Value:
        return self.channel.type(self.signal.scaled(self.signal.start))


class Message:
    """A multiplexed one has pages: a frame for each choice of its multiplexers' values."""

    def __init__(self, source: Any, node: str | None, repeated: set[str]) -> None:
        self.name: str = source.name
        self.id, self._size = id_of(source), source.length
        self.fd: bool = source.is_fd
        self.bit_rate_switch = self.fd and switches_bit_rate(source)
        self.direction: Literal["in", "out"] = "out" if node in source.senders else "in"
        self.cycle: Ticks
        self.cycle, note = cycle_of(source, self.direction == "out")
        self.notes = [("", note)] if note else []
        """As `flaws`, each by the name of its signal."""
        chosen_by = _multiplexing(source)
        self._signals = [Signal(s, self._size, chosen_by[s.name]) for s in source.signals]
        choosing = {name for conditions in chosen_by.values() for name in conditions}
        self._multiplexers = [signal for signal in self._signals if signal.name in choosing]
        self.pages = self._count_pages()
        self.flaws = dict(self._flaws())
        self.fields = [
            Field(_channel(self.name, each.name, repeated), each, each.channel(self.direction))
            for each in self._signals
            if each.name not in self.flaws and not self.is_set_by_bench(each.name)
        ]
        self.notes += self._start_notes()

    def is_set_by_bench(self, signal: str) -> bool:
        return self.direction == "out" and any(each.name == signal for each in self._multiplexers)

    def encode(self, values: Mapping[str, Value], page: Mapping[str, int] = {}) -> Frame:
        """The values must be in range: see `limits.refusal`. Those left out are at their start."""
        raws = {signal.name: signal.start for signal in self._signals}
        for field in self.fields:
            if field.name in values:
                raws[field.signal.name] = field.signal.raw(values[field.name])
        raws |= page
        bits = 0
        for signal in self._signals:
            bits |= signal.pack(raws[signal.name]) if signal.is_in(raws) else 0
        return Frame(self.id, bits.to_bytes(self._size), self.fd, bool(self.bit_rate_switch))

    def frames(self, values: Mapping[str, Value], written: Collection[str] = ()) -> list[Frame]:
        """One for each page that has a value. With no cycle, only those with a written one."""
        given = [field for field in self.fields if field.name in values]
        fresh = [field for field in given if field.name in written]
        if fresh and not self.cycle and all(field.signal.chosen_by for field in fresh):
            given = fresh
        pages: list[dict[str, int]] = []
        for signal in sorted((f.signal for f in given), key=lambda s: -len(s.chosen_by)):
            if not any(signal.is_in(page) for page in pages):
                pages.append({name: min(ids) for name, ids in signal.chosen_by.items()})
        return [self.encode(values, page) for page in pages]

    def decode(self, data: bytes) -> dict[str, Value | None]:
        """The signals of this page. One outside its range is None, for "not available"."""
        if len(data) < self._size:
            raise BenchError(
                message("can.short-message", name=self.name, count=len(data), length=self._size)
            )
        page = {signal.name: signal.unpack(data) for signal in self._multiplexers}
        return {
            field.name: field.signal.value(field.signal.unpack(data))
            for field in self.fields
            if field.signal.is_in(page)
        }

    def described(self, data: bytes) -> dict[str, Value | None]:
        """For people: a value that the DBC has a label for reads `1 (label)`."""
        values = self.decode(data)
        for field in self.fields:
            for number, label in field.channel.labels:
                if values.get(field.name) == number:
                    values[field.name] = f"{number:.12g} ({label})"
        return values

    def _count_pages(self) -> int:
        """At most, since some combinations may not exist."""
        return math.prod(
            len({n for signal in self._signals for n in signal.chosen_by.get(each.name, ())})
            for each in self._multiplexers
        )

    def _flaws(self) -> Iterator[tuple[str, str]]:
        used = 0
        for place, signal in enumerate(self._signals):
            if flaw := signal.flaw:
                yield signal.name, flaw
            for other in self._signals[:place] if signal.mask & used else ():
                if signal.mask & other.mask and _share_a_page(signal, other):
                    flaw = message("can.overlap", one=other.name, other=signal.name)
                    yield from ((signal.name, flaw), (other.name, flaw))
            used |= signal.mask

    def _start_notes(self) -> Iterator[tuple[str, str]]:
        for signal in (field.signal for field in self.fields):
            given = signal.source.raw_initial
            matters = self.direction == "out" or is_own(signal.source, "GenSigStartValue")
            if given is not None and matters:
                if not signal.holds(given):
                    sent = signal.start
                    cause = message("can.start-too-wide", name=signal.name, start=given, sent=sent)
                    yield signal.name, cause
                elif signal.value(signal.start) is None:
                    yield signal.name, message("can.start-outside", name=signal.name, start=given)


def _share_a_page(one: Signal, other: Signal) -> bool:
    return all(ids & other.chosen_by.get(name, ids) for name, ids in one.chosen_by.items())


def _multiplexing(source: Any) -> dict[str, dict[str, frozenset[int]]]:
    """For each signal, the values of the multiplexers above it."""
    signals = {signal.name: signal for signal in source.signals}
    found: dict[str, dict[str, frozenset[int]]] = {name: {} for name in signals}
    for name, signal in signals.items():
        while signal.multiplexer_ids and signal.multiplexer_signal not in found[name]:
            found[name][signal.multiplexer_signal] = frozenset(signal.multiplexer_ids)
            signal = signals[signal.multiplexer_signal]
    return found


def _channel(can_message: str, signal: str, repeated: set[str]) -> str:
    return f"{can_message}.{signal}" if signal in repeated else signal


class Dbc:
    """A channel has its signal's name, or `Message.signal` where two messages share that name.

    A maker's file may hold flaws. Each is in `notes`, and makes the channels that it touches
    `unusable`.
    """

    def __init__(self, file: DbcFile, node: str | None) -> None:
        unread = [(file.text.parts[number], why) for number, why in file.unreadable.items()]
        counts = Counter(signal.name for source in file.messages for signal in source.signals)
        counts.update(signal for part, _ in unread for signal in part.signals)
        self._repeated = {signal for signal, count in counts.items() if count > 1}
        self.messages: dict[int, Message] = {}
        self.unusable: dict[str, str] = {}
        self._flaws: list[Mistake] = []
        notes = list(file.notes)
        for part, why in unread:
            self._refuse(part.names[0], part.signals, why)
        for source in file.messages:
            if flaw := _flaw(file, source):
                self._refuse(source.name, [signal.name for signal in source.signals], flaw)
                continue
            self.messages[id_of(source)] = made = Message(source, node, self._repeated)
            notes += [file.about(source, cause, signal) for signal, cause in made.notes]
            for signal, cause in made.flaws.items():
                self._refuse(made.name, [signal], file.about(source, cause, signal))
        self.named = {can_message.name: can_message for can_message in self.messages.values()}
        self.commit, self.acknowledge = self.named.get(COMMIT), self.named.get(ACKNOWLEDGE)
        self._check_handshake(file.name)
        carriers = [m for m in self.messages.values() if m not in (self.commit, self.acknowledge)]
        self.carrier = {field.name: each for each in carriers for field in each.fields}
        self.fields = {field.name: field for each in carriers for field in each.fields}
        if self._flaws and not self.fields:
            raise BadInput(*in_order(self._flaws))
        self.notes = in_order(self._flaws + notes)
        for each in carriers:
            self._refuse_multiplexed_outputs(each)

    def _refuse(self, can_message: str, signals: Collection[str], flaw: Mistake) -> None:
        self._flaws.append(flaw)
        for signal in signals:
            channel = _channel(can_message, signal, self._repeated)
            self.unusable[channel] = message("can.unusable", channel=channel, flaw=flaw.text)

    def _check_handshake(self, file: str) -> None:
        if flawed := [flaw for flaw in self._flaws if flaw.place in (COMMIT, ACKNOWLEDGE)]:
            raise BadInput(*in_order(flawed))
        if bool(self.commit) != bool(self.acknowledge):
            raise BadInput(
                Mistake(message("can.commit-pair", commit=COMMIT, acknowledge=ACKNOWLEDGE), file)
            )

    def _refuse_multiplexed_outputs(self, can_message: Message) -> None:
        for field in can_message.fields if can_message.direction == "out" else ():
            for multiplexer in field.signal.chosen_by:
                name = _channel(can_message.name, multiplexer, self._repeated)
                self.unusable[name] = message("can.multiplexer-output", name=name)
                if self.commit:  # an adapter stages one frame for each identifier
                    self.unusable[field.name] = message("can.multiplexed-commit", name=field.name)


def _flaw(file: DbcFile, source: Any) -> Mistake | None:
    """What leaves the whole of a message in doubt."""
    part = file.text.parts.get(id_of(source))
    for cause, line in part.twice if part else ():
        return Mistake(cause, file.name, line, source.name)
    if source.length not in (FD_BYTES if source.is_fd else CLASSIC_BYTES):
        kind = "CAN FD" if source.is_fd else message("can.classic")
        return file.about(source, message("can.bad-length", length=source.length, kind=kind))
    if flaw := cycle_flaw(source):
        return file.about(source, flaw)
    multiplexers = {signal.name for signal in source.signals if signal.is_multiplexer}
    for signal in source.signals:
        name, start = signal.name, signal.raw_initial or 0
        flaw = layout_flaw(signal, source.length)
        if isinstance(start, str) or not abs(start) < math.inf:
            flaw = message("can.bad-start-value", name=name, start=quoted(start))
        is_marked = signal.multiplexer_ids or (part and name in part.multiplexed)
        if is_marked and not (signal.multiplexer_ids and signal.multiplexer_signal in multiplexers):
            flaw = message("can.no-multiplexer", name=name)
        if flaw:
            return file.about(source, flaw, name)
    return None


@lru_cache(maxsize=8)
def load_dbc(name: str, data: bytes, node: str | None = BENCH, encoding: str | None = None) -> Dbc:
    """The bench sends the messages of `node`, and reads all others."""
    file = read_dbc(name, data, encoding)
    if node is not None and node not in file.nodes:
        cause = message("can.bad-node", cause=unknown("node", node, sorted(file.nodes)))
        raise BadInput(Mistake(cause, name))
    return Dbc(file, node)
