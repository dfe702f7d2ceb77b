"""Each format is read as its tools write it, and up to its damage."""

import struct
import subprocess

import can
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from crossline.bench.analysis.formats import reader_for
from crossline.bench.analysis.survey import Survey
from crossline.bench.model.analysis import FileOptions
from crossline.bench.rig.lookup import named_rig
from crossline.drivers.trdp import pd
from crossline.errors import BadInput
from tests.support import is_chinese, tool
from tests.support.recordings import (
    EPOCH,
    ethernet,
    hand_overs,
    ip,
    link_frames,
    pcap,
    table,
    telegram,
    write_pcap,
)

BOTH = "one-unit-in-control"
WRAPPINGS = {
    "ethernet": (1, ethernet),
    "vlan": (1, lambda x: bytes(12) + b"\x81\x00\x00\x05\x08\x00" + ip(x) + bytes(4)),
    "cooked": (113, lambda x: bytes(14) + b"\x08\x00" + ip(x)),
    "cooked-2": (276, lambda x: b"\x08\x00" + bytes(18) + ip(x)),
    "loopback": (0, lambda x: b"\2\0\0\0" + ip(x)),
    "raw": (101, ip),
}


@pytest.fixture
def read(analysed):
    return lambda *paths, **fields: analysed(*paths, **{"shipped": ()} | fields)


def converted(path, kind):
    target = path.with_suffix(f".{kind}")
    subprocess.run([tool("editcap"), "-F", kind, path, target], check=True)
    return target


@pytest.mark.parametrize("wrapping", WRAPPINGS)
def test_trdp_under_each_link_layer(wrapping, read, changes, tmp_path):
    link_type, wrap = WRAPPINGS[wrapping]
    order = ">" if wrapping == "raw" else "<"
    read(write_pcap(tmp_path / "x", hand_overs(5, wrap=wrap), link_type=link_type, order=order))
    assert changes("a.ctcs.in_control")[1:] == [(3.398, 3.5, False)]


@pytest.mark.parametrize("kind", ["pcapng", "nsecpcap"])
def test_wiresharks_formats_and_their_cut_off_files(kind, analysed, tmp_path):
    path = converted(write_pcap(tmp_path / "x.cap", hand_overs(10, both=(2, 3))), kind)
    whole = analysed(path)
    assert (whole.verdict, whole.broken, whole.files[0].stopped) == ("fail", [BOTH], None)
    assert whole.started_at.timestamp() == EPOCH
    assert whole.checks[0].at.latest == 2.01

    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    half = analysed(path)
    assert half.broken == [BOTH]
    assert half.files[0].stopped.startswith(f"packet {half.files[0].records + 1}, byte ")
    assert "cut off" in half.files[0].stopped and is_chinese(half.files[0].stopped.zh)


def test_a_sound_file_that_is_cut_off_is_not_called_sound(analysed, tmp_path):
    path = write_pcap(tmp_path / "x", hand_overs(10))
    assert analysed(path).verdict == "pass"
    path.write_bytes(path.read_bytes()[:-3])
    assert analysed(path).verdict == "inconclusive"


def test_a_short_snapshot_length_is_named(read, tmp_path):
    path = write_pcap(tmp_path / "x.cap", hand_overs(2))
    subprocess.run([tool("editcap"), "-s", "96", path, tmp_path / "short"], check=True)
    with pytest.raises(BadInput, match=r"short: .*packet 1, byte \d+: only 96 of"):
        read(tmp_path / "short")


def test_a_clock_that_goes_back_stops_the_reading(read, tmp_path):
    packets = [*hand_overs(3), *hand_overs(3, start=EPOCH - 60)]
    [file] = read(write_pcap(tmp_path / "x", packets)).files
    assert (file.records, "goes back by 62.9" in file.stopped) == (60, True)


