"""The entry in a rig file of any SCPI instrument, and of a supply."""

from pydantic import Field, field_validator

from crossline.drivers.scpi.profile import SUPPLIES, Pause, SetUp, Terminator
from crossline.drivers.settings import Duration, Period, StreamSettings
from crossline.files import Amperes, Volts, Watts, Whole, unknown
from crossline.text import message
from crossline.values import MILLISECOND, SECOND, Ticks

TERMINATORS = {"lf": b"\n", "cr": b"\r", "crlf": b"\r\n"}


class InstrumentSettings(StreamSettings):
    tcp_port: Whole = Field(default=5025, gt=0, lt=65536)
    terminator: Terminator = "lf"
    select: tuple[SetUp, ...] = ()
    timeout: Period = SECOND


class ScpiSettings(InstrumentSettings):
    profile: str | None = None
    pause: Pause | None = None
    max_voltage: Volts = Field(gt=0)
    current_limit: Amperes | None = Field(default=None, gt=0)
    voltage_accuracy: Volts = Field(default=0.1, ge=0)
    power_accuracy: Watts = Field(default=2.0, ge=0)
    settle_time: Duration = 0
    poll: Period = 100 * MILLISECOND
    watchdog: Period | None = None

    @field_validator("profile")
    @classmethod
    def _known(cls, profile: str | None) -> str | None:
        if profile is not None and SUPPLIES.lacks(profile):
            raise ValueError(unknown("supply profile", profile, SUPPLIES.names()))
        return profile

    @field_validator("watchdog")
    @classmethod
    def _whole_seconds(cls, time: Ticks | None) -> Ticks | None:
        if time and time % SECOND:
            raise ValueError(message("scpi.whole-seconds"))
        return time
