"""An instrument's side of a TCP port or serial line, with the faults that tests switch on."""

import socket
import threading
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from crossline.drivers.common.waker import Waker
from crossline.drivers.device import monotonic
from crossline.drivers.streams import port_errors
from crossline.emulator.devices.pty import Pty
from crossline.text import message
from crossline.values import SECOND, Ticks, Value

Fault = Literal["silent", "slow", "wrong", "unplugged"]
OnChange = Callable[[Mapping[str, Value]], object]
LONGEST_REQUEST = 4096


@dataclass(frozen=True)
class Tcp:
    port: int = 0
    host: str = "127.0.0.1"


class _Connection:
    """An accepted socket, with the methods of a `Pty`."""

    def __init__(self, accepted: socket.socket) -> None:
        accepted.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        accepted.setblocking(False)
        self._socket = accepted

    def fileno(self) -> int:
        return self._socket.fileno()

    def read(self) -> bytes:
        with suppress(BlockingIOError):
            with suppress(ConnectionError, TimeoutError):
                if data := self._socket.recv(4096):
                    return data
            self.unplug()
        return b""

    def write(self, data: bytes) -> None:
        with suppress(OSError):
            self._socket.send(data)

    def unplug(self) -> None:
        self._socket.close()


@dataclass
class _Client:
    wire: Pty | _Connection
    received: bytearray = field(default_factory=bytearray)
    replies: deque[tuple[Ticks, bytes]] = field(default_factory=deque)


class StreamServer(ABC):
    """Serves from one thread. A subclass sets itself up first, and then calls this constructor.

    silent: hears and says nothing. slow: acts at once, but answers after `delay`.
    wrong: acts, but garbles the answer. unplugged: the port is gone, though outputs hold.
    """

    latency: Ticks = 0
    """How long every reply takes."""
    frees_socket_in: Ticks | None = None
    """If given, there is one socket, and it can be used again this long after it was closed."""

    def __init__(self, at: Tcp | Pty) -> None:
        self._free_at: Ticks = 0
        self.delay: Ticks = 5 * SECOND
        self.lock = threading.RLock()
        self._at = at
        self._fault: Fault | None = None
        self._clients = [_Client(at)] if isinstance(at, Pty) else []
        self._listener = None
        if isinstance(at, Tcp):
            with port_errors(message("device.cannot-listen", address=f"{at.host}:{at.port}")):
                self._listener = socket.create_server((at.host, at.port))
            self._listener.setblocking(False)
            self._at = Tcp(self._listener.getsockname()[1], at.host)
        self._waker = Waker()
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name=type(self).__name__, daemon=True)
        self._thread.start()

    @abstractmethod
    def answer(self, received: bytearray) -> bytes | None:
        """Take one request off the front and give its reply, if any. None: it is not whole yet."""

    @abstractmethod
    def garble(self, reply: bytes) -> bytes:
        """A plausible but wrong form of the reply."""

    def tick(self, now: Ticks) -> Ticks | None:
        """Do what is due, and say when something is due next."""
        return None

    @property
    def address(self) -> dict[str, Any]:
        """The settings with which a driver reaches this server."""
        if isinstance(self._at, Pty):
            return {"port": self._at.path}
        return {"host": self._at.host, "tcp_port": self._at.port}

    @property
    def fault(self) -> Fault | None:
        return self._fault

    @fault.setter
    def fault(self, fault: Fault | None) -> None:
        with self.lock:
            self._fault = fault
            for client in self._clients:  # a slow device's delayed replies are sent now
                while client.replies:
                    client.wire.write(client.replies.popleft()[1])
            if fault == "unplugged":
                for client in self._clients:
                    client.wire.unplug()
                self._clients = []
            elif isinstance(self._at, Pty) and not self._clients:
                self._at.plug()
                self._clients = [_Client(self._at)]
        self._waker.wake()

    def announce(self, data: bytes) -> None:
        """Send to every client, unasked."""
        with self.lock:
            for client in self._clients:
                self._reply(client, data)
                if client.replies:
                    self._waker.wake()

    def hang_up(self) -> None:
        """Close every TCP connection."""
        with self.lock:
            for client in self._clients:
                if isinstance(client.wire, _Connection):
                    client.wire.unplug()

    def close(self) -> None:
        self._closed = True
        self.fault = "unplugged"
        self._thread.join()
        self._waker.close()
        if self._listener:
            self._listener.close()
        if isinstance(self._at, Pty):
            self._at.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _serve(self) -> None:
        ready: list[int] = []
        while not self._closed:
            with self.lock:
                for client in self._clients:
                    if client.wire.fileno() in ready:
                        self._hear(client)
                    self._flush(client)
                if any(client.wire.fileno() < 0 for client in self._clients):
                    self._clients = [x for x in self._clients if x.wire.fileno() >= 0]
                    self._free_at = monotonic() + (self.frees_socket_in or 0)
                if self._listener and self._listener.fileno() in ready:
                    self._accept(self._listener)
                dues = [client.replies[0][0] for client in self._clients if client.replies]
                if (due := self.tick(monotonic())) is not None:
                    dues.append(due)
                readers = [client.wire.fileno() for client in self._clients]
            if self._listener:
                readers.append(self._listener.fileno())
            ready = self._waker.sleep(readers, min(dues, default=None))

    def _accept(self, listener: socket.socket) -> None:
        with suppress(OSError):
            connection = _Connection(listener.accept()[0])
            is_taken = self._clients or monotonic() < self._free_at
            if (is_taken and self.frees_socket_in is not None) or self._fault == "unplugged":
                connection.unplug()
            else:
                self._clients.append(_Client(connection))

    def _hear(self, client: _Client) -> None:
        client.received += client.wire.read()
        if self._fault != "silent":
            while client.received and (reply := self.answer(client.received)) is not None:
                self._reply(client, reply)
        if self._fault == "silent" or len(client.received) > LONGEST_REQUEST:
            client.received.clear()

    def _reply(self, client: _Client, reply: bytes) -> None:
        if reply and self._fault != "silent":
            due = monotonic() + (self.delay if self._fault == "slow" else self.latency)
            client.replies.append((due, self.garble(reply) if self._fault == "wrong" else reply))
            self._flush(client)

    def _flush(self, client: _Client) -> None:
        """In order: a late reply holds back those after it."""
        while client.replies and client.replies[0][0] <= monotonic():
            client.wire.write(client.replies.popleft()[1])
