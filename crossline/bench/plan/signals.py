"""The signal catalogue: every name that a plan can use, with its type, unit and direction."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import product
from keyword import iskeyword
from typing import Any, Literal

from pydantic import Field

from crossline.errors import BadInput, cause_of
from crossline.files import UNITS, Model, load, quantity_in, quoted, unknown, whole
from crossline.files.model import flag
from crossline.testplans import SHIPPED
from crossline.text import Text, message, translate
from crossline.values import Value

ENDS = ("a", "b")
SYSTEMS = ("ctcs", "cbtc")
SIGNALS = "signals.yaml"
LAB_SIGNALS = "lab/signals.yaml"
LAB = 1_000_000
"""Stands for the version of what a lab has added. It is later than any shipped version."""

Kind = Literal["stimulus", "observed", "setting", "world", "derived"]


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
    meaning: Text
    since: int = 1
    """The version of the catalogue that brought it."""
    later_choices: tuple[tuple[int, str], ...] = ()
    """The choices that came after the signal itself, each with its version."""
    otherwise: tuple[str, ...] = ()
    """Expressions that a plan reads in its place on a rig that lacks it, the best first."""
    short: str | None = None
    """Its Chinese name in a sentence, where the meaning will not do."""
    says: tuple[str, str] | None = None
    """In Chinese, after the name of its end or unit: that it is true, and that it is false."""
    states: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The Chinese names of its choices."""

    @property
    def is_wired(self) -> bool:
        """Whether it takes a rig to carry it."""
        return self.kind in ("stimulus", "observed")

    @property
    def values(self) -> str:
        """What it can be, in words."""
        plain = {
            bool: message("plan.true-or-false"),
            int: message("plan.whole-number"),
            str: translate("text"),
        }
        return self.unit or ", ".join(self.choices) or plain[self.type]

    def choices_in(self, version: int) -> tuple[str, ...]:
        later = {choice for since, choice in self.later_choices if since > version}
        return tuple(choice for choice in self.choices if choice not in later)


Catalogue = Mapping[str, Signal]
Labels = Mapping[str, str | dict[str, str]]
"""By a variable of the plans: its Chinese name, or those of its values."""


class _Labelled(dict[str, Signal]):
    def __init__(self, signals: Catalogue, labels: Labels) -> None:
        super().__init__(signals)
        self.labels = labels


def labels_of(signals: Catalogue) -> Labels:
    return signals.labels if isinstance(signals, _Labelled) else {}


class _Entry(Model):
    en: str
    zh: str
    unit: str | None = None
    choices: tuple[str, ...] = ()
    later_choices: dict[int, tuple[str, ...]] = {}
    type: Literal["int", "text"] | None = None
    rest: Any = None
    otherwise: tuple[str, ...] = ()
    short: str | None = None
    says: tuple[str, str] | None = None
    states: dict[str, str] = {}


class _Group(Model):
    prefix: str | list[str]
    kind: Kind
    via: str | None = None
    since: int = Field(default=1, ge=1, lt=LAB)
    signals: dict[str, _Entry]


class _File(Model):
    groups: list[_Group]
    labels: dict[str, str | dict[str, str]] = {}


@cache
def catalogue() -> Catalogue:
    """The shipped catalogue, in the order of its file."""
    return load_signals(SIGNALS, (SHIPPED / SIGNALS).read_bytes())


def catalogue_of(files: Mapping[str, bytes]) -> Catalogue:
    """The catalogue in a set of files, with the lab's own signals if the set has any."""
    return _merged(files[SIGNALS], files.get(LAB_SIGNALS))


def latest_version(signals: Catalogue) -> int:
    return max(signal.since for signal in signals.values() if signal.since != LAB)


@lru_cache(maxsize=4)
def load_signals(name: str, data: bytes) -> Catalogue:
    return _load(name, data, None)


@lru_cache(maxsize=4)
def _merged(shipped: bytes, own: bytes | None) -> Catalogue:
    base = load_signals(SIGNALS, shipped)
    if own is None:
        return base
    added, labels = _load(SIGNALS, own, base), dict(labels_of(base))
    for variable, label in labels_of(added).items():
        known = labels.setdefault(variable, label)
        if isinstance(known, dict) and isinstance(label, dict):
            labels[variable] = label | known
    return _Labelled({**base, **added}, labels)


