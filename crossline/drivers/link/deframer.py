"""Finds frames in a stream of bytes. The link has no delimiter, and adapters blur the gaps."""

import re

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.link.crc import STANDARD, Crc
from crossline.drivers.link.frame import SIZE, LinkFrame, decode

# A type and the length, or a type whose length has yet to arrive.
_START = re.compile(rb"[\x01\x02](?:\x30|\Z)")


class Deframer:
    """`discarded` counts what was not a legal frame: one for each frame's worth, at least one."""

    def __init__(self, crc: Crc = STANDARD) -> None:
        self.discarded = 0
        self._crc = crc
        self._buffer = b""
        self._noise = 0  # bytes since the last legal frame

    def feed(self, data: bytes) -> list[LinkFrame]:
        """The legal frames that these bytes complete."""
        return [frame for _, frame in self.split(data) if frame]

    def split(self, data: bytes) -> list[tuple[bytes, LinkFrame | None]]:
        """The stream in order, cut into legal frames and the noise between them."""
        stream = self._buffer + data
        if len(stream) == SIZE:  # the usual case: one whole frame
            try:
                frame = decode(stream, self._crc)
            except InvalidFrame:
                pass
            else:
                self._buffer, self._noise = b"", 0
                return [(stream, frame)]
        pieces: list[tuple[bytes, LinkFrame | None]] = []
        done = at = 0
        while (start := _START.search(stream, at)) and start.start() + SIZE <= len(stream):
            at = start.start()
            try:
                frame = decode(stream[at : at + SIZE], self._crc)
            except InvalidFrame:
                at += 1
                continue
            if at > done:
                pieces.append(self._discard(stream[done:at]))
            pieces.append((stream[at : at + SIZE], frame))
            done = at = at + SIZE
            self._noise = 0
        keep = start.start() if start else len(stream)
        if keep > done:
            pieces.append(self._discard(stream[done:keep]))
        self._buffer = stream[keep:]
        return pieces

    def _discard(self, noise: bytes) -> tuple[bytes, None]:
        before = _frames_in(self._noise)
        self._noise += len(noise)
        self.discarded += _frames_in(self._noise) - before
        return noise, None


def _frames_in(noise: int) -> int:
    return max(1, (noise + SIZE // 2) // SIZE) if noise else 0
