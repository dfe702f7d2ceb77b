import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.api.console.timeline import frames
from crossline.api.console.timeline.decoding import Decoder
from crossline.api.console.timeline.series import Series, read_series
from crossline.bench.rig import find_rig, read_rig
from crossline.bench.trace.reader import open_trace
from crossline.bench.trace.records import Frame, Header
from crossline.bench.trace.writer import TraceWriter
from crossline.drivers.can.codec import load_dbc
from crossline.drivers.link.frame import LinkFrame, encode
from crossline.drivers.mvb.host import Host
from crossline.drivers.mvb.loader import load_ports
from crossline.values import MILLISECOND, SECOND
from tests.api.console.bench import CASE

CYCLE = 100 * MILLISECOND
HALF_AN_HOUR = 1800 * SECOND


@given(
    levels=st.sampled_from(
        [
            (False, False, True),
            (True, True, False),
            ("AM", "CM", "SB"),
            (1.0, 2.0, 9.0),
            (5, 6, None),
        ]
    ),
    cycle=st.integers(30, 17_970),
    columns=st.integers(1, 3000),
)
def test_thinning_never_hides_a_pulse_of_one_cycle(levels, cycle, columns):
    *usual, pulse = levels
    series = Series()
    for n in [0, *range(cycle - 25, cycle + 25)]:
        series.add(n * CYCLE, pulse if n == cycle else usual[n % 2])
    points = series.thinned(0, HALF_AN_HOUR, columns)
    assert (cycle * CYCLE, pulse) in points
    assert points[-1][1] == usual[(cycle + 24) % 2]


def test_a_window_starts_with_the_value_in_force_and_stays_small():
    file = io.BytesIO()
    writer = TraceWriter(file)
    writer.begin(Header("plan/case"))
    writer.changes.append((0, 0, "bus", {"mode": None}))
    writer.changes.append((2 * SECOND, 4 * SECOND, "bus", {"mode": "AM"}))
    writer.changes += [(n * CYCLE, n * CYCLE, "bench", {"speed": n % 7}) for n in range(18_000)]
    writer.close(HALF_AN_HOUR)
    with open_trace(file) as trace:
        series = read_series(trace)
    assert series["mode"].thinned(0, 9 * SECOND, 100) == [(0, None), (3 * SECOND, "AM")]
    assert series["mode"].thinned(5 * SECOND, 9 * SECOND, 100) == [(5 * SECOND, "AM")]
    assert len(series["speed"].thinned(0, HALF_AN_HOUR, 100)) <= 400


@pytest.fixture(scope="module")
def rig():
    return read_rig(find_rig("emulated-mvb"))


def test_frames_that_bring_news_or_are_broken_are_picked_out(rig):
    sent = [encode(LinkFrame("ctcs_to_cbtc", n + 1, "FS" if n < 3 else "AM")) for n in range(9)]
    sent[5] = sent[5][:-1] + bytes([sent[5][-1] ^ 1])
    heard = [Frame(n * CYCLE, "link", "link_a.ctcs", data) for n, data in enumerate(sent)]
    rows = frames.decode_all(heard, Decoder(rig.file, rig.files, rig.catalogue))
    changed, broken, in_force = frames.worth_showing(rows, 7 * CYCLE, "")
    assert changed.updates == {"mode": "AM"} and "CRC" in broken.decoded.flaw
    assert (in_force.frame.at, in_force.updates) == (7 * CYCLE, {})
    assert len(frames.worth_showing(rows, 0, "link link_a.ctcs")) == 9


def test_mvb_ports_and_can_messages_are_decoded_with_the_rigs_files(rig):
    datagrams, table = [], load_ports("ports", rig.files["mvb-ports.yaml"])
    host = Host(table, datagrams.append, lambda *_: None)
    host.start(0)
    host.write({"a.tcms.train_number": 4711}, 0)
    for now in range(0, SECOND, CYCLE // 10):
        host.advance(now)
    decoder = Decoder(rig.file, rig.files, rig.catalogue)
    ports = [decoder.decode(Frame(0, "trdp", "bus.sent", data)).values for data in datagrams]
    assert 4711 in [value for each in ports for name, value in each.items() if "train_n" in name]
    message = load_dbc("dbc", rig.files["stimulators.dbc"]).carrier["odometry_speed"]
    packed = message.encode({"odometry_speed": 42.5}).packed()
    assert decoder.decode(Frame(0, "can", "bench", packed)).values["odometry_speed"] == 42.5


def test_a_commits_counters_are_no_news_but_a_refusal_is(rig):
    message = load_dbc("dbc", rig.files["stimulators.dbc"]).acknowledge
    sent = [{"acknowledge_number": n, "acknowledge_refused": n == 2} for n in range(3)]
    heard = [Frame(0, "can", "adapter", message.encode(values).packed()) for values in sent]
    rows = frames.decode_all(heard, Decoder(rig.file, rig.files, rig.catalogue))
    assert [list(row.updates) for row in rows] == [[], [], ["acknowledge_refused"]]


def test_the_timeline_and_the_frames_show_the_edge_that_the_judge_timed(admin, bench):
    (case,) = bench.service.get(f"/runs/{bench.failed}")["cases"]
    at = next(check["at"] for check in case["checks"] if check["name"] == "end_switch_time")
    query = {"case": CASE, "attempt": 1}
    window = {"start": 0, "end": case["bench_seconds"], "name": "a.ctcs.cab_active"}
    reply = admin.get(f"/runs/{bench.failed}/signals", params=query | window).json()
    rise = max(then for then, value in reply["points"]["a.ctcs.cab_active"] if value)
    assert at["earliest"] - 0.2 <= rise <= at["latest"]
    assert "cab_active=true" in admin.text(f"/runs/{bench.failed}/frames", **query, at=rise)
