"""What process data and message data have in common: the first 24 bytes, the FCS, the padding."""

import struct
import zlib
from typing import NamedTuple

from crossline.drivers.frames import InvalidFrame

VERSION = 0x0100
FCS = struct.Struct("<I")  # the only little-endian field


class Topography(NamedTuple):
    """The two counters that name the train's present make-up. Zero means not used."""

    etb: int = 0
    operational: int = 0

    def admits(self, etb: int, operational: int) -> bool:
        return etb in (0, self.etb) and operational in (0, self.operational)


UNUSED = Topography()


def padded(length: int) -> int:
    return length + -length % 4


def framed(header: bytes, data: bytes, longest: int) -> bytes:
    if len(data) > longest:
        raise InvalidFrame(f"the data has {len(data)} bytes, and the limit is {longest}")
    return header + FCS.pack(zlib.crc32(header)) + data + bytes(-len(data) % 4)


def checked_length(frame: bytes, size: int, longest: int) -> int:
    """Check a header of `size` bytes, and return the length of data that it announces."""
    if len(frame) < size:
        raise InvalidFrame(f"the header needs {size} bytes, and there are {len(frame)}")
    expected = FCS.pack(zlib.crc32(frame[: size - 4]))
    if frame[size - 4 : size] != expected:
        found = frame[size - 4 : size].hex()
        raise InvalidFrame(f"the header's FCS is {found}, not {expected.hex()}")
    if frame[4] != VERSION >> 8:
        raise InvalidFrame(f"the protocol version is {frame[4]}.{frame[5]}, not 1.x")
    length = int.from_bytes(frame[20:24])
    if length > longest:
        raise InvalidFrame(f"the length field is {length}, and the limit is {longest}")
    return length


def checked_data(frame: bytes, size: int, longest: int) -> bytes:
    """The data after the header. Padding may be missing, and need not be zero."""
    length = checked_length(frame, size, longest)
    if not length <= len(frame) - size <= padded(length):
        raise InvalidFrame(f"the length field is {length}, but {len(frame) - size} bytes follow")
    return frame[size : size + length]
