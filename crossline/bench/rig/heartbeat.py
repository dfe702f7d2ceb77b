"""The output that keeps the supply contactor closed, for as long as the bench toggles it."""

from crossline.text import message
from crossline.values import SECOND, Ticks

EDGES_PER_TIMEOUT = 6
TRUSTED = 0.85
"""Of the timeout. The bench stops first, so it never judges equipment that has lost power."""


class Heartbeat:
    """Has no thread: it beats only while the scan does, so a hung bench drops the supply too."""

    def __init__(self, timeout: Ticks) -> None:
        self._timeout = timeout
        self._level = False
        self._due: Ticks = 0
        self._last_edge: Ticks | None = None

    def next_level(self, now: Ticks) -> bool | None:
        """What to drive now, if an edge is due."""
        if now < self._due:
            return None
        self._due = now + self._timeout // EDGES_PER_TIMEOUT
        self._level = not self._level
        return self._level

    def rose(self, earliest: Ticks) -> None:
        """Only a rising edge counts, or the safe state itself would close the contactor."""
        self._last_edge = earliest

    def lapse(self, now: Ticks) -> str | None:
        if self._last_edge is None or now - self._last_edge < TRUSTED * self._timeout:
            return None
        pause = (now - self._last_edge) / SECOND
        return message("rig.heartbeat-paused", pause=pause)
