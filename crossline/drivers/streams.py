"""Byte streams on TCP and serial ports. Whatever goes wrong is a `BenchError` naming the port."""

import errno
import os
import select
import socket
import termios
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Protocol
from urllib.parse import urlsplit

import serial

from crossline.drivers.device import monotonic
from crossline.drivers.settings import Parity, StreamSettings
from crossline.errors import BenchError, cause_of
from crossline.text import about, message
from crossline.values import MILLISECOND, SECOND, Ticks

# pyserial lets all of these out, and termios.error is no OSError.
PORT_ERRORS = (OSError, termios.error, ValueError, NotImplementedError)
PARITIES = {"none": serial.PARITY_NONE, "even": serial.PARITY_EVEN, "odd": serial.PARITY_ODD}
CHUNK = 4096
POLL_INTERVAL = 20 * MILLISECOND
"""How often a wait checks whether `make_safe` needs the port."""

_taken_over: set[str] = set()


class Stream(Protocol):
    def read(self, timeout: Ticks = 0) -> bytes:
        """What has arrived, as soon as anything has; empty if nothing came in time."""

    def write(self, data: bytes) -> None: ...

    def fileno(self) -> int | None: ...

    def close(self) -> None: ...


def open_stream(settings: StreamSettings, timeout: Ticks) -> Stream:
    if settings.port is None:
        return open_tcp(str(settings.host), settings.tcp_port, timeout)
    return open_serial(settings.port, settings.baud, settings.parity, settings.stop_bits, timeout)


def open_tcp(host: str, port: int, timeout: Ticks = SECOND) -> Stream:
    name = f"{host}:{port}"
    with port_errors(message("device.cannot-connect", address=name)):
        connection = socket.create_connection((host, port), timeout / SECOND)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return _Tcp(name, connection)


def open_serial(
    port: str,
    baud: int = 9600,
    parity: Parity = "none",
    stop_bits: int = 1,
    timeout: Ticks = SECOND,
) -> Stream:
    """Opens a device or a pyserial URL for this process alone. `timeout` bounds each write."""
    with port_errors(message("device.cannot-open", port=port)):
        url = urlsplit(port)
        if url.scheme == "socket" and url.hostname and url.port:
            # pyserial's own socket:// leaves Nagle on, and sleeps as it closes.
            return open_tcp(url.hostname, url.port, timeout)
        # Only a real port can be waited on, and rfc2217:// refuses a write timeout.
        opened = serial.serial_for_url(
            port,
            baudrate=baud,
            parity=PARITIES[parity],
            stopbits=stop_bits,
            exclusive=is_exclusive(port) or None,
            timeout=0.002 if url.scheme else 0,
            write_timeout=None if url.scheme == "rfc2217" else timeout / SECOND,
        )
    if url.scheme:
        return _Serial(port, opened, None)
    with suppress(*PORT_ERRORS):  # USB adapters batch bytes for 16 ms; not every port has this
        opened.set_low_latency_mode(True)
    return _Serial(port, opened, opened.fileno())


@contextmanager
def taking_over(ports: Iterable[str]) -> Iterator[None]:
    """These can be opened meanwhile, although a frozen process still has them locked."""
    paths = {os.path.realpath(port.partition("@")[0]) for port in ports}
    _taken_over.update(paths)
    try:
        yield
    finally:
        _taken_over.difference_update(paths)


def is_exclusive(port: str) -> bool:
    return os.path.realpath(port) not in _taken_over


@contextmanager
def port_errors(doing: str) -> Iterator[None]:
    try:
        yield
    except PORT_ERRORS as error:
        raise BenchError(about(doing, _cause(error))) from error


def _cause(error: Exception) -> str:
    number = error.args[0] if error.args else None
    if number == errno.EWOULDBLOCK:
        return message("device.port-in-use")
    is_known = isinstance(number, int) and number > 0
    return cause_of(OSError(number, os.strerror(number or 0)) if is_known else error)


def read_until(stream: Stream, deadline: Ticks, give_way: Callable[[], None] | None) -> bytes:
    """The next bytes, or none once the deadline has passed, even if data keeps arriving."""
    while (left := deadline - monotonic()) > 0:
        if data := stream.read(min(left, POLL_INTERVAL)):
            return data
        if give_way:
            give_way()
    return b""


def readable(descriptor: int, timeout: Ticks = 0) -> bool:
    return bool(select.select([descriptor], [], [], max(timeout, 0) / SECOND)[0])


class _Tcp:
    def __init__(self, name: str, connection: socket.socket) -> None:
        self._lost = message("device.connection-lost", name=name)
        self._socket = connection

    def read(self, timeout: Ticks = 0) -> bytes:
        with port_errors(self._lost):
            if not readable(self._socket.fileno(), timeout):
                return b""
            if data := self._socket.recv(CHUNK):
                return data
        raise BenchError(message("device.closed-by-peer", lost=self._lost))

    def write(self, data: bytes) -> None:
        with port_errors(self._lost):
            self._socket.sendall(data)

    def fileno(self) -> int:
        return self._socket.fileno()

    def close(self) -> None:
        with suppress(OSError):
            self._socket.close()


class _Serial:
    def __init__(self, name: str, opened: Any, descriptor: int | None) -> None:
        self._lost = message("device.lost", name=name)
        self._serial = opened
        self._descriptor = descriptor

    def read(self, timeout: Ticks = 0) -> bytes:
        with port_errors(self._lost):
            if self._descriptor is not None:
                return self._serial.read(CHUNK) if readable(self._descriptor, timeout) else b""
            deadline = monotonic() + timeout
            while not (data := self._serial.read(self._serial.in_waiting or 1)):
                if monotonic() >= deadline:
                    break
            return bytes(data)

    def write(self, data: bytes) -> None:
        with port_errors(self._lost):
            self._serial.write(data)

    def fileno(self) -> int | None:
        return self._descriptor

    def close(self) -> None:
        with suppress(*PORT_ERRORS):
            self._serial.close()
