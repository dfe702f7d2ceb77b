"""A python-can bus, opened for this process alone, whose every failure is a `BenchError`."""

import errno
import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import can

from crossline.drivers.can.codec import EXTENDED, Frame
from crossline.drivers.can.settings import CanSettings
from crossline.drivers.device import monotonic
from crossline.drivers.streams import is_exclusive, port_errors, readable
from crossline.errors import BenchError, cause_of
from crossline.text import about, message
from crossline.values import SECOND, Ticks

ON_SERIAL_PORTS = ("slcan", "serial", "robotell", "seeedstudio")
# These keep no frames of their own, so their descriptor tells whether one is waiting.
SELECTABLE = ("slcan", "socketcan")
OPENING_REPLIES = SECOND // 5
"""An slcan adapter also answers BEL as it is opened, to commands that find nothing to do."""


class CanPort:
    def __init__(self, settings: CanSettings) -> None:
        self._name = f"{settings.interface} {settings.channel}"
        self._timeout = settings.timeout
        self.error_frames = self.refusals = 0
        self.descriptor: int | None = None
        with ExitStack() as stack:
            path = str(settings.channel).partition("@")[0]
            if settings.interface in ON_SERIAL_PORTS and "://" not in path and is_exclusive(path):
                # python-can takes no lock
                with port_errors(message("device.cannot-open", port=path)):
                    lock = os.open(path, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
                    stack.callback(os.close, lock)
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            with self._errors(message("device.cannot-open", port=self._name)):
                # Without ignore_config, ~/.canrc and the environment would add to the rig file.
                self._bus = can.Bus(
                    settings.channel,
                    settings.interface,
                    ignore_config=True,
                    **settings.arguments,
                )
            stack.callback(self._shut_down)
            if settings.interface == "slcan":
                self._count_refusals(self._bus)
            if settings.interface in SELECTABLE:
                with suppress(NotImplementedError, can.CanError):
                    self.descriptor = self._bus.fileno()
            self._resources = stack.pop_all()

    def send(self, frame: Frame) -> None:
        """Returns once the frame is queued, which is not yet sent."""
        sent = can.Message(
            arbitration_id=frame.id & ~EXTENDED,
            is_extended_id=bool(frame.id & EXTENDED),
            data=frame.data,
            is_fd=frame.fd,
            bitrate_switch=frame.bit_rate_switch,
            check=True,
        )
        deadline = monotonic() + self._timeout
        with self._errors(message("can.cannot-send", bus=self._name)):
            while True:
                try:
                    return self._bus.send(sent, self._timeout / SECOND)
                except can.CanOperationError as error:
                    # SocketCAN says this at once, whatever the timeout, and has queued nothing.
                    if error.error_code != errno.ENOBUFS or monotonic() > deadline:
                        raise
                    time.sleep(0.001)

    def receive(self, timeout: Ticks = 0) -> Frame | None:
        """The next data frame, without its timestamp: an adapter's clock can be years wrong."""
        deadline = monotonic() + self._timeout
        with self._errors(message("device.lost", name=self._name)):
            while monotonic() < deadline:
                if self.descriptor is None:
                    if (frame := self._bus.recv(timeout / SECOND)) is None:
                        return None
                elif readable(self.descriptor, timeout):
                    frame = self._bus.recv(0)  # None also for an slcan adapter's own replies
                else:
                    return None
                timeout = 0
                if frame is not None and frame.is_error_frame:
                    self.error_frames += 1
                elif frame is not None and not frame.is_remote_frame:
                    identifier = frame.arbitration_id | EXTENDED * frame.is_extended_id
                    return Frame(identifier, bytes(frame.data), frame.is_fd, frame.bitrate_switch)
        raise BenchError(message("can.noise", name=self._name))

    def close(self) -> None:
        self._resources.close()

    def _count_refusals(self, bus: Any) -> None:
        """An slcan adapter answers BEL to a frame that it cannot send. python-can drops that."""
        read, opened = bus._read, monotonic()

        def counting(timeout: float | None) -> str | None:
            line: str | None = read(timeout)
            if line and line.endswith("\a") and monotonic() > opened + OPENING_REPLIES:
                self.refusals += 1
            return line

        bus._read = counting

    def _shut_down(self) -> None:
        with suppress(Exception):
            self._bus.shutdown()
        with suppress(Exception):  # slcan gives up before closing its port if the adapter is gone
            self._bus.serialPortOrig.close()  # type: ignore[attr-defined]

    @contextmanager
    def _errors(self, doing: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # back ends raise ValueError, OSError and their vendors' own
            cause = f"{error} ({error.__cause__})" if error.__cause__ else cause_of(error)
            raise BenchError(about(doing, cause)) from error
