"""Things done again and again. Each has a thread, so a slow one delays no other, and none ends."""

import logging
import threading
from collections.abc import Callable, Iterable
from typing import Self, TypeVar

from crossline.bench.store.errors import DatabaseAway
from crossline.errors import CrosslineError

log = logging.getLogger(__name__)

T = TypeVar("T")

_JOIN_SECONDS = 5


class Chores:
    def __init__(self, *, wait_first: bool = False) -> None:
        self._wait_first = wait_first
        self._done = threading.Event()
        self._threads: list[threading.Thread] = []
        self._troubles: dict[object, str | None] = {}

    def every(self, seconds: float, chore: Callable[[], object], *, vital: bool = False) -> None:
        """While a vital one fails, runs cannot start."""
        arguments = (seconds, chore, vital)
        self._threads.append(threading.Thread(target=self._do, args=arguments, daemon=True))

    def trouble(self) -> str | None:
        return next(filter(None, list(self._troubles.values())), None)

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._done.set()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stop, and wait a while for those that are at work."""
        self.stop()
        for thread in self._threads:
            thread.join(_JOIN_SECONDS)

    def _do(self, seconds: float, chore: Callable[[], object], vital: bool) -> None:
        complaint = None
        self._done.wait(seconds * self._wait_first)
        while not self._done.is_set():
            try:
                chore()
                complaint = self._troubles[chore] = None
            except Exception as error:
                if (cause := str(error).partition("\n")[0]) != complaint:
                    complaint = cause  # once, not ten times a second all night
                    log.warning(complaint, exc_info=not isinstance(error, CrosslineError))
                if vital and not isinstance(error, DatabaseAway):
                    self._troubles[chore] = cause or type(error).__name__
            self._done.wait(seconds)


def for_each(items: Iterable[T], work: Callable[[T], object]) -> None:
    """One item that fails keeps no other from its turn. The first error is raised at the end."""
    errors = []
    for item in items:
        try:
            work(item)
        except DatabaseAway:
            raise
        except Exception as error:
            errors.append(error)
    if errors:
        raise errors[0]
