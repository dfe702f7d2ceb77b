"""A number in a telegram or a port, and the value that it stands for."""

import math
import struct
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, Protocol

from crossline.drivers.device import Channel
from crossline.drivers.limits import BoundedChannel, TextChannel
from crossline.errors import BadInput, cause_of
from crossline.files import unknown
from crossline.text import about
from crossline.values import Value

SILENT = "silent"
_LARGEST_REAL = {"f": 3.4e38, "d": 1.7e308}


@dataclass(frozen=True)
class Field:
    """`read` and `write` turn raw numbers into values and back. None means they are the same."""

    type: type[Value]
    step: float = 0.0
    low: float = -math.inf
    high: float = math.inf
    read: Callable[[Any], Value | None] | None = None
    write: Callable[[Any], Any] | None = None
    unit: str = ""

    def channel(self, direction: Literal["in", "out"]) -> Channel:
        if self.type is str:
            return TextChannel(direction, str, check=self._check_text)
        return BoundedChannel(direction, self.type, self.step / 2, self.low, self.high, self.unit)

    def _check_text(self, text: str) -> None:
        try:
            if self.write:
                self.write(text)
        except ValueError as error:
            raise BadInput(cause_of(error)) from None


class Layout(Protocol):
    """Named values to bytes and back. Both ways raise `InvalidFrame`."""

    @property
    def fields(self) -> Mapping[str, Field]: ...

    def pack(self, values: Mapping[str, Value]) -> bytes:
        """A field that is left out is zero, and a name that is no field is ignored."""

    def unpack(self, data: bytes) -> dict[str, Value | None]:
        """None is a value that the sender marks as not valid."""


FLAG = Field(bool, read=bool, write=bool)
ANTIVALENT = Field(bool, read={1: False, 2: True}.get, write=lambda value: 2 if value else 1)


def whole(bits: int, signed: bool, scale: float = 1, offset: float = 0) -> Field:
    low, high = (-(1 << bits - 1), (1 << bits - 1) - 1) if signed else (0, (1 << bits) - 1)
    if (scale, offset) == (1, 0):
        return Field(int, low=low, high=high, write=_exact)
    # In whole numbers, so that 1234 at 0.01 is exactly the 12.34 that a plan would write.
    step, zero = Fraction(str(scale)), Fraction(str(offset))
    divisor = step.denominator * zero.denominator
    times, plus = int(step * divisor), int(zero * divisor)
    ends = sorted(raw * scale + offset for raw in (low, high))
    return Field(
        float,
        abs(scale),
        ends[0],
        ends[1],
        lambda raw: (raw * times + plus) / divisor,
        lambda value: round((value - offset) / scale),
    )


def real(code: str, scale: float = 1, offset: float = 0) -> Field:
    def read(raw: float) -> float | None:
        value = raw * scale + offset
        return value if math.isfinite(value) else None

    largest = _LARGEST_REAL[code] * min(1, abs(scale))
    return Field(float, 0, -largest, largest, read, lambda value: (value - offset) / scale)


def number(code: str, scale: float = 1, offset: float = 0) -> Field:
    """The field for one of `struct`'s codes."""
    if code in _LARGEST_REAL:
        return real(code, scale, offset)
    return whole(8 * struct.calcsize(">" + code), code.islower(), scale, offset)


def find_channel(owner: str, name: str, channels: Mapping[str, Channel]) -> Channel:
    if name not in channels:
        raise BadInput(about(owner, unknown("channel", name, channels)))
    return channels[name]


def _exact(value: Any) -> Any:
    """A plan's arithmetic gives 3.0 for 3, which `struct` would refuse."""
    return int(value) if type(value) is float and value.is_integer() else value
