"""Recordings as other tools write them, for the rig `emulated`."""

import struct
from functools import cache

from crossline.drivers.trdp import pd
from crossline.drivers.trdp.config import load_config
from crossline.testplans import SHIPPED
from tests.drivers.link.frames import cbtc, ctcs

EPOCH = 1_772_353_800  # 2026-03-01 08:30:00 UTC


@cache
def _telegram(name):
    config = load_config("bus.xml", (SHIPPED / "rigs/vehicle-bus.xml").read_bytes())
    return config.telegram(name).com_id, config.layout(config.telegram(name))


def telegram(name, sequence, **values):
    com_id, layout = _telegram(name)
    return pd.encode(pd.Telegram(com_id, layout.pack(values), sequence))


def ip(data, sender=1):
    udp = struct.pack(">4H", 40000, 17224, 8 + len(data), 0) + data
    addresses = bytes([192, 0, 2, sender, 192, 0, 2, 99])
    return struct.pack(">BBHHHBBH", 0x45, 0, 20 + len(udp), 0, 0, 64, 17, 0) + addresses + udp


def ethernet(data, sender=1):
    return bytes(12) + b"\x08\x00" + ip(data, sender)


def pcap(packets, link_type=1, order="<"):
    """`packets` are pairs of seconds and bytes."""
    yield struct.pack(order + "IHH8xII", 0xA1B2C3D4, 2, 4, 65535, link_type)
    for at, data in packets:
        stamp = divmod(round(at * 1e6), 10**6)
        yield struct.pack(order + "4I", *stamp, len(data), len(data)) + data


def write_pcap(path, packets, **options):
    with path.open("wb") as file:
        file.writelines(pcap(packets, **options))
    return path


def hand_overs(seconds, both=(0, 0), start=EPOCH, wrap=ethernet, period=4):
    """End a's units take turns in control. Between the times `both`, each says that it has it."""
    for tick in range(10 * seconds):
        at = tick / 10
        for index, unit in enumerate(("ctcs", "cbtc")):
            # A little pause between the two, so that the order is in no doubt.
            has_turn = at // period % 2 == index and at % period < period - 0.5
            values = {"in_control": has_turn or both[0] <= at < both[1], "speed": tick % 800 / 10}
            data = telegram(f"a.{unit}", tick + 1, self_test=1, mode=3, **values)
            yield start + at + index / 100, wrap(data)


def link_frames(seconds, start=0.0):
    """Triples of seconds, sender and bytes."""
    for tick in range(10 * seconds):
        yield start + tick / 10, "ctcs", ctcs(tick % 255 + 1)
        yield start + tick / 10 + 0.05, "cbtc", cbtc(tick % 255 + 1)


def table(path, headings, rows):
    with path.open("w", encoding="utf-8") as file:
        file.writelines(",".join(map(str, row)) + "\n" for row in (headings, *rows))
    return path
