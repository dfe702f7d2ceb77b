"""Trying again for a while: for an instrument that is busy, or has not yet freed its one socket."""

import time

from crossline.drivers.device import monotonic
from crossline.values import MILLISECOND, SECOND, Ticks

PATIENCE = 2 * SECOND
LONGEST_PAUSE = 100 * MILLISECOND


class Patience:
    """Counts from the first failure. Once used up it stays so until `reset`."""

    def __init__(self) -> None:
        self._since: Ticks | None = None

    def pause(self) -> bool:
        """Waits a little, longer each time. False if it is time to give up."""
        if self._since is None:
            self._since = monotonic()
        if (waited := monotonic() - self._since) > PATIENCE:
            return False
        time.sleep(min(5 * MILLISECOND + waited // 2, LONGEST_PAUSE) / SECOND)
        return True

    def reset(self) -> None:
        self._since = None
