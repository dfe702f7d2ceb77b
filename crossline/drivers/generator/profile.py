"""A family's commands, as data. A rig file names one as `profile`."""

import re
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from crossline.drivers.common.profiles import Profiles
from crossline.files import Flag, Hertz, Matching, Model, Whole, quoted
from crossline.text import Text, message

FOLDER = Path(__file__).parent / "profiles"

# Only subsystems that shape the wave: APPLy, *RCL and others also switch the output on.
_SUBSYSTEMS = (
    "FUNC(TION)?|FREQ(UENCY)?|VOLT(AGE)?|PHAS(E)?|FSK(EY)?|MOD(E)?|COUP(LING)?|UNIT"
    "|BSWV|MDWV|EQPHASE"
)
_SHAPES_WAVE = re.compile(
    rf":?((SOUR(CE)?(#|[12])?|C(#|[12])):)?({_SUBSYSTEMS})(:[A-Z]+)*( [-+.,A-Z0-9$]+)?"
    r"|:?OUTP(UT)?(#|[12])?:(LOAD|IMP(EDANCE)?) (INF(INITY)?|MAX|[0-9]+)"
    r"|C(#|[12]):OUTP(UT)? LOAD,(HZ|[0-9]+)",
    re.I | re.A,
)
_SWITCH = r"^:?(C\{n\}:OUTP(UT)?|OUTP(UT)?(\{n\})?(:STAT(E)?)?)$"


def _shapes_wave(command: str) -> str:
    marked = command.replace("{n}", "#").replace("{value}", "$")
    if "#" in command or "$" in command or not _SHAPES_WAVE.fullmatch(marked):
        raise ValueError(message("generator.command-not-allowed", command=quoted(command)))
    return command


def _fixed(command: str) -> str:
    if "{value}" in command:
        raise ValueError(message("generator.takes-no-value", command=quoted(command)))
    return command


def _adjustable(command: str) -> str:
    if not command.endswith((" {value}", ",{value}")):
        raise ValueError(message("generator.needs-value", command=quoted(command)))
    return command


Command = Annotated[str, AfterValidator(_shapes_wave), AfterValidator(_fixed)]
Adjustment = Annotated[str, AfterValidator(_shapes_wave), AfterValidator(_adjustable)]


class Preparation(Model):
    """A command of the set-up, and what its query must then answer."""

    send: Command
    reads: str | None = Field(default=None, min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _plain(cls, given: Any) -> Any:
        return {"send": given} if isinstance(given, str) else given


class TrackCommands(Model):
    prepare: tuple[Preparation, ...]
    base: Adjustment
    hop: Adjustment
    rate: Adjustment


class WheelCommands(Model):
    prepare: tuple[Preparation, ...]
    frequency: Adjustment
    phase: Adjustment
    align: Command
    lowest_frequency: Hertz = Field(default=1e-6, ge=1e-6, le=1e-3)
    may_restart: Flag = False


class Profile(Model):
    model: str
    tcp_port: Whole = Field(default=5025, gt=0, lt=65536)
    outputs: Whole = Field(default=2, ge=1, le=2)
    switch: Annotated[str, Matching(_SWITCH, message("generator.switch-form"))]
    amplitude: Adjustment
    offset: Adjustment
    track: TrackCommands | None = None
    wheel: WheelCommands | None = None
    unconfirmed: tuple[Text, ...] = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.track or self.wheel):
            raise ValueError(message("generator.plays-nothing"))
        if self.wheel and self.outputs < 2:
            raise ValueError(message("generator.wheel-needs-two"))
        commands = [self.switch, self.amplitude, self.offset]
        if self.track:
            commands += [self.track.base, self.track.hop, self.track.rate]
        if self.wheel:
            commands += [self.wheel.frequency, self.wheel.phase]
        for command in commands:
            if self.outputs > 1 and "{n}" not in command:
                raise ValueError(message("generator.needs-output", command=quoted(command)))
        return self


GENERATORS = Profiles(Profile, FOLDER)
