"""A recording of a run breaks the monitors that the run broke, as far as its signals reach."""

import json
import re
import signal
import subprocess
from contextlib import contextmanager

import pytest

from crossline.bench.analysis.analysing import Order, analyse
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.model.analysis import AnalysisRequest
from crossline.bench.trace.export import export_trace
from tests.support import missing, tool
from tests.support.harness import crossline, eventually, write
from tests.support.lab import emulator

PLAN = """\
format: 2
id: selecting
title: Selecting
cases:
  - id: one
    steps:
      - do: switch-on
      - until: lead.active.started and lead.standby.started
        within: startup_limit
      - do: select
      - keep: lead.active.has_control
        for: 2 s
        name: in_control
        covers: VSTR 6.4
"""


@pytest.fixture(autouse=True)
def plan(home, quick_plans):
    write(home, "plans/selecting.yaml", PLAN)


def document(*words, status):
    done = crossline(*words, "--json")
    assert done.returncode == status, done.stdout[-3000:] + done.stderr
    return json.loads(done.stdout)


def broken_in(case):
    return {x["name"] for x in case["checks"] if (x["kind"], x["verdict"]) == ("monitor", "fail")}


@contextmanager
def tshark(path, port):
    log = path.with_suffix(".log")
    only = f"host 127.0.0.1 and udp port {port}"
    with log.open("w") as errors:
        command = [tool("tshark"), "-q", "-p", "-i", "lo", "-f", only, "-w", "-"]
        with path.open("wb") as file:
            process = subprocess.Popen(command, stdout=file, stderr=errors)
    try:
        eventually(lambda: path.stat().st_size or process.poll() is not None)
        if process.poll() is not None:
            missing(f"tshark cannot capture here: {log.read_text()}")
        yield
    finally:
        process.send_signal(signal.SIGINT)
        process.wait(30)


@pytest.mark.realtime
@pytest.mark.parametrize("defect", ["standby-reports-control", None])
def test_a_capture_by_tshark_on_loopback(defect, tmp_path):
    rig, capture = tmp_path / "served.yaml", tmp_path / "bus.pcapng"
    seeded = [f"--defect={defect}"] if defect else []
    with emulator(rig, "--equipment=startup_s=1", *seeded):
        port = re.search(r"\bpeer\W+127\.0\.0\.1:(\d+)", rig.read_text())[1]
        with tshark(capture, port):
            [case] = document("run", "selecting", "--rig", rig, status=bool(defect))["cases"]

    found = document("analyse", capture, "--rig=emulated", status=bool(defect))
    out_of_reach = {monitor["name"] for monitor in found["monitors_off"]}
    assert set(found["broken"]) == broken_in(case) - out_of_reach
    assert found["broken"] == (["one-unit-in-control"] if defect else [])
    assert [check["name"] for check in found["checks"]] == ["one-unit-in-control"]


@pytest.mark.parametrize("defect", ["standby-reports-control", None])
def test_a_table_with_every_signal_of_a_run(defect, library, tmp_path):
    request = Request(plans=["smoke"], defects=[defect] if defect else [])
    campaign = prepare(request, library, preview=True)
    case = run_case(campaign, "smoke/every-driver", tmp_path / "run.mcap")
    with (tmp_path / "x.csv").open("wb") as file:
        export_trace(tmp_path / "run.mcap", "csv", file)

    asked, files = AnalysisRequest(rig="virtual"), [("x.csv", tmp_path / "x.csv")]
    order = Order("id", "tester", asked, files, campaign.rig, library.files, library.profile())
    found = analyse(order, tmp_path / "trace.mcap")
    assert set(found.broken) == broken_in(case.model_dump())
    assert bool(found.broken) == bool(defect)
    assert len(found.checks) > 30
