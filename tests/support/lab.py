"""A small lab that a test can look into and break: two cards and a supply, on loopback."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

from crossline.bench.rig import read_rig
from crossline.emulator.devices.card import EmulatedCard
from crossline.emulator.devices.modbus import ModbusServer
from crossline.emulator.devices.supply import EmulatedSupply
from tests.drivers.stands import eventually

ENERGISED = {"a.master_power": True, "a.desk.key": True, "supply.output": True}
SIGNALS = {
    "a.master_power": "one do0",
    "a.desk.key": "two do0",
    "a.vehicle.emergency_brake": {"device": "two", "channel": "di0", "invert": True},
    "supply.*": "supply *",
}


class Lab(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.path = folder / "lab.yaml"
        self.cards = {"one": EmulatedCard(), "two": EmulatedCard()}
        self.servers = {
            name: self.enter_context(ModbusServer({1: card})) for name, card in self.cards.items()
        }
        self.supply = self.servers["supply"] = self.enter_context(EmulatedSupply())

    def rig(self, *changes, **keys):
        self.write(*changes, **keys)
        return read_rig(self.path)

    def write(self, signals=None, devices=None, **keys):
        card = {"driver": "modbus", "profile": "emulated", "timeout": "0.8 s", "poll": "10 ms"}
        kinds = {"one": card, "two": card, "supply": {"driver": "scpi"}}
        listed = {name: kind | self.servers[name].address for name, kind in kinds.items()}
        for name, changes in (devices or {}).items():
            listed[name] = listed.get(name, {}) | changes
        rig = {"voltage_ceiling": "140 V", "devices": listed, "signals": SIGNALS | (signals or {})}
        self.path.write_text(json.dumps(rig | keys, indent=1))

    @property
    def live(self):
        """Which instruments really have their output on."""
        on = {name for name, card in self.cards.items() if card.outputs["do0"]}
        return on | ({"supply"} if self.supply.output else set())

    def energise(self, connection):
        connection.write(ENERGISED)
        self.wait_until_live()

    def wait_until_live(self):
        eventually(lambda: len(self.live) == 3, 60)


class Heard:
    """A sink that keeps what it hears."""

    def __init__(self):
        self.values, self.intervals, self.failures, self.frames = {}, {}, {}, []

    def changed(self, device, values, earliest, latest):
        self.intervals |= dict.fromkeys(values, (earliest, latest))
        self.values |= values

    def frame(self, bus, source, data, at):
        self.frames.append((bus, source, data, at))

    def confirmed(self, device, at):
        pass

    def failed(self, device, cause):
        self.failures[device] = cause


def beat_until(connection, condition, seconds=15):
    return eventually(lambda: connection.beat() or condition(), seconds)


def beat_for(connection, seconds):
    end = time.monotonic() + seconds
    beat_until(connection, lambda: time.monotonic() > end)


def crossline(*words, **options):
    command = [sys.executable, "-m", "crossline", *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, timeout=280, **options)


@contextmanager
def running(*words, **options):
    command = [sys.executable, *map(str, words)]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


POWER_UP = {
    "supply.voltage": 110.0,
    "supply.output": True,
    "a.master_power": True,
    "a.selector.at_ctcs": True,
    "a.desk.key": True,
    "a.ctcs.power": True,
    "a.cbtc.power": True,
}


@contextmanager
def emulator(path, *options):
    """`crossline emulate`, started separately."""
    with running("-m", "crossline", "emulate", "-o", path, *options) as process:
        eventually(lambda: path.exists() or process.poll() is not None, 90)
        assert path.exists(), process.stderr.read()
        yield process
        process.terminate()
        assert process.wait(30) == 0
