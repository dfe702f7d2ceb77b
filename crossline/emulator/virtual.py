"""The virtual rig's one device: the emulator in the bench's own process, on simulated time."""

from collections.abc import Collection, Mapping
from functools import partial
from typing import Any, Literal

from pydantic import Field

from crossline.drivers.device import Channel, Identity, Listener, SimulatedDevice
from crossline.drivers.link.tap import LinkTap
from crossline.emulator.equipment import Equipment, make_setup
from crossline.emulator.hearing import HearingEquipment
from crossline.emulator.terminals import (
    ADAPTER,
    ENDS,
    UNITS,
    terminals,
    to_choices,
    to_inputs,
    to_numbers,
)
from crossline.emulator.virtual_bus import (
    Ends,
    MvbBus,
    TrdpBus,
    fetch_recorder,
    port_table,
    telegrams,
)
from crossline.emulator.virtual_rail import CHANNELS, VirtualGenerators
from crossline.errors import BadInput
from crossline.files import Flag, Model, unknown
from crossline.values import MILLISECOND, Ticks, Value

LOOK_AGAIN = 100 * MILLISECOND


class VirtualSettings(Model):
    bus: Literal["trdp", "mvb"] = "trdp"
    telegrams: str = "vehicle-bus.xml"
    ports: str = "mvb-ports.yaml"
    trackside: Flag = False
    """The CTCS units get telegrams, tones and pulses in place of ready-made values."""
    equipment: dict[str, Any] = Field(default_factory=dict)
    defects: list[str] = Field(default_factory=list)
    seed: int | None = None


