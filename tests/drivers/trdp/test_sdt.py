import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.drivers.trdp import sdt
from crossline.drivers.trdp.safety import Safety, Sealer
from crossline.drivers.trdp.sdt_sink import Sink
from tests.support import shared

CHANNEL = sdt.SdtParameters(1, 1, 100, 100, redundant_smi=2, n_guard=4, cm_threshold=3)


def packet(word, trailer=sdt.ETHERNET):
    """A counter; `x` before it damages the packet, `r` is the redundant source, `v` a version."""
    changes = {"r": {"smi": 2}, "v": {"version": 2}, "x": {"smi": 3}}.get(word[0], {})
    source = sdt.Source(replace(CHANNEL, **changes), trailer, int(word.lstrip("rvx")))
    return source.seal(bytes(10 if trailer is sdt.MVB else 4))


@pytest.mark.parametrize(
    ("packets", "validities"),
    [
        pytest.param("5 5 6 7", "uuff", id="the first packet only starts the channel"),
        pytest.param("1 2 2 2 5", "ufttf", id="two repeats are tolerated"),
        pytest.param("1 2 2 2 2 2 3 4", "ufttuuuf", id="a frozen source must start again"),
        pytest.param("1 2 6 7 8 9 10", "ufttuuf", id="a gap beyond the window"),
        pytest.param("1 2 1 3", "uftf", id="an old packet"),
        pytest.param("1 2 v3 4", "uftf", id="another version"),
        pytest.param("1 2 x3 x3 5", "ufttf", id="one damaged packet, read twice"),
        pytest.param("1 2 x3 4 x5 6 7 8 9", "uftfuuuuf", id="two damaged packets close together"),
        pytest.param("1 2 r9 r10", "uftf", id="the redundant source takes over"),
        pytest.param("1 2 r9 r10 5 6 7 8 9 10 11", "uftfuuuuuff", id="the sources flap"),
        pytest.param("1 2 2 3 3 4 4 5", "uftftftt", id="a queue that grows"),
        pytest.param("1 2 v3 4 v5 6 v7 8 9 10 11 12", "uftftfttuuff", id="every other is unusable"),
        pytest.param("1 2 2 3 3 4 4 5 6 6 7 8", "uftftfttuuuf", id="a late packet starts nothing"),
        pytest.param("1 4 6 x7 x7 6 7 8", "ufttuuuf", id="nor when it comes again"),
        pytest.param("1 2 x3 x3 x3 x6 7 8 9 10 11", "ufttuuuuuff", id="damage while stopped"),
        pytest.param("1 1 2 r1", "uufu", id="the other source starts at the same count"),
        pytest.param("1 1 x3 r1 r2", "uuuuu", id="a repeat is remembered across damage"),
        pytest.param("2 2 r2 x1 r2 r4", "uuuuuf", id="a change of source spends no packet"),
    ],
)
def test_the_sink(packets, validities):
    """The validities are those that TCNOpen's sink gives."""
    sink = Sink(CHANNEL)
    assert "".join(sink.check(packet(word))[0] for word in packets.split()) == validities


@pytest.mark.parametrize(
    ("packets", "validities"),
    [("1 2 r9 r10 5 6 7 8 9 10 11", "uftfuuuuuuf"), ("1 2 x3 x3 x3 x6 7 8 9 10 11", "ufttuuuuuuf")],
)
def test_on_the_mvb_recovery_takes_one_packet_more(packets, validities):
    sink = Sink(CHANNEL, sdt.MVB)
    assert "".join(sink.check(packet(word, sdt.MVB))[0] for word in packets.split()) == validities


def test_the_mvb_counter_wraps_at_256():
    sink = Sink(CHANNEL, sdt.MVB)
    assert [sink.check(packet(word, sdt.MVB)) for word in ("255", "0")] == ["unsafe", "fresh"]


@given(st.integers(0, 159))
def test_no_packet_with_a_flipped_bit_is_fresh(bit):
    sink = Sink(CHANNEL)
    sink.check(packet("1"))
    assert sink.check((int.from_bytes(packet("2")) ^ 1 << bit).to_bytes(20)) != "fresh"


def test_a_sealer_advances_once_a_period_despite_jitter_and_extra_sends():
    sealer = Sealer(Safety(CHANNEL, sdt.ETHERNET, 3, 20))
    counters = [sealer.packet(b"abc", now)[-5] for now in (1000, 1010, 1099, 1203, 1204, 1298)]
    assert counters == [0, 0, 1, 2, 2, 3]


@pytest.mark.parametrize("cycle", [30, 100, 200, 250])
def test_a_sealer_counts_by_time_whatever_its_cycle(cycle):
    sealer, sink = Sealer(Safety(CHANNEL, sdt.ETHERNET, 3, 20)), Sink(CHANNEL)
    packets = {now: sealer.packet(b"abc", now) for now in range(0, 20_001, cycle)}
    assert all(abs(packet[-5] - now / 100) <= 0.5 for now, packet in packets.items())
    read = [sink.check(packets[now - now % cycle]) for now in range(0, 20_000, 100)]
    assert "unsafe" not in read[6:]


def test_a_cycle_that_no_sink_could_follow_is_a_flaw():
    assert Safety(CHANNEL, sdt.ETHERNET, 4, 20, cycle=299).flaw is None
    assert "ever be fresh" in Safety(CHANNEL, sdt.ETHERNET, 4, 20, cycle=300).flaw


def test_streams_recorded_from_the_reference_sink():
    for case in json.loads(shared("reproductions/devices/sdt_sink_differences.json").read_text()):
        given = case["parameters"] | {"consist_id": bytes.fromhex(case["parameters"]["consist_id"])}
        sink = Sink(sdt.SdtParameters(**given), sdt.MVB if case["bus"] == "mvb" else sdt.ETHERNET)
        found = [sink.check(bytes.fromhex(each["hex"])) for each in case["packets"]]
        assert found == [each["reference"] for each in case["packets"]]
