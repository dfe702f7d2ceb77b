"""One signal on one channel: how its logical value and the terminal's own quantity convert."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from crossline.bench.plan.signals import Signal
from crossline.bench.plan.terms import show
from crossline.bench.rig.schema import Wire
from crossline.drivers.device import Channel
from crossline.drivers.limits import BoundedChannel, refusal
from crossline.files import UNITS, quantity_in, quoted, unknown, whole
from crossline.files.model import flag
from crossline.text import message, translate
from crossline.values import SECOND, Ticks, Value

_NUMBER = r"[-+]?[0-9]{1,12}(?:\.[0-9]{1,12})?"
_TO = r" *(?:\.\.|~) *"
_SCALE = re.compile(rf"({_NUMBER}){_TO}({_NUMBER}) *(?:->|→) *({_NUMBER}){_TO}({_NUMBER}) *(\S*)")
OVER_RANGE = 0.05
"""Further outside its range than this share, a reading is a broken wire and not a value."""


@dataclass(frozen=True)
class Scale:
    raw_low: float
    raw_high: float
    low: float
    high: float

    @property
    def gain(self) -> float:
        return (self.high - self.low) / (self.raw_high - self.raw_low)

    def covers(self, value: float, margin: float = 0.0) -> bool:
        return -margin <= (value - self.low) / (self.high - self.low) <= 1 + margin


@dataclass(frozen=True)
class Binding:
    signal: Signal
    device: str
    channel: str
    terminal: Channel
    invert: bool
    scale: Scale | None
    codes: Mapping[int, Value] | None
    latency: Ticks
    accuracy: float

    @property
    def is_output(self) -> bool:
        return self.signal.kind == "stimulus"

    @property
    def is_direct(self) -> bool:
        """Whether the device already speaks this signal's name and values."""
        same = self.channel == self.signal.name and self.terminal.type is self.signal.type
        return same and not (self.invert or self.scale or self.latency)

    def to_terminal(self, value: Value) -> Value:
        if self.codes is not None:
            return next(code for code, meaning in self.codes.items() if meaning == value)
        if self.signal.type is bool:
            return self.terminal.type(bool(value) != self.invert)
        if self.terminal.type is str or self._is_whole(value):
            return value
        number = float(value)
        if scale := self.scale:
            number = scale.raw_low + (number - scale.low) / scale.gain
        return round(number) if self.terminal.type is int and math.isfinite(number) else number

    def refusal(self, value: Value | None) -> str | None:
        """Why the channel cannot be driven to the value."""
        if value is None:
            return message("rig.no-value")
        if self.codes is not None and value not in self.codes.values():
            return message("rig.no-code")
        if self.scale and not self.scale.covers(float(value)):
            return message("rig.outside-scale")
        return refusal(self.terminal, self.to_terminal(value))

    def from_terminal(self, raw: Value | None) -> Value | None:
        """None for what is no value: stale, not a number, out of range, or an unknown code."""
        if raw is None:
            return None
        if self.codes is not None:
            return self.codes.get(raw)  # type: ignore[arg-type]
        if self.signal.type is bool:
            return bool(raw) != self.invert if raw in (0, 1) else None
        if isinstance(raw, str):
            return raw if raw in self.signal.choices or not self.signal.choices else None
        if self._is_whole(raw):
            return raw
        number = float(raw)
        if scale := self.scale:
            number = scale.low + (number - scale.raw_low) * scale.gain
            if not scale.covers(number, OVER_RANGE):
                return None
        if not math.isfinite(number):
            return None
        return round(number) if self.signal.type is int else number

    def _is_whole(self, value: Value) -> bool:
        """Such a number passes untouched: a float would lose the last digits of 64 bits."""
        return not self.scale and type(value) is self.signal.type is self.terminal.type is int


