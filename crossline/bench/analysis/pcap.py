"""pcap and pcapng captures: TRDP over UDP, SocketCAN, and Annex B as the first user type."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

from crossline.bench.analysis.records import Damaged, Packet, Reader
from crossline.text import Text, message
from crossline.values import SECOND, Ticks

PCAP_MAGIC = {
    b"\xd4\xc3\xb2\xa1": ("<", 10**6),
    b"\xa1\xb2\xc3\xd4": (">", 10**6),
    b"\x4d\x3c\xb2\xa1": ("<", 10**9),
    b"\xa1\xb2\x3c\x4d": (">", 10**9),
}
PCAPNG_MAGIC = b"\x0a\x0d\x0d\x0a"
LARGEST_BLOCK = 16 << 20

_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_INTERFACE, _OLD_PACKET, _SIMPLE_PACKET, _STATISTICS, _PACKET = 1, 2, 3, 5, 6
_NAME, _RESOLUTION, _OFFSET = 2, 9, 14
_DROPS = (5, 7)
_ETHERNET, _ANNEX_B, _SOCKETCAN = 1, 147, 227
_BEFORE_IP = {0: 4, 108: 4, 12: 0, 101: 0, 228: 0}
"""By link type: the size of a header that only IP follows."""
_TYPED = {_ETHERNET: (12, 14), 113: (14, 16), 276: (0, 20)}
"""By link type: where the header has the protocol's number, and its size."""
_IP, _VLANS, _CAN = b"\x08\x00", (b"\x81\x00", b"\x88\xa8"), (b"\x00\x0c", b"\x00\x0d")
_UDP = 17
_NO_DATA = 0x60
"""In the first byte of a CAN identifier: a remote frame or an error frame."""


@dataclass(frozen=True)
class _Interface:
    link_type: int
    per_second: int
    name: str = ""
    offset: int = 0


class _Capture(Reader):
    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file)
        self._packets = self._start = 0
        self._unknown: set[int] = set()

    @property
    def place(self) -> Text:
        return message("analysis.packet", number=self._packets + 1, byte=self._start)

    def _begin(self, size: int) -> bytes:
        """The start of the next record, or nothing at the file's end."""
        self._start = self.file.tell()
        first = self.file.read(1)
        return first and first + self._read(size - 1)

    def _read(self, size: int) -> bytes:
        if not 0 <= size <= LARGEST_BLOCK:
            raise Damaged(message("analysis.bad-block"))
        if len(data := self.file.read(size)) < size:
            raise Damaged(message("analysis.cut-off"))
        return data

    def _unwrap(self, at: Ticks, on: _Interface, data: bytes, whole: int) -> Iterator[Packet]:
        if packet := self._packet(at, on, data):
            is_ours = packet.bus != "trdp" or packet.data[6:7] == b"P"
            if len(data) < whole and is_ours:  # it would look like a silent sender
                raise Damaged(message("analysis.snapped", size=len(data), whole=whole))
            yield packet
        self._packets += 1

    def _packet(self, at: Ticks, on: _Interface, data: bytes) -> Packet | None:
        kind = on.link_type
        if kind in _TYPED:
            place, size = _TYPED[kind]
            protocol, data = data[place : place + 2], data[size:]
            while protocol in _VLANS:
                protocol, data = data[2:4], data[4:]
            if protocol in _CAN and kind != _ETHERNET:  # the identifier is in the host's order
                return _can(at, on.name, data[3::-1] + data[4:])
            return _udp(at, data) if protocol == _IP else None
        if kind in _BEFORE_IP:
            return _udp(at, data[_BEFORE_IP[kind] :])
        if kind == _SOCKETCAN:
            return _can(at, on.name, data)
        if kind == _ANNEX_B:
            return Packet(at, "link", on.name, data)
        if kind not in self._unknown and len(self._unknown) < 8:
            self._unknown.add(kind)
            self.notes.append(message("analysis.link-type", number=kind))
        return None


