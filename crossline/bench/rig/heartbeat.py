"""The output that holds the supply contactor in, for as long as the bench keeps toggling it."""

from crossline.drivers.device import SECOND, Ticks

EDGES_PER_HOLD = 6
TRUSTED = 0.85
"""Of the hold. The bench gives up first, so that it never judges equipment that it has cut off."""


class Heartbeat:
    """Has no thread: it beats only while the scan does, so a hung bench drops the supply too."""

    def __init__(self, hold: Ticks) -> None:
        self._hold = hold
        self._level = False
        self._due: Ticks = 0
        self._last_edge: Ticks | None = None

    def next_level(self, now: Ticks) -> bool | None:
        """What to drive now, if an edge is due."""
        if now < self._due:
            return None
        self._due = now + self._hold // EDGES_PER_HOLD
        self._level = not self._level
        return self._level

    def rose(self, earliest: Ticks) -> None:
        """Only a rising edge counts, or the safe state itself would pull the contactor in."""
        self._last_edge = earliest

    def lapse(self, now: Ticks) -> str | None:
        if self._last_edge is None or now - self._last_edge < TRUSTED * self._hold:
            return None
        pause = (now - self._last_edge) / SECOND
        return f"the heartbeat paused for {pause:.1f} s, too long to keep the supply on"
