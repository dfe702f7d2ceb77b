"""What a recording does not show is held neither against the equipment nor in its favour."""

import time

import pytest

from crossline.errors import BadInput
from tests.support.recordings import EPOCH, hand_overs, table, write_pcap

BOTH = "one-unit-in-control"


def monitor(rule):
    return f"  own: {{title: Own, standing: true, {rule}}}\n"


def pulses(path, seconds, start=0.0, **signals):
    """Each signal is true within its spans of seconds."""
    rows = [
        (round(start + n / 10, 3), *(any(a <= n / 10 < b for a, b in x) for x in signals.values()))
        for n in range(10 * seconds)
    ]
    return table(path, ["time", *(name.replace("__", ".") for name in signals)], rows)


@pytest.fixture
def own(analysed):
    """The verdict of one monitor."""

    def own(rule, *paths, **fields):
        found = analysed(*paths, monitors=monitor(rule), shipped=(), **fields)
        return next((check.verdict for check in found.checks), "off" * bool(found.monitors_off))

    return own


@pytest.mark.parametrize(
    "past",
    [
        "once(a.desk.key, 3 s)",
        "once(a.desk.key)",
        "since(a.desk.key, a.master_power)",
        "held(a.master_power, 3 s)",
        "last(a.ctcs.speed, a.desk.key) > 5 km/h",
    ],
)
def test_what_came_before_the_recording_is_not_known(past, own, tmp_path):
    headings = ["time", "a.vehicle.traction", "a.desk.key", "a.master_power", "a.ctcs.speed"]
    rows = [(n / 10, n < 10, 0, 1, 0) for n in range(50)]
    path = table(tmp_path / "x", headings, rows)
    rule = f"when: a.vehicle.traction, holds: '{past} and a.vehicle.traction'"
    assert own(rule, path) in ("inconclusive", "")


def test_the_past_is_known_once_enough_of_it_is_recorded(own, tmp_path):
    rule = "when: a.vehicle.traction, holds: 'once(a.desk.key, 3 s)'"
    late = pulses(tmp_path / "x", 6, a__vehicle__traction=[(4, 5)], a__desk__key=[])
    assert own(rule, late) == "fail"
    keyed = pulses(tmp_path / "x", 6, a__vehicle__traction=[(4, 5)], a__desk__key=[(3, 3.5)])
    assert own(rule, keyed) == "pass"


def test_a_gap_is_not_judged_and_keeps_the_result_from_a_pass(analysed, tmp_path):
    rule = monitor("holds: a.ctcs.online")
    packets = [*hand_overs(3), *hand_overs(3, start=EPOCH + 20)]
    found = analysed(write_pcap(tmp_path / "x", packets), monitors=rule)
    assert (found.verdict, found.broken) == ("inconclusive", [])
    assert [(gap.start, gap.end) for gap in found.files[0].gaps] == [(2.91, 20)]

    packets = [*hand_overs(3), *hand_overs(3, both=(1, 2), start=EPOCH + 20)]
    assert analysed(write_pcap(tmp_path / "x", packets)).broken == [BOTH]


def test_a_unit_that_falls_silent_beside_another_is_offline(own, tmp_path):
    packets = [x for n, x in enumerate(hand_overs(9)) if n % 2 or not 20 < n < 160]
    assert own("holds: a.ctcs.online", write_pcap(tmp_path / "x", packets)) == "fail"


def test_a_unit_that_is_never_heard_is_not_taken_to_be_offline(own, tmp_path):
    assert own("holds: b.ctcs.online", write_pcap(tmp_path / "x", hand_overs(3))) == "off"


def test_a_column_that_ends_is_not_held_at_its_last_value(own, tmp_path):
    rows = [(n, n >= 20, "" if n > 10 else 0) for n in range(30)]
    path = table(tmp_path / "x", ["time", "a.vehicle.traction", "a.desk.key"], rows)
    assert own("holds: a.desk.key or not a.vehicle.traction", path) == "pass"


def test_a_table_of_changes_has_no_gaps(analysed, tmp_path):
    rows = [(0, 1, 0), (60, 1, 1), (120, 0, 1)]
    path = table(tmp_path / "x", ["time", "a.ctcs.in_control", "a.cbtc.in_control"], rows)
    with pytest.raises(BadInput):
        analysed(path)
    assert analysed(path, files={"x": {"on_change": True}}).broken == [BOTH]


def test_nothing_is_assumed_unless_it_is_stated(own, tmp_path):
    path = pulses(tmp_path / "x", 3, a__vehicle__traction=[(1, 2)])
    for cause in ("train.parted", "driven(a.ctcs.ato_cut)"):
        rule = f"when: not {cause}, holds: not a.vehicle.traction"
        assert own(rule, path) == "off"
        assert own(rule, path, assume={"train.*": "rest", "*_cut": "rest"}) == "fail"
    rule = "when: a.vehicle.traction, holds: a.vehicle.ato_active"
    assert own(rule, path, assume={"a.vehicle.ato_active": "on"}) == "off"
    rule = "holds: not a.vehicle.traction"
    assert own(rule, path, assume={"a.vehicle.traction": "off"}) == "fail"


