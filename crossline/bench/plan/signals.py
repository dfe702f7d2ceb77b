"""The signal catalogue: every name that a plan can use, with its type, unit and direction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Literal

from crossline.drivers.device import Value
from crossline.errors import BadInput
from crossline.files import Model, load, quantity_in
from crossline.testplans import SHIPPED

ENDS = ("a", "b")
SYSTEMS = ("ctcs", "cbtc")
SIGNALS = "signals.yaml"

Kind = Literal["stimulus", "observed", "setting", "world"]


@dataclass(frozen=True, slots=True)
class Signal:
    name: str
    pattern: str
    """The name as the catalogue writes it, with `{end}` and `{unit}`."""
    kind: Kind
    via: str | None
    type: type[Value]
    unit: str | None
    choices: tuple[str, ...]
    rest: Value
    en: str
    zh: str

    @property
    def is_wired(self) -> bool:
        """Whether it takes a rig to carry it."""
        return self.kind in ("stimulus", "observed")


Catalogue = Mapping[str, Signal]


class _Entry(Model):
    en: str
    zh: str
    unit: str | None = None
    choices: tuple[str, ...] = ()
    type: Literal["int", "text"] | None = None
    rest: Any = None


class _Group(Model):
    prefix: str | list[str]
    kind: Kind
    via: str | None = None
    signals: dict[str, _Entry]


class _File(Model):
    groups: list[_Group]


@cache
def catalogue() -> Catalogue:
    """The shipped catalogue, in the order of its file."""
    return load_signals(SIGNALS, (SHIPPED / SIGNALS).read_bytes())


@lru_cache(maxsize=4)
def load_signals(name: str, data: bytes) -> Catalogue:
    file, document = load(_File, name, data)
    signals: dict[str, Signal] = {}
    for index, group in enumerate(file.groups):
        try:
            for signal in _expand(group):
                if signals.setdefault(signal.name, signal) is not signal:
                    raise ValueError(f"'{signal.name}' is listed twice")
        except ValueError as error:
            raise BadInput(document.mistake(str(error), "groups", index)) from None
    return signals


def _expand(group: _Group) -> Iterator[Signal]:
    for prefix in [group.prefix] if isinstance(group.prefix, str) else group.prefix:
        for tail, entry in group.signals.items():
            pattern = f"{prefix}.{tail}" if prefix else tail
            rest = _rest(entry)
            names = (
                pattern.replace("{end}", end).replace("{unit}", unit)
                for end in ENDS
                for unit in SYSTEMS
            )
            for name in dict.fromkeys(names):
                yield Signal(
                    name=name,
                    pattern=pattern,
                    kind=group.kind,
                    via=group.via,
                    type=type(rest),
                    unit=entry.unit,
                    choices=entry.choices,
                    rest=rest,
                    en=entry.en,
                    zh=entry.zh,
                )


def _rest(entry: _Entry) -> Value:
    if entry.unit:
        return 0.0 if entry.rest is None else float(quantity_in(entry.unit, entry.rest))
    if entry.choices:
        return str(entry.rest or entry.choices[0])
    if entry.type == "text":
        return str(entry.rest or "")
    return int(entry.rest or 0) if entry.type == "int" else bool(entry.rest)
