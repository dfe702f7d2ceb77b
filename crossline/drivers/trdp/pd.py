"""The process-data telegram."""

import struct
from ipaddress import IPv4Address
from typing import NamedTuple

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.trdp.header import VERSION, checked_data, framed
from crossline.text import message

PORT = 17224
HEADER_SIZE = 40
LONGEST = 1432
TYPES = {b"Pd": "Pd", b"Pp": "Pp", b"Pr": "Pr", b"Pe": "Pe"}

_HEADER = struct.Struct(">IH2sIIII4xII")


class Telegram(NamedTuple):
    com_id: int
    data: bytes = b""
    sequence: int = 0
    type: str = "Pd"
    etb_topo: int = 0
    op_topo: int = 0
    reply_com_id: int = 0
    reply_ip: int = 0
    version: int = VERSION

    def fields(self) -> dict[str, object]:
        return {
            "sequence": self.sequence,
            "version": self.version,
            "type": self.type,
            "com_id": self.com_id,
            "etb_topo": self.etb_topo,
            "op_topo": self.op_topo,
            "length": len(self.data),
            "reply_com_id": self.reply_com_id,
            "reply_ip": str(IPv4Address(self.reply_ip)),
            "data_hex": self.data.hex(),
        }


def encode(telegram: Telegram) -> bytes:
    com_id, data, sequence, kind, etb, operational, reply_com_id, reply_ip, version = telegram
    header = _HEADER.pack(
        sequence,
        version,
        kind.encode(),
        com_id,
        etb,
        operational,
        len(data),
        reply_com_id,
        reply_ip,
    )
    return framed(header, data, LONGEST)


def decode(datagram: bytes) -> Telegram:
    data = checked_data(datagram, HEADER_SIZE, LONGEST)
    sequence, version, kind, com_id, etb, op, _, reply_id, reply_ip = _HEADER.unpack_from(datagram)
    if kind not in TYPES:
        raise InvalidFrame(
            message("trdp.bad-type", kind=kind.hex(), names=", ".join(TYPES.values()))
        )
    return Telegram(com_id, data, sequence, TYPES[kind], etb, op, reply_id, reply_ip, version)
