"""Both ends of the train: routes inputs to their terminals and runs each unit on its cycle."""

from collections.abc import Mapping
from typing import Protocol

from crossline.emulator.equipment.end import End
from crossline.emulator.equipment.outputs import DE_ENERGISED
from crossline.emulator.equipment.part import OTHER, Inputs
from crossline.emulator.equipment.recorder import ENTRIES
from crossline.emulator.equipment.setup import Setup
from crossline.emulator.equipment.unit import Unit
from crossline.values import Ticks, Value

REWIRING = ("supply.", "master_power", "power", "selector.", "claim_")


class Port(Protocol):
    """How the equipment reaches its terminals. A unit is named as `a.ctcs`."""

    def wires(self, values: Mapping[str, Value]) -> None: ...

    def radio(self, unit: str, values: Mapping[str, Value]) -> None: ...

    def status(self, unit: str, values: Mapping[str, Value]) -> None: ...

    def link(self, unit: str, frame: bytes) -> None: ...

    def adapter(self, unit: str, values: Mapping[str, Value]) -> None: ...


class Equipment:
    def __init__(self, setup: Setup, port: Port) -> None:
        self.setup = setup
        self.port = port
        self.ends = {name: setup.part(End)(name, setup, self._drive) for name in "ab"}
        self.outputs: dict[str, Value] = {}
        for end, cabinet in self.ends.items():
            self.outputs |= {f"{end}.vehicle.{x}": False for x in cabinet.door_wires(DE_ENERGISED)}
            for place in ("vehicle", "ctcs.out", "cbtc.out"):
                self.outputs |= {f"{end}.{place}.{k}": v for k, v in DE_ENERGISED._asdict().items()}
            self.outputs |= {f"{end}.{u}.{w}": False for u in OTHER for w in ("claim", "granted")}
        self._routes: dict[str, tuple[str, list[Inputs], bool]] = {}
        self._running: dict[str, tuple[End, Unit]] = {}
        self._due: dict[str, Ticks] = {}
        self._soonest: Ticks | None = None
        self._radios: dict[str, dict[str, Value]] = {}

    @property
    def watts(self) -> float:
        return sum(end.watts() for end in self.ends.values())

    def set_inputs(self, values: Mapping[str, Value], now: Ticks) -> None:
        rewired = False
        for name, value in values.items():
            terminal, targets, rewires = self._routes.get(name) or self._route(name)
            for inputs in targets:
                inputs[terminal] = value
            rewired |= rewires
        if rewired:
            for end in self.ends.values():
                self._rewire(end, now)

    def receive(self, unit: str, data: bytes) -> None:
        if unit in self._running:
            self._running[unit][1].peer.receive(data)

    def recorder(self, unit: str) -> Mapping[str, int] | None:
        if unit not in self._running:
            return None
        return {entry: self._running[unit][1].records[entry] for entry in ENTRIES}

    def advance(self, now: Ticks) -> Ticks | None:
        """Do what is due, and say when something is due next."""
        if self._soonest is not None and now < self._soonest:
            return self._soonest
        for name, due in self._due.items():
            if due <= now:
                self._cycle(name, now)
                period = self.setup.cycles[name].period
                self._due[name] = now + period - (now - due) % period  # a missed cycle is skipped
        soonest = min(self._due.values(), default=None)
        for end in self.ends.values():
            if end.relays_due is not None and end.relays_due <= now:
                end.switch(now)
            if end.relays_due is not None and (soonest is None or end.relays_due < soonest):
                soonest = end.relays_due
        self._soonest = soonest
        return soonest

    def _cycle(self, name: str, now: Ticks) -> None:
        end, unit = self._running[name]
        unit.cycle(now)
        end.present(unit.system, unit.control.claims, unit.outputs.commands(), now)
        self._radio(name, unit.display.radio())
        if reports := unit.reports.due():
            self.port.adapter(name, reports)
        if status := unit.display.status():
            self.port.status(name, status)
        if frame := unit.sender.frame():
            self.port.link(name, frame)

    def _rewire(self, end: End, now: Ticks) -> None:
        end.rewire(now)
        self._soonest = None
        for system in OTHER:
            name = f"{end.name}.{system}"
            if system in end.units:
                self._running[name] = (end, end.units[system])
                self._due.setdefault(name, now + self.setup.cycles[name].phase)
            elif self._running.pop(name, None):
                del self._due[name]
                if said := self._radios.get(name):
                    self._radio(name, {field: type(value)() for field, value in said.items()})

    def _radio(self, name: str, values: dict[str, Value]) -> None:
        if values != self._radios.get(name):
            self._radios[name] = values
            self.port.radio(name, values)

    def _drive(self, values: dict[str, Value]) -> None:
        if changes := {k: v for k, v in values.items() if self.outputs[k] != v}:
            self.outputs |= changes
            self.port.wires(changes)

    def _route(self, name: str) -> tuple[str, list[Inputs], bool]:
        """`a.ctcs.power` reaches one unit, `a.desk.key` one end, and `odometry.speed` all."""
        parts = name.split(".")
        ends = [parts.pop(0)] if parts[0] in self.ends else list(self.ends)
        systems = [parts.pop(0)] if parts[0] in OTHER else list(OTHER)
        terminal = ".".join(parts)
        targets = [self.ends[end].inputs[system] for end in ends for system in systems]
        self._routes[name] = (terminal, targets, terminal.startswith(REWIRING))
        return self._routes[name]
