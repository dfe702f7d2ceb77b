"""The handshake that makes a batch of frames take effect together or not at all. No I/O."""

import struct
import zlib
from collections.abc import Iterable
from typing import NamedTuple, Self

from crossline.drivers.can.codec import EXTENDED, Frame
from crossline.errors import BenchError
from crossline.text import message

NUMBERS = 0x10000
_COMMIT = struct.Struct("<HBBI")
_ACKNOWLEDGE = struct.Struct("<HB")


class Commit(NamedTuple):
    number: int
    frames: int
    restart: bool
    crc: int

    @classmethod
    def of(cls, number: int, frames: Iterable[Frame], restart: bool = False) -> Self:
        """By identifier, since a CAN controller may reorder what it has queued."""
        parts = [struct.pack("<I", frame.id & ~EXTENDED) + frame.data for frame in sorted(frames)]
        return cls(number, len(parts) % 256, restart, zlib.crc32(b"".join(parts)))

    @classmethod
    def decode(cls, data: bytes) -> Self:
        number, frames, flags, crc = _unpack(_COMMIT, data)
        return cls(number, frames, bool(flags & 1), crc)

    def encode(self) -> bytes:
        return _COMMIT.pack(*self)


class Acknowledge(NamedTuple):
    number: int
    refused: bool
    emulated: bool

    @classmethod
    def decode(cls, data: bytes) -> Self:
        number, flags = _unpack(_ACKNOWLEDGE, data)
        return cls(number, bool(flags & 1), bool(flags & 2))

    def encode(self) -> bytes:
        return _ACKNOWLEDGE.pack(self.number, self.refused | self.emulated << 1)


def _unpack(layout: struct.Struct, data: bytes) -> tuple[int, ...]:
    if len(data) < layout.size:
        raise BenchError(message("can.short-handshake", count=len(data), size=layout.size))
    return layout.unpack_from(data)


class Receiver:
    """The adapter's side. Once it has refused a commit, it refuses all until a restart."""

    def __init__(self) -> None:
        self._staged: dict[int, Frame] = {}
        self._expected: int | None = None

    def stage(self, frame: Frame) -> None:
        self._staged[frame.id] = frame

    def commit(self, commit: Commit) -> list[Frame] | None:
        """The frames to apply now, or None if any was lost."""
        frames, self._staged = list(self._staged.values()), {}
        if commit.restart:
            frames = []
        elif commit.number != self._expected or commit != Commit.of(commit.number, frames):
            self._expected = None
            return None
        self._expected = (commit.number + 1) % NUMBERS
        return frames
