"""Annex B asks for "CRC32" without saying which, so makers differ."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal

ALL_ONES = 0xFFFFFFFF
IEEE = 0x04C11DB7
CRC_AT = 44
COVERAGES = (39, 44)  # up to the text number, as table B.1 says; or the reserved bytes too


@dataclass(frozen=True)
class Crc:
    """One way to compute a frame's last four bytes."""

    polynomial: int = IEEE
    initial: int = ALL_ONES
    reflected: bool = True
    final_xor: int = ALL_ONES
    coverage: int = 39
    byte_order: Literal["big", "little"] = "big"

    def __hash__(self) -> int:
        return self.polynomial  # quickly, since every frame's decoding is cached under it

    @cached_property
    def compute(self) -> Callable[[bytes], int]:
        if self.reflected and (self.polynomial, self.initial, self.final_xor) == _ZLIB:
            return zlib.crc32
        if self.reflected:
            return self._reflected
        return lambda data: msb_first(self.polynomial, self.initial, data) ^ self.final_xor

    def of(self, frame: bytes) -> bytes:
        return self.compute(frame[: self.coverage]).to_bytes(4, self.byte_order)

    def _reflected(self, data: bytes) -> int:
        register = msb_first(self.polynomial, self.initial, data.translate(_MIRRORED))
        return int(f"{register:032b}"[::-1], 2) ^ self.final_xor


_ZLIB = (IEEE, ALL_ONES, ALL_ONES)
_MIRRORED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))

STANDARD = Crc()
VARIANTS = {
    "iso-hdlc": STANDARD,
    "bzip2": Crc(reflected=False),
    "mpeg-2": Crc(reflected=False, final_xor=0),
    "jamcrc": Crc(final_xor=0),
    "cksum": Crc(initial=0, reflected=False),
    "ieee-plain": Crc(initial=0, reflected=False, final_xor=0),
    "iscsi": Crc(polynomial=0x1EDC6F41),
    "autosar": Crc(polynomial=0xF4ACFB13),
    "base91-d": Crc(polynomial=0xA833982B),
    "aixm": Crc(polynomial=0x814141AB, initial=0, reflected=False, final_xor=0),
    "xfer": Crc(polynomial=0xAF, initial=0, reflected=False, final_xor=0),
    "sc-32": Crc(polynomial=0xF4ACFB13, reflected=False, final_xor=0),
}


def fitting(frame: bytes) -> list[tuple[str, Crc]]:
    """The known variants, with each coverage and byte order, that give this frame's CRC."""
    orders: tuple[Literal["big", "little"], ...] = ("big", "little")
    candidates = (
        (name, replace(variant, coverage=coverage, byte_order=order))
        for name, variant in VARIANTS.items()
        for coverage in COVERAGES
        for order in orders
    )
    return [(name, crc) for name, crc in candidates if crc.of(frame) == frame[CRC_AT:]]


def msb_first(polynomial: int, register: int, data: bytes) -> int:
    """A 32-bit CRC with no reflection and no final XOR."""
    table = _table(polynomial)
    for byte in data:
        register = (register << 8 & ALL_ONES) ^ table[register >> 24 ^ byte]
    return register


@cache
def _table(polynomial: int) -> tuple[int, ...]:
    def entry(register: int) -> int:
        for _ in range(8):
            register = (register << 1 & ALL_ONES) ^ (polynomial if register >> 31 else 0)
        return register

    return tuple(entry(byte << 24) for byte in range(256))
