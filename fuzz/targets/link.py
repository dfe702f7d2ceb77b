"""The link's byte stream. The first byte says how the adapter cuts it up."""

from crossline.drivers.link.crc import CRC_AT
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import RAW, SIZE, LinkFrame, encode, sealed
from crossline.drivers.link.tap import LinkTap


def seeds() -> list[bytes]:
    one = encode(LinkFrame("ctcs_to_cbtc", 255, "FS", switch_position_m=12.3, atp_speed_kmh=80))
    other = encode(LinkFrame("cbtc_to_ctcs", 1, "AM", ato_state="brake", ato_brake_pct=50))
    return [b"\x07" + one + other, b"\xaf" + one + one + other, b"\x00\x01\x30" + one + other[:20]]


def check(data: bytes) -> None:
    if not data:
        return
    step, stream = data[0] % 128 + 1, data[1:]
    if data[0] >= 128:  # a fuzzer cannot guess a CRC, and would never get past it
        blocks = (stream[at : at + SIZE] for at in range(0, len(stream), SIZE))
        stream = b"".join(sealed(block) if len(block) == SIZE else block for block in blocks)
    chunks = [stream[at : at + step] for at in range(0, len(stream), step)]

    whole, cut = Deframer(), Deframer()
    pieces = whole.split(stream)
    frames = [frame for chunk in chunks for frame in cut.feed(chunk)]
    assert frames == [frame for _, frame in pieces if frame]
    assert cut.discarded == whole.discarded
    passed = b"".join(raw for raw, _ in pieces)
    assert stream.startswith(passed) and len(stream) - len(passed) < SIZE
    for raw, frame in pieces:
        if frame:
            assert encode(frame) == raw[: RAW.size] + bytes(CRC_AT - RAW.size) + raw[CRC_AT:]

    tap = LinkTap(lambda *sent: None, lambda *changed: None, prefix="{unit}.", timeout=1_000_000)
    tap.start(0)
    for now, chunk in enumerate(chunks):
        tap.feed("ctcs", chunk, now * 100_000, now * 100_000)
        tap.advance(now * 100_000)