def test_other_traffic_is_passed_over_and_a_wrong_data_set_is_told(read, tmp_path):
    wrong = pd.encode(pd.Telegram(1100, b"abcd"))
    others = [ethernet(b"hello"), bytes(12) + b"\x08\x06" + bytes(28), ethernet(wrong)]
    packets = [*hand_overs(2), *((EPOCH + 2, data) for data in others)]
    [file] = read(write_pcap(tmp_path / "x", packets)).files
    assert {name[:6] for name in file.signals} == {"a.ctcs", "a.cbtc"}
    assert [note[:30] for note in file.notes] == ["a frame of a.tcms was refused:"]


def test_the_vehicles_telegram_is_read_too_and_two_senders_are_told(read, changes, tmp_path):
    packets = [
        (EPOCH + n / 10, ethernet(telegram("a.tcms", n + 1, train_number=7), 1 + n // 9))
        for n in range(10)
    ]
    [file] = read(write_pcap(tmp_path / "x", packets)).files
    assert [changes(f"a.tcms.{x}")[0][2] for x in ("train_number", "silent")] == [7, False]
    assert "both 192.0.2.1 and 192.0.2.2" in file.notes[0]


def can_log(path, rig):
    dbc = rig.devices["stimulators"].build({}).dbc
    with can.Logger(path) as log:
        for tick in range(40):
            frame = dbc.carrier["odometry_speed"].encode({"odometry_speed": 30.0 * (tick >= 20)})
            sent = {"arbitration_id": frame.id, "data": frame.data, "is_extended_id": False}
            log(can.Message(timestamp=EPOCH + tick / 20, channel=0, **sent))
    return path


@pytest.mark.parametrize("suffix", ["log", "asc", "blf", "trc", "csv"])
def test_can_logs(suffix, read, changes, emulated, tmp_path):
    path = can_log(tmp_path / f"x.{suffix}", emulated).rename(tmp_path / "no-suffix")
    [file] = read(path).files
    assert (file.records, file.stopped) == (40, None)
    assert changes("odometry.speed")[1] == pytest.approx((0.95, 1.02, 30), abs=0.002)


def test_a_damaged_can_log_names_its_line(read, emulated, tmp_path):
    path = can_log(tmp_path / "x.log", emulated)
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join([*lines[:30], "(17723538\n", *lines[30:]]))
    [file] = read(path).files
    assert (file.records, file.stopped[:8]) == (30, "line 31:")


PAGED_RIG = """\
format: 1
devices:
  bus: {driver: can, interface: virtual, channel: paged, dbc: paged.dbc, latency: 0 ms}
signals:
  a.vehicle.emergency_brake: {device: bus, channel: one}
  a.vehicle.traction_cut: {device: bus, channel: two}
"""
PAGED_DBC = """\
VERSION ""
BU_: Bench Unit
BO_ 256 M: 2 Unit
 SG_ page M : 0|8@1+ (1,0) [0|0] "" Bench
 SG_ one m1 : 8|1@1+ (1,0) [0|1] "" Bench
 SG_ two m2 : 8|1@1+ (1,0) [0|1] "" Bench
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 65535;
BA_DEF_DEF_ "GenMsgCycleTime" 100;
"""


def test_each_page_of_a_can_message_has_its_own_times(read, changes, tmp_path):
    (tmp_path / "paged.dbc").write_text(PAGED_DBC)
    (tmp_path / "paged.yaml").write_text(PAGED_RIG)
    frames = [f"01{n >= 10:02x}" if n % 2 == 0 or n > 20 else "0201" for n in range(40)]
    lines = [f"({EPOCH + n / 10:.6f}) can0 100#{data}\n" for n, data in enumerate(frames)]
    (tmp_path / "x.log").write_text("".join(lines))
    read(tmp_path / "x.log", rig=named_rig(str(tmp_path / "paged.yaml"), None, paths=True))
    assert changes("a.vehicle.emergency_brake")[1:] == [(0.8, 1.0, True)]
    assert changes("a.vehicle.traction_cut")[1:] == [(1.9, 2.5, None)]


def test_socketcan_in_a_capture(read, changes, emulated, tmp_path):
    carrier = emulated.devices["stimulators"].build({}).dbc.carrier["odometry_speed"]
    frames = [(n / 20, carrier.encode({"odometry_speed": 5.0}).packed()) for n in range(9)]
    read(write_pcap(tmp_path / "x", frames, link_type=227))
    assert changes("odometry.speed")[0][2] == 5


SERIAL_LINES = {
    "plain": lambda at, unit, data: f"{at:.3f} {data.hex()}",
    "terminal": lambda at, unit, data: f"[08:30:{at:06.3f}]收←◆{data.hex(' ').upper()} ",
    "two ports": lambda at, unit, data: f"2026-03-01 08:30:{at:06.3f} {unit}: {data.hex(' ')}",
    "table": lambda at, unit, data: f"{at:.3f},COM{3 + (unit == 'ctcs')},{data.hex()}",
}


@pytest.mark.parametrize("style", SERIAL_LINES)
def test_serial_logs(style, analysed, tmp_path):
    def log(frames):
        lines = ["time,port,data", *(SERIAL_LINES[style](*each) for each in frames), ""]
        (tmp_path / "link_b.txt").write_bytes("\r\n".join(lines).encode("gb18030"))
        return analysed(tmp_path / "link_b.txt", shipped=["link"])

    frames = list(link_frames(3))
    frames[0] = (0, "ctcs", frames[0][2][20:])  # it begins in the middle of a frame
    sound = log(frames)
    assert (sound.verdict, sound.files[0].format) == ("pass", "serial log")
    assert {"b.ctcs.link.mode", "b.cbtc.link.mode"} <= set(sound.files[0].signals)
    frames[30] = (1.5, "ctcs", frames[30][2][:-1] + b"\x55")
    assert log(frames).broken == ["only-legal-frames"]


def test_serial_bytes_with_no_times_judge_no_time(analysed, tmp_path):
    path = tmp_path / "x.bin"
    path.write_bytes(b"".join(data for _, _, data in link_frames(5))[7:-7])
    assume = {"a.master_power": "on", "a.*.power": "on", "a.ctcs.self_test": "passed"}
    found = analysed(path, shipped=["link"], assume=assume, files={"x.bin": {"device": "link_a"}})
    assert [(x.name, x.verdict) for x in found.checks] == [("only-legal-frames", "pass")]
    assert "(times)" in {x.name: x.signals for x in found.monitors_off}["frames-are-numbered"]
    with pytest.raises(BadInput, match="only be analysed alone"):
        analysed(write_pcap(tmp_path / "y", hand_overs(2)), path)


TABLES = {
    "utf-8": "time,a.ctcs.speed,a.ctcs.mode\n0,36,FS\n0.5,36,FS\n1,72,AM\n",
    "utf-8-sig": "Recorder 7\n\nt (ms),a.ctcs.speed (m/s),a.ctcs.mode\n0,10,3\n500,10,3\n1000,20,4",
    "utf-16": "time\ta.ctcs.speed\ta.ctcs.mode\r\n23:59:59.5\t36\tFS\r\n0:00:00\t36\tFS\r\n"
    "0:00:00.500\t72\tAM\r\n",
    "gb18030": "日期,时间,速度（km/h）,a.ctcs.mode,备注\n2026/3/1,8:30:00,３６,FS,\n"
    '2026/3/1,8:30:00.5,36,FS,"a,\nb"\n2026/3/1,8:30:01,72,AM,\n,,,,\n',
    "ascii": "time;a.ctcs.speed;a.ctcs.mode\n0,0;36,0;FS\n0,5;36,0;FS\n1,0;72,0;AM\n",
}


@pytest.mark.parametrize("encoding", TABLES)
def test_tables_as_recorders_and_spreadsheets_save_them(encoding, read, changes, tmp_path):
    (tmp_path / "x").write_bytes(TABLES[encoding].encode(encoding))
    assert read(tmp_path / "x", columns={"速度": "a.ctcs.speed"}).files[0].stopped is None
    assert changes("a.ctcs.speed") == [(0, 0, 36), (0.5, 1, 72)]
    assert changes("a.ctcs.mode") == [(0, 0, "FS"), (0.5, 1, "AM")]


def test_a_channel_is_converted_as_the_rig_says(read, changes, tmp_path):
    rows = [(0, 1, 4, 0), (1, 0, 12, 0)]
    found = read(table(tmp_path / "x", ["time", "inputs:di5", "loop0", "=cmd()"], rows))
    assert [x[2] for x in changes("a.vehicle.emergency_brake")] == [False, True]
    assert [x[2] for x in changes("a.vehicle.effort")] == [0, 50]
    assert found.files[0].notes[0].endswith("left out: =cmd()")


def test_a_rigs_computed_signals_and_pairs(read, changes, tmp_path):
    rows = [(n / 10, n < 10, 10 <= n < 20) for n in range(40)]
    path = table(tmp_path / "x", ["time", "a.EB_NO", "cabinet:a.EB_NC"], rows)
    found = read(path, rig=named_rig("second-make", None))
    assert {x[2] for x in changes("a.vehicle.emergency_brake")} == {False, True, None}
    assert found.broken == ["pair:a.vehicle.emergency_brake"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2,maybe", "a.desk.key"),
        ("2", "1 cells"),
        ("soon,1", "no time"),
        ("8:30:00,1", "no time"),
        ("2,\0\0", "not text"),
        ('2,"1', "quotation"),
    ],
)
def test_a_table_is_read_up_to_its_first_bad_row(row, cause, read, tmp_path):
    (tmp_path / "x").write_text(f"time,a.desk.key\n0,0\n1,1\n{row}\n")
    [file] = read(tmp_path / "x").files
    assert (file.records, file.stopped[:8], cause in file.stopped) == (2, "line 4: ", True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "this is no pcap"),
        (b"PK\3\4" + bytes(99), "this is no pcap"),
        (b"time,speed\n0,1\n1,2\n", "left out: speed"),
        (b"time,a.desk.key,do5\n0,1,1\n", "two columns"),
        (b"".join(pcap([])), "none of its 0 records"),
    ],
)
def test_what_gives_nothing_is_refused(content, cause, read, tmp_path):
    (tmp_path / "x").write_bytes(content)
    with pytest.raises(BadInput, match=f"^x: .*{cause}"):
        read(tmp_path / "x")


