"""The thread of an emulated device that sends without a request, as those on a bus do."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from typing import Self

from crossline.drivers.common.udp import Udp
from crossline.drivers.common.waker import Waker
from crossline.emulator.devices.server import Fault
from crossline.values import Ticks, Value

OnChange = Callable[[Mapping[str, Value | None]], object]


class LossyUdp(Udp):
    def overflowed(self, count: int) -> None:
        """Equipment carries on."""


class Node(ABC):
    """A subclass sets itself up first, and then calls this constructor.

    It calls back only outside `lock`: a callback may take a lock that a caller of a setter holds.
    """

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.fault: Fault | None = None
        self._waker = Waker()
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name=type(self).__name__, daemon=True)
        self._thread.start()

    @abstractmethod
    def poll(self) -> Ticks | None:
        """Read what has arrived, do what is due, and say when something is due next."""

    @abstractmethod
    def readers(self) -> Iterable[int]: ...

    @abstractmethod
    def release(self) -> None:
        """Free the ports."""

    @property
    def cut_off(self) -> bool:
        return self._closed or self.fault in ("silent", "unplugged")

    def wake(self) -> None:
        self._waker.wake()

    def close(self) -> None:
        self._closed = True
        self.wake()
        self._thread.join()
        with self.lock:
            self.release()
        self._waker.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _serve(self) -> None:
        while not self._closed:
            due = self.poll()
            self._waker.sleep(self.readers(), due)
