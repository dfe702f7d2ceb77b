"""Turns the frames that one unit sends into channels."""

from collections import deque

from crossline.drivers.common.frames import Changed
from crossline.drivers.link.crc import Crc
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import DIRECTIONS, LinkFrame
from crossline.values import SECOND, Ticks, Value

CONTENT: dict[str, type[Value]] = {  # in the order of `LinkFrame`, after the sequence number
    "mode": str,
    "switch_command": bool,
    "switch_ack": bool,
    "reference_balise": int,
    "switch_position": float,
    "switch_limit": float,
    "ato_state": str,
    "ato_traction": float,
    "ato_brake": float,
    "atp_speed": float,
    "ato_speed": float,
    "train_number": int,
    "driver_number": int,
    "healthy": bool,
    "text": int,
}
FLOW: dict[str, type[Value]] = {
    "alive": bool,
    "interval": float,
    "sequence_step": int,
    "wraps": int,
}
INPUTS = CONTENT | FLOW | {"discarded": int}
AVERAGED = 10

Content = tuple[Value | None, ...]
_UNKNOWN: Content = (None,) * len(CONTENT)


class Watcher:
    """On a `shared` wire the other unit's frames pass by too, and are no fault of this one."""

    def __init__(
        self, unit: str, prefix: str, changed: Changed, timeout: Ticks, crc: Crc, shared: bool
    ) -> None:
        self.due: Ticks | None = None
        self._direction = DIRECTIONS[unit]
        self._content_names = [prefix + name for name in CONTENT]
        self._flow_names = [prefix + name for name in FLOW]
        self._discarded_name = prefix + "discarded"
        self._changed, self._timeout, self._shared = changed, timeout, shared
        self._deframer = Deframer(crc)
        self._arrivals: deque[Ticks] = deque(maxlen=AVERAGED)
        self._content = _UNKNOWN
        self._flow: Content = (False, None, None, 0)
        self._sequence = self._wraps = self._misdirected = self._discarded = 0
        self._last_seen: Ticks = 0

    def start(self, now: Ticks) -> None:
        first: dict[str, Value | None] = dict.fromkeys(self._content_names)
        first.update(zip(self._flow_names, self._flow, strict=True))
        self._changed(first | {self._discarded_name: 0}, now, now)

    def feed(self, data: bytes, earliest: Ticks, latest: Ticks) -> list[tuple[bytes, bool]]:
        """Returns the stream in pieces, each marked as one of this unit's legal frames or not."""
        self.advance(earliest)
        pieces = []
        for piece, frame in self._deframer.split(data):
            own = frame is not None and frame.direction == self._direction
            if frame and own:
                self._take(frame, earliest, latest)
            elif frame and not self._shared:
                self._misdirected += 1
            pieces.append((piece, own))
        discarded = self._deframer.discarded + self._misdirected
        if discarded != self._discarded:
            self._discarded = discarded
            self._changed({self._discarded_name: discarded}, earliest, latest)
        return pieces

    def advance(self, now: Ticks) -> None:
        if self.due is not None and now >= self.due:
            self._report(_UNKNOWN, (False, None, None, self._wraps), self._last_seen, self.due)
            self._arrivals.clear()
            self.due = None

    def _take(self, frame: LinkFrame, earliest: Ticks, latest: Ticks) -> None:
        arrivals = self._arrivals
        arrivals.append(latest)
        since, interval, step = earliest, None, None
        if self.due is not None:
            since = self._last_seen
            interval = round((latest - arrivals[0]) / (len(arrivals) - 1) / SECOND, 3)
            step = (frame.sequence - self._sequence) % 255
            # A small step backwards is a reordered frame.
            self._wraps += frame.sequence < self._sequence and step < 128
        self._report(frame[2:], (True, interval, step, self._wraps), since, latest)
        self._sequence, self._last_seen = frame.sequence, earliest
        self.due = latest + self._timeout

    def _report(self, content: Content, flow: Content, earliest: Ticks, latest: Ticks) -> None:
        changes = {}
        if content != self._content:
            changes = _differences(self._content_names, self._content, content)
        if flow != self._flow:
            changes |= _differences(self._flow_names, self._flow, flow)
        if changes:
            self._content, self._flow = content, flow
            self._changed(changes, earliest, latest)


def _differences(names: list[str], old: Content, new: Content) -> dict[str, Value | None]:
    return {name: now for name, was, now in zip(names, old, new, strict=True) if was != now}
