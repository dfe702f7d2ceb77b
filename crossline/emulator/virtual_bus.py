"""The vehicle bus of the virtual rig. Its telegrams are real; only the network is left out."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from crossline.drivers.common.fields import Layout
from crossline.drivers.common.frames import Changed
from crossline.drivers.mvb.host import Host
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.mvb.table import PortTable
from crossline.drivers.trdp import md
from crossline.drivers.trdp.config import TelegramConfig, load_config
from crossline.drivers.trdp.process import Publisher, Subscriber
from crossline.emulator.devices.traffic_store import TrafficStore
from crossline.emulator.terminals import TCMS, UNITS
from crossline.values import Ticks, Value

Telegrams = Mapping[str, tuple[TelegramConfig, Layout]]


class Ends(NamedTuple):
    """Where a bus delivers."""

    to_bench: Changed
    to_equipment: Changed
    to_trace: Callable[[str, bytes], None]


@lru_cache(maxsize=4)
def telegrams(name: str, data: bytes) -> Telegrams:
    config = load_config(name, data)
    wanted = (*UNITS, *TCMS, *(f"{unit}.recorder" for unit in UNITS))
    found = {name: config.telegram(name) for name in wanted}
    return {name: (telegram, config.layout(telegram)) for name, telegram in found.items()}


port_table = lru_cache(maxsize=4)(load_ports)


class TrdpBus:
    """Values are by short name, with choices as numbers."""

    def __init__(self, telegrams: Telegrams, ends: Ends) -> None:
        self._trace = ends.to_trace
        self._publishers: dict[str, Publisher] = {}
        self._subscribers: dict[str, Subscriber] = {}
        for name in (*UNITS, *TCMS):
            telegram, layout = telegrams[name]
            deliver = ends.to_equipment if name in TCMS else ends.to_bench
            self._publishers[name] = Publisher(telegram.com_id, layout)
            self._subscribers[name] = Subscriber(
                telegram.com_id, layout, telegram.timeout, deliver, f"{name}."
            )
            self._subscribers[name].start(0)
        self._cycles = {name: telegrams[name][0].cycle for name in TCMS}
        self._due: dict[str, Ticks] = dict.fromkeys(TCMS, 0)

    def from_unit(self, unit: str, changes: Mapping[str, Value], now: Ticks) -> None:
        if changes:
            self._publishers[unit].update(changes)
        self._send(unit, now)

    def from_bench(self, tcms: str, values: dict[str, Value], now: Ticks) -> None:
        silent = values.pop("silent", tcms not in self._due)
        changed = self._publishers[tcms].update(values)
        if silent:
            self._due.pop(tcms, None)
        elif changed or tcms not in self._due:
            self._due[tcms] = now

    def advance(self, now: Ticks) -> Ticks | None:
        for name, due in self._due.items():
            if due <= now:
                self._send(name, now)
                cycle = self._cycles[name]
                self._due[name] = now + cycle - now % cycle
        dues = list(self._due.values())
        for subscriber in self._subscribers.values():
            if subscriber.due and subscriber.due <= now:
                subscriber.advance(now)
            elif subscriber.due:
                dues.append(subscriber.due)
        return min(dues, default=None)

    def _send(self, name: str, now: Ticks) -> None:
        publisher = self._publishers[name]
        self._trace(name, publisher.telegram())
        self._subscribers[name].take(publisher.data, now)


class MvbBus:
    """The same over MVB: the driver's side of the gateway, joined to the emulated traffic store."""

    def __init__(self, table: PortTable, ends: Ends) -> None:
        self._trace = ends.to_trace
        self._now: Ticks = 0
        self._store = TrafficStore(table, self._from_gateway, ends.to_equipment)
        self._host = Host(table, self._to_gateway, ends.to_bench)
        self._host.start(0)

    def from_unit(self, unit: str, changes: Mapping[str, Value], now: Ticks) -> None:
        self._store.status(unit, changes, now)

    def from_bench(self, tcms: str, values: dict[str, Value], now: Ticks) -> None:
        self._now = now
        self._host.write({f"{tcms}.{name}": value for name, value in values.items()}, now)

    def advance(self, now: Ticks) -> Ticks | None:
        self._now = now
        return min(self._host.advance(now), self._store.advance(now))

    def _from_gateway(self, datagram: bytes) -> None:
        self._trace("gateway", datagram)
        self._host.receive(datagram, self._now, self._now)

    def _to_gateway(self, datagram: bytes) -> None:
        self._trace("bench", datagram)
        self._store.receive(datagram, self._now)


def fetch_recorder(
    telegrams: Telegrams, unit: str, records: Mapping[str, int] | None, ends: Ends, now: Ticks
) -> None:
    """One request and, from a unit that has power, its reply."""
    name = f"{unit}.recorder"
    telegram, layout = telegrams[name]
    session = now.to_bytes(12, "big") + telegram.com_id.to_bytes(4, "big")
    request = md.Message(
        "Mr", telegram.com_id, session_id=session, reply_timeout_us=telegram.timeout
    )
    ends.to_trace(name, md.encode(request))
    values: Mapping[str, Value | None] = dict.fromkeys(layout.fields)
    if records is not None:
        reply = md.encode(
            md.Message("Mp", request.com_id, layout.pack(records), session_id=session)
        )
        ends.to_trace(name, reply)
        values = layout.unpack(md.decode(reply).data)
    ends.to_bench({f"{name}.{field}": value for field, value in values.items()}, now, now)
