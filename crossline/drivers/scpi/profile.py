"""A supply's dialect, as data. A rig file names one as `profile`."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from crossline.drivers.common.profiles import Profiles
from crossline.drivers.settings import Duration
from crossline.files import Model, Whole, quoted
from crossline.text import Text, message
from crossline.values import MILLISECOND, Ticks

FOLDER = Path(__file__).parent / "profiles"
LONGEST_PAUSE = 200 * MILLISECOND
VALUE = "{value}"

# STATe only after a lock: INST:STAT ON switches an output on.
_SETS_UP = re.compile(
    r":?(INST(RUMENT)?(:N?SEL(ECT)?)?|CHAN(NEL)?|ADR|ADDR(ESS)?"
    r"|SYST(EM)?:(SET|MODE|INT(ERFACE)?|ERR(OR)?:ENAB(LE)?)"
    r"|((SYST(EM)?|CONF(IG(URE)?)?|COMM(UNICATE)?):)*"
    r"(REM(OTE)?|RMT|LOC(AL)?|LOCK|RWL(OCK)?|RLST(ATE)?)(:STAT(E)?)?)( +[A-Z0-9]+)?",
    re.I | re.A,
)


def _sets_up(command: str) -> str:
    if not _SETS_UP.fullmatch(command):
        raise ValueError(message("scpi.bad-setup-command", command=command))
    return command


def _one_command(command: str) -> str:
    if not re.fullmatch(r"[ -:<-~]+", command):
        raise ValueError(message("scpi.one-command", command=quoted(command)))
    return command


def _query(command: str) -> str:
    if "?" not in command or "{" in command:
        raise ValueError(message("scpi.not-a-query", command=quoted(command)))
    return _one_command(command)


def _order(command: str) -> str:
    if "?" in command or "{" in command:
        raise ValueError(message("scpi.not-an-order", command=quoted(command)))
    return _one_command(command)


def _setting(command: str) -> str:
    if command.count(VALUE) != 1 or re.search("[?{}]", command.replace(VALUE, "")):
        raise ValueError(message("scpi.needs-value", command=quoted(command)))
    return _one_command(command)


def _short(pause: Ticks) -> Ticks:
    if pause > LONGEST_PAUSE:
        raise ValueError(message("scpi.pause-too-long", limit=LONGEST_PAUSE // MILLISECOND))
    return pause


def _says(command: str) -> bool | None:
    """Whether it switches on or off, as far as its words show."""
    words = re.findall(r"[A-Z]+|[0-9]+", re.sub(r"\(.*\)|CH[0-9]+", "", command.upper()))
    for on, off in ("ON", "OFF"), ("START", "STOP"):
        if on in words or off in words:
            return on in words
    numbers = [word for word in words if word.isdecimal()]
    return {"1": True, "0": False}.get(numbers[0]) if len(numbers) == 1 else None


_OR_NONE = BeforeValidator(lambda given: None if given == "none" else given)
SetUp = Annotated[str, AfterValidator(_sets_up)]
Query = Annotated[str, AfterValidator(_query)]
Order = Annotated[str, AfterValidator(_order)]
Setting = Annotated[str, AfterValidator(_setting)]
Pause = Annotated[Duration, AfterValidator(_short)]
Terminator = Literal["lf", "cr", "crlf"]


class Dialect(Model):
    """What every conversation needs. The defaults are SCPI-99's."""

    remote: tuple[SetUp, ...] = ()
    local: tuple[SetUp, ...] = ()
    identify: Query = "*IDN?"
    read_error: Annotated[Query | None, _OR_NONE] = "SYST:ERR?"
    acknowledgement: str | None = Field(default=None, pattern="^[A-Za-z]+$")
    pause: Pause = 0


class SupplyProfile(Dialect):
    model: str
    tcp_port: Whole = Field(default=5025, gt=0, lt=65536)
    terminator: Terminator = "lf"
    clear: Annotated[Order | None, _OR_NONE] = "*CLS"
    output_on: Order = "OUTP ON"
    output_off: Order = "OUTP OFF"
    read_output: Query = "OUTP?"
    set_voltage: Setting = "VOLT {value}"
    read_voltage: Query = "VOLT?"
    set_current: Setting = "CURR {value}"
    read_current: Query | None = None
    measure_voltage: Query = "MEAS:VOLT?"
    measure_current: Query = "MEAS:CURR?"
    decimals: Whole = Field(default=3, ge=1, le=6)
    unconfirmed: tuple[Text, ...] = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        on, off = self.output_on, self.output_off
        if on.upper() == off.upper() or _says(on) is False or _says(off) is True:
            raise ValueError(message("scpi.on-and-off", on=quoted(on), off=quoted(off)))
        if not (self.read_error or self.read_current):
            raise ValueError(message("scpi.current-unchecked"))
        return self


SUPPLIES = Profiles(SupplyProfile, FOLDER)
