"""What a trace holds. Times are ticks from the start of the case."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from crossline.drivers.device import Bus
from crossline.values import SECOND, Ticks, Value

FORMAT = 2
"""Only the trace of a warm case needs format 2."""
WRITER_NAME = "crossline"
HEADER, CHANGES, FRAMES, EVENTS = TOPICS = ("header", "changes", "frames", "events")

BENCH = "bench"
"""The source of the changes that no device carries: settings, and what the world works out."""
OPERATOR = "operator"
PLAN = "plan"
"""The source of remembered values."""
EARLIER = "earlier case"
"""The source of what a warm case found at its start."""
OUTPUT = ":out"
"""Follows a device's name when the change is a stimulus taking effect."""

DISORDER = 10 * SECOND
"""How long after its earliest moment a device may report a change or a frame."""

Outcome = Literal["finished", "abandoned", "cancelled", "unanswered", "lacking", "fault"]
Event = dict[str, Any]


@dataclass(frozen=True)
class Header:
    case: str
    format: int = 1
    steps: str = ""
    """A fingerprint of the case's steps, which the events refer to by their index."""
    rig: str = ""
    simulated: bool = False
    emulated: bool = False
    defects: list[str] = field(default_factory=list)
    seed: int | None = None
    equipment: dict[str, Value] = field(default_factory=dict)
    devices: dict[str, str] = field(default_factory=dict)
    accuracy: dict[str, float] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    unwired: list[str] = field(default_factory=list)
    """The stimuli and observed signals that no device of the rig carries."""
    started_at: str | None = None
    warm: bool = False
    """An earlier case left the equipment on, and the first changes give its state."""


class Change(NamedTuple):
    """Signals changed together, somewhere between the two moments."""

    earliest: Ticks
    latest: Ticks
    source: str
    values: dict[str, Value | None]


class Frame(NamedTuple):
    at: Ticks
    bus: Bus
    source: str
    data: bytes


def is_reading(value: object) -> bool:
    """NaN, the infinities and SCPI's 9.91E37 are not readings, and count as stale."""
    return not isinstance(value, float) or -1e30 < value < 1e30
