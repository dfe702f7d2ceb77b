"""A UDP port whose datagrams come with the interval in which they arrived."""

import socket
import sys
from collections.abc import Sequence
from ipaddress import IPv4Address
from typing import Annotated, NamedTuple

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from crossline.drivers.device import monotonic
from crossline.drivers.streams import port_errors
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import Ticks

SO_RXQ_OVFL = 40  # Linux then reports datagrams that it dropped because its buffer was full
LONGEST = 65535
BATCH = 500


class Address(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"


ANY_LOCAL = Address("127.0.0.1", 0)


def parse_address(text: object) -> Address:
    """Only numbers: a name would need a resolver, and a resolver can hang."""
    host, _, port = str(text).rpartition(":")
    try:
        address = Address(str(IPv4Address(host)), int(port))
    except ValueError:
        raise ValueError(message("device.bad-address", text=text)) from None
    if not 0 <= address.port < 65536:
        raise ValueError(message("device.bad-port", port=port))
    return address


def parse_peer(text: object) -> Address:
    address = parse_address(text)
    if address.port == 0 or IPv4Address(address.host).is_unspecified:
        raise ValueError(message("device.no-destination", address=address))
    return address


_AS_TEXT = PlainSerializer(str, return_type=str)
_SCHEMA = WithJsonSchema({"type": "string", "description": "An IPv4 address and a port"})
Local = Annotated[Address, PlainValidator(parse_address), _AS_TEXT, _SCHEMA]
Peer = Annotated[Address, PlainValidator(parse_peer), _AS_TEXT, _SCHEMA]


class Route(NamedTuple):
    to: Address
    qos: int = 0
    ttl: int = 64


class Datagram(NamedTuple):
    data: bytes
    source: Address
    earliest: Ticks
    latest: Ticks


class Udp:
    """`drained_at` is the last moment by which everything that had arrived has been returned."""

    def __init__(self, listen: Address, groups: Sequence[str] = ()) -> None:
        self.drained_at = monotonic()
        self._sockets: list[socket.socket] = []
        self._marks = (0, 0)
        try:
            with port_errors(message("device.cannot-listen", address=listen)):
                # Not reusable, so that a second bench is refused instead of taking our telegrams.
                own = self._socket()
                own.bind(listen)
                self.address = Address(*own.getsockname())
                interface = socket.inet_aton(listen.host)
                own.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, interface)
                own.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_LOOP, 0)
            for group in groups:
                with port_errors(message("device.cannot-join", group=group, host=listen.host)):
                    # A socket bound to one address hears no group, so each group gets its own.
                    member = self._socket()
                    member.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                    member.bind((group, self.address.port))
                    request = socket.inet_aton(group) + interface
                    member.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
        except BenchError:
            self.close()
            raise

    def readers(self) -> list[int]:
        return [each.fileno() for each in self._sockets]

    def send(self, data: bytes, route: Route) -> None:
        with port_errors(message("device.cannot-send", address=route.to)):
            own = self._sockets[0]
            if (route.qos, route.ttl) != self._marks:
                own.setsockopt(socket.IPPROTO_IP, socket.IP_TOS, route.qos << 5)
                own.setsockopt(socket.IPPROTO_IP, socket.IP_TTL, route.ttl)
                own.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, route.ttl)
                self._marks = route.qos, route.ttl
            own.sendto(data, route.to)

    def receive(self) -> list[Datagram]:
        """What has arrived. Never waits."""
        started = monotonic()
        datagrams: list[Datagram] = []
        with port_errors(message("device.cannot-receive", address=self.address)):
            for each in self._sockets:
                while len(datagrams) < BATCH and (datagram := self._read(each)):
                    datagrams.append(datagram)
        if len(datagrams) < BATCH:
            self.drained_at = started
        return datagrams

    def close(self) -> None:
        for each in self._sockets:
            each.close()

    def _socket(self) -> socket.socket:
        self._sockets.append(opened := socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        opened.setblocking(False)
        opened.setsockopt(socket.SOL_SOCKET, SO_RXQ_OVFL, 1)
        return opened

    def _read(self, opened: socket.socket) -> Datagram | None:
        try:
            data, notes, _, source = opened.recvmsg(LONGEST, socket.CMSG_SPACE(4))
        except BlockingIOError:
            return None
        if notes:
            self.overflowed(int.from_bytes(notes[0][2], sys.byteorder))
        return Datagram(data, Address(*source), self.drained_at, monotonic())

    def overflowed(self, count: int) -> None:
        """What the bench itself has lost must not look like a silent unit."""
        raise BenchError(message("device.datagrams-lost", count=count, address=self.address))
