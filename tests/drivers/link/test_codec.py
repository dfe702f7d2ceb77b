import json
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.link.crc import VARIANTS, Crc
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import LinkFrame, decode, encode, rewritten, sealed
from tests.drivers.link.frames import cbtc, ctcs, frames
from tests.support import vector


def test_the_reference_frames():
    cases = json.loads(vector("annex-b.json").read_bytes())["frames"]
    assert {case["valid"] for case in cases} == {True, False}
    for case in cases:
        data = bytes.fromhex(case["hex"])
        if case["valid"]:
            assert decode(data).fields() == case["fields"]
            assert encode(decode(data)) == data[:39] + bytes(5) + data[44:]
        else:
            with pytest.raises(InvalidFrame):
                decode(data)
            assert Deframer().feed(data) == []


def test_a_frame_laid_out_from_the_table():
    body = bytes.fromhex(
        "01 30 07 aa 55 00003039 0001e240 3e80 55 0000 2000 2ee0 ffff"
        "00000fb5 0000000000000102 aa 0b 09"
    )
    data = body + bytes(5) + zlib.crc32(body).to_bytes(4, "big")
    frame = LinkFrame(
        *("ctcs_to_cbtc", 7, "AM", True, False, 12345, 12345.6, 160.0),
        *("brake", 0.0, 50.0, 120.0, None, 4021, 258, True, 9),
    )
    assert decode(data) == frame
    assert encode(frame) == data


@given(frames, st.sampled_from(list(VARIANTS.values())))
def test_a_frame_survives_the_wire(frame, crc):
    assert decode(encode(frame, crc), crc) == frame


def test_any_flipped_bit_is_caught_except_in_the_reserved_bytes():
    number = int.from_bytes(ctcs())
    passed = {
        47 - bit // 8 for bit in range(384) if Deframer().feed((number ^ 1 << bit).to_bytes(48))
    }
    assert passed == set(range(39, 44))


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"type": 3}, "type"),
        ({"length": 47}, "length"),
        ({"sequence": 0}, "sequence"),
        ({"switch_command": 0}, "command"),
        ({"switch_ack": 0xA5}, "acknowledgement"),
        ({"ato_state": 0x5A}, "ATO state"),
        ({"ato_traction": 32768}, "traction"),
        ({"ato_brake": 16385}, "braking"),
        ({"healthy": 0}, "working state"),
        ({"mode": 4}, "mode"),
        ({"type": 2, "mode": 0}, "mode"),
    ],
)
def test_an_illegal_field_is_named(fields, reason):
    data = sealed(rewritten(ctcs(), fields))
    with pytest.raises(InvalidFrame, match=reason):
        decode(data)
    assert decode(data, check=False).text == 0


@pytest.mark.parametrize(
    "fields",
    [
        {"sequence": 0},
        {"mode": "CM"},
        {"atp_speed_kmh": 655.35},
        {"atp_speed_kmh": -1},
        {"ato_speed_kmh": float("nan")},
        {"switch_position_m": float("inf")},
        {"ato_brake_pct": 100.01},
        {"train_number": 2**32},
    ],
)
def test_what_the_table_cannot_carry_is_refused(fields):
    with pytest.raises(InvalidFrame):
        ctcs(**fields)


def test_the_variants_give_their_catalogued_check_values():
    assert {name: crc.compute(b"123456789") for name, crc in VARIANTS.items()} == {
        "iso-hdlc": 0xCBF43926,
        "bzip2": 0xFC891918,
        "mpeg-2": 0x0376E6E7,
        "jamcrc": 0x340BC6D9,
        "cksum": 0x765E7680,
        "ieee-plain": 0x89A1897F,
        "iscsi": 0xE3069283,
        "autosar": 0x1697D06A,
        "base91-d": 0x87315576,
        "aixm": 0x3010BF7F,
        "xfer": 0xBD0BE338,
        "sc-32": 0xC683B9E5,
    }
    assert Crc(coverage=44, byte_order="little").of(ctcs()) == zlib.crc32(ctcs()[:44]).to_bytes(
        4, "little"
    )


noise = st.binary(max_size=60) | st.integers(1, 40).map(lambda size: cbtc()[:size])


@given(st.lists(st.tuples(noise, frames), max_size=5), st.integers(1, 100))
def test_every_intact_frame_is_found_however_the_stream_is_cut(parts, chunk):
    stream = b"".join(junk + encode(frame) for junk, frame in parts)
    deframer = Deframer()
    pieces = [
        piece
        for at in range(0, len(stream), chunk)
        for piece in deframer.split(stream[at : at + chunk])
    ]
    assert [frame for _, frame in pieces if frame] == [frame for _, frame in parts]
    assert b"".join(data for data, _ in pieces) == stream
    assert deframer.discarded >= sum(1 for junk, _ in parts if junk)
    assert bool(deframer.discarded) == any(junk for junk, _ in parts)


def test_a_run_of_bad_frames_is_counted_frame_by_frame():
    deframer = Deframer()
    for count in range(1, 300):
        deframer.feed(rewritten(ctcs(count % 255 + 1), {"text": 1}))
        assert deframer.discarded == count
