"""Parts for a driver's entry in a rig file."""

import re
from ipaddress import IPv4Address
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    WithJsonSchema,
    model_validator,
)

from crossline.files import Model, Whole, quantity_in
from crossline.text import message
from crossline.values import SECOND, Ticks

Parity = Literal["none", "even", "odd"]


def _ticks(value: object) -> Ticks:
    ticks = round(quantity_in("s", value) * SECOND)
    if not 0 <= ticks <= 3600 * SECOND:
        raise ValueError(message("device.time-range", value=value))
    return ticks


def _period(value: object) -> Ticks:
    if not (ticks := _ticks(value)):
        raise ValueError(message("device.time-zero"))
    return ticks


def _host(text: str) -> str:
    if re.fullmatch(r"[^:]+:\d+", text):
        raise ValueError(message("device.host-alone"))
    if re.fullmatch(r"[\d.。．]+", text):
        try:
            IPv4Address(text)  # the resolver would read 192.168.001.010 as octal: card 8, not 10
        except ValueError:
            raise ValueError(message("device.bad-ip", text=text)) from None
    return text


def in_words(ticks: Ticks) -> str:
    return f"{ticks / SECOND:g} s"


_AS_TEXT = PlainSerializer(lambda ticks: f"{ticks} us", when_used="json")
_SCHEMA = WithJsonSchema({"type": "string", "description": "A time with its unit, such as 5 ms"})

Duration = Annotated[Ticks, BeforeValidator(_ticks), _AS_TEXT, _SCHEMA]
Period = Annotated[Ticks, BeforeValidator(_period), _AS_TEXT, _SCHEMA]
"""A duration that cannot be zero."""


class DriverSettings(Model):
    """Refuses unknown keys, and cannot be changed."""


class _PortSettings(DriverSettings):
    baud: Whole = Field(default=9600, gt=0)
    parity: Parity = "none"
    stop_bits: Literal[1, 2] = 1


class SerialSettings(_PortSettings):
    port: str


class StreamSettings(_PortSettings):
    """Reaches an instrument over TCP (`host`, `tcp_port`) or on a serial line (`port`)."""

    host: Annotated[str, AfterValidator(_host)] | None = Field(default=None, min_length=1)
    tcp_port: Whole = Field(gt=0, lt=65536)
    port: str | None = Field(default=None, min_length=1)

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.port and self.port.isdecimal():
            raise ValueError(message("device.port-is-serial"))
        if (self.host is None) == (self.port is None):
            raise ValueError(message("device.host-or-port"))
        return self

    @property
    def is_network(self) -> bool:
        return self.port is None or self.port.startswith("socket://")

    @property
    def address(self) -> str:
        return self.port or f"{self.host}:{self.tcp_port}"
