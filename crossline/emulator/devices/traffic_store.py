"""An MVB and its gateway, with no I/O and no clock. A bus master polls each port at its period."""

from collections.abc import Callable, Mapping
from contextlib import suppress

from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.timing import next_due
from crossline.drivers.mvb.device import EMULATOR
from crossline.drivers.mvb.host import Source, reading
from crossline.drivers.mvb.slots import Sample, Slots
from crossline.drivers.mvb.table import Port, PortTable
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.process import Sender, Sequences
from crossline.values import MILLISECOND, Ticks, Value

UNIT_WATCHDOG = 250 * MILLISECOND
"""A unit's bus controller stops answering polls this long after the unit last wrote to it."""


class _Cell:
    """One port: what its source would answer, and what the last answered poll stored."""

    def __init__(self, port: Port) -> None:
        self.period, self.timeout = port.period, port.timeout
        self.offered = self.stored = bytes(port.size)
        self.answers_until: Ticks = -1
        self.polled_at: Ticks | None = None
        self.next_poll = port.address * MILLISECOND % port.period  # spreads the polls

    def catch_up(self, now: Ticks) -> None:
        if now >= self.next_poll:
            if self.answers_until >= self.next_poll:
                last = next_due(self.next_poll, self.period, min(now, self.answers_until))
                self.stored, self.polled_at = self.offered, last - self.period
            self.next_poll = next_due(self.next_poll, self.period, now)

    def offer(self, data: bytes, now: Ticks, until: Ticks) -> None:
        self.catch_up(now)
        self.offered, self.answers_until = data, until

    def sample(self, now: Ticks) -> Sample:
        self.catch_up(now)
        return self.stored, None if self.polled_at is None else now - self.polled_at


class TrafficStore:
    """`send` takes telegrams to the bench. `changed` tells the units of the bench's ports."""

    def __init__(self, table: PortTable, send: Callable[[bytes], None], changed: Changed) -> None:
        self._send, self._identity = send, table.identity_com_id
        self._cells = {name: _Cell(port) for name, port in table.ports.items()}
        ports = table.ports.items()
        self._units = {name: Source(port) for name, port in ports if port.direction == "sink"}
        self._sinks = {n: reading(n, port, changed) for n, port in ports if n not in self._units}
        self._slots = {each.com_id: Slots(table, each) for each in table.telegrams}
        self._to_bench = {each.com_id: each for each in table.carrying("sink")}
        self._from_bench = {each.com_id: (each, Sequences()) for each in table.carrying("source")}
        self._senders = {com_id: Sender(com_id) for com_id in self._to_bench}
        self._dues = dict.fromkeys(self._to_bench, 0)
        self._heard_until = dict.fromkeys(self._from_bench, 0)

    def status(self, port: str, values: Mapping[str, Value], now: Ticks) -> None:
        """A unit writes its port."""
        self._units[port].update(values)
        self._cells[port].offer(self._units[port].sample(now)[0], now, now + UNIT_WATCHDOG)

    def receive(self, datagram: bytes, now: Ticks) -> None:
        with suppress(InvalidFrame):
            telegram = pd.decode(datagram)
            if telegram.type == "Pr":
                self._answer(telegram.com_id, now)
            elif telegram.com_id in self._from_bench:
                self._store(telegram, now)

    def advance(self, now: Ticks) -> Ticks:
        for com_id, due in self._dues.items():
            if now >= due:
                self._send(self._telegram(com_id, "Pd", now))
                self._dues[com_id] = next_due(due, self._to_bench[com_id].cycle, now)
        due = min(self._dues.values())
        for name, sink in self._sinks.items():
            cell = self._cells[name]
            data, age = cell.sample(now)
            if age is None or age > cell.timeout:  # sink-time supervision
                sink.lose(now)
            else:
                sink.take(data, now - age, now - age)
            due = min(due, sink.advance(now) or due)
            if cell.offered != data and cell.answers_until >= cell.next_poll:
                due = min(due, cell.next_poll)
        return due

    def _store(self, telegram: pd.Telegram, now: Ticks) -> None:
        expected, sequences = self._from_bench[telegram.com_id]
        if now >= self._heard_until[telegram.com_id]:
            sequences.forget()
        samples = self._slots[telegram.com_id].unpack(telegram.data)
        if sequences.is_new(telegram, ""):
            until = self._heard_until[telegram.com_id] = now + expected.timeout
            for name, (data, age) in samples.items():
                self._cells[name].offer(data, now, -1 if age is None else until)

    def _answer(self, com_id: int, now: Ticks) -> None:
        if com_id == self._identity:
            self._send(Sender(com_id).telegram(EMULATOR.encode(), "Pp"))
        elif com_id in self._to_bench:
            self._send(self._telegram(com_id, "Pp", now))

    def _telegram(self, com_id: int, kind: str, now: Ticks) -> bytes:
        samples = {name: self._cells[name].sample(now) for name in self._to_bench[com_id].ports}
        return self._senders[com_id].telegram(self._slots[com_id].pack(samples), kind)