def bind(signal: Signal, wire: Wire, channel: str, terminal: Channel, version: int = 1) -> Binding:
    """Raises ValueError, with the cause, if the channel cannot carry the signal so.

    Only the choices in that `version` of the catalogue have to have codes.
    """
    where = f"{wire.device} {channel}" if wire.device else message("rig.its-expression")
    if (signal.kind == "stimulus") != (terminal.direction == "out"):
        if signal.kind == "stimulus":
            raise ValueError(message("rig.stimulus-on-input", signal=signal.name, where=where))
        raise ValueError(message("rig.observed-on-output", signal=signal.name, where=where))
    if terminal.type not in _carriers(signal):
        raise ValueError(
            message("rig.cannot-carry", signal=signal.name, nature=_nature(signal), where=where)
        )
    is_number = signal.type in (int, float)
    is_flag_coded = signal.type is bool and wire.codes is not None
    is_coded = bool(signal.choices or is_flag_coded) and terminal.type is int
    choices = signal.choices_in(version)
    for key, given, fits in (
        ("invert", wire.invert, signal.type is bool and not is_flag_coded),
        ("scale", wire.scale, is_number),
        ("accuracy", wire.accuracy, is_number),
        ("codes", wire.codes, is_coded),
    ):
        if given and not fits:
            raise ValueError(
                message("rig.key-does-not-apply", key=key, signal=signal.name, where=where)
            )
    if isinstance(terminal, BoundedChannel) and (
        cause := _disagreement(signal, choices, wire, terminal)
    ):
        raise ValueError(message("rig.channel-disagrees", where=where, cause=cause))
    scale = _scale(wire.scale, signal) if wire.scale else None
    accuracy = terminal.accuracy * (abs(scale.gain) if scale else 1)
    if wire.accuracy:
        accuracy += abs(_amount(signal, wire.accuracy))
    codes = _codes(signal, choices, wire.codes) if is_coded else None
    latency = round(wire.latency * SECOND)
    return Binding(
        signal, wire.device, channel, terminal, wire.invert, scale, codes, latency, accuracy
    )


def parse_value(signal: Signal, given: object) -> Value:
    """A value as a user writes it. Raises ValueError with the cause."""
    if signal.type is bool:
        return flag(given)
    if signal.type is not str:
        return _amount(signal, given)
    if signal.choices and given not in signal.choices:
        raise ValueError(unknown("choice", str(given), signal.choices))
    return str(given)


def _disagreement(
    signal: Signal, choices: tuple[str, ...], wire: Wire, terminal: BoundedChannel
) -> str | None:
    """A maker's file may count in another unit, or number the same choices otherwise."""
    unit = terminal.unit.strip(" []()")
    canonical, factor = UNITS.get(unit, (signal.unit, 1))
    if signal.unit and not wire.scale and (canonical != signal.unit or factor != 1):
        return message("rig.other-unit", unit=unit, signal=signal.name, wanted=signal.unit)
    for code, label in terminal.labels if wire.codes is None else ():
        if label in choices and code != signal.choices.index(label):
            return message("rig.other-code", label=quoted(label), number=code, signal=signal.name)
    return None


def _amount(signal: Signal, given: object) -> float:
    return quantity_in(signal.unit, given) if signal.unit else whole(given)


def _carriers(signal: Signal) -> tuple[type[Value], ...]:
    if signal.type is str:
        return (str, int) if signal.choices else (str,)
    return (bool, int) if signal.type is bool else (int, float)


def _nature(signal: Signal) -> str:
    if signal.choices:
        return message("expression.a-choice")
    return {bool: message("expression.a-flag"), str: translate("text")}.get(
        signal.type, message("expression.a-number")
    )


def _scale(text: str, signal: Signal) -> Scale:
    if not (match := _SCALE.fullmatch(text.strip())):
        example = f"4..20 -> 0..100 {signal.unit or ''}".strip()
        raise ValueError(message("rig.bad-scale", example=example, text=quoted(text)))
    raw_low, raw_high, low, high, unit = match.groups()
    ends = (_amount(signal, f"{number} {unit}".strip()) for number in (low, high))
    scale = Scale(float(raw_low), float(raw_high), *ends)
    if scale.raw_low == scale.raw_high or scale.low == scale.high:
        raise ValueError(message("rig.empty-scale", text=quoted(text)))
    return scale


def _codes(
    signal: Signal, choices: tuple[str, ...], written: Mapping[str, tuple[int, ...]] | None
) -> dict[int, Value]:
    if written is None:
        return dict(enumerate(signal.choices if signal.kind == "stimulus" else choices))
    codes: dict[int, Value] = {}
    for name, numbers in written.items():
        value = parse_value(signal, name)
        if any(codes.setdefault(number, value) != value for number in numbers):
            raise ValueError(message("rig.code-twice"))
    if signal.kind == "stimulus" and len(set(codes.values())) < len(codes):
        raise ValueError(message("rig.one-code-each", signal=signal.name))
    required = (False, True) if signal.type is bool else choices * (signal.kind == "stimulus")
    if missing := [show(value) for value in required if value not in codes.values()]:
        raise ValueError(message("rig.codes-missing", names=", ".join(missing)))
    return codes
