"""The message-data frame, which is the same on UDP and TCP."""

import struct
from typing import NamedTuple

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.trdp.header import VERSION, checked_data, checked_length, framed, padded
from crossline.text import message

PORT = 17225
HEADER_SIZE = 116
LONGEST = 65388
TYPES = ("Mn", "Mr", "Mp", "Mq", "Mc", "Me")
URI_SIZE = 32
NO_REPLIER = -3
ECHO = 10  # the standard comId for asking whether a device is there

_HEADER = struct.Struct(">IH2sIIIIi16sI32s32s")


class Message(NamedTuple):
    type: str
    com_id: int
    data: bytes = b""
    sequence: int = 0
    etb_topo: int = 0
    op_topo: int = 0
    reply_status: int = 0
    session_id: bytes = bytes(16)
    reply_timeout_us: int = 0
    source_uri: str = ""
    destination_uri: str = ""
    version: int = VERSION

    def fields(self) -> dict[str, object]:
        fields = self._asdict() | {"session_id": self.session_id.hex(), "length": len(self.data)}
        del fields["data"]
        return fields | {"data_hex": self.data.hex()}


def encode(message: Message) -> bytes:
    header = _HEADER.pack(
        message.sequence,
        message.version,
        message.type.encode(),
        message.com_id,
        message.etb_topo,
        message.op_topo,
        len(message.data),
        message.reply_status,
        message.session_id,
        message.reply_timeout_us,
        _uri_bytes(message.source_uri),
        _uri_bytes(message.destination_uri),
    )
    return framed(header, message.data, LONGEST)


def decode(frame: bytes) -> Message:
    data = checked_data(frame, HEADER_SIZE, LONGEST)
    sequence, version, kind, com_id, etb, op, _, *rest = _HEADER.unpack_from(frame)
    status, session, timeout, source, destination = rest
    name = kind.decode("latin-1")
    if name not in TYPES:
        raise InvalidFrame(message("trdp.bad-type", kind=kind.hex(), names=", ".join(TYPES)))
    uris = _uri_text(source), _uri_text(destination)
    return Message(name, com_id, data, sequence, etb, op, status, session, timeout, *uris, version)


class Splitter:
    """Cuts a TCP stream into frames. After `InvalidFrame` the connection is of no more use."""

    def __init__(self) -> None:
        self._held = b""

    def feed(self, data: bytes) -> list[bytes]:
        self._held += data
        frames = []
        while len(self._held) >= HEADER_SIZE:
            size = HEADER_SIZE + padded(checked_length(self._held, HEADER_SIZE, LONGEST))
            if len(self._held) < size:
                break
            frames.append(self._held[:size])
            self._held = self._held[size:]
        return frames


# Latin-1 maps every byte to one character, so whatever a request holds can go back in the reply.
def _uri_text(raw: bytes) -> str:
    return raw.partition(b"\0")[0].decode("latin-1")


def _uri_bytes(uri: str) -> bytes:
    if len(uri) > URI_SIZE or any(character > "\xff" for character in uri):
        raise InvalidFrame(message("trdp.bad-uri", limit=URI_SIZE, uri=uri))
    return uri.encode("latin-1")
