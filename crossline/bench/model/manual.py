"""A manual run: one case that a person controls, and that ends when their page goes away."""

from typing import Literal, Self

from pydantic import Field, model_validator

from crossline.bench.model.forms import Form, Label, View
from crossline.text import message
from crossline.values import Value

ManualKind = Literal["desk", "stepped"]
Act = Literal["set", "press", "hold", "release"]
"""The orders that drive a signal. Each means what it means in a plan."""
State = Literal["starting", "preparing", "running", "paused", "frozen", "missed", "ended"]
"""A pause is `paused` before a step, `frozen` within one, and `missed` after one waited in vain."""
PAUSES: tuple[State, ...] = ("paused", "frozen", "missed")

MAX_PACE = 100
MAX_WATCHES = 20

_FIELDS = {
    "set": {"signal", "value"},
    "hold": {"signal", "value"},
    "press": {"signal"},
    "release": {"signal"},
    "watch": {"expression"},
    "pause_when": {"expression"},
    "unwatch": {"expression"},
    "break": {"step"},
    "unbreak": {"step"},
    "pace": {"pace"},
}


class DeskStart(Form):
    """How the train stands when a drive begins."""

    place: Label = Field(default="ctcs-plain", description="As `train.place` in a plan")
    leading: Literal["a", "b"] = "a"
    system: Literal["ctcs", "cbtc"] | None = Field(
        default=None, description="In control once prepared. Default: that of the place"
    )
    prepared: bool = Field(default=False, description="Begin after the procedure `prepare`")
    volts: float = Field(default=110, gt=0, lt=1e4, description="The supply, if prepared")


class Order(Form):
    do: (
        Act
        | Literal["watch", "pause_when", "unwatch", "pace", "leave"]
        | Literal["break", "unbreak", "step", "continue", "pause", "finish"]
    )
    signal: Label | None = None
    value: bool | int | float | Label | None = None
    expression: Label | None = None
    step: int | None = Field(default=None, ge=0, description="Its index, from 0")
    pace: int | None = Field(
        default=None, ge=1, le=MAX_PACE, description="Simulated seconds in a real one"
    )

    @model_validator(mode="after")
    def _has_its_fields(self) -> Self:
        wanted = {"do", *_FIELDS.get(self.do, ())}
        if {name for name, value in self if value is not None} != wanted:
            names = ", ".join(sorted(wanted))
            raise ValueError(message("desk.order-fields", order=self.do, names=names))
        return self


class Done(View):
    """An act that has been carried out."""

    seconds: float
    do: Act
    signal: str
    value: Value | None = None


class Watched(View):
    expression: str
    value: Value | None
    unit: str | None
    pauses: bool = Field(description="The case is to pause, once, when it is true")


class Panel(View):
    """What the person sees of the case, besides its progress."""

    stamp: int = Field(description="Send it back as `seen`, or the run ends")
    state: State
    pace: int | None = Field(description="Null on a real clock")
    breakpoints: list[int]
    watches: list[Watched]
    driven: dict[str, Value] = Field(description="The controls that are not at rest")
    held: list[str]
    acts: list[Done] = Field(description="The last few")
