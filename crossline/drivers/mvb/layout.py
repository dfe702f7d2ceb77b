"""The variables of one port."""

import struct
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from crossline.drivers.common.fields import ANTIVALENT, FLAG, Field, real, whole
from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.mvb.table import BITS, Port, Variable
from crossline.text import message
from crossline.values import Value

VALID = 1  # of a check variable; the others are 0 error, 2 forced and 3 undefined
_FRACTIONS = {
    "UNIPOLAR2_16": 2**-14,
    "BIPOLAR2_16": 2**-14,
    "BIPOLAR4_16": 2**-12,
    "TIMEDATE48": 2**-16,
}
_REAL = struct.Struct(">f")


class _Cell(NamedTuple):
    name: str
    shift: int
    mask: int
    check: int | None
    read: Callable[[int], Value | None]
    write: Callable[[Any], int]


class PortLayout:
    """A variable is stale unless its check variable says valid: a forced value proves nothing."""

    def __init__(self, port: Port) -> None:
        self._size = port.size
        self.fields = {name: _field(variable) for name, variable in port.variables.items()}
        self._cells = []
        for name, variable in port.variables.items():
            bits = BITS[variable.type]
            check = variable.check.shift(2, port.size) if variable.check else None
            read, write = _converters(variable, self.fields[name], bits)
            shift = variable.shift(bits, port.size)
            self._cells.append(_Cell(name, shift, (1 << bits) - 1, check, read, write))

    def pack(self, values: Mapping[str, Value]) -> bytes:
        port = 0
        for name, shift, _, check, _, write in self._cells:
            if name in values:
                try:
                    port |= write(values[name]) << shift
                except (OverflowError, TypeError, ValueError):
                    raise InvalidFrame(
                        message("mvb.bad-value", name=name, value=values[name])
                    ) from None
            if check is not None:
                port |= VALID << check
        return port.to_bytes(self._size)

    def unpack(self, data: bytes) -> dict[str, Value | None]:
        port = int.from_bytes(data)
        return {
            name: read(port >> shift & mask)
            if check is None or port >> check & 3 == VALID
            else None
            for name, shift, mask, check, read, _ in self._cells
        }


def _field(variable: Variable) -> Field:
    kind = variable.type
    if kind == "BOOLEAN1":
        return FLAG
    if kind == "ANTIVALENT2":
        return ANTIVALENT
    if kind == "CHARACTER8":
        return Field(str, read=lambda raw: chr(raw).strip("\0"), write=_character)
    if kind == "REAL32":
        return real("f", variable.scale, variable.offset)
    if kind == "BCD4":
        return replace(whole(4, False), high=9, read=lambda raw: raw if raw <= 9 else None)
    signed = kind.startswith(("INTEGER", "BIPOLAR"))
    return whole(BITS[kind], signed, variable.scale * _FRACTIONS.get(kind, 1), variable.offset)


def _converters(
    variable: Variable, field: Field, bits: int
) -> tuple[Callable[[int], Value | None], Callable[[Any], int]]:
    """Between a value and its bits in the port, as an unsigned number."""
    is_real, swapped = variable.type == "REAL32", variable.little_endian and bits > 8
    sign = 1 << bits - 1 if variable.type.startswith(("INTEGER", "BIPOLAR")) else 0
    to_value, to_raw = field.read or int, field.write or int

    def read(cell: int) -> Value | None:
        if swapped:
            cell = int.from_bytes(cell.to_bytes(bits // 8), "little")
        return to_value(_REAL.unpack(cell.to_bytes(4))[0] if is_real else (cell ^ sign) - sign)

    def write(value: Any) -> int:
        raw = to_raw(value)
        cell: int = int.from_bytes(_REAL.pack(raw)) if is_real else (raw + sign) ^ sign
        if not 0 <= cell < 1 << bits:
            raise OverflowError
        return int.from_bytes(cell.to_bytes(bits // 8), "little") if swapped else cell

    plain = not (swapped or is_real or sign)
    return to_value if plain else read, write


def _character(text: str) -> int:
    if len(text) > 1 or text > "\xff":
        raise InvalidFrame(message("mvb.not-a-character", text=text))
    return ord(text or "\0")
