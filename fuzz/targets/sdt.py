"""An SDTv2 sink's packets, one for each byte: who seals it, and how far its counter moves.

A fuzzer cannot guess a safety code, so this seals the packets itself.
"""

from dataclasses import replace

from crossline.drivers.trdp import sdt
from crossline.drivers.trdp.sdt_sink import Sink

CHANNEL = sdt.SdtParameters(1, 1, 100, 100, redundant_smi=2, n_guard=4, cm_threshold=3, lmi_max=9)
OURS = (CHANNEL, replace(CHANNEL, smi=2))
SENDERS = (*OURS, replace(CHANNEL, smi=3), replace(CHANNEL, version=2))
STEPS = (1, 0, 2, 3, 4, -1, -2, 200)


def seeds() -> list[bytes]:
    return [bytes(12), b"\1" + bytes(12)]


def check(data: bytes) -> None:
    trailer, size = (sdt.MVB, 10) if data[:1] == b"\1" else (sdt.ETHERNET, 4)
    sink, counter, since_fresh = Sink(CHANNEL, trailer), -5, None
    sent: list[tuple[sdt.SdtParameters, int]] = []
    for byte in data[1:100]:
        sender = SENDERS[byte >> 3 & 3]
        counter = (counter + STEPS[byte & 7]) % trailer.counter_modulus
        validity = sink.check(sdt.Source(sender, trailer, counter).seal(bytes(size)))
        since_fresh = 0 if validity == "fresh" else None if since_fresh is None else since_fresh + 1
        if validity == "fresh":
            steps = ((counter - old) % trailer.counter_modulus for s, old in sent if s is sender)
            assert sender in OURS and any(0 < step <= CHANNEL.window for step in steps)
        assert validity != "tolerated" or since_fresh is not None
        assert (sink.cause is None) == (validity == "fresh")
        sent.append((sender, counter))
