"""A sleep that ends when a port has data, or when another thread says so."""

import select
import socket
from collections.abc import Iterable
from contextlib import suppress

from crossline.drivers.device import monotonic
from crossline.values import SECOND, Ticks


class Waker:
    def __init__(self) -> None:
        self._ear, self._bell = socket.socketpair()
        self._bell.setblocking(False)

    def wake(self) -> None:
        with suppress(OSError):  # a wake-up is pending already, or it is closed
            self._bell.send(b"!")

    def sleep(self, readers: Iterable[int], until: Ticks | None) -> list[int]:
        """Returns those of `readers` that have data."""
        timeout = None if until is None else max(until - monotonic(), 0) / SECOND
        ear = self._ear.fileno()
        try:
            ready = select.select([ear, *readers], [], [], timeout)[0]
            if ear in ready:
                ready.remove(ear)
                self._ear.recv(4096)
        except OSError:  # another thread has just closed a port; the caller looks again
            return []
        return ready

    def close(self) -> None:
        self._ear.close()
        self._bell.close()
