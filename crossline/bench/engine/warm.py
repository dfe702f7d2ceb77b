"""A rig that one case has left powered for the next. Whatever goes wrong, it is made safe."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Self, TypeVar

from crossline.bench.engine.clocks import NEVER, Clock, DeviceFailed, RealClock
from crossline.bench.engine.priority import manual_garbage_collection, real_time_priority
from crossline.bench.rig import EMERGENCY_STOP

log = logging.getLogger(__name__)

T = TypeVar("T")

LONGEST_PAUSE = 15.0
"""Seconds. If no case has come by then, whoever was to send one is in trouble."""


class WarmRig:
    """Use it from the thread that runs the cases."""

    def __init__(self, must_stop: Callable[[], bool] = bool) -> None:
        self.longest_pause = LONGEST_PAUSE
        self._must_stop = must_stop
        self.clock: Clock | None = None
        self._state: object = None
        self._until = 0.0
        self._emergency: DeviceFailed | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.switch_off()

    def keep(self, clock: Clock, state: object) -> None:
        """Take over a clock, with its open rig. Only a case that needs this `state` can have it."""
        self.clock, self._state = clock, state
        self._until = time.monotonic() + self.longest_pause

    def holds(self, state: object) -> bool:
        return self.clock is not None and state == self._state

    def release(self) -> Clock | None:
        """The caller now answers for the rig."""
        clock, self.clock = self.clock, None
        return clock

    def emergency(self) -> DeviceFailed | None:
        """A stop that was pressed between two cases. It is told once."""
        found, self._emergency = self._emergency, None
        return found

    def attend(self, work: Callable[[], T]) -> T:
        """Do some work while the scan goes on, so that the heartbeat and the supervision do too."""
        if not isinstance(self.clock, RealClock):
            return work()
        with ThreadPoolExecutor(1, "between cases") as thread:
            result = thread.submit(work)
            self.scan_until(result.done)
            return result.result()

    def scan_until(self, is_done: Callable[[], bool]) -> None:
        """It returns sooner if it has switched the rig off."""
        if not isinstance(self.clock, RealClock):
            return
        in_time = False
        try:
            with manual_garbage_collection(), real_time_priority(threading.enumerate()):
                while not (in_time or self._must_stop() or time.monotonic() > self._until):
                    self.clock.step(NEVER)
                    in_time = is_done()
        except Exception as error:
            log.warning("a warm rig failed between cases", extra={"cause": str(error)})
            if isinstance(error, DeviceFailed) and error.device == EMERGENCY_STOP:
                self._emergency = error
        finally:
            if not in_time:
                self.switch_off()

    def switch_off(self) -> None:
        """A rig that cannot be proved safe is marked as faulted by its connection."""
        if clock := self.release():
            try:
                clock.connection.close()
            except Exception:
                log.exception("a warm rig could not be made safe")
