"""Periodic tasks. Each has a thread, so a slow one delays no other, and an error ends none."""

import logging
import threading
from collections.abc import Callable, Iterable
from typing import Self, TypeVar

from crossline.bench.store.errors import DatabaseAway
from crossline.errors import CrosslineError, unexpected
from crossline.text import Text

log = logging.getLogger(__name__)

T = TypeVar("T")

_JOIN_SECONDS = 5


class PeriodicTasks:
    def __init__(self, *, wait_first: bool = False) -> None:
        self._wait_first = wait_first
        self._done = threading.Event()
        self._threads: list[threading.Thread] = []
        self._errors: dict[object, Text | None] = {}

    def every(self, seconds: float, task: Callable[[], object], *, vital: bool = False) -> None:
        """While a vital one fails, runs cannot start."""
        arguments = (seconds, task, vital)
        self._threads.append(threading.Thread(target=self._do, args=arguments, daemon=True))

    def error(self) -> Text | None:
        return next(filter(None, list(self._errors.values())), None)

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

    def _do(self, seconds: float, task: Callable[[], object], vital: bool) -> None:
        last_cause = None
        self._done.wait(seconds * self._wait_first)
        while not self._done.is_set():
            try:
                task()
                last_cause = self._errors[task] = None
            except Exception as error:
                if (cause := str(error).partition("\n")[0]) != last_cause:
                    last_cause = cause  # logged once, and not on every repeat
                    log.warning(last_cause, exc_info=not isinstance(error, CrosslineError))
                if vital and not isinstance(error, DatabaseAway):
                    self._errors[task] = unexpected(error)
            self._done.wait(seconds)


def for_each(items: Iterable[T], work: Callable[[T], object]) -> None:
    """An item that fails does not stop the others. The first error is raised at the end."""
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
