"""What process data and message data have in common: the first 24 bytes, the FCS, the padding."""

import struct
import zlib
from typing import NamedTuple

from crossline.drivers.common.frames import InvalidFrame
from crossline.text import message

VERSION = 0x0100
FCS = struct.Struct("<I")  # the only little-endian field
_RESIDUE = 0x2144DF1C  # the CRC of any bytes with their own FCS after them
_VERSION_AND_LENGTH = struct.Struct(">4xB15xI")


class Topography(NamedTuple):
    """The two counters that identify the train's present composition. Zero means not used."""

    etb: int = 0
    operational: int = 0

    def admits(self, etb: int, operational: int) -> bool:
        return etb in (0, self.etb) and operational in (0, self.operational)


UNUSED = Topography()


def padded(length: int) -> int:
    return length + -length % 4


def framed(header: bytes, data: bytes, longest: int) -> bytes:
    if len(data) > longest:
        raise InvalidFrame(message("trdp.data-too-long", count=len(data), limit=longest))
    return header + FCS.pack(zlib.crc32(header)) + data + bytes(-len(data) % 4)


def checked_length(frame: bytes, size: int, longest: int) -> int:
    """Check a header of `size` bytes, and return the length of data that it announces."""
    if len(frame) < size:
        raise InvalidFrame(message("trdp.short-header", size=size, count=len(frame)))
    if zlib.crc32(frame[:size]) != _RESIDUE:
        found, expected = frame[size - 4 : size], FCS.pack(zlib.crc32(frame[: size - 4]))
        raise InvalidFrame(message("trdp.bad-fcs", found=found.hex(), expected=expected.hex()))
    major, length = _VERSION_AND_LENGTH.unpack_from(frame)
    if major != VERSION >> 8:
        raise InvalidFrame(message("trdp.bad-version", major=major, minor=frame[5]))
    if length > longest:
        raise InvalidFrame(message("trdp.length-over-limit", length=length, limit=longest))
    return int(length)


def checked_data(frame: bytes, size: int, longest: int) -> bytes:
    """The data after the header. Padding may be missing, and need not be zero."""
    length = checked_length(frame, size, longest)
    if not 0 <= len(frame) - size - length <= -length % 4:
        raise InvalidFrame(message("trdp.bad-length", length=length, count=len(frame) - size))
    return frame[size : size + length]
