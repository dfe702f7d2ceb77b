"""A card's channels: their addresses, and their values to and from register contents. No I/O."""

import math
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from crossline.drivers.device import Channel
from crossline.drivers.limits import BoundedChannel
from crossline.drivers.modbus.card_model import BIT_TABLES, Bank, Tuning
from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import unknown
from crossline.text import message
from crossline.values import Value

FORMATS = {
    "uint16": (">H", 0, 0xFFFF),
    "int16": (">h", -0x8000, 0x7FFF),
    "uint32": (">I", 0, 0xFFFF_FFFF),
    "int32": (">i", -0x8000_0000, 0x7FFF_FFFF),
    "float32": (">f", -3.4e38, 3.4e38),
}


@dataclass(frozen=True, eq=False)
class Point:
    """One channel. Its cells are the bits or registers that hold it."""

    name: str
    bank_name: str
    bank: Bank
    address: int
    read_at: int | None

    @property
    def is_bit(self) -> bool:
        return self.bank.table in BIT_TABLES

    def channel(self) -> Channel:
        bank = self.bank
        if self.is_bit:
            return Channel(bank.direction, bool)
        if bank.period_offset:
            return Channel(bank.direction, float, bank.accuracy)
        is_whole = bank.format != "float32"
        if bank.raw and bank.range:
            rounding = (bank.range[1] - bank.range[0]) / (bank.raw[1] - bank.raw[0]) / 2 * is_whole
            return BoundedChannel(bank.direction, float, max(bank.accuracy, rounding), *bank.range)
        kind = int if is_whole else float
        return BoundedChannel(bank.direction, kind, bank.accuracy, *FORMATS[bank.format][1:])

    def decode(self, cells: Sequence[int]) -> Value | None:
        """None if the equipment sends nothing usable: a dead current loop, or no pulses."""
        bank = self.bank
        if self.is_bit:
            return bool(cells[0])
        value = self._number(cells[: bank.width])
        if bank.period_offset:
            if not (period := self._number(cells[bank.period_offset :])):
                return bank.without_pulses
            if not 0 <= value <= period:
                raise BenchError(
                    message("modbus.bad-pulse", name=self.name, pulse=value, period=period)
                )
            value = 100 * value / period
        elif bank.raw and bank.range:
            value = round(_rescale(value, bank.raw, bank.range), 9)
        return value if not bank.valid or bank.valid[0] <= value <= bank.valid[1] else None

    def encode(self, value: Value) -> list[int]:
        if self.is_bit:
            return [int(value)]
        if self.bank.raw and self.bank.range:
            value = _rescale(float(value), self.bank.range, self.bank.raw)
        return self.cells(float(value))

    def cells(self, number: float) -> list[int]:
        bank = self.bank
        packed = struct.pack(
            FORMATS[bank.format][0], number if bank.format == "float32" else round(number)
        )
        return self._in_order(struct.unpack(f">{bank.width}H", packed))

    def _number(self, cells: Sequence[int]) -> float:
        packed = struct.pack(f">{self.bank.width}H", *self._in_order(cells))
        number: float = struct.unpack(FORMATS[self.bank.format][0], packed)[0]
        if not math.isfinite(number):
            raise BenchError(message("modbus.bad-number", name=self.name, number=number))
        return number

    def _in_order(self, cells: Sequence[int]) -> list[int]:
        return list(cells if self.bank.word_order == "high_first" else reversed(cells))


def _rescale(value: float, old: tuple[float, float], new: tuple[float, float]) -> float:
    return new[0] + (value - old[0]) * (new[1] - new[0]) / (old[1] - old[0])


def lay_out(banks: Mapping[str, Bank], tunings: Mapping[str, Tuning]) -> dict[str, Point]:
    """Every channel of the banks. A tuning names a whole bank, or one channel."""
    points = {}
    for bank_name, bank in banks.items():
        bank = _tuned(bank, tunings.get(bank_name))
        read_from = bank.address if bank.read_back == "same" else bank.read_back
        for index in range(bank.count):
            name, offset = f"{bank_name}{index}", index * bank.step
            read_at = None if read_from == "none" else read_from + offset
            points[name] = Point(
                name,
                bank_name,
                _tuned(bank, tunings.get(name)),
                bank.address + offset,
                read_at if bank.direction == "out" else bank.address + offset,
            )
    known = [*banks, *points]
    mistakes = [
        Mistake(unknown("channel", name, known), place="channels")
        for name in tunings
        if name not in known
    ]
    if mistakes := mistakes + _clashes(points):
        raise BadInput(*mistakes)
    return points


def _tuned(bank: Bank, tuning: Tuning | None) -> Bank:
    return bank.model_copy(update=tuning.model_dump(exclude_unset=True)) if tuning else bank


def _clashes(points: Mapping[str, Point]) -> list[Mistake]:
    """One for each bank at most."""
    causes: dict[str, str] = {}
    written: dict[tuple[str, int], str] = {}
    for name, point in points.items():
        bank = point.bank
        _, lowest, highest = FORMATS[bank.format]
        if (bank.raw is None) != (bank.range is None):
            causes.setdefault(point.bank_name, message("modbus.raw-and-range", name=name))
        if bank.raw and not lowest <= bank.raw[0] < bank.raw[1] <= highest:
            causes.setdefault(
                point.bank_name, message("modbus.raw-too-wide", name=name, format=bank.format)
            )
        for cell in range(point.address, point.address + bank.span * (bank.direction == "out")):
            if (other := written.setdefault((bank.table, cell), name)) != name:
                causes.setdefault(
                    point.bank_name,
                    message("modbus.address-twice", name=name, other=other, address=cell),
                )
    return [Mistake(cause, place=f"banks.{bank}") for bank, cause in causes.items()]