def _load(name: str, data: bytes, shipped: Catalogue | None) -> Catalogue:
    """With `shipped`, the file is a lab's own."""
    file, document = load(_File, name, data)
    signals: dict[str, Signal] = {}
    mistakes = []
    for index, group in enumerate(file.groups):
        prefixes = [group.prefix] if isinstance(group.prefix, str) else group.prefix
        for prefix, tail in product(prefixes, group.signals):
            try:
                for signal in _expand(group, prefix, tail):
                    if signal.name in signals:
                        raise ValueError(message("plan.signal-twice", signal=signal.name))
                    signals[signal.name] = signal if shipped is None else _own(signal, shipped)
            except ValueError as error:
                mistakes.append(document.mistake(cause_of(error), "groups", index, "signals", tail))
    if mistakes:
        raise BadInput(*dict.fromkeys(mistakes))
    return _Labelled(signals, file.labels)


def _expand(group: _Group, prefix: str, tail: str) -> Iterator[Signal]:
    entry, pattern = group.signals[tail], f"{prefix}.{tail}" if prefix else tail
    rest = _rest(entry)
    later = tuple((v, choice) for v, choices in entry.later_choices.items() for choice in choices)
    places = {_filled(pattern, end, unit): (end, unit) for end in ENDS for unit in SYSTEMS}
    for name, (end, unit) in places.items():
        yield Signal(
            name=name,
            pattern=pattern,
            kind=group.kind,
            via=group.via,
            type=type(rest),
            unit=entry.unit,
            choices=(*entry.choices, *(choice for _, choice in later)),
            rest=rest,
            meaning=Text(entry.en, entry.zh),
            since=group.since,
            later_choices=later,
            otherwise=tuple(
                _filled(text.replace("{prefix}", prefix), end, unit) for text in entry.otherwise
            ),
            short=entry.short,
            says=entry.says,
            states=entry.states,
        )


def _filled(text: str, end: str, unit: str) -> str:
    return text.replace("{end}", end).replace("{unit}", unit)


def _rest(entry: _Entry) -> Value:
    if entry.unit:
        return 0.0 if entry.rest is None else float(quantity_in(entry.unit, entry.rest))
    if entry.choices:
        return str(entry.rest or entry.choices[0])
    if entry.type == "text":
        return str(entry.rest or "")
    return whole(entry.rest or 0) if entry.type == "int" else flag(entry.rest or False)


def _own(signal: Signal, shipped: Catalogue) -> Signal:
    """A lab may repeat a shipped signal, and add to its choices. It can change nothing else."""
    if known := shipped.get(signal.name):
        if any(getattr(signal, key) != getattr(known, key) for key in ("kind", "type", "unit")):
            raise ValueError(message("plan.signal-differs", signal=signal.name))
        added = [choice for choice in signal.choices if choice not in known.choices]
        if not (added and known.choices and known.is_wired):
            return known
        later = (*known.later_choices, *((LAB, choice) for choice in added))
        states = {**signal.states, **known.states}
        return replace(known, choices=(*known.choices, *added), later_choices=later, states=states)
    parts = signal.name.split(".")
    is_plain = all(re.fullmatch(r"[^\W\d]\w*", x) and not iskeyword(x) for x in parts)
    if len(parts) < 2 or not is_plain or parts[0] == "bench":
        raise ValueError(message("plan.bad-signal-name", signal=quoted(signal.name)))
    if not signal.is_wired or signal.otherwise:
        raise ValueError(message("plan.own-signal-kind"))
    units = dict.fromkeys(canonical for canonical, _ in UNITS.values())
    if signal.unit and signal.unit not in units:
        listed = ", ".join(units)
        raise ValueError(message("plan.bad-unit", listed=listed))
    if signal.choices and signal.rest not in signal.choices:
        raise ValueError(unknown("choice", str(signal.rest), signal.choices))
    return replace(signal, since=LAB)
