"""Signals that ask a process to stop. They must never interrupt making the rig safe."""

import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager

REQUESTS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
STOPS = (*REQUESTS, signal.SIGQUIT, signal.SIGTSTP)
"""While a process drives a rig, Ctrl-Z stops it too: suspended, it would leave its relays on."""


@contextmanager
def _handling(numbers: Iterable[int], handler: Callable[[int], None]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        numbers = ()  # Python lets only the main thread handle signals
    before = {n: signal.signal(n, lambda number, _: handler(number)) for n in numbers}
    try:
        yield
    finally:
        for number, old in before.items():
            signal.signal(number, old)


def stop_on_signals(callback: Callable[[], None]) -> AbstractContextManager[None]:
    """A request to stop calls back, in place of raising. `nohup` is still honoured."""
    hang_up_ignored = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    return _handling(REQUESTS[:2] if hang_up_ignored else REQUESTS, lambda _: callback())


def unwinding() -> AbstractContextManager[None]:
    """A signal that would end or suspend the process raises SystemExit, so that clean-up runs."""
    fatal = [number for number in STOPS if signal.getsignal(number) == signal.SIG_DFL]
    return _handling(fatal, lambda number: sys.exit(128 + number))


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Requests to stop wait until the block has ended."""
    pending: list[int] = []
    try:
        with _handling(STOPS, pending.append):
            yield
    finally:
        for number in dict.fromkeys(pending):
            signal.raise_signal(number)
