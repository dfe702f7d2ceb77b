"""What the bench asks of an operator, for the signals that have no wire."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from crossline.bench.plan.signals import Signal
from crossline.bench.plan.terms import show
from crossline.bench.results import Wording
from crossline.bench.trace.records import is_reading
from crossline.drivers.device import Value
from crossline.errors import BadInput
from crossline.files import quantity_in, quoted, unknown, whole
from crossline.files.model import flag

DONE = "done"
YES_NO = ("yes", "no")


@dataclass(frozen=True)
class Prompt:
    id: str
    case: str
    signal: str
    kind: Literal["do", "read"]
    text: Wording
    choices: tuple[str, ...]
    unit: str | None
    timeout_s: float

    def parse(self, answer: object) -> Value:
        """The signal's value for what the operator typed or chose, or BadInput."""
        text = str(answer).strip()
        try:
            if tuple(self.choices) == YES_NO:
                return flag(text)
            for choice in self.choices:
                if choice.casefold() == text.casefold():
                    return choice
            if self.choices:
                raise ValueError(unknown("answer", text, self.choices))
            return _number(text, self.unit) if self.unit else whole(text)
        except ValueError as error:
            raise BadInput(str(error)) from None


@dataclass(frozen=True)
class Answer:
    value: Value
    by: str


Operator = Callable[[Prompt, Callable[[], bool]], Answer | None]
"""Blocks until there is an answer, the prompt times out, or the second argument says to give up."""


def _number(text: str, unit: str) -> float:
    try:
        number = float(text)
    except ValueError:
        return quantity_in(unit, text)
    if not is_reading(number):
        raise ValueError(f"expected a number in {unit}, not {quoted(text)}")
    return number


def choices_of(signal: Signal) -> tuple[str, ...]:
    return YES_NO if signal.type is bool else signal.choices


def setting(signal: Signal, value: Value) -> Wording:
    en = zh = show(value, signal.unit)
    if isinstance(value, bool):
        en, zh = ("on", "接通") if value else ("off", "断开")
    return Wording(
        en=f"Set “{signal.en}” ({signal.name}) to {en}, then confirm.",
        zh=f"请将“{signal.zh}”（{signal.name}）置为{zh}，然后确认。",
    )


def pressing(signal: Signal, time: str) -> Wording:
    return Wording(
        en=f"Press “{signal.en}” ({signal.name}) for about {time}, then confirm.",
        zh=f"请按下“{signal.zh}”（{signal.name}）约 {time}，然后确认。",
    )


def question(signal: Signal, throughout: bool) -> Wording:
    en = f"Read “{signal.en}” ({signal.name})."
    zh = f"请读取“{signal.zh}”（{signal.name}）。"
    if throughout:
        en += " If it has changed at all since you last read it, give what it changed to."
        zh += "若自上次读取后曾有变化，请给出变化后的值。"
    return Wording(en=en, zh=zh)
