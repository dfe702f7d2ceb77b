"""Carries message data on UDP and TCP, and never waits: process data shares the thread."""

import socket
from collections.abc import Callable
from contextlib import suppress

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.common.udp import Address, Route, Udp
from crossline.drivers.device import monotonic
from crossline.drivers.streams import port_errors
from crossline.drivers.trdp import md
from crossline.drivers.trdp.header import UNUSED, Topography
from crossline.drivers.trdp.sessions import Party, Sessions
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import MILLISECOND, Ticks

QOS = 3
MAX_CONNECTIONS = 32
MAX_UNSENT = 1 << 20
RETRY_SEND = 2 * MILLISECOND


class _Connection:
    def __init__(self, opened: socket.socket) -> None:
        opened.setblocking(False)
        opened.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket = opened
        self.unsent = b""
        self.queued: list[bytes] = []
        """The frames of which `unsent` is the rest."""
        self.splitter = md.Splitter()

    def flush(self) -> list[bytes]:
        """The frames that have now left. Raises `OSError` if the peer refused the connection."""
        with suppress(BlockingIOError):
            if self.unsent:
                self.unsent = self.unsent[self.socket.send(self.unsent) :]
        if self.unsent:
            return []
        left, self.queued = self.queued, []
        return left

    def receive(self) -> list[bytes]:
        """Raises `OSError` or `InvalidFrame` once the connection is of no more use."""
        with suppress(BlockingIOError):
            if len(self.unsent) > MAX_UNSENT or not (data := self.socket.recv(1 << 16)):
                raise ConnectionAbortedError
            return self.splitter.feed(data)
        return []


class MessagePort:
    """A peer that refuses or drops a connection is a unit that does not answer, not an error."""

    def __init__(
        self,
        listen: Address,
        uri: str,
        seen: Callable[[bytes, bool], None],
        topography: Topography = UNUSED,
        udp: type[Udp] = Udp,
    ) -> None:
        """`seen` gets every frame that has come or left, and whether it is ours."""
        self.sessions = Sessions(self._send, uri, topography)
        self.drained_at = monotonic()
        self._seen = seen
        self._connections: dict[Address, _Connection] = {}
        # A free UDP port's number may be taken on TCP.
        for attempts_left in reversed(range(1 if listen.port else 20)):
            self._udp = udp(listen)
            self.address = self._udp.address
            try:
                with port_errors(message("device.cannot-listen", address=self.address)):
                    self._server = socket.create_server(self.address)
                break
            except BenchError:
                self._udp.close()
                if not attempts_left:
                    raise
        self._server.setblocking(False)

    def readers(self) -> list[int]:
        connections = [each.socket.fileno() for each in self._connections.values()]
        return [*self._udp.readers(), self._server.fileno(), *connections]

    def poll(self) -> Ticks | None:
        """Returns when it is next due, if nothing arrives before."""
        now = monotonic()
        for datagram in self._udp.receive():
            self._receive(datagram.data, Party(Route(datagram.source, QOS)))
        with suppress(BlockingIOError, ConnectionError):
            accepted, source = self._server.accept()
            self._keep(Address(*source), accepted)
        for address, connection in list(self._connections.items()):
            try:
                for frame in connection.flush():
                    self._seen(frame, True)
                frames = connection.receive()
            except (OSError, InvalidFrame):
                self._connections.pop(address, connection).socket.close()
                continue
            for frame in frames:
                self._receive(frame, Party(Route(address, QOS), tcp=True))
        self.drained_at = now
        due = self.sessions.advance(now)
        unsent = any(each.unsent for each in self._connections.values())
        return now + RETRY_SEND if unsent else due

    def close(self) -> None:
        self._udp.close()
        self._server.close()
        while self._connections:
            self._connections.popitem()[1].socket.close()

    def _receive(self, frame: bytes, party: Party) -> None:
        self._seen(frame, False)
        try:
            sent = md.decode(frame)
        except InvalidFrame:
            return
        self.sessions.receive(sent, party, monotonic())

    def _send(self, sent: md.Message, party: Party) -> None:
        frame, route = md.encode(sent), party.route
        if not party.tcp:
            self._udp.send(frame, route)
            self._seen(frame, True)
            return
        if route.to not in self._connections:
            with port_errors(message("device.cannot-connect", address=route.to)):
                opened = socket.socket()
                self._keep(route.to, opened)
                opened.setsockopt(socket.IPPROTO_IP, socket.IP_TOS, route.qos << 5)
                opened.bind((self.address.host, 0))
                opened.connect_ex(route.to)
        self._connections[route.to].unsent += frame
        self._connections[route.to].queued.append(frame)

    def _keep(self, address: Address, opened: socket.socket) -> None:
        if len(self._connections) >= MAX_CONNECTIONS:
            self._connections.pop(next(iter(self._connections))).socket.close()
        self._connections[address] = _Connection(opened)
