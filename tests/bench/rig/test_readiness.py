"""What a rig can run, told before any port is opened."""

import json
import socket

import pytest
from openpyxl import load_workbook

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.readiness import readiness_of
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.rig import load_rig, read_rig
from crossline.bench.rig.lookup import named_rig
from crossline.testplans import SHIPPED
from tests.released.test_released import crossline
from tests.support import shared

REQUEST = Request(plans=["all"])
STATUS_BITS = """\
extends: first-cabinet.yaml
signals:
  "a.{unit}.brake_test_key": io do20 do21
  "a.{unit}.system_key": io do22 do23
""" + "".join(
    f"""\
  a.{unit}.cab_active: = bit(bus.{word}.st, 1)
  a.{unit}.self_test: {{expression: "bits(bus.{word}.st, 2, 2)"}}
  a.{unit}.brake_test: {{expression: "bits(bus.{word}.st, 4, 2)"}}
"""
    for unit, word in (("ctcs", "C2"), ("cbtc", "CB"))
)


def extended(base, text):
    return load_rig("own.yaml", {**base.files, "own.yaml": text.encode()})


def ready(rig):
    return readiness_of(REQUEST, Library(), rig)


def virtual_without(*patterns):
    gone = "".join(f'  "{pattern}": none\n' for pattern in patterns)
    return extended(named_rig("virtual", None), f"extends: virtual\nsignals:\n{gone}")


def test_a_first_cabinet_runs_on_its_first_day():
    first = read_rig(shared("reproductions/cabinet/first-cabinet.yaml"))
    assert ready(first).cases.attended >= 40
    assert ready(extended(first, STATUS_BITS)).cases.unattended >= 65


def test_a_full_rig_runs_everything_and_one_with_no_wires_inside_runs_most():
    whole = ready(named_rig("virtual", None))
    assert whole.cases.unattended == whole.cases.applicable
    assert (whole.monitors_off, whole.next, whole.missing) == ([], [], [])
    assert len(whole.clauses.whole) == whole.clauses.tested
    closed = ready(virtual_without("*.claim", "*.granted"))
    assert closed.cases.unattended >= 450
    assert "one-claim" in closed.monitors_off
    assert "VSTR 10.2" in set(closed.clauses.reached) - set(closed.clauses.whole)


def test_it_agrees_with_a_run_and_its_suggestion_comes_true():
    gone = ["a.ctcs.brake_test", "a.cbtc.brake_test", "b.ctcs.sensor_cut", "b.cbtc.sensor_cut"]
    rig = virtual_without(*gone)
    found = ready(rig)
    cases = prepare(REQUEST, Library(), rig=rig).cases
    assert found.cases.unattended == sum(case.applicable and not case.skip for case in cases)
    best = found.next[0]
    better = ready(virtual_without(*sorted(set(gone) - set(best.signals))))
    assert better.cases.attended == found.cases.attended + best.cases


def test_the_command_opens_no_port_and_exports_the_list(tmp_path, monkeypatch):
    def refuse(*_):
        pytest.fail("a port was opened")

    monkeypatch.setattr(socket.socket, "__init__", refuse)
    example, sheet = SHIPPED / "rigs/hardware-example.yaml", tmp_path / "list.xlsx"
    found = crossline("rig", "readiness", example, "-o", sheet, "--json")
    assert 200 <= found["cases"]["unattended"] < found["cases"]["attended"]
    assert 0 < found["hours"] < found["hours_at_most"]
    assert "display.sound" in json.dumps(found["next_unattended"])
    rows = list(load_workbook(sheet).worksheets[0].values)[2:]
    assert [row[0] for row in rows] == [each["signal"] for each in found["missing"]]
    assert "a.ctcs.sensor_cut" in crossline("rig", "readiness", example)