@pytest.fixture(scope="module")
def samples(tmp_path_factory, emulated):
    folder = tmp_path_factory.mktemp("samples")
    capture = write_pcap(folder / "x.cap", hand_overs(1))
    logs = [can_log(folder / f"x.{x}", emulated) for x in ("log", "asc", "blf", "trc", "csv")]
    files = [x.read_bytes() for x in (capture, converted(capture, "pcapng"), *logs)]
    serial = "".join(SERIAL_LINES["two ports"](*each) + "\n" for each in link_frames(1))
    changes = "earliest_s,latest_s,signal,value\n0,0,a.desk.key,1\n0,1,a.ctcs.speed,\n"
    return [*files, serial.encode(), changes.encode(), *(y.encode(x) for x, y in TABLES.items())]


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_no_damage_raises(samples, emulated, tmp_path, data):
    content = bytearray(data.draw(st.sampled_from(samples)))
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, min(len(content), 400)))
        noise = st.binary(max_size=6) | st.sampled_from([b"9e99", b"-", struct.pack("i", -1)])
        content[at : at + data.draw(st.integers(0, 6))] = data.draw(noise)
    (tmp_path / "x").write_bytes(content)
    with (tmp_path / "x").open("rb") as file, (tmp_path / "spool").open("w+b") as spool:
        if reader := reader_for(file, emulated, {}):
            survey = Survey("x", reader, FileOptions(), emulated, spool)
            assert survey.first <= survey.last
