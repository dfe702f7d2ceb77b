"""A card's entry in a rig file."""

from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from crossline.drivers.device import MILLISECOND
from crossline.drivers.modbus.profile import Banks, Tuning, profile_names
from crossline.drivers.settings import Period, StreamSettings
from crossline.files import Flag, Whole, is_yaml, unknown


class ModbusSettings(StreamSettings):
    tcp_port: Whole = Field(default=502, gt=0, lt=65536)
    framing: Literal["tcp", "rtu"] | None = None
    unit: Whole = Field(default=1, ge=0, le=255)
    echo: Flag = False
    timeout: Period = 500 * MILLISECOND
    poll: Period = 4 * MILLISECOND
    analogue_poll: Period = 20 * MILLISECOND
    watchdog: Period | None = None
    profile: str | None = None
    banks: Banks = Field(default_factory=dict)
    channels: dict[str, Tuning] = Field(default_factory=dict)

    @property
    def is_rtu(self) -> bool:
        return self.framing == "rtu" or self.port is not None

    @property
    def line_settings(self) -> tuple[object, ...]:
        return self.baud, self.parity, self.stop_bits, self.echo

    @field_validator("profile")
    @classmethod
    def _known(cls, profile: str | None) -> str | None:
        if profile is not None and not is_yaml(profile) and profile not in profile_names():
            raise ValueError(unknown("card profile", profile, profile_names()))
        return profile

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.profile or self.banks):
            raise ValueError(f"give `banks`, or a `profile`: {', '.join(profile_names())}")
        if self.port and self.framing == "tcp":
            raise ValueError("a serial line carries RTU framing only")
        if self.watchdog and self.watchdog < 4 * self.poll:
            raise ValueError("`watchdog` must be at least four times `poll`")
        return self
