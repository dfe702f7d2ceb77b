"""From a signal map's entries, with their patterns, to one checked binding for each signal."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from crossline.bench.plan.signals import ENDS, SYSTEMS, Signal, catalogue
from crossline.bench.rig.binding import Binding, bind
from crossline.bench.rig.schema import COLUMNS, LOOKALIKES, TableRow, Wire
from crossline.drivers.device import Device
from crossline.errors import BadInput, Mistake
from crossline.files import Mistakes, in_order, load_table, unknown

HEARTBEAT = "bench.heartbeat"
STOP_BUTTON = "bench.emergency_stop"
OWN = {
    name: Signal(name, name, kind, None, bool, None, (), False, en, zh)  # type: ignore[arg-type]
    for name, kind, en, zh in (
        (HEARTBEAT, "stimulus", "Holds the supply contactor in while it toggles", "心跳输出"),
        (STOP_BUTTON, "observed", "The emergency stop is pressed", "急停按钮按下"),
    )
}
OPERATOR = "operator"
NOWHERE = "none"
_PARTS = {
    "{end}": f"(?P<end>{'|'.join(ENDS)})",
    "{unit}": f"(?P<unit>{'|'.join(SYSTEMS)})",
    "*": "(?P<rest>.+)",
}


@dataclass(frozen=True)
class Entry:
    """A line of `signals`, or a row of the wiring table."""

    pattern: str
    wire: Wire
    layer: int
    """Which file of an `extends` chain it is in. A later file overrides an earlier one."""
    mistake: Callable[[str], Mistake]

    @property
    def is_broad(self) -> bool:
        return "*" in self.pattern or self.pattern.startswith("via ")


@cache
def mappable() -> Mapping[str, Signal]:
    wired = {n: s for n, s in catalogue().items() if s.kind in ("stimulus", "observed")}
    return wired | OWN


def select(pattern: str) -> dict[str, dict[str, str]]:
    """The signals that a pattern means, each with what its placeholders stand for."""
    signals = mappable()
    if pattern in signals:
        return {pattern: {}}
    if pattern.startswith("via "):
        ways = dict.fromkeys(signal.via for signal in signals.values() if signal.via)
        if (via := pattern.removeprefix("via ").strip()) not in ways:
            raise ValueError(unknown("way", via, ways))
        return {name: {} for name, signal in signals.items() if signal.via == via}
    if any(pattern.count(part) > 1 for part in _PARTS):
        raise ValueError("a pattern may hold each of {end}, {unit} and * only once")
    parts = re.split(r"(\{end\}|\{unit\}|\*)", pattern)
    regex = re.compile("".join(_PARTS.get(part) or re.escape(part) for part in parts))
    matches = ((name, regex.fullmatch(name)) for name in signals if name not in OWN)
    if found := {name: match.groupdict() for name, match in matches if match}:
        return found
    if pattern in catalogue():
        raise ValueError(f"{pattern} belongs to the simulated world, and has no wire")
    known = {signal.pattern for signal in signals.values()} if "{" in pattern else signals
    raise ValueError(unknown("signal", pattern, sorted(known)))


def resolve(
    entries: Sequence[Entry], devices: Mapping[str, Device | None], mistakes: list[Mistake]
) -> tuple[dict[str, Binding], frozenset[str]]:
    """The bindings, and the operator's signals. A device that is None has mistakes of its own."""
    bindings: dict[str, Binding] = {}
    operator = set()
    taken: dict[tuple[str, str], str] = {}
    faulty = set()
    found = Mistakes(mistakes)  # which stops at a limit: a table may have thousands
    for name, (entry, wire, channel) in _claims(entries, found).items():
        if wire.device == NOWHERE or id(entry) in faulty:
            continue
        try:
            if wire.device == OPERATOR and name not in OWN:
                operator.add(name)
            elif wire.device not in devices:
                raise ValueError(unknown("device", wire.device, devices))
            elif (first := taken.setdefault((wire.device, channel), name)) != name:
                raise ValueError(f"{first} and {name} are both on {wire.device} {channel}")
            elif device := devices[wire.device]:
                bindings[name] = bind(mappable()[name], wire, channel, device.channel(channel))
        except (ValueError, BadInput) as error:
            faulty.add(id(entry))  # once is enough for a pattern of a hundred signals
            found.append(entry.mistake(str(error)))
    mistakes[:] = found
    return bindings, frozenset(operator)


def table_entries(name: str, data: bytes, mistakes: list[Mistake], layer: int = 0) -> list[Entry]:
    rows = load_table(TableRow, name, data, COLUMNS, mistakes, LOOKALIKES)
    return [Entry(wire.signal, wire, layer, row.mistake) for wire, row in rows]


def check_table(name: str, data: bytes) -> int:
    """All that can be checked of a wiring table without its devices. Counts its signals."""
    mistakes: list[Mistake] = []
    entries = table_entries(name, data, mistakes)
    claims = _claims(entries, Mistakes(mistakes))
    resolve(entries, {wire.device: None for _, wire, _ in claims.values()}, mistakes)
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return len(claims)


def _claims(
    entries: Sequence[Entry], mistakes: list[Mistake]
) -> dict[str, tuple[Entry, Wire, str]]:
    """Within a file a name wins over a `*` or `via`, and a later one of those over an earlier."""
    claims: dict[str, tuple[Entry, Wire, str]] = {}
    for entry in sorted(entries, key=lambda entry: (entry.layer, not entry.is_broad)):
        try:
            for name, wire, channel in _expand(entry):
                other = claims[name][0] if name in claims else None
                if other and other.layer == entry.layer and not other.is_broad:
                    first = other.mistake("")
                    raise ValueError(f"{name} is mapped already, at {first.file}:{first.line}")
                claims[name] = entry, wire, channel
        except ValueError as error:
            mistakes.append(entry.mistake(str(error)))
    return claims


def _expand(entry: Entry) -> Iterator[tuple[str, Wire, str]]:
    signals = select(entry.pattern)
    channels = entry.wire.channel or ("{signal}",)
    if len(channels) == 1:
        channels *= len(signals)
    elif entry.is_broad:
        raise ValueError("a list of channels needs a pattern without * or via")
    elif len(channels) != len(signals):
        raise ValueError(f"{len(channels)} channels are given for {', '.join(signals)}")
    for (name, parts), channel in zip(signals.items(), channels, strict=True):
        wire = entry.wire
        if "{" in wire.device:
            wire = wire.model_copy(update={"device": _fill(wire.device, name, parts)})
        yield name, wire, _fill(channel, name, parts)


def _fill(template: str, signal: str, parts: Mapping[str, str]) -> str:
    template = template.replace("{signal}", signal)
    template = template.replace("{underscored}", signal.replace(".", "_"))
    for key, text in parts.items():
        template = template.replace("*" if key == "rest" else f"{{{key}}}", text)
    return template
