"""The frames as a pcapng capture, with an interface for each bus and sender."""

import struct
from datetime import datetime
from typing import BinaryIO

from crossline.bench.trace.export.common import in_time_order, note
from crossline.bench.trace.reader import Trace
from crossline.values import SECOND

_SECTION, _INTERFACE, _PACKET = 0x0A0D0D0A, 1, 6
_COMMENT, _NAME = 1, 2
_LINK_TYPES = {"trdp": 228, "can": 227, "link": 147}  # raw IPv4, SocketCAN, the first user type
_PROCESS_DATA_PORT, _MESSAGE_DATA_PORT = 17224, 17225
_LARGEST_DATAGRAM = 65_507


def write_pcapng(trace: Trace, target: BinaryIO) -> None:
    header = trace.header
    start = datetime.fromisoformat(header.started_at).timestamp() if header.started_at else 0
    section = struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1) + _option(_COMMENT, note(header))
    target.write(_block(_SECTION, section))
    interfaces: dict[tuple[str, str], int] = {}
    for frame in in_time_order(trace.frames(), lambda frame: frame.at):
        if (frame.bus, frame.source) not in interfaces:
            interfaces[frame.bus, frame.source] = len(interfaces)
            name = f"{frame.bus} {frame.source}" + " (emulated)" * header.emulated
            link = struct.pack("<HHI", _LINK_TYPES[frame.bus], 0, 0)
            target.write(_block(_INTERFACE, link + _option(_NAME, name)))
        interface = interfaces[frame.bus, frame.source]
        data = _datagram(frame.data, interface) if frame.bus == "trdp" else frame.data
        at = divmod(max(0, round(start * SECOND) + frame.at), 1 << 32)
        packet = struct.pack("<IIIII", interface, *at, len(data), len(data)) + data
        target.write(_block(_PACKET, packet))


def _datagram(telegram: bytes, sender: int) -> bytes:
    """A trace holds no IP headers, so these use TRDP's ports and documentation addresses."""
    telegram = telegram[:_LARGEST_DATAGRAM]
    port = _MESSAGE_DATA_PORT if telegram[6:7] == b"M" else _PROCESS_DATA_PORT
    addresses = bytes([192, 0, 2, sender % 250 + 1, 192, 0, 2, 254])
    ip = struct.pack(">BBHHHBBH", 0x45, 0, 28 + len(telegram), 0, 0, 64, 17, 0) + addresses
    checksum = -sum(struct.unpack(">10H", ip)) % 0xFFFF
    udp = struct.pack(">HHHH", port, port, 8 + len(telegram), 0)
    return ip[:10] + checksum.to_bytes(2, "big") + ip[12:] + udp + telegram


def _block(kind: int, body: bytes) -> bytes:
    length = struct.pack("<I", 12 + len(_padded(body)))
    return struct.pack("<I", kind) + length + _padded(body) + length


def _option(code: int, text: str) -> bytes:
    """A list of one option, and its end."""
    value = text[:10_000].encode(errors="replace")
    return struct.pack("<HH", code, len(value)) + _padded(value) + bytes(4)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)