class VirtualDevice(SimulatedDevice):
    """Its channels are the catalogue's signals. It is also the equipment's `Port`."""

    Settings = VirtualSettings

    def __init__(self, name: str, settings: VirtualSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self._setup = make_setup(settings.equipment, settings.defects, settings.seed)
        self._telegrams = telegrams(settings.telegrams, files[settings.telegrams])
        mvb = settings.bus == "mvb"
        self._ports = port_table(settings.ports, files[settings.ports]) if mvb else None
        self._hears = settings.trackside
        self._writes: list[Mapping[str, Value]] = []

    @classmethod
    def needs_files(cls, settings: VirtualSettings) -> Collection[str]:
        return [settings.telegrams, *([settings.ports] if settings.bus == "mvb" else [])]

    def channel(self, name: str) -> Channel:
        if self._hears and name in CHANNELS:
            return CHANNELS[name]
        if (terminal := terminals().get(name)) is None:
            raise BadInput(unknown("channel", name, terminals()))
        accuracy = 0.0
        if terminal.via == "bus" and terminal.type is float:
            end, system, field = name.split(".", 2)
            accuracy = self._telegrams[f"{end}.{system}"][1].fields[field].step / 2
        return Channel(terminal.direction, terminal.type, accuracy)

    def probe(self) -> Identity:
        return Identity("Crossline emulator, on simulated time", emulated=True)

    def open(self, inputs: Collection[str], safe: Mapping[str, Value], listener: Listener) -> None:
        self._listener = listener
        self._now: Ticks = 0
        self._timers_due: Ticks = 0
        self._delaying = False
        self._routed = {n for n, t in terminals().items() if t.via not in ("wire", "can", ADAPTER)}
        self._levels: dict[str, Value] = {"supply.output": False, "supply.voltage": 0.0}
        self._reported: dict[str, Value] = {}
        self._statuses: dict[str, Mapping[str, Value]] = {}
        self._generators = VirtualGenerators()
        self._equipment = (
            HearingEquipment(self._setup, self, self._generators)
            if self._hears
            else Equipment(self._setup, self)
        )
        self._heard = {n for n in inputs if terminals()[n].via in ("can", ADAPTER)}
        self._heard -= self._equipment.outputs.keys()
        self._report({name: terminals()[name].idle for name in sorted(self._heard)})
        self._adapters: dict[str, Mapping[str, Value]] = {}
        self.wires(dict(self._equipment.outputs))
        self._taps = {
            end: LinkTap(partial(self._to_unit, end), listener.changed, f"{end}.{{unit}}.link.")
            for end in ENDS
        }
        for tap in self._taps.values():
            tap.start(0)
        self._ends = Ends(self._from_bus, self._to_equipment, self._trace_telegram)
        self._bus = (
            MvbBus(self._ports, self._ends) if self._ports else TrdpBus(self._telegrams, self._ends)
        )
        self._apply(safe)

    def write(self, values: Mapping[str, Value]) -> None:
        self._writes.append(dict(values))

    def advance(self, now: Ticks) -> Ticks | None:
        self._now = now
        if self._writes:
            writes, self._writes = self._writes, []
            for values in writes:
                self._listener.changed(values, now, now)
                self._apply(values)
        if now >= self._timers_due:
            self._run_timers()
        due = self._equipment.advance(now)
        if self._delaying:
            self._run_timers()
        return due if due is not None and due < self._timers_due else self._timers_due

    def make_safe(self) -> None:
        """There is nothing to de-energise: the equipment lives only from `open` to `close`."""
        self._writes.clear()

    def close(self) -> None:
        self._writes.clear()

    def wires(self, values: Mapping[str, Value]) -> None:
        self._listener.changed(values, self._now, self._now)

    def radio(self, unit: str, values: Mapping[str, Value]) -> None:
        self._report({f"{unit}.radio.{field}": value for field, value in values.items()})

    def adapter(self, unit: str, values: Mapping[str, Value]) -> None:
        old, self._adapters[unit] = self._adapters.get(unit, {}), values
        changes = [(f"{unit}.{x}", new) for x, new in values.items() if old.get(x) != new]
        self._report({name: value for name, value in sorted(changes) if name in self._heard})

    def status(self, unit: str, values: Mapping[str, Value]) -> None:
        old, self._statuses[unit] = self._statuses.get(unit), values
        changes = {name: new for name, new in values.items() if old[name] != new} if old else values
        self._bus.from_unit(unit, changes and to_numbers(changes, f"{unit}."), self._now)

    def link(self, unit: str, frame: bytes) -> None:
        now = self._now
        self._listener.frame("link", unit, frame, now)
        self._taps[unit[0]].feed(unit[2:], frame, now, now)

    def _apply(self, values: Mapping[str, Value]) -> None:
        if isinstance(self._equipment, HearingEquipment):
            self._generators.write(values, self._now)
            for end in ENDS:
                if telegram := values.get(f"{end}.balise.telegram"):
                    self._equipment.pass_balise(end, bytes.fromhex(str(telegram)), self._now)
            values = {name: value for name, value in values.items() if name not in CHANNELS}
        if self._routed.isdisjoint(values):
            self._equipment.set_inputs(values, self._now)
        else:
            self._route(values)
        # Odometry comes many times a second, and never changes the load.
        if "odometry.distance" not in values or len(values) > 2:
            self._measure_supply()

    def _route(self, values: Mapping[str, Value]) -> None:
        direct: dict[str, Value] = {}
        tcms: dict[str, dict[str, Value]] = {}
        fetched = []
        for name, value in values.items():
            via = terminals()[name].via
            if via == "link":
                self._taps[name[0]].write({name: value})
                self._delaying |= value == "delay"
            elif via == "bus":
                telegram, _, field = name.rpartition(".")
                tcms.setdefault(telegram, {})[field] = value
            elif via != "message":
                direct[name] = value
            elif value and not self._levels.get(name):
                fetched.append(name.removesuffix(".recorder.fetch"))
            if via in ("message", "supply"):
                self._levels[name] = value
        self._equipment.set_inputs(direct, self._now)
        for telegram, fields in tcms.items():
            self._bus.from_bench(telegram, to_numbers(fields, f"{telegram}."), self._now)
        for unit in filter(fetched.__contains__, UNITS):
            records = self._equipment.recorder(unit)
            fetch_recorder(self._telegrams, unit, records, self._ends, self._now)
        self._timers_due = self._now

    def _run_timers(self) -> None:
        """A frame only delays a timeout, so they need not be checked before this moment."""
        now = self._now
        dues = [part.advance(now) for part in (self._bus, *self._taps.values())]
        # A sender that starts meanwhile must not outlast its timeout unnoticed.
        self._timers_due = min([now + LOOK_AGAIN, *filter(None, dues)])

    def _measure_supply(self) -> None:
        volts = self._levels["supply.voltage"] if self._levels["supply.output"] else 0.0
        self._report({"supply.measured_voltage": volts, "supply.power": self._equipment.watts})

    def _report(self, values: Mapping[str, Value]) -> None:
        if changes := {n: value for n, value in values.items() if self._reported.get(n) != value}:
            self._reported |= changes
            self._listener.changed(changes, self._now, self._now)

    def _to_unit(self, end: str, system: str, data: bytes) -> None:
        self._equipment.receive(f"{end}.{system}", data)

    def _from_bus(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        self._listener.changed(to_choices(values), earliest, latest)

    def _to_equipment(self, values: Mapping[str, Value | None], _: Ticks, now: Ticks) -> None:
        self._equipment.set_inputs(to_inputs(values), now)

    def _trace_telegram(self, source: str, datagram: bytes) -> None:
        self._listener.frame("trdp", source, datagram, self._now)
