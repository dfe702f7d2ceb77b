"""A CAN bus's entry in a rig file."""

import codecs
from typing import Any, Self

import can
from pydantic import Field, field_validator, model_validator

from crossline.drivers.can.bit_timing import with_timing
from crossline.drivers.can.codec import BENCH
from crossline.drivers.settings import DriverSettings, Duration, Period
from crossline.files import Whole, unknown
from crossline.text import message
from crossline.values import MILLISECOND, SECOND


class CanSettings(DriverSettings):
    interface: str
    channel: int | str
    bitrate: Whole | None = Field(default=None, gt=0)
    data_bitrate: Whole | None = Field(default=None, gt=0)
    options: dict[str, Any] = Field(default_factory=dict)
    dbc: str = "stimulators.dbc"
    encoding: str | None = None
    node: str = BENCH
    heartbeat: str | None = None
    latency: Duration | None = None
    poll: Period = 10 * MILLISECOND
    timeout: Period = SECOND

    @property
    def arguments(self) -> dict[str, Any]:
        """For python-can's interface."""
        rates = {"bitrate": self.bitrate, "data_bitrate": self.data_bitrate}
        given = {key: rate for key, rate in rates.items() if rate}
        return with_timing(self.interface, given | self.options)

    @property
    def hears_fd(self) -> bool:
        """Unless asked, most interfaces drop CAN FD frames, which would look like a silent unit."""
        return self.interface in ("slcan", "virtual") or self.arguments.get("fd") is True

    @model_validator(mode="after")
    def _sound_timing(self) -> Self:
        _ = self.arguments
        return self

    @field_validator("interface")
    @classmethod
    def _known_interface(cls, interface: str) -> str:
        if interface not in can.VALID_INTERFACES:
            raise ValueError(unknown("python-can interface", interface, can.VALID_INTERFACES))
        return interface

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            "".encode(codecs.lookup(encoding or "utf-8").name)
        except LookupError:
            raise ValueError(message("can.unknown-encoding", encoding=encoding)) from None
        return encoding