def _udp(at: Ticks, ip: bytes) -> Packet | None:
    """Any port may carry TRDP. Process data is never in fragments."""
    if len(ip) < 28 or ip[0] >> 4 != 4 or ip[9] != _UDP or int.from_bytes(ip[6:8]) & 0x3FFF:
        return None
    udp = ip[4 * (ip[0] & 15) :]
    return Packet(at, "trdp", "{}.{}.{}.{}".format(*ip[12:16]), udp[8 : int.from_bytes(udp[4:6])])


def _can(at: Ticks, name: str, frame: bytes) -> Packet | None:
    if len(frame) < 8 or frame[0] & _NO_DATA:
        return None
    return Packet(at, "can", name, frame[: 8 + frame[4]])


class Pcap(_Capture):
    format = "pcap"

    def records(self) -> Iterator[Packet]:
        header = self._read(24)
        order, per_second = PCAP_MAGIC[header[:4]]
        on = _Interface(struct.unpack_from(order + "I", header, 20)[0] & 0xFFFF, per_second)
        while header := self._begin(16):
            seconds, fraction, size, whole = struct.unpack(order + "4I", header)
            if fraction > per_second or size > whole or not whole:
                raise Damaged(message("analysis.bad-block"))
            at = seconds * SECOND + fraction * SECOND // per_second
            yield from self._unwrap(at, on, self._read(size), whole)


class Pcapng(_Capture):
    format = "pcapng"
    _order = "<"

    def records(self) -> Iterator[Packet]:
        interfaces: list[_Interface] = []
        try:
            while start := self._begin(12):
                if start[:4] == PCAPNG_MAGIC:
                    self._order, interfaces = _BYTE_ORDERS[start[8:]], []
                kind, length = self._numbers("II", start)
                block = start + self._read(length - 12)
                if block[-4:] != start[4:8]:
                    raise Damaged(message("analysis.bad-block"))
                yield from self._block(kind, block[8:-4], interfaces)
        except (struct.error, LookupError):
            raise Damaged(message("analysis.bad-block")) from None

    def _block(self, kind: int, body: bytes, interfaces: list[_Interface]) -> Iterator[Packet]:
        if kind in (_PACKET, _OLD_PACKET):
            index, high, low, size, whole = self._numbers(
                "5I" if kind == _PACKET else "H2x4I", body
            )
            if size > len(body) - 20:
                raise Damaged(message("analysis.bad-block"))
            on = interfaces[index]
            at = (high << 32 | low) * SECOND // on.per_second + on.offset * SECOND
            yield from self._unwrap(at, on, body[20 : 20 + size], whole)
        elif kind == _INTERFACE:
            interfaces.append(self._interface(body))
        elif kind == _STATISTICS:
            options = self._options(body[12:])
            if dropped := sum(self._numbers("Q", options[x])[0] for x in _DROPS if x in options):
                self.notes[:] = [*self.notes[:20], message("analysis.dropped", count=dropped)]
        elif kind == _SIMPLE_PACKET:
            raise Damaged(message("analysis.packet-without-time"))

    def _interface(self, body: bytes) -> _Interface:
        options = self._options(body[8:])
        power = options.get(_RESOLUTION, b"\6")[0]
        return _Interface(
            self._numbers("H", body)[0],
            2 ** (power & 0x7F) if power & 0x80 else 10**power,
            options.get(_NAME, b"")[:100].decode(errors="replace"),
            self._numbers("q", options.get(_OFFSET, bytes(8)))[0],
        )

    def _options(self, data: bytes) -> dict[int, bytes]:
        found, at = {}, 0
        while at + 4 <= len(data):
            code, length = self._numbers("HH", data[at : at + 4])
            found[code] = data[at + 4 : at + 4 + length]
            at += 4 + length + -length % 4
        return found

    def _numbers(self, layout: str, data: bytes) -> tuple[int, ...]:
        return struct.unpack_from(self._order + layout, data)
