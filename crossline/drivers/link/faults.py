"""What can happen to one unit's frames on their way to the other."""

import struct
from collections import deque

from crossline.drivers.link.crc import Crc
from crossline.drivers.link.frame import RAW_FIELDS, rewritten, sealed
from crossline.errors import BadInput
from crossline.files import unknown
from crossline.text import message
from crossline.values import SECOND, Ticks, Value

OUTPUTS: dict[str, type[Value]] = {"fault": str, "rewrite": str, "delay": float}
FAULTS = ("none", "drop", "corrupt", "rewrite", "freeze", "repeat", "reorder", "delay", "reflect")
LONGEST_DELAY_S = 600
_FLIPPED = 8  # a byte of the balise number: every value is legal, so only the CRC can tell


def check_fault(name: str) -> str:
    if name not in FAULTS:
        raise BadInput(unknown("link fault", name, FAULTS))
    return name


def parse_rewrite(text: str) -> dict[str, int]:
    """Read `healthy=0x55,mode=9`."""
    fields = {}
    for item in filter(None, map(str.strip, text.split(","))):
        name, _, number = map(str.strip, item.partition("="))
        if name not in RAW_FIELDS:
            raise BadInput(unknown("link field", name, RAW_FIELDS))
        highest = 256 ** struct.calcsize(">" + RAW_FIELDS[name]) - 1
        try:
            fields[name] = int(number, 0)
        except ValueError:
            raise BadInput(message("link.field-needs-number", item=item, name=name)) from None
        if not 0 <= fields[name] <= highest:
            raise BadInput(message("link.field-range", name=name, highest=highest, number=number))
    return fields


class Injector:
    def __init__(self, crc: Crc) -> None:
        self.fault = "none"
        self._crc = crc
        self._rewrite: dict[str, int] = {}
        self._delay: Ticks = 0
        self._delayed: deque[tuple[Ticks, bytes]] = deque()
        self._once: str | None = None
        self._reordered = self._last = b""

    @property
    def due(self) -> Ticks | None:
        return self._delayed[0][0] if self._delayed else None

    def set(self, name: str, value: Value) -> list[bytes]:
        """Returns the frames that were being delayed, if this ends their delay."""
        if name == "rewrite":
            self._rewrite = parse_rewrite(str(value))
        elif name == "delay":
            if isinstance(value, str) or not 0 <= value <= LONGEST_DELAY_S:
                raise BadInput(message("link.delay-range", longest=LONGEST_DELAY_S, value=value))
            self._delay = round(value * SECOND)
        else:
            self.fault = check_fault(str(value))
            # A fault that acts once still does so if it is cleared before the next frame.
            if value != "none":
                self._once = self.fault if value in ("repeat", "reorder") else None
                self._reordered = b""
        if self.fault == "delay":
            return []
        released = [piece for _, piece in self._delayed]
        self._delayed.clear()
        return released

    def carry(self, piece: bytes, legal: bool, now: Ticks) -> list[bytes]:
        """What goes on in place of this piece. Noise passes too, so the bench cleans nothing up."""
        fault = self.fault
        if legal and not (fault == "freeze" and self._last):
            self._last = piece
        if fault == "none" and not self._once:
            return [piece]
        if fault in ("drop", "reflect"):
            return []
        if fault == "freeze":
            return [self._last] if legal else []
        if fault == "delay":
            self._delayed.append((now + self._delay, piece))
            return []
        if not legal:
            return [piece]
        if fault == "rewrite":
            return [sealed(rewritten(piece, self._rewrite), self._crc)]
        if fault == "corrupt":
            return [self._corrupted(piece)]
        return self._upset(piece) if self._once else [piece]

    def release(self, now: Ticks) -> list[bytes]:
        released = []
        while self._delayed and self._delayed[0][0] <= now:
            released.append(self._delayed.popleft()[1])
        return released

    def _corrupted(self, frame: bytes) -> bytes:
        changed = rewritten(frame, self._rewrite)
        if changed != frame:
            return changed
        return frame[:_FLIPPED] + bytes([frame[_FLIPPED] ^ 1]) + frame[_FLIPPED + 1 :]

    def _upset(self, frame: bytes) -> list[bytes]:
        if self._once == "reorder" and not self._reordered:
            self._reordered = frame
            return []
        second, self._reordered, self._once = self._reordered or frame, b"", None
        return [frame, second]
