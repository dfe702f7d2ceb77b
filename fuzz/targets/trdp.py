"""TRDP datagrams and the TCP stream. The first byte says whether to make the FCS good."""

import zlib
from contextlib import suppress

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.common.udp import ANY_LOCAL, Route
from crossline.drivers.trdp import md, pd
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.header import FCS
from crossline.drivers.trdp.process import Publisher, Subscriber
from crossline.drivers.trdp.sessions import Answer, Party, Sessions
from crossline.testplans import SHIPPED

CONFIG = load_config("vehicle-bus.xml", (SHIPPED / "rigs/vehicle-bus.xml").read_bytes())
STATUS = CONFIG.telegram("a.ctcs")
LAYOUT = CONFIG.layout(STATUS)
PARTY = Party(Route(ANY_LOCAL))


def seeds() -> list[bytes]:
    request = md.encode(md.Message("Mr", 1111, b"abc", source_uri="bench"))
    telegram = Publisher(STATUS.com_id, LAYOUT).telegram()
    return [b"\x01" + telegram, b"\x01" + request, b"\x00" + request + request]


def converse(message: md.Message) -> None:
    """Whatever a message holds, the answer to it can be sent."""
    sent: list[md.Message] = []
    sessions = Sessions(lambda answer, party: sent.append(answer), "bench")
    sessions.handlers[1111] = lambda request: Answer(request.data, bool(request.sequence % 2))
    sessions.receive(message, PARTY, 0)
    sessions.receive(message, PARTY, 0)
    sessions.advance(10**9)
    assert [md.decode(md.encode(answer)) for answer in sent] == sent


def check(data: bytes) -> None:
    for codec in (pd, md):
        frame, end = data[1:], codec.HEADER_SIZE - FCS.size
        if data[:1] != b"\x00" and len(frame) >= codec.HEADER_SIZE:
            frame = frame[:end] + FCS.pack(zlib.crc32(frame[:end])) + frame[codec.HEADER_SIZE :]
        try:
            decoded = codec.decode(frame)
        except InvalidFrame:
            pass
        else:
            assert codec.decode(codec.encode(decoded)) == decoded
            assert decoded.fields()["length"] == int.from_bytes(frame[20:24])
            if codec is md:
                converse(decoded)
        subscriber = Subscriber(STATUS.com_id, LAYOUT, STATUS.timeout, lambda *changed: None)
        subscriber.start(0)
        for now in (0, 1, 2 * STATUS.timeout):
            subscriber.receive(frame, now, now)
        with suppress(InvalidFrame):
            whole, splitter = md.Splitter().feed(frame), md.Splitter()
            assert whole == splitter.feed(frame[:50]) + splitter.feed(frame[50:])
