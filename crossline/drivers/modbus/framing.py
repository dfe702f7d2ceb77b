"""Frames on the wire, and finding one request's reply among whatever else arrives. No I/O."""

import struct
from collections.abc import Iterator

from pymodbus.framer import FramerRTU

from crossline.drivers.modbus.codec import Request

HEADER = struct.Struct(">HHHB")
LONGEST_PDU = 253
EXCEPTION_LENGTH = 2


class TcpFraming:
    """Each request has a number, so a late reply is never taken for the next."""

    def __init__(self) -> None:
        self._received = b""
        self._transaction = 0

    def frame(self, unit: int, request: Request) -> bytes:
        self._transaction = self._transaction % 0xFFFF + 1
        return HEADER.pack(self._transaction, 0, len(request.pdu) + 1, unit) + request.pdu

    def reply(self, data: bytes, unit: int, request: Request) -> bytes | None:
        self._received += data
        while len(self._received) >= HEADER.size:
            transaction, protocol, length, sender = HEADER.unpack_from(self._received)
            if protocol or not 1 < length <= LONGEST_PDU + 1:
                self._received = b""
            elif len(self._received) < (end := HEADER.size + length - 1):
                break
            else:
                pdu, self._received = self._received[HEADER.size : end], self._received[end:]
                if (transaction, sender) == (self._transaction, unit):
                    return pdu
        return None


class RtuFraming:
    """Goes by unit, function, length and CRC: a line that turns round can add a stray byte."""

    def __init__(self) -> None:
        self._received = b""

    def frame(self, unit: int, request: Request) -> bytes:
        self._received = b""
        return with_crc(bytes([unit]) + request.pdu)

    def reply(self, data: bytes, unit: int, request: Request) -> bytes | None:
        received = self._received = self._received[-2 * LONGEST_PDU :] + data
        for start, end in _candidates(received, unit, request):
            body = received[start : end - 2]
            if request.fits(body[1:]) and with_crc(body) == received[start:end]:
                self._received = received[end:]
                return body[1:]
        return None


def _candidates(received: bytes, unit: int, request: Request) -> Iterator[tuple[int, int]]:
    known = request.reply_length
    lengths = (EXCEPTION_LENGTH, known) if known else range(EXCEPTION_LENGTH, LONGEST_PDU + 1)
    for start, byte in enumerate(received):
        if byte == unit:
            ends = (start + length + 3 for length in lengths)
            yield from ((start, end) for end in ends if end <= len(received))


def with_crc(body: bytes) -> bytes:
    return body + FramerRTU.compute_CRC(body).to_bytes(2, "big")
