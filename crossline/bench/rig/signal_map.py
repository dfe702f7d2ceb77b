"""From a signal map's entries, with their patterns, to one checked binding for each signal."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from crossline.bench.plan.parsing import parse
from crossline.bench.plan.signals import ENDS, LAB, SYSTEMS, Catalogue, Signal, latest_version
from crossline.bench.rig.binding import Binding, bind
from crossline.bench.rig.schema import COLUMNS, LOOKALIKES, TableRow, Wire
from crossline.bench.rig.spelling import as_channel, as_known, is_remark
from crossline.drivers.device import Device
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import Mistakes, in_order, load_table, unknown
from crossline.files.model import folded
from crossline.text import Text, message

HEARTBEAT = "bench.heartbeat"
STOP_BUTTON = "bench.emergency_stop"
OWN = {
    name: Signal(name, name, kind, None, bool, None, (), False, meaning)  # type: ignore[arg-type]
    for name, kind, meaning in (
        (
            HEARTBEAT,
            "stimulus",
            Text("Keeps the supply contactor closed while it toggles", "心跳输出"),
        ),
        (STOP_BUTTON, "observed", Text("The emergency stop is pressed", "急停按钮按下")),
    )
}
OPERATOR = "operator"
NOWHERE = "none"
UNUSED = "unused"
_PARTS = {
    "{end}": f"(?P<end>{'|'.join(ENDS)})",
    "{unit}": f"(?P<unit>{'|'.join(SYSTEMS)})",
    "*": "(?P<rest>.+)",
}


@dataclass(frozen=True)
class Entry:
    """A line of `signals` or `outputs`, or a row of the wiring table."""

    pattern: str
    """Empty for an output."""
    wire: Wire
    layer: int
    """Which file of an `extends` chain it is in. A later file overrides an earlier one."""
    mistake: Callable[[str], Mistake]
    version: int = 1
    """Of the catalogue that its file was written for."""

    @property
    def is_broad(self) -> bool:
        return "*" in self.pattern or self.pattern.startswith("via ")


@dataclass
class SignalMap:
    bindings: dict[str, Binding] = field(default_factory=dict)
    operator: set[str] = field(default_factory=set)
    unused: set[str] = field(default_factory=set)
    computed: dict[str, tuple[Entry, Wire]] = field(default_factory=dict)
    outputs: dict[str, tuple[Entry, Wire]] = field(default_factory=dict)
    """By `DEVICE:CHANNEL`."""
    broken: set[str] = field(default_factory=set)
    """The signals that could not be bound. Their mistakes have been noted."""


def mappable(signals: Catalogue) -> Catalogue:
    return {name: signal for name, signal in signals.items() if signal.is_wired} | OWN


def select(pattern: str, known: Catalogue, version: int = LAB) -> dict[str, dict[str, str]]:
    """The signals that a pattern means, each with what its placeholders stand for.

    `*` and `via` reach only that version of the catalogue, so that a new signal changes no rig.
    They reach the lab's own signals where they match no shipped one.
    """
    if pattern in OWN or (pattern in known and known[pattern].is_wired):
        return {pattern: {}}
    found = _matches(pattern, known)
    if "*" not in pattern and not pattern.startswith("via "):
        return found
    for reaches in (range(version + 1), (LAB,)):
        if reached := {x: parts for x, parts in found.items() if known[x].since in reaches}:
            return reached
    needed = min(known[name].since for name in found)
    raise ValueError(message("rig.later-signals", needed=needed))


def _matches(pattern: str, known: Catalogue) -> dict[str, dict[str, str]]:
    signals = {name: signal for name, signal in known.items() if signal.is_wired}
    if pattern.startswith("via "):
        ways = dict.fromkeys(signal.via for signal in signals.values() if signal.via)
        if (via := pattern.removeprefix("via ").strip()) not in ways:
            raise ValueError(unknown("way", via, ways))
        return {name: {} for name, signal in signals.items() if signal.via == via}
    if any(pattern.count(part) > 1 for part in _PARTS):
        raise ValueError(message("rig.bad-pattern"))
    parts = re.split(r"(\{end\}|\{unit\}|\*)", pattern)
    regex = re.compile("".join(_PARTS.get(part) or re.escape(part) for part in parts))
    matches = ((name, regex.fullmatch(name)) for name in signals)
    if found := {name: match.groupdict() for name, match in matches if match}:
        return found
    if pattern in known and known[pattern].kind == "derived":
        raise ValueError(message("rig.derived-signal", pattern=pattern))
    if pattern in known:
        raise ValueError(message("rig.world-signal", pattern=pattern))
    names = {signal.pattern for signal in signals.values()} if "{" in pattern else mappable(known)
    raise ValueError(unknown("signal", pattern, sorted(names)))


def resolve(
    entries: Sequence[Entry],
    devices: Mapping[str, Device | None],
    signals: Catalogue,
    mistakes: list[Mistake],
) -> SignalMap:
    """A device that is None has mistakes of its own. Expressions are left for `formulas`."""
    mapped, known = SignalMap(), mappable(signals)
    taken: dict[tuple[str, str], str] = {}
    faulty = set()
    found = Mistakes(mistakes)  # which stops at a limit: a table may have thousands
    for name, (entry, wire, channel) in _assignments(entries, devices, signals, found).items():
        if wire.device == NOWHERE:
            continue
        mapped.broken.add(name)
        if id(entry) in faulty:
            continue
        try:
            if wire.expression and entry.pattern:
                mapped.computed[name] = entry, wire
            elif wire.device in (OPERATOR, UNUSED) and _is_no_channel(name, entry, devices):
                (mapped.operator if wire.device == OPERATOR else mapped.unused).add(name)
            elif wire.device not in devices:
                raise ValueError(unknown("device", wire.device, devices))
            elif (first := taken.setdefault((wire.device, channel), name)) != name:
                raise ValueError(
                    message(
                        "rig.channel-twice",
                        first=first,
                        second=name,
                        device=wire.device,
                        channel=channel,
                    )
                )
            elif wire.expression:
                mapped.outputs[name] = entry, wire
            elif device := devices[wire.device]:
                terminal = device.channel(channel)
                mapped.bindings[name] = bind(known[name], wire, channel, terminal, entry.version)
            else:
                continue
            mapped.broken.remove(name)
        except (ValueError, BadInput) as error:
            faulty.add(id(entry))  # once is enough for a pattern of a hundred signals
            found.append(entry.mistake(cause_of(error)))
    mistakes[:] = found
    return mapped


def _is_no_channel(name: str, entry: Entry, devices: Mapping[str, Device | None]) -> bool:
    return bool(entry.pattern) and name not in OWN and devices.get(entry.wire.device) is None


def table_entries(
    name: str, data: bytes, mistakes: list[Mistake], layer: int = 0, version: int = 1
) -> list[Entry]:
    rows = load_table(TableRow, name, data, COLUMNS, mistakes, LOOKALIKES, is_remark)
    return [Entry(wire.signal, wire, layer, row.mistake, version) for wire, row in rows]


def check_table(name: str, data: bytes, signals: Catalogue) -> int:
    """All that can be checked of a wiring table without its devices. Counts its signals."""
    mistakes: list[Mistake] = []
    entries = table_entries(name, data, mistakes, version=latest_version(signals))
    assigned = _assignments(entries, {}, signals, Mistakes(mistakes))
    resolve(entries, {wire.device: None for _, wire, _ in assigned.values()}, signals, mistakes)
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return len(assigned)


def _assignments(
    entries: Sequence[Entry],
    devices: Mapping[str, Device | None],
    signals: Catalogue,
    mistakes: list[Mistake],
) -> dict[str, tuple[Entry, Wire, str]]:
    """Within a file a name wins over a `*` or `via`, and a later one of those over an earlier."""
    assigned: dict[str, tuple[Entry, Wire, str]] = {}
    respelt = [_respelt(entry, devices, signals) for entry in entries]
    for entry in sorted(respelt, key=lambda entry: (entry.layer, not entry.is_broad)):
        try:
            _require_one_source(entry)
            for name, wire, channel in _expand(entry, signals):
                other = assigned[name][0] if name in assigned else None
                if other and other.layer == entry.layer and not other.is_broad:
                    first = other.mistake("")
                    raise ValueError(
                        message("rig.mapped-twice", name=name, file=first.file, line=first.line)
                    )
                assigned[name] = entry, wire, channel
        except ValueError as error:
            mistakes.append(entry.mistake(cause_of(error)))
    return assigned


def _respelt(entry: Entry, devices: Mapping[str, Device | None], signals: Catalogue) -> Entry:
    """With the case of its names mended."""
    wire = entry.wire
    name = as_known(wire.device, dict.fromkeys([*devices, OPERATOR, NOWHERE, UNUSED]))
    channels = tuple(
        x if "{" in x or "*" in x else as_channel(x, devices.get(name)) for x in wire.channel
    )
    pattern = entry.pattern if entry.pattern in signals else folded(entry.pattern)
    return replace(
        entry, pattern=pattern, wire=wire.model_copy(update={"device": name, "channel": channels})
    )


def _require_one_source(entry: Entry) -> None:
    wire = entry.wire
    if not entry.pattern and not (wire.device and len(wire.channel) == 1 and wire.expression):
        raise ValueError(message("rig.output-form"))
    if entry.pattern and bool(wire.expression) == bool(wire.device or wire.channel):
        raise ValueError(message("rig.signal-form"))


def _expand(entry: Entry, known: Catalogue) -> Iterator[tuple[str, Wire, str]]:
    if not entry.pattern:
        yield f"{entry.wire.device}:{entry.wire.channel[0]}", entry.wire, entry.wire.channel[0]
        return
    takes_away = entry.wire.device == NOWHERE
    signals = select(entry.pattern, known, LAB if takes_away else entry.version)
    channels = entry.wire.channel or ("{signal}",)
    if len(channels) == 1:
        channels *= len(signals)
    elif entry.is_broad:
        raise ValueError(message("rig.channel-list"))
    elif len(channels) != len(signals):
        raise ValueError(
            message("rig.channel-count", count=len(channels), names=", ".join(signals))
        )
    for (name, parts), channel in zip(signals.items(), channels, strict=True):
        wire = entry.wire
        if "{" in wire.device:
            wire = wire.model_copy(update={"device": _fill(wire.device, name, parts)})
        if wire.expression:
            places = {key: text for key, text in parts.items() if key != "rest"}  # * multiplies
            wire = wire.model_copy(update={"expression": _fill(wire.expression, name, places)})
            parse(wire.expression or "")
        yield name, wire, _fill(channel, name, parts)


def _fill(template: str, signal: str, parts: Mapping[str, str]) -> str:
    template = template.replace("{signal}", signal)
    template = template.replace("{underscored}", signal.replace(".", "_"))
    for key, text in parts.items():
        template = template.replace("*" if key == "rest" else f"{{{key}}}", text)
    return template
