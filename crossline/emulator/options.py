"""All that sets up an emulated rig, as one process hands it to another."""

from typing import Any, Literal

from pydantic import Field

from crossline.files import Flag, Model

CardHabit = Literal[
    "ignores-unknown",
    "pauses-on-unknown",
    "hangs-up-on-unknown",
    "single-writes",
    "busy",
    "slow",
    "loses-requests",
    "stray-bytes",
    "one-socket",
]
"""What sound cards do that the protocol does not ask of them."""


class Layout(Model):
    """What a rig file may choose under `emulator`."""

    bus: Literal["trdp", "mvb"] = "trdp"
    cards: Literal["tcp", "rtu"] = "tcp"
    card_habits: tuple[CardHabit, ...] = ()
    trackside: Flag = False


class Options(Layout):
    equipment: dict[str, Any] = Field(default_factory=dict)
    defects: list[str] = Field(default_factory=list)
    seed: int | None = None
    host: str | None = None
    """Serve at this address, with sockets in place of ptys, for a bench on another machine."""
    wiring: str | None = None
    truth: str | None = None
