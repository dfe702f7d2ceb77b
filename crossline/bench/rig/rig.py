"""A checked rig: what it can carry, and what it refuses before anything is energised."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pydantic import BaseModel

from crossline.bench.model.rig_record import Instrument, RigRecord
from crossline.bench.model.rig_signals import RigSignals
from crossline.bench.plan.signals import Catalogue
from crossline.bench.rig.binding import Binding
from crossline.bench.rig.emulation import Emulation, prepare_launch
from crossline.bench.rig.formulas import Formulas
from crossline.bench.rig.signal_map import HEARTBEAT
from crossline.drivers.device import Device, SimulatedDevice
from crossline.errors import BadInput
from crossline.files import validate
from crossline.text import Text, message
from crossline.values import Ticks, Value

VOLTAGE = "supply.voltage"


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
    """The facts that its card model marks as not confirmed."""
    notes: Sequence[str] = ()
    """What is doubtful in its files."""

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
    title: Text
    catalogue: Catalogue
    devices: Mapping[str, DeviceSpec]
    bindings: Mapping[str, Binding]
    """By signal. A channel that an expression reads or drives is here as `DEVICE:CHANNEL`."""
    formulas: Formulas
    operator: frozenset[str]
    unused: frozenset[str]
    operator_timeout: Ticks
    safe: Mapping[str, Value]
    """The value of every stimulus between cases."""
    voltage_ceiling: float | None
    heartbeat_timeout: Ticks | None
    """How long the contactor stays closed after an edge of the heartbeat, if the rig has one."""
    accepts_unattended_risk: bool
    private_network: bool
    """Another computer's rig may have other devices at the same network addresses."""
    emulator: Mapping[str, Any] | None
    """The options of the emulator that this rig starts for each case."""
    specimen: str | None
    """The file that describes the emulator's equipment."""

    @cached_property
    def simulated(self) -> bool:
        return all(issubclass(spec.driver, SimulatedDevice) for spec in self.devices.values())

    @property
    def own_emulator(self) -> bool:
        return self.emulator is not None or any(s.is_emulator for s in self.devices.values())

    @property
    def is_hardware(self) -> bool:
        """Its outputs outlive the process that drives them."""
        return not (self.simulated or self.own_emulator)

    @property
    def bus(self) -> str | None:
        for spec in self.devices.values():
            if (bus := getattr(spec.settings, "bus", spec.instrument.driver)) in ("trdp", "mvb"):
                return str(bus)
        return None

    @cached_property
    def devices_of(self) -> Mapping[str, frozenset[str]]:
        """For each signal, channel and formula, the devices that it depends on."""
        found = {name: frozenset([b.device]) for name, b in self.bindings.items()}
        for channel, term in self.formulas.outputs.items():
            found |= {x: found[channel].union(found.get(x, ())) for x in term.signals}
        for name, formula in self.formulas.computed.items():
            found[name] = frozenset[str]().union(*(found[x] for x in formula.inputs))
        return found

    @cached_property
    def signals(self) -> frozenset[str]:
        return frozenset(name for name in self.devices_of if name in self.catalogue)

    @cached_property
    def fanned_out(self) -> frozenset[str]:
        """The stimuli that reach their channels through expressions."""
        return frozenset(self.safe) - self.bindings.keys()

    @cached_property
    def accuracy(self) -> Mapping[str, float]:
        computed = {name: formula.conversion for name, formula in self.formulas.computed.items()}
        return {x: b.accuracy for x, b in {**self.bindings, **computed}.items() if b and b.accuracy}

    @cached_property
    def safe_levels(self) -> Mapping[str, Any]:
        """The safe state, for each binding that is an output."""
        outputs = self.formulas.outputs
        return {**self.safe, **{name: term.evaluate(self.safe) for name, term in outputs.items()}}

    def channels_for(
        self, stimuli: Mapping[str, Value], others: Mapping[str, Value]
    ) -> dict[str, Any]:
        """The computed channels that read any of the stimuli, with their new values."""
        values = {**others, **stimuli}
        outputs = self.formulas.outputs.items()
        return {x: term.evaluate(values) for x, term in outputs if term.signals & stimuli.keys()}

    @cached_property
    def record(self) -> RigRecord:
        signals = RigSignals(
            carried=self.signals,
            operator=self.operator,
            assumed=self._assumed(),
            unused=self.unused,
            shared=self._shared(),
            pairs=tuple(self.formulas.pairs),
        )
        return RigRecord(
            simulated=self.simulated,
            own_emulator=self.own_emulator,
            instruments=self.instruments,
            signals=signals,
            expressions=self.formulas.texts,
        )

    def _assumed(self) -> frozenset[str]:
        known = set(self.safe)
        for name, formula in self.formulas.computed.items():
            if formula.inputs <= known:
                known.add(name)
        return self.signals.intersection(known).difference(self.safe)

    def _shared(self) -> tuple[frozenset[str], ...]:
        """Signals are one if they come from the same channels in the same way."""
        sources: dict[str, object] = {
            name: _converted(f"{b.device}:{b.channel}", b)
            for name, b in self.bindings.items()
            if not b.is_output
        }
        for name, formula in self.formulas.computed.items():
            if b := formula.conversion:
                is_copy = formula.term.size == 1 and len(formula.inputs) == 1
                text = self.formulas.texts[name].replace(" ", "")
                source = sources.get(min(formula.inputs), text) if is_copy else text
                sources[name] = _converted(source, b)
        groups = defaultdict(set)
        for name in self.signals.intersection(sources):
            groups[sources[name]].add(name)
        return tuple(sorted((frozenset(x) for x in groups.values() if len(x) > 1), key=min))

    @property
    def instruments(self) -> list[Instrument]:
        return [spec.instrument for spec in self.devices.values()]

    @cached_property
    def carried_by(self) -> Mapping[str, list[Binding]]:
        bindings = self.bindings.values()
        return {name: [b for b in bindings if b.device == name] for name in self.devices}

    def check_emulation(self, emulation: Emulation) -> None:
        if emulation and not self.own_emulator:
            raise BadInput(message("rig.no-own-emulator", rig=self.id))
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
            return message("rig.above-ceiling", value=float(value), ceiling=ceiling, rig=self.id)
        levels = (
            self.channels_for({signal: value}, self.safe)
            if signal in self.fanned_out
            else {signal: value}
        )
        for name, level in levels.items():
            if name in self.bindings and (cause := self.bindings[name].refusal(level)):
                return message(
                    "rig.cannot-set", rig=self.id, signal=signal, value=value, cause=cause
                )
        return None

    def check_unattended(self) -> None:
        if not self.is_hardware or self.accepts_unattended_risk or self.heartbeat_timeout:
            return
        # A watchdog guards the rig if it cuts the supply, or if every wire has one behind it.
        outputs = [b for b in self.bindings.values() if b.is_output]
        switches = {"supply.output", *self.channels_for({"supply.output": False}, self.safe)}
        supply = [b for b in outputs if b.signal.name in switches]
        wires = [b for b in outputs if b.signal.via in ("wire", "supply")]
        for guarded in (supply, wires):
            if guarded and all(map(self._drops_safe, guarded)):
                return
        if wires:
            raise BadInput(
                message("rig.unguarded", rig=self.id, heartbeat=HEARTBEAT, file=self.file)
            )

    @property
    def unguarded(self) -> list[str]:
        """A warning for each output that its own card's watchdog would make unsafe."""
        return [
            message(
                "rig.watchdog-no-help", signal=b.signal.name, device=b.device, channel=b.channel
            )
            for b in self.bindings.values()
            if b.is_output and self.devices[b.device].has_watchdog and not self._drops_safe(b)
        ]

    def _drops_safe(self, output: Binding) -> bool:
        """A watchdog only switches off, which is no help to an output that is safe when on."""
        safe = output.to_terminal(self.safe_levels[output.signal.name])
        return self.devices[output.device].has_watchdog and not safe


def _converted(source: object, binding: Binding) -> object:
    return (
        (source, binding.scale, repr(binding.codes)) if binding.scale or binding.codes else source
    )
