"""The error in timing a known delay on a hard-wired signal, against two other ways to time it.

    python -m benchmarks delay

An emulated card, in a process of its own, closes an input 50 to 150 ms after a coil is set, and
notes how long it really took. The three take turns, so that they share the machine's moods.
"""

import io
import json
import multiprocessing
import random
import statistics
import tempfile
import threading
import time
from pathlib import Path

import robot.api
from pymodbus.client import ModbusTcpClient

from benchmarks.figures import Figure
from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.rig import load_rig
from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.modbus import ModbusServer

ROUNDS, EACH = 4, 25
COIL, LAMP = "a.desk.key", "a.vehicle.start_lamp"
SUITE = """\
*** Settings ***
Library    benchmarks.delay.Wires    {port}

*** Test Cases ***
Time The Delay
    FOR    ${{turn}}    IN RANGE    {count}
        Set Coil
        Wait Until Keyword Succeeds    2s    10ms    Input Should Be On
        Note Time And Release
    END
"""


def serve_card(pipe):
    dice = random.Random(1)

    def close_input(since):
        card.set({"di0": True})
        pipe.send(time.monotonic() - since)

    def on_coils(coils):
        if coils.get("do0"):
            threading.Timer(dice.uniform(0.05, 0.15), close_input, [time.monotonic()]).start()
        else:
            card.set({"di0": False})

    card = EmulatedCard(on_coils)
    with ModbusServer({1: card}) as server:
        pipe.send(server.address["tcp_port"])
        multiprocessing.parent_process().join()


class Wires:
    """The keywords that a Robot Framework user would write, on pymodbus."""

    timed = []

    def __init__(self, port):
        self._client = ModbusTcpClient("127.0.0.1", port=int(port))

    def set_coil(self):
        self._began = time.monotonic()
        self._client.write_coil(0, True)

    def is_on(self):
        return self._client.read_discrete_inputs(0).bits[0]

    def input_should_be_on(self):
        assert self.is_on()

    def note_time_and_release(self):
        self.timed.append(time.monotonic() - self._began)
        self._client.write_coil(0, False)


def by_robot(port):
    suite = robot.api.TestSuite.from_string(SUITE.format(port=port, count=EACH))
    suite.config(name="Delay").run(output=None, log=None, stdout=io.StringIO())
    return Wires.timed[-EACH:]


def by_polling(port):
    wires = Wires(port)
    for _ in range(EACH):
        wires.set_coil()
        while not wires.is_on():
            time.sleep(0.002)
        wires.note_time_and_release()
    return Wires.timed[-EACH:]


def by_crossline(port):
    card = {"driver": "modbus", "profile": "emulated", "poll": "2 ms"}
    rig = {
        "devices": {"io": card | {"host": "127.0.0.1", "tcp_port": port}},
        "signals": {COIL: "io do0", LAMP: "io di0"},
    }
    steps = [
        {"set": {COIL: True}},
        {"expect": LAMP, "within": "2 s", "name": "delay"},
        {"set": {COIL: False}},
        {"until": f"not {LAMP}", "within": "2 s"},
    ]
    plan = {"id": "delay", "cases": [{"id": "timing", "steps": [{"repeat": EACH, "steps": steps}]}]}
    campaign = prepare(
        Request(plans=["delay"], attended=True),
        Library(uploaded={"delay.yaml": json.dumps({"format": 1} | plan).encode()}),
        rig=load_rig("card.yaml", {"card.yaml": json.dumps(rig).encode()}),
    )
    with tempfile.TemporaryDirectory() as folder:
        result = run_case(campaign, "delay/timing", Path(folder, "trace.mcap"))
    if result.verdict != "pass":
        raise RuntimeError(result.reason)
    return [check.value for check in result.checks if check.kind == "expect"]


def measure():
    spawn = multiprocessing.get_context("spawn")
    truth, far_end = spawn.Pipe(duplex=False)
    card = spawn.Process(target=serve_card, args=[far_end])
    card.start()
    errors = {by_crossline: [], by_robot: [], by_polling: []}
    try:
        port = truth.recv()
        for way in [*errors] * ROUNDS:
            errors[way] += [1e3 * abs(timed - truth.recv()) for timed in way(port)]
    finally:
        card.kill()
    ours, robots, polled = map(statistics.median, errors.values())
    yield Figure(
        "Error in timing a known delay, median",
        ours,
        "ms",
        f"Robot Framework {robots:.2f} ms; a bare pymodbus poll {polled:.2f} ms",
        must=robots / 3,
    )
