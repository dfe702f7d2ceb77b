"""Reads a port table, and finds what in it overlaps, overflows or leads nowhere."""

from collections.abc import Iterator

from crossline.drivers.common.fields import SILENT
from crossline.drivers.common.reading import ONLINE
from crossline.drivers.mvb.table import BITS, FORMAT, Place, Port, PortTable, Telegram
from crossline.drivers.trdp import sdt
from crossline.errors import BadInput
from crossline.files import load, unknown
from crossline.text import message

Flaws = Iterator[tuple[str, tuple[str | int, ...]]]


def load_ports(name: str, data: bytes) -> PortTable:
    table, document = load(PortTable, name, data, version=FORMAT)
    if mistakes := [document.mistake(cause, *path) for cause, path in _flaws(table)]:
        raise BadInput(*mistakes)
    return table


def _flaws(table: PortTable) -> Flaws:
    addresses: dict[int, str] = {}
    for name, port in table.ports.items():
        if (first := addresses.setdefault(port.address, name)) != name:
            yield message("mvb.address-twice", first=first), ("ports", name, "address")
        if (count := sum(name in each.ports for each in table.telegrams)) != 1:
            yield message("mvb.port-in-telegrams", count=count), ("ports", name)
        if not port.period < port.timeout <= table.age.longest:
            yield message("mvb.bad-freshness"), ("ports", name, "timeout")
        yield from ((cause, ("ports", name, *path)) for cause, path in _port_flaws(port))
    com_ids = {table.identity_com_id}
    for index, telegram in enumerate(table.telegrams):
        if telegram.com_id in com_ids:
            yield message("mvb.com-id-twice"), ("telegrams", index, "com_id")
        com_ids.add(telegram.com_id)
        for cause, path in _telegram_flaws(table, telegram):
            yield cause, ("telegrams", index, *path)
    if not any(port.direction == "sink" for port in table.ports.values()):
        yield message("mvb.no-sink"), ("ports",)


def _port_flaws(port: Port) -> Flaws:
    taken: dict[int, str] = {}
    if safety := port.safety:
        taken = dict.fromkeys(range(8 * sdt.MVB.size), message("mvb.trailer"))
        if safety.flaw:
            yield safety.flaw, ("sdt",)
    if port.lifesign:
        counter = port.variables.get(port.lifesign)
        plain = counter and (counter.scale, counter.offset) == (1, 0)
        if not (counter and plain and counter.type.startswith("UNSIGNED")):
            yield message("mvb.bad-lifesign"), ("lifesign",)
    for name, variable in port.variables.items():
        path = ("variables", name)
        if name in (ONLINE, SILENT):
            yield message("mvb.reserved-name"), path
        if variable.type not in BITS:
            yield unknown("type", variable.type, BITS), (*path, "type")
            continue
        parts: list[tuple[Place, int, str]] = [(variable, BITS[variable.type], f"'{name}'")]
        if check := variable.check:
            parts.append((check, 2, message("mvb.check-variable", byte=check.byte, bit=check.bit)))
        for place, bits, owner in parts:
            shift = place.shift(bits, port.size)
            others = {taken.setdefault(shift + bit, owner) for bit in range(bits)} - {owner}
            if place.bit + min(bits, 8) > 8:
                yield message("mvb.bad-bit", owner=owner, bit=place.bit), path
            elif shift < 0:
                yield (
                    message("mvb.past-port", owner=owner, size=port.size, f_code=port.f_code),
                    path,
                )
            elif others:
                yield message("mvb.overlap", owner=owner, other=min(others)), path


def _telegram_flaws(table: PortTable, telegram: Telegram) -> Flaws:
    if telegram.timeout <= telegram.cycle:
        yield message("mvb.timeout-too-short"), ("timeout",)
    taken: set[int] = set()
    directions = set()
    for name, slot in telegram.ports.items():
        if not (port := table.ports.get(name)):
            yield unknown("port", name, table.ports), ("ports", name)
            continue
        directions.add(port.direction)
        used = list(range(slot.data_at, slot.data_at + port.size))
        if slot.age_at is not None:
            used += range(slot.age_at, slot.age_at + table.age.bytes)
        elif port.direction == "sink":
            yield message("mvb.age-needed"), ("ports", name)
        if max(used) >= telegram.size:
            yield message("mvb.past-telegram", size=telegram.size), ("ports", name)
        elif len(taken | set(used)) < len(taken) + len(used):
            yield message("mvb.slot-overlap"), ("ports", name)
        taken.update(used)
    if len(directions) > 1:
        yield message("mvb.mixed-directions"), ("ports",)
