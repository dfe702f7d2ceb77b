"""A card's entry in a rig file."""

from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from crossline.drivers.modbus.card_model import CARD_MODELS, Banks, Tuning
from crossline.drivers.settings import Duration, Period, StreamSettings
from crossline.files import Flag, Whole, unknown
from crossline.text import message
from crossline.values import MILLISECOND


class ModbusSettings(StreamSettings):
    tcp_port: Whole = Field(default=502, gt=0, lt=65536)
    framing: Literal["tcp", "rtu"] | None = None
    unit: Whole = Field(default=1, ge=0, le=255)
    echo: Flag = False
    timeout: Period = 500 * MILLISECOND
    pause: Duration = 0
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
    def port_settings(self) -> tuple[object, ...]:
        return self.baud, self.parity, self.stop_bits, self.echo

    @field_validator("profile")
    @classmethod
    def _known(cls, profile: str | None) -> str | None:
        if profile is not None and CARD_MODELS.lacks(profile):
            raise ValueError(unknown("card profile", profile, CARD_MODELS.names()))
        return profile

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.profile or self.banks):
            raise ValueError(message("modbus.banks-needed", names=", ".join(CARD_MODELS.names())))
        if self.port and self.framing == "tcp":
            raise ValueError(message("modbus.serial-is-rtu"))
        if self.pause > self.timeout:
            raise ValueError(message("modbus.pause-too-long"))
        if self.watchdog and self.watchdog < 4 * self.poll:
            raise ValueError(message("modbus.watchdog-too-short"))
        return self
