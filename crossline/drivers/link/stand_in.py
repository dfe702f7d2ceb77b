"""Plays one unit's side of the link, so that the other can be tested alone."""

from crossline.drivers.common.timing import next_due
from crossline.drivers.link.crc import Crc
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import encode, next_sequence
from crossline.drivers.link.settings import StandInSettings
from crossline.values import Ticks


class StandIn:
    def __init__(self, unit: str, settings: StandInSettings, crc: Crc, now: Ticks) -> None:
        self.unit = unit
        self.due = now
        self._settings, self._crc = settings, crc
        self._frame = settings.frame(unit)
        self._deframer = Deframer(crc)

    def hear(self, data: bytes) -> None:
        for heard in self._deframer.feed(data):
            if self._settings.acknowledge and heard.direction != self._frame.direction:
                self._frame = self._frame._replace(switch_ack=heard.switch_command)

    def speak(self, now: Ticks) -> bytes:
        """The next frame if it is due, or else nothing."""
        if now < self.due:
            return b""
        self.due = next_due(self.due, self._settings.period, now)
        frame = self._frame
        self._frame = frame._replace(sequence=next_sequence(frame.sequence))
        return encode(frame, self._crc)
