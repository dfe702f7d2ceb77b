"""A device that answers stimuli from a script, on either clock, and plans to run against it."""

import heapq
import textwrap
import threading
from dataclasses import dataclass, field
from itertools import count

from pydantic import BaseModel

from crossline.bench.campaign.execution import run_case
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.bench.plan.signals import catalogue
from crossline.bench.rig import load_rig
from crossline.drivers.device import Channel, Device, Identity, SimulatedDevice, monotonic
from crossline.errors import BenchError
from crossline.values import SECOND

KEY, BUTTON = "a.desk.key", "a.desk.start_button"
LAMP, DOORS, POWER = "a.vehicle.start_lamp", "a.vehicle.open_doors", "supply.power"
FAILS = "fails"
SIGNALS = (KEY, BUTTON, LAMP, DOORS, POWER, "supply.output", "supply.voltage")


@dataclass
class Script:
    """`reactions`: (a stimulus going true, or None for the start; seconds later; what changes)."""

    reactions: list = field(default_factory=list)
    blur: float = 0.0
    accuracy: float = 0.0
    sticks: bool = False
    outputs: dict = field(default_factory=dict)
    history: list = field(default_factory=list)


class Scripted(Device):
    Settings = type("Settings", (BaseModel,), {})
    script: Script

    def channel(self, name):
        signal = catalogue()[name]
        direction = "in" if signal.kind == "observed" else "out"
        return Channel(direction, signal.type, self.script.accuracy if name == POWER else 0.0)

    def probe(self):
        return Identity("toy", emulated=True)

    def open(self, inputs, safe, listener):
        self.safe, self.listener = safe, listener
        self.script.outputs.update(safe)
        self.writes, self.order, self.started = [], count(), False
        self.agenda = [(0, -1, {name: catalogue()[name].rest for name in inputs})]

    def write(self, values):
        self.writes.append(dict(values))

    def make_safe(self):
        if self.script.sticks:
            raise BenchError("a relay is welded")
        self.script.outputs.update(self.safe)

    def close(self):
        pass

    def work(self, now):
        if not self.started:
            self.started, self.agenda = True, [(now, -1, self.agenda[0][2])]
            self.react(None, now)
        while self.writes:
            values = self.writes.pop(0)
            self.script.outputs.update(values)
            self.script.history.append((now, values))
            self.listener.changed(values, now, now)
            for name in (name for name, value in values.items() if value is True):
                self.react(name, now)
        while self.agenda and self.agenda[0][0] <= now:
            due, _, values = heapq.heappop(self.agenda)
            if values == FAILS:
                self.listener.failed("the cable is out")
            elif callable(values):
                values()
            else:
                self.listener.changed(values, max(due - round(self.script.blur * SECOND), 0), now)
        return self.agenda[0][0] if self.agenda else None

    def react(self, stimulus, now):
        for cause, delay, values in self.script.reactions:
            if cause == stimulus:
                heapq.heappush(self.agenda, (now + round(delay * SECOND), next(self.order), values))


class SimulatedToy(Scripted, SimulatedDevice):
    def advance(self, now):
        return self.work(now)


class RealToy(Scripted):
    def open(self, inputs, safe, listener):
        super().open(inputs, safe, listener)
        self.over = threading.Event()
        self.thread = threading.Thread(target=self.poll, daemon=True)
        self.thread.start()

    def poll(self):
        while not self.over.wait(0.002):
            self.work(now := monotonic())
            self.listener.confirmed(now)

    def make_safe(self):
        self.close()
        super().make_safe()

    def close(self):
        self.over.set()
        self.thread.join()


def plan_of(steps, extra="", format=1):
    """The first step is on line 6."""
    body = textwrap.indent(textwrap.dedent(steps).strip("\n"), " " * 6)
    return f"format: {format}\nid: toy\ncases:\n  - id: case\n    steps:\n{body}\n{extra}".encode()


def library_of(plan, files=None):
    """Without the shipped plans and monitors, which these tests have no use for."""
    library = Library()
    others = ("plans/", "procedures/", "monitors")
    library.files = {k: v for k, v in library.files.items() if not k.startswith(others)}
    library.files["plans/toy.yaml"] = plan
    library.files |= {path: textwrap.dedent(text).encode() for path, text in (files or {}).items()}
    return library


class ToyBench:
    def __init__(self, folder):
        self.trace = folder / "case.mcap"
        self.format = 1
        self.files = {}
        """More of the library's files, by path."""

    def prepare(
        self, steps, *reactions, extra="", real=False, wired=(), by_hand=(), request=None, **script
    ):
        self.script = Scripted.script = Script(list(reactions), **script)
        wiring = dict.fromkeys((*SIGNALS, *wired), "toy") | dict.fromkeys(by_hand, "operator")
        rig = f"""
voltage_ceiling: 120 V
operator_timeout: 5 s
devices: {{toy: {{driver: {"real" if real else "simulated"}}}}}
signals: {wiring}
"""
        self.campaign = prepare(
            Request(plans=["toy"], **request or {}),
            library_of(plan_of(steps, extra, self.format), self.files),
            rig=load_rig("toy.yaml", {"toy.yaml": rig.encode()}),
        )
        return self

    def run(self, **hooks):
        return run_case(self.campaign, self.campaign.cases[0].id, self.trace, **hooks)

    def __call__(self, *args, **kwargs):
        return self.prepare(*args, **kwargs).run()
