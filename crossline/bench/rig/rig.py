"""A checked rig: what it can carry, and what it refuses before anything is energised."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pydantic import BaseModel

from crossline.bench.rig.binding import Binding
from crossline.bench.rig.emulation import NOMINAL, Emulation, prepare_launch
from crossline.bench.rig.signal_map import HEARTBEAT, OWN
from crossline.drivers.device import Device, SimulatedDevice, Ticks, Value
from crossline.drivers.limits import refusal
from crossline.errors import BadInput
from crossline.files import validate

if TYPE_CHECKING:
    from crossline.bench.rig.connection import Connection
    from crossline.bench.rig.translation import Sink

VOLTAGE = "supply.voltage"


@dataclass(frozen=True)
class Instrument:
    name: str
    driver: str
    model: str | None
    serial_number: str | None
    calibrated: date | None
    calibration_due: date | None


@dataclass(frozen=True)
class DeviceSpec:
    """All that it takes to make a device afresh for each case."""

    instrument: Instrument
    driver: type[Device]
    written: Mapping[str, Any]
    settings: BaseModel
    files: Mapping[str, bytes]
    has_watchdog: bool
    unconfirmed: Sequence[str]
    """What its card's profile says has not been proved."""

    @property
    def is_emulator(self) -> bool:
        simulated = issubclass(self.driver, SimulatedDevice)
        return simulated and "defects" in self.driver.Settings.model_fields

    def build(self, overrides: Mapping[str, Any]) -> Device:
        settings = self.settings
        if overrides:
            settings = validate(self.driver.Settings, {**self.written, **overrides})
        return self.driver(self.instrument.name, settings, self.files)


@dataclass(frozen=True, eq=False)
class Rig:
    id: str
    file: str
    files: dict[str, bytes]
    title: dict[str, str]
    devices: Mapping[str, DeviceSpec]
    bindings: Mapping[str, Binding]
    operator: frozenset[str]
    operator_timeout: Ticks
    safe: Mapping[str, Value]
    """The value of every output between cases."""
    voltage_ceiling: float | None
    heartbeat_hold: Ticks | None
    """How long the contactor stays in after an edge of the heartbeat, if the rig has one."""
    accepts_unattended_risk: bool
    emulator: Mapping[str, Any] | None
    """The options of the emulator that this rig starts for each case."""

    @cached_property
    def simulated(self) -> bool:
        return all(issubclass(spec.driver, SimulatedDevice) for spec in self.devices.values())

    @property
    def own_emulator(self) -> bool:
        return self.emulator is not None or any(s.is_emulator for s in self.devices.values())

    @property
    def bus(self) -> str | None:
        for spec in self.devices.values():
            if (bus := getattr(spec.settings, "bus", spec.instrument.driver)) in ("trdp", "mvb"):
                return str(bus)
        return None

    @cached_property
    def device_of(self) -> Mapping[str, str]:
        return {name: b.device for name, b in self.bindings.items() if name not in OWN}

    @cached_property
    def signals(self) -> frozenset[str]:
        return frozenset(self.device_of)

    @cached_property
    def accuracy(self) -> Mapping[str, float]:
        return {name: b.accuracy for name, b in self.bindings.items() if b.accuracy}

    @property
    def instruments(self) -> list[Instrument]:
        return [spec.instrument for spec in self.devices.values()]

    @cached_property
    def carried_by(self) -> Mapping[str, list[Binding]]:
        bindings = self.bindings.values()
        return {name: [b for b in bindings if b.device == name] for name in self.devices}

    def check_emulation(self, emulation: Emulation) -> None:
        if emulation and not self.own_emulator:
            raise BadInput(
                f"defects, equipment settings and seeds set up an emulator, and the rig "
                f"'{self.id}' does not start one"
            )
        if self.emulator is not None:
            prepare_launch(self.emulator, emulation)
        for spec in self.devices.values():
            if spec.is_emulator:
                spec.build(emulation.settings())

    def check_value(self, signal: str, value: Value) -> None:
        if cause := self.refusal(signal, value):
            raise BadInput(cause)

    def refusal(self, signal: str, value: Value) -> str | None:
        """Why this rig will not drive the signal to that value."""
        ceiling = self.voltage_ceiling
        if signal == VOLTAGE and ceiling is not None and not float(value) <= ceiling:
            return f"{float(value):g} V is above the {ceiling:g} V ceiling of the rig '{self.id}'"
        if (binding := self.bindings.get(signal)) is None:
            return None
        if binding.scale and not binding.scale.covers(float(value)):
            cause: str | None = "it is outside the channel's scale"
        else:
            cause = refusal(binding.terminal, binding.to_terminal(value))
        return cause and f"the rig '{self.id}' cannot set {signal} to {value}: {cause}"

    def check_unattended(self) -> None:
        if self.simulated or self.own_emulator or self.accepts_unattended_risk:
            return
        if self.heartbeat_hold:
            return
        # A watchdog guards the rig if it cuts the supply, or if every wire has one behind it.
        outputs = [b for b in self.bindings.values() if b.is_output]
        supply = [b for b in outputs if b.signal.name == "supply.output"]
        wires = [b for b in outputs if b.signal.via in ("wire", "supply")]
        for guarded in (supply, wires):
            if guarded and all(map(self._drops_safe, guarded)):
                return
        if wires:
            raise BadInput(
                f"the rig '{self.id}' would stay energised if this computer died: it has no "
                f"heartbeat, and no watchdog on its supply. Map {HEARTBEAT}, set a `watchdog`, "
                f"attend the run, or write `accept_unattended_risk: true` in {self.file}"
            )

    @property
    def unguarded(self) -> list[str]:
        """A warning for each output that its own card's watchdog would make unsafe."""
        return [
            f"{b.signal.name} is safe while {b.device} {b.channel} is on, and a watchdog only "
            "switches off: it does not protect this output"
            for b in self.bindings.values()
            if b.is_output and self.devices[b.device].has_watchdog and not self._drops_safe(b)
        ]

    def _drops_safe(self, output: Binding) -> bool:
        """A watchdog only switches off, which is no help to an output that is safe when on."""
        safe = output.to_terminal(self.safe[output.signal.name])
        return self.devices[output.device].has_watchdog and not safe

    def connect(self, sink: "Sink", emulation: Emulation = NOMINAL) -> "Connection":
        from crossline.bench.rig.connection import Connection

        return Connection(self, sink, emulation)