def test_what_is_assumed_has_always_been_so(own, tmp_path):
    path = pulses(tmp_path / "x", 3, a__vehicle__traction=[(1, 2)])
    rule = "when: 'held(a.master_power, 9 s) and not once(train.parted)', holds: a.vehicle.traction"
    assert own(rule, path, assume={"a.master_power": "on", "train.parted": "rest"}) == "fail"


ANSWER = "after: a.desk.key, expect: a.vehicle.traction, within: 2 s"


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ({"uncertainty": "0.1 s"}, "pass"),
        ({"uncertainty": "0.8 s"}, "inconclusive"),
        ({}, "inconclusive"),
        ({"offset": "1 s", "uncertainty": "0.1 s"}, "fail"),
        ({"offset": "1 s"}, "inconclusive"),
    ],
)
def test_a_clocks_uncertainty_goes_into_the_verdict(options, verdict, own, tmp_path):
    key = pulses(tmp_path / "key", 20, EPOCH, a__desk__key=[(5, 20)])
    out = pulses(tmp_path / "out", 20, EPOCH, a__vehicle__traction=[(6.5, 20)])
    assert own(ANSWER, key, out, files={"out": options}) == verdict


def test_a_rule_within_one_file_has_no_doubt_from_its_clock(own, tmp_path):
    other = pulses(tmp_path / "other", 20, EPOCH, b__desk__key=[])
    for answer, verdict in ((6.7, "pass"), (7.3, "fail")):
        signals = {"a__desk__key": [(5, 20)], "a__vehicle__traction": [(answer, 20)]}
        assert own(ANSWER, other, pulses(tmp_path / "x", 20, EPOCH, **signals)) == verdict


def test_shared_edges_align_a_clock_with_no_date(analysed, tmp_path):
    edges = [(3, 4.5), (9, 9.7), (15, 21)]
    first = pulses(tmp_path / "first", 30, EPOCH, a__desk__key=edges)
    shifted = [(a - 2, b - 2) for a, b in edges]
    second = pulses(tmp_path / "second", 25, 700, a__desk__key=shifted, b__desk__key=[])
    file = analysed(first, second, shipped=()).files[1]
    assert (file.aligned_by, file.start, file.signals) == ("edges", 2, ["b.desk.key"])
    assert 0.1 <= file.uncertainty < 0.11

    again = {"second": {"offset": f"{file.offset} s"}}
    assert analysed(first, second, shipped=(), files=again).files[1].start == 2


def test_edges_correct_a_date(analysed, tmp_path):
    edges = [(3, 4.5), (9, 9.7), (15, 21)]
    first = pulses(tmp_path / "first", 30, EPOCH, a__desk__key=edges)
    second = pulses(tmp_path / "second", 30, EPOCH + 7, a__desk__key=edges, b__desk__key=[])
    assert analysed(first, second, shipped=()).files[1].offset == -7


@pytest.mark.parametrize(
    "edges", [[], [(1, 2)], [(1, 2), (5, 5.5), (6, 9)], [(n, n + 1) for n in range(1, 11, 2)]]
)
def test_a_clock_that_nothing_aligns_for_certain_is_refused(edges, analysed, tmp_path):
    first = pulses(tmp_path / "first", 30, a__desk__key=[(n, n + 1) for n in range(1, 29, 2)])
    second = pulses(tmp_path / "second", 10, a__desk__key=edges)
    with pytest.raises(BadInput, match=r"^second: its clock cannot be aligned"):
        analysed(first, second)


def test_a_time_of_day_is_in_this_computers_zone(analysed, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CST-8")
        time.tzset()
        capture = write_pcap(tmp_path / "x", hand_overs(9))
        rows = [(f"16:30:0{n}.5", 1) for n in range(2, 8)]
        found = analysed(capture, table(tmp_path / "y", ["时间", "a.desk.key"], rows), shipped=())
    time.tzset()
    assert (found.files[1].aligned_by, found.files[1].start) == ("dates", 2.5)


@pytest.mark.parametrize(("start", "both"), [(9, (0.2, 0.5)), (6, (2, 3.4)), (-6, (5, 5.5))])
def test_each_part_of_a_capture_is_judged_where_it_is_alone(start, both, analysed, tmp_path):
    first = write_pcap(tmp_path / "1", hand_overs(9, period=99))
    second = write_pcap(tmp_path / "plan", hand_overs(9, both, EPOCH + start, period=99))
    assert analysed(first, second).broken == [BOTH]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"files": {"z": {"offset": "1 s"}}}, "unknown file"),
        ({"files": {"x": {"offset": "1 s"}}}, "reference clock"),
        ({"files": {"x": {"device": "relays"}}}, "unknown device"),
        ({"files": {"x": {"uncertainty": "1 min"}}}, "uncertainty"),
        ({"columns": {"v": "a.ctcs.sped"}}, "a.ctcs.speed"),
        ({"assume": {"train.obeys": "c"}}, "train.obeys"),
        ({"assume": {"nothing.*": "rest"}}, "unknown signal"),
    ],
)
def test_a_mistaken_option_is_refused(fields, cause, analysed, tmp_path):
    with pytest.raises(BadInput, match=cause):
        analysed(write_pcap(tmp_path / "x", hand_overs(1)), **fields)
