"""TRDP datagrams and the TCP stream. The first byte says whether to make the FCS good."""

import zlib
from contextlib import suppress

from crossline.drivers.frames import InvalidFrame
from crossline.drivers.trdp import md, pd, sdt
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.header import FCS
from crossline.drivers.trdp.process import Publisher, Subscriber
from crossline.drivers.trdp.sdt_sink import Sink
from crossline.testplans import SHIPPED

CONFIG = load_config("vehicle-bus.xml", (SHIPPED / "rigs/vehicle-bus.xml").read_bytes())
STATUS = CONFIG.telegram("a.ctcs")
LAYOUT = CONFIG.layout(STATUS)
CHANNEL = sdt.SdtParameters(smi=1, version=1, rx_period=100_000, tx_period=100_000)


def seeds() -> list[bytes]:
    request = md.encode(md.Message("Mr", 1111, b"abc", source_uri="bench"))
    telegram = Publisher(STATUS.com_id, LAYOUT).telegram()
    return [b"\x01" + telegram, b"\x01" + request, b"\x00" + request + request]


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
            Sink(CHANNEL).check(decoded.data)
        subscriber = Subscriber(STATUS.com_id, LAYOUT, STATUS.timeout, lambda *changed: None)
        subscriber.start(0)
        subscriber.receive(frame, 0, 0)
        with suppress(InvalidFrame):
            whole, splitter = md.Splitter().feed(frame), md.Splitter()
            assert whole == splitter.feed(frame[:50]) + splitter.feed(frame[50:])
