"""What the bench asks of an operator, for the signals that have no wire."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from crossline.bench.plan.signals import Signal
from crossline.bench.plan.terms import show
from crossline.bench.trace.records import is_reading
from crossline.errors import BadInput, cause_of
from crossline.files import quantity_in, quoted, unknown, whole
from crossline.files.model import flag
from crossline.files.text import narrow
from crossline.text import Text, join, message, translate
from crossline.values import Value

DONE = "done"
YES_NO = ("yes", "no")


@dataclass(frozen=True)
class Prompt:
    id: str
    case: str
    signal: str
    kind: Literal["do", "read"]
    text: Text
    choices: tuple[str, ...]
    unit: str | None
    timeout_s: float

    def parse(self, answer: object) -> Value:
        """The signal's value for what the operator typed or chose, or BadInput."""
        text = narrow(answer)
        try:
            if tuple(self.choices) == YES_NO:
                return flag(text)
            for choice in self.choices:
                if narrow(choice).casefold() == text.casefold():
                    return choice
            if self.choices:
                raise ValueError(unknown("answer", text, self.choices))
            return _number(text, self.unit) if self.unit else whole(text)
        except ValueError as error:
            raise BadInput(cause_of(error)) from None


@dataclass(frozen=True)
class Answer:
    value: Value
    by: str


Operator = Callable[[Prompt, Callable[[], bool]], Answer | None]
"""Blocks until there is an answer, the prompt times out, or the second argument says to give up."""


def _number(text: str, unit: str) -> float:
    text = text.replace("。", ".")  # what the point key gives on a Chinese keyboard
    try:
        number = float(text)
    except ValueError:
        return quantity_in(unit, text)
    if not is_reading(number):
        raise ValueError(message("prompt.expected-number", unit=unit, given=quoted(text)))
    return number


def choices_of(signal: Signal) -> tuple[str, ...]:
    return YES_NO if signal.type is bool else signal.choices


def setting(signal: Signal, value: Value) -> Text:
    shown = show(value, signal.unit)
    if isinstance(value, bool):
        shown = translate("on" if value else "off")
    elif value in signal.states:
        shown = Text(shown, signal.states[shown])
    return message("prompt.set", meaning=signal.meaning, signal=signal.name, value=shown)


def pressing(signal: Signal, time: str) -> Text:
    return message("prompt.press", meaning=signal.meaning, signal=signal.name, time=time)


def question(signal: Signal, throughout: bool) -> Text:
    text = message("prompt.read", meaning=signal.meaning, signal=signal.name)
    return join([text, message("prompt.throughout") if throughout else None])
