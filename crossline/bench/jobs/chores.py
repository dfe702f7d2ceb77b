"""Things done again and again. Each has a thread, so a slow one delays no other."""

import logging
import threading
from collections.abc import Callable
from typing import Self

from crossline.errors import CrosslineError

log = logging.getLogger(__name__)

_JOIN_SECONDS = 5


class Chores:
    def __init__(self) -> None:
        self._done = threading.Event()
        self._threads: list[threading.Thread] = []

    def every(self, seconds: float, chore: Callable[[], object]) -> None:
        self._threads.append(threading.Thread(target=self._do, args=(seconds, chore), daemon=True))

    def __enter__(self) -> Self:
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        for thread in self._threads:
            thread.join(_JOIN_SECONDS)

    def _do(self, seconds: float, chore: Callable[[], object]) -> None:
        complaint = None
        while not self._done.is_set():
            try:
                chore()
                complaint = None
            except Exception as error:
                if str(error) != complaint:  # once, not ten times a second all night
                    complaint = str(error)
                    log.warning(complaint, exc_info=not isinstance(error, CrosslineError))
            self._done.wait(seconds)
