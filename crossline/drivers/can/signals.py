"""One signal of a DBC file: its bits in a frame, its range, and when a frame holds it. No I/O."""

import math
import struct
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal

from crossline.drivers.limits import BoundedChannel
from crossline.text import message
from crossline.values import Value

_FLOATS = {32: struct.Struct(">f"), 64: struct.Struct(">d")}
_LARGEST = {32: 3.4e38, 64: 1.7e308}
_FLOAT_PRECISION = 1e-7


def layout_flaw(source: Any, size: int) -> str | None:
    """What keeps a cantools signal out of a frame of `size` bytes."""
    name = source.name
    if source.start < 0:
        return message("can.bad-start", name=name, start=source.start)
    if source.is_float and source.length not in _FLOATS:
        return message("can.bad-float", name=name, length=source.length)
    if _first_bit(source) + source.length > 8 * size:
        return message("can.does-not-fit", name=name, length=size)
    return None


def _first_bit(source: Any) -> int:
    """Counted from the frame's first byte, in the signal's own byte order."""
    start: int = source.start
    return start ^ 7 if source.byte_order == "big_endian" else start


class Signal:
    """It is packed here, since cantools cannot leave one signal or multiplexer value out."""

    def __init__(self, source: Any, size: int, chosen_by: dict[str, frozenset[int]]) -> None:
        self.source, self.chosen_by = source, chosen_by
        """The values that each multiplexer above it must have."""
        self.name: str = source.name
        self._size, self._ones = size, (1 << source.length) - 1
        big = source.byte_order == "big_endian"
        self._order: Literal["big", "little"] = "big" if big else "little"
        self._shift = 8 * size - _first_bit(source) - source.length if big else source.start
        lowest = -(1 << source.length - 1) if source.is_signed else 0
        largest = _LARGEST.get(source.length, 0)
        self._raw_ends = (-largest, largest) if source.is_float else (lowest, lowest + self._ones)
        self.mask = self._placed(self._ones)

    @property
    def flaw(self) -> str | None:
        """What makes its values meaningless. Its bits can still be sent."""
        source, name = self.source, self.name
        if not (1e-30 < abs(source.scale) < 1e30 and abs(source.offset) < 1e30):
            return message("can.bad-factor", name=name, scale=source.scale, offset=source.offset)
        if not self._span[0] <= self._span[1]:
            low, high = source.minimum, source.maximum
            return message("can.empty-range", name=name, minimum=low, maximum=high)
        return None

    def is_in(self, multiplexers: Mapping[str, float]) -> bool:
        return all(multiplexers.get(name) in ids for name, ids in self.chosen_by.items())

    def channel(self, direction: Literal["in", "out"]) -> BoundedChannel:
        source, kind = self.source, self._type
        exact = source.is_float or (kind is not float and abs(source.scale) == 1)
        accuracy = 0.0 if exact else abs(source.scale) / 2
        labels = tuple(
            (self.scaled(raw), str(text)) for raw, text in (source.choices or {}).items()
        )
        return BoundedChannel(direction, kind, accuracy, *self._span, source.unit or "", labels)

    @cached_property
    def start(self) -> float:
        """Raw, and often outside the range, to say "not available". With none, zero is nearest."""
        source, (lowest, highest) = self.source, self._raw_ends
        if (raw := source.raw_initial) is None:
            return 0 if self.flaw else self.raw(min(max(0, self._span[0]), self._span[1]))
        if source.is_signed and not source.is_float and highest < raw <= self._ones:
            raw -= self._ones + 1  # written as its bits
        held: float = min(max(raw, lowest), highest)
        return held if source.is_float else round(held)

    def holds(self, raw: float) -> bool:
        """Whether its bits can. A negative number may be written as its bits."""
        return bool(self._raw_ends[0] <= raw <= max(self._raw_ends[1], self._ones))

    def scaled(self, raw: float) -> float:
        number: float = round(raw * self.source.scale + self.source.offset, 9)
        return number

    def value(self, raw: float) -> Value | None:
        """None outside the range. A file's rounded figures may put an end just beyond it."""
        number, (low, high) = self.scaled(raw), self._span
        held = min(max(number, low), high)
        if held != number and not self._is_near(number, held):
            return None
        return self._type(held if self._type is float else round(held))

    def raw(self, value: Any) -> float:
        lowest, highest = self._raw_ends
        raw: float = self.source.conversion.numeric_scaled_to_raw(value)
        return min(max(raw, lowest), highest)

    def pack(self, raw: float) -> int:
        """Its share of the frame, read as one big-endian number."""
        if self.source.is_float:
            return self._placed(int.from_bytes(_FLOATS[self.source.length].pack(raw)))
        return self._placed(round(raw) & self._ones)

    def unpack(self, data: bytes) -> float:
        source = self.source
        bits: int = int.from_bytes(data[: self._size], self._order) >> self._shift & self._ones
        if source.is_float:
            return float(_FLOATS[source.length].unpack(bits.to_bytes(source.length // 8))[0])
        return bits - self._ones - 1 if bits > self._raw_ends[1] else bits

    def _placed(self, bits: int) -> int:
        return int.from_bytes((bits << self._shift).to_bytes(self._size, self._order))

    @cached_property
    def _type(self) -> type[Value]:
        source = self.source
        if source.is_float or not source.scale % 1 == 0 == source.offset % 1:
            return float
        return bool if (self._raw_ends, source.scale, source.offset) == ((0, 1), 1, 0) else int

    @cached_property
    def _span(self) -> tuple[float, float]:
        """The values that both its bits and its stated range allow."""
        low, high = sorted(self.scaled(end) for end in self._raw_ends)
        minimum, maximum = self.source.minimum, self.source.maximum
        if minimum is not None and (minimum > low or self._is_near(low, minimum)):
            low = minimum
        if maximum is not None and (maximum < high or self._is_near(high, maximum)):
            high = maximum
        return low, high

    def _is_near(self, number: float, end: float) -> bool:
        if self.source.is_float:
            return math.isclose(number, end, rel_tol=_FLOAT_PRECISION)
        return bool(abs(number - end) < abs(self.source.scale) / 2)
