from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossline.bench.report.gather import report_of_run
from crossline.bench.report.layout.figures import figures
from crossline.bench.report.pictures import svg
from crossline.bench.report.pictures.excerpt import value_at
from crossline.bench.report.pictures.thinning import Thinner
from crossline.bench.report.pictures.timing import state_names
from crossline.values import MILLISECOND, SECOND
from tests.bench.report.support import SPECIMEN, store_run

HALF_AN_HOUR = 1800 * SECOND
SVG = "{http://www.w3.org/2000/svg}"


def thinned(changes, start=0, end=HALF_AN_HOUR, columns=100):
    thinner = Thinner(start, end, columns)
    for at, value in changes:
        thinner.add(at, value)
    return thinner.points()


def labels(figure):
    return [text.text or "" for text in ElementTree.fromstring(figure.svg).iter(f"{SVG}text")]


@pytest.mark.parametrize(
    ("rest", "pulse"),
    [(False, True), (True, False), (5.0, 9.0), (5, -1), (5.0, None), ("AM", "SB")],
)
@given(cycle=st.integers(1, 1999))
def test_a_pulse_of_one_cycle_survives(rest, pulse, cycle):
    changes = [(n * 10 * MILLISECOND, pulse if n == cycle else rest) for n in range(2001)]
    points = thinned(changes)
    assert changes[cycle] in points
    assert points[-1][1] == rest


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=300))
def test_each_column_keeps_its_extremes_and_its_last_value(values):
    points = thinned(enumerate(values), end=300, columns=10)
    assert points == sorted(points)
    for start in range(0, len(values), 30):
        column, kept = values[start : start + 30], [v for at, v in points if 0 <= at - start < 30]
        assert (min(kept), max(kept), kept[-1]) == (min(column), max(column), column[-1])
        assert len(kept) <= 4


def test_the_value_in_force_at_the_start_is_kept():
    points = thinned([(0, "a"), (5, "b"), (15, "c"), (25, "d")], start=10, end=20)
    assert points == [(10, "b"), (15, "c")]
    assert [value_at(points, at) for at in (9, 10, 19)] == [None, "b", "c"]


def test_a_failure_is_drawn_beyond_its_limit(site, runs):
    figure, *_ = figures(report_of_run(site, runs.failing).attempts[0], "en")
    assert "end_switch_time" in figure.caption.en
    assert {"Limit 20 s", "b.ctcs.in_control", "a.desk.turnback_button"} <= set(labels(figure))
    upright = {
        line.get("stroke"): float(line.get("points").partition(",")[0])
        for line in ElementTree.fromstring(figure.svg).iter(f"{SVG}polyline")
        if line.get("stroke-width") == "1.2"
    }
    assert upright["#b3151b"] > upright["#16191d"]


def test_a_switch_is_drawn_against_distance(site, home):
    run = store_run(home, SPECIMEN, "non-stop-switching", "--case", "switch[ctcs,a,ato,100km/h]")
    speed = figures(report_of_run(site, run).attempts[0], "zh")[0]
    assert {"预告点", "切换点", "CTCS2+ATO 控车", "CBTC 控车"} <= set(labels(speed))
    dashed = ElementTree.fromstring(speed.svg).findall(f"{SVG}polyline[@stroke-dasharray]")
    spans = {}
    for line in dashed:
        corners = [tuple(map(float, xy.split(","))) for xy in line.get("points").split()]
        if corners[0][1] > 20:  # below the legend
            spans[line.get("stroke")] = corners[0][0], corners[-1][0]
    # Each permitted speed is strong only while its unit is in control.
    (_, ctcs_lets_go), (cbtc_takes_over, _) = spans[svg.ORANGE], spans[svg.BLUE]
    assert cbtc_takes_over - 3 < ctcs_lets_go <= cbtc_takes_over
    assert len(spans.keys() - {svg.GREEN}) == 4


def test_an_awaited_state_is_named_however_brief():
    spans = [(230, 400, "none"), (400, 401, "switch_system"), (401, 700, "none")]
    (_, before), (at, brief), (later, after) = state_names(spans, True, "en")
    assert (before, brief, after) == ("none", "(← switch_system)", "none")
    assert 401 < at < later - svg.text_width(brief, 9)
