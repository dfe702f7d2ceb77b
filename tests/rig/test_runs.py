"""Whole runs through the command line, on real-time rigs."""

import csv
import json
import random
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from crossline.testplans import SHIPPED
from tests.drivers.stands import eventually
from tests.rig.lab import crossline, emulator, running

pytestmark = pytest.mark.realtime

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


def test_smoke_passes_on_each_emulated_rig_and_on_a_rewired_one_started_separately(tmp_path):
    path = tmp_path / "rewired.yaml"
    rigs = ["emulated", "emulated-mvb", "emulated-rtu", path]
    # They mostly sleep, so they run side by side.
    with emulator(path, "--wiring", rewired(tmp_path / "w.csv")), ThreadPoolExecutor(4) as pool:
        assert "a.desk.key: {device: relays" in path.read_text(encoding="utf-8")
        runs = list(pool.map(lambda rig: crossline("run", "smoke", "--rig", rig, "--json"), rigs))
    for rig, done in zip(rigs, runs, strict=True):
        assert done.returncode == 0, (rig, done.stderr, done.stdout)
        run = json.loads(done.stdout)
        assert (run["verdict"], run["emulated"]) == ("pass", True)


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
