"""The account of distance, in simulated time, against the emulated generator's count of edges."""

import math
import random
from itertools import accumulate

import pytest

from crossline.drivers.generator import wheel
from crossline.drivers.generator.instrument import Instrument
from crossline.drivers.generator.profile import GENERATORS
from crossline.drivers.generator.settings import WheelSettings
from crossline.drivers.scpi.conversation import Conversation
from crossline.emulator.devices.generator_commands import Generator
from crossline.errors import BenchError
from tests.drivers.stands import Recorder

STEP = 50_000
EDGE = math.pi * 0.84 / 200 / 4
SAFE = {"speed": 0.0, "distance": 0.0}


class SimulatedLine(Conversation):
    """Each command takes `command_time`, and takes effect `acts_at` that share of the way."""

    def __init__(self):
        super().__init__(settings=None, receive=None)
        self.generator, self.now = Generator("keysight"), 1
        self.command_time, self.acts_at = 0, lambda: 0.5

    def tell(self, *commands):
        for command in commands:
            self.generator.hear(command, self.now + round(self.command_time * self.acts_at()))
            self.now += self.command_time

    def ask(self, query, at_least=0):
        self.now += 200
        return self.generator.hear(query, self.now)


class Run:
    """The world's writes for these accelerations, and for each step what was truly played."""

    def __init__(self, monkeypatch, command_time=0, acts_at=lambda: 0.5, lateness=lambda: 0):
        self.line, self.heard, self.lateness = SimulatedLine(), Recorder(), lateness
        monkeypatch.setattr(wheel, "monotonic", lambda: self.line.now)
        profile = GENERATORS.shipped("keysight-33500")
        settings = WheelSettings(pulses=200, diameter="840 mm", high="5 V")
        self.player = wheel.WheelPlayer(Instrument(self.line, profile), profile.wheel, settings, 0)
        self.player.rest(SAFE)
        self.player.prepare(SAFE, self.heard)
        self.line.command_time, self.line.acts_at = command_time, acts_at
        self.distances, self.errors, self.speeds, self.speed_errors = [], [], [], []

    def drive(self, accelerations, slip=1):
        line, speed, distance, written, at = self.line, 0, 0, SAFE, 0
        for step, acceleration in enumerate(accelerations, 1):
            before, speed = speed, round(speed + acceleration * 0.05, 9)
            distance += (before + speed) / 2 * 0.05
            values = {"speed": round(speed * 3.6 * slip, 2), "distance": round(distance, 2)}
            at = max(at, step * STEP + self.lateness())
            if line.now <= at:  # otherwise the instrument is busy, and the writes wait
                self.player.catch_up()
                line.now = max(line.now, at)
            if changed := dict(values.items() - written.items()):
                self.player.send(changed, at)
            written = values
            edges, frequency = line.generator.outputs.pulses(step * STEP)
            self.distances.append(distance)
            self.speeds.append(speed)
            self.errors.append(edges * EDGE - distance)
            self.speed_errors.append((frequency * 4 * EDGE - speed) * 3.6)
        return self

    def over_the_last(self, metres):
        stop = self.distances[-1]
        first = next(n for n, at in enumerate(self.distances) if abs(stop - at) <= metres)
        return abs(self.errors[-1] - self.errors[first])


def journey(acceleration, steps, steady=40):
    return [acceleration] * steps + [0] * steady + [-acceleration] * steps + [0] * 20


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize(("command_time", "within"), [(1000, 0.03), (20_000, 0.07)])
def test_a_stop_is_true_though_writes_come_late(monkeypatch, direction, command_time, within):
    draw = random.Random(1)

    def lateness():
        return draw.randrange(150_000 if draw.random() < 0.02 else 3000)

    run = Run(monkeypatch, command_time, draw.random, lateness).drive(journey(direction, 440))
    assert run.over_the_last(10) < within
    assert abs(run.errors[-1]) < 0.1
    assert max(map(abs, run.speed_errors)) < 1.2
    assert len(set(run.errors[-10:])) == 1
    for end in 1, 2:
        moments = [change[end] for change in run.heard.changes]
        assert moments == sorted(moments)


def test_creeping_to_and_fro_loses_nothing(monkeypatch):
    inch = journey(0.05, 4, steady=100)  # 5 cm at 1 cm/s
    run = Run(monkeypatch, 2000).drive((inch + [-a for a in inch]) * 2 + journey(0.5, 40))
    assert run.distances[len(inch) - 1] == pytest.approx(0.052)
    assert max(map(abs, run.errors)) < 0.025


def test_switching_on_makes_no_edge(monkeypatch):
    run = Run(monkeypatch).drive([0.06, 0, 0])
    assert run.line.generator.outputs.signal(2, run.line.now)
    assert run.line.generator.outputs.pulses(run.line.now).edges == 0


def test_doubt_about_distance_widens_the_intervals(monkeypatch):
    def widest(command_time):
        changes = Run(monkeypatch, command_time).drive([1] * 60).heard.changes[20:]
        return max(latest - earliest for _, earliest, latest in changes) - command_time

    assert widest(30_000) > widest(1000) + 10_000


def test_speed_and_distance_that_disagree_are_the_benchs_fault(monkeypatch):
    with pytest.raises(BenchError, match="off the distance written"):
        Run(monkeypatch).drive(journey(1, 200), slip=1.1)


def test_the_bound_holds_over_every_stretch_or_the_bench_says_so(monkeypatch):
    outcomes = set()
    for seed in range(24):
        draw = random.Random(seed)
        acts_at = draw.choice([lambda: 0, lambda: 1, draw.random])
        run = Run(monkeypatch, draw.choice([5, 30, 45, 80, 200]) * 1000, acts_at)
        try:
            run.drive(journey(draw.choice([-1.2, -0.5, 0.5, 1.2]), draw.randrange(20, 200)))
        except BenchError:
            outcomes.add("error")
            continue
        outcomes.add("kept")
        allowed = [0.005 * abs(distance) for distance in run.distances]
        for sign in 1, -1:
            excess = [
                sign * error - drift for error, drift in zip(run.errors, allowed, strict=True)
            ]
            for now, least, speed in zip(excess, accumulate(excess, min), run.speeds, strict=True):
                assert now - least <= 0.1 + abs(speed) * 0.05 + 0.01 + EDGE, seed
    assert outcomes == {"error", "kept"}
