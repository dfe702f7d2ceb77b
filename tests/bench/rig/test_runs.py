"""Whole runs through the command line, on real-time rigs."""

import csv
import json
import os
import random
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from crossline.bench.trace.reader import open_trace
from crossline.testplans import SHIPPED
from tests.drivers.stands import eventually
from tests.support.lab import crossline, emulator, running

pytestmark = pytest.mark.realtime

# Loaded before any library can take `time.time` for itself, in the bench and in its emulator.
STEPPING_CLOCK = """\
import time
real = time.time_ns
time.time_ns = lambda: real() + (int(time.monotonic() * 7) % 3 - 1) * 3600 * 10**9
time.time = lambda: time.time_ns() / 1e9
"""

BARE_SMOKE = """\
import json, sys, time
from pathlib import Path
from crossline.bench.campaign.freezing import Library, prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.campaign.execution import run_case
readings = [time.sleep(0.05) or time.time() for _ in range(8)]
print(json.dumps(max(readings) - min(readings) > 3000))
campaign = prepare(Request(plans=["smoke"], rig="emulated"), Library())
print(run_case(campaign, "smoke/every-driver", Path(sys.argv[1])).model_dump_json())
"""

WAITING = """\
format: 1
id: waiting
title: Waiting
cases:
  - id: energised
    title: Everything on
    for: {turn: [first, second]}
    steps:
      - set: {a.master_power: true, a.desk.key: true, supply.output: true}
      - keep: a.vehicle.emergency_brake
        for: 200 s
        name: braked
"""


def rewired(path):
    """The shipped wiring, with the channels shuffled and every polarity turned over."""
    rows = list(csv.DictReader((SHIPPED / "rigs" / "emulated-wiring.csv").read_text().splitlines()))
    numbers = random.Random(1).sample(range(128), 128)
    for row in rows:
        row["channel"] = row["channel"][:2] + str(numbers[int(row["channel"][2:])])
        row["invert"] = "no" if row["invert"] or row["signal"] == "bench.heartbeat" else "yes"
    path.write_text("\n".join(",".join(row) for row in [rows[0], *map(dict.values, rows)]))
    return path


@pytest.fixture(scope="module")
def smoked(tmp_path_factory):
    """`smoke` on each kind of rig. The runs mostly sleep, so they go side by side."""
    folder = tmp_path_factory.mktemp("smoke")
    path = folder / "rewired.yaml"
    (folder / "sitecustomize.py").write_text(STEPPING_CLOCK)
    env = os.environ | {"CROSSLINE_HOME": str(folder), "CROSSLINE_LOCKS": str(folder)}

    def smoke(rig):
        return crossline("run", "smoke", "--rig", rig, "--json", env=env)

    def under_a_stepping_clock():
        command = [sys.executable, "-c", BARE_SMOKE, folder / "trace.mcap"]
        stepping = env | {"PYTHONPATH": str(folder)}
        return subprocess.run(command, capture_output=True, text=True, env=stepping, timeout=280)

    with emulator(path, "--wiring", rewired(folder / "w.csv")), ThreadPoolExecutor(4) as pool:
        assert "a.desk.key: {device: relays" in path.read_text(encoding="utf-8")
        runs = {rig: pool.submit(smoke, rig) for rig in ("emulated-mvb", "emulated-rtu")}
        runs |= {
            "rewired": pool.submit(smoke, path),
            "stepped": pool.submit(under_a_stepping_clock),
        }
        return {name: run.result() for name, run in runs.items()} | {"trace": folder / "trace.mcap"}


@pytest.mark.parametrize("rig", ["emulated-mvb", "emulated-rtu", "rewired"])
def test_smoke_passes_with_no_change_to_the_plan(smoked, rig):
    assert smoked[rig].returncode == 0, (smoked[rig].stderr, smoked[rig].stdout)
    run = json.loads(smoked[rig].stdout)
    assert (run["verdict"], run["emulated"]) == ("pass", True)


def test_stepping_the_wall_clock_upsets_no_timeout_period_or_duration(smoked):
    """Failure mode 20, through every driver of the `emulated` rig and the libraries under them."""
    done = smoked["stepped"]
    assert done.returncode == 0, done.stderr
    stepped, result = map(json.loads, done.stdout.splitlines())
    assert (stepped, result["verdict"]) == (True, "pass"), result["reason"]
    startup = next(check for check in result["checks"] if check["name"] == "startup_time")
    assert startup["value"] == pytest.approx(5, abs=0.5)
    with open_trace(smoked["trace"]) as trace:
        sent = [frame.at for frame in trace.frames() if frame.source == "b.tcms"]
    assert len(sent) == pytest.approx((sent[-1] - sent[0]) / 100_000, rel=0.1)


@pytest.fixture
def run(lab, tmp_path):
    lab.rig()
    plan = tmp_path / "waiting.yaml"
    plan.write_text(WAITING)
    with running("-m", "crossline", "run", plan, "--rig", lab.path, "--json") as process:
        eventually(lambda: len(lab.live) == 3 or process.poll() is not None, 90)
        assert process.poll() is None, process.stderr.read()
        yield process


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_is_safe_and_stored_as_cancelled(lab, run, number):
    lab.servers["one"].delay = 100_000
    lab.servers["one"].fault = "slow"
    run.send_signal(number)
    eventually(lambda: "two" not in lab.live)
    run.send_signal(number)  # again, during the tear-down
    document = json.loads(run.communicate(timeout=60)[0])
    assert lab.live == set()
    assert document["state"] == "cancelled"
    assert document["verdict"] != "pass"


def test_a_card_that_goes_silent_is_reported_as_unknown_and_ends_the_run(lab, run, tmp_path):
    lab.servers["one"].fault = "silent"
    first, second = json.loads(run.communicate(timeout=60)[0])["cases"]
    assert (run.returncode, lab.live) == (3, {"one"})
    assert (first["verdict"], second["verdict"]) == ("error", "skipped")
    assert "the state of one is unknown" in first["reason"]


def test_after_kill_9_the_next_start_makes_the_rig_safe_first(lab, run, tmp_path):
    run.kill()
    run.wait()
    lab.cards["one"].write("coil", 0, [1])
    plan = tmp_path / "look.yaml"
    plan.write_text(
        "format: 1\nid: look\ntitle: Look\ncases:\n  - id: once\n    title: Once\n    steps:\n"
        "      - {measure: supply.measured_voltage, at_most: 1 V, name: dead}\n"
    )
    done = crossline("run", plan, "--rig", lab.path, "--json")
    assert (done.returncode, lab.live) == (0, set()), done.stderr


def test_a_hardware_rig_refuses_a_defect_and_a_plan_above_its_ceiling(lab, tmp_path):
    lab.rig()
    plan = tmp_path / "waiting.yaml"
    plan.write_text(WAITING)
    done = crossline("run", plan, "--rig", lab.path, "--equipment", "startup_s=5")
    assert (done.returncode, "does not start one" in done.stderr) == (2, True)
    plan.write_text(WAITING.replace("supply.output: true", "supply.voltage: 141 V"))
    done = crossline("run", plan, "--rig", lab.path)
    assert (done.returncode, "140 V ceiling" in done.stderr) == (2, True)
    assert lab.live == set()
