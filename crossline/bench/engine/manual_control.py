"""The link between a case and the person who controls it, with its dead man's switch.

Each panel carries a stamp of this process's clock, and the person's page sends the stamp back. The
case ends when the newest returned stamp is too old. So a failure anywhere on the way ends it: of
the browser, the network, the service, the database or the worker. No two clocks need agree.
"""

from collections import deque
from collections.abc import Callable
from time import sleep

from crossline.bench.model.manual import Order
from crossline.drivers.device import monotonic
from crossline.values import MILLISECOND, SECOND, Ticks

REAL_TIMEOUT = 1600 * MILLISECOND
"""The rest of 2 s is for the devices to take the safe state."""
SIMULATED_TIMEOUT = 10 * SECOND
"""Nothing is energised, so a page has time to load again."""
FIRST_ANSWER = 20 * SECOND
PANEL_SECONDS = 0.1
IDLE_SECONDS = 0.02


class ManualControl:
    """Any thread may call `saw` and `give`."""

    def __init__(self) -> None:
        self.orders: deque[tuple[Order, str]] = deque()
        """Each with the name of who gave it."""
        self.is_gone = False
        self._seen: Ticks | None = None

    def saw(self, stamp: Ticks) -> None:
        if (self._seen or 0) < stamp <= monotonic():
            self._seen = stamp

    def give(self, order: Order, by: str) -> None:
        if order.do == "leave":
            self.is_gone = True
        else:
            self.orders.append((order, by))

    def is_present(self, timeout: Ticks = REAL_TIMEOUT) -> bool:
        return self._seen is not None and monotonic() - self._seen < timeout

    def has_left(self, simulated: bool) -> bool:
        """Once true, it stays true: a page that comes back energises nothing."""
        if not self.is_present(SIMULATED_TIMEOUT if simulated else REAL_TIMEOUT):
            self.is_gone = True
        return self.is_gone

    def await_page(self, stop: Callable[[], bool]) -> None:
        deadline = monotonic() + FIRST_ANSWER
        while not (self.is_present() or self.is_gone or stop()) and monotonic() < deadline:
            sleep(IDLE_SECONDS)
