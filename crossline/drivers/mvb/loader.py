"""Reads a port table, and finds what in it overlaps, overflows or leads nowhere."""

from collections.abc import Iterator

from crossline.drivers.fields import SILENT
from crossline.drivers.mvb.table import BITS, FORMAT, Place, Port, PortTable, Telegram
from crossline.drivers.reading import ONLINE
from crossline.drivers.trdp import sdt
from crossline.errors import BadInput
from crossline.files import load, unknown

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
            yield f"'{first}' has this address already", ("ports", name, "address")
        if (count := sum(name in each.ports for each in table.telegrams)) != 1:
            yield f"a port is in one telegram, and this is in {count}", ("ports", name)
        if not port.period < port.timeout <= table.age.longest:
            cause = "must be longer than the period, and no longer than an age can count"
            yield cause, ("ports", name, "timeout")
        yield from ((cause, ("ports", name, *path)) for cause, path in _port_flaws(port))
    com_ids = {table.identity_com_id}
    for index, telegram in enumerate(table.telegrams):
        if telegram.com_id in com_ids:
            yield "this comId is in use already", ("telegrams", index, "com_id")
        com_ids.add(telegram.com_id)
        for cause, path in _telegram_flaws(table, telegram):
            yield cause, ("telegrams", index, *path)
    if not any(port.direction == "sink" for port in table.ports.values()):
        yield "with no sink port, the bench could not tell whether the gateway is alive", ("ports",)


def _port_flaws(port: Port) -> Flaws:
    taken: dict[int, str] = {}
    if safety := port.safety:
        taken = dict.fromkeys(range(8 * sdt.MVB.size), "the SDTv2 trailer")
        if safety.flaw:
            yield safety.flaw, ("sdt",)
    if port.lifesign:
        counter = port.variables.get(port.lifesign)
        plain = counter and (counter.scale, counter.offset) == (1, 0)
        if not (counter and plain and counter.type.startswith("UNSIGNED")):
            yield "must name one of the port's UNSIGNED variables, with no scale", ("lifesign",)
    for name, variable in port.variables.items():
        path = ("variables", name)
        if name in (ONLINE, SILENT):
            yield "the bench has its own channel of this name", path
        if variable.type not in BITS:
            yield unknown("type", variable.type, BITS), (*path, "type")
            continue
        parts: list[tuple[Place, int, str]] = [(variable, BITS[variable.type], f"'{name}'")]
        if check := variable.check:
            owner = f"the check variable at byte {check.byte}, bit {check.bit}"
            parts.append((check, 2, owner))
        for place, bits, owner in parts:
            shift = place.shift(bits, port.size)
            others = {taken.setdefault(shift + bit, owner) for bit in range(bits)} - {owner}
            if place.bit + min(bits, 8) > 8:
                yield f"{owner} cannot start at bit {place.bit}", path
            elif shift < 0:
                yield f"{owner} runs past the {port.size} bytes of F-code {port.f_code}", path
            elif others:
                yield f"{owner} overlaps {min(others)}", path


def _telegram_flaws(table: PortTable, telegram: Telegram) -> Flaws:
    if telegram.timeout <= telegram.cycle:
        yield "must be longer than the cycle", ("timeout",)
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
            yield "a sink port needs `age_at`, or old data would pass for new", ("ports", name)
        if max(used) >= telegram.size:
            yield f"runs past the telegram's {telegram.size} bytes", ("ports", name)
        elif len(taken | set(used)) < len(taken) + len(used):
            yield "overlaps another port or an age", ("ports", name)
        taken.update(used)
    if len(directions) > 1:
        yield "a telegram carries sink ports or source ports, not both", ("ports",)
