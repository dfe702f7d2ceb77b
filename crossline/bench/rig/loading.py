"""Finds a rig file, reads it with the files that it names, and reports all of its mistakes."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from crossline.bench.plan.signals import Catalogue, catalogue, latest_version
from crossline.bench.rig.binding import parse_value
from crossline.bench.rig.emulation import NOMINAL, prepare_launch
from crossline.bench.rig.formulas import Formulas, compile_formulas
from crossline.bench.rig.layers import Layers
from crossline.bench.rig.rig import VOLTAGE, DeviceSpec, Rig
from crossline.bench.rig.schema import DeviceEntry, Wire
from crossline.bench.rig.signal_map import (
    HEARTBEAT,
    NOWHERE,
    OPERATOR,
    Entry,
    SignalMap,
    mappable,
    resolve,
    select,
    table_entries,
)
from crossline.drivers.common.registry import find_driver
from crossline.drivers.device import Device, SimulatedDevice
from crossline.errors import BadInput, Mistake
from crossline.files import (
    Document,
    YamlMap,
    in_order,
    is_yaml,
    read_file,
    read_leniently,
    readable,
    unknown,
    validate,
)
from crossline.testplans import SHIPPED
from crossline.text import Text, message
from crossline.values import SECOND, Value

RIGS = SHIPPED / "rigs"
SHIPPED_RIGS = (
    *("virtual", "virtual-mvb", "virtual-trackside", "second-make"),
    *("emulated", "emulated-mvb", "emulated-rtu", "emulated-trackside"),
)


def list_rigs(folders: Sequence[Path] = ()) -> dict[str, Path]:
    """By id. A lab's folder may also hold port tables and card models, which are left out."""
    rigs = {name: RIGS / f"{name}.yaml" for name in SHIPPED_RIGS}
    for folder in reversed(folders):
        for path in sorted(folder.glob("*")):
            if is_yaml(path.name) and path.is_file() and _is_rig(path):
                rigs[readable(path.stem)] = path
    return rigs


def _is_rig(path: Path) -> bool:
    try:
        document, _ = read_leniently(path.name, read_file(path), None)
    except BadInput:
        return True  # so that asking for it shows its mistakes
    return not document.data.keys().isdisjoint({"devices", "extends", "signals", "wiring"})


def find_rig(name: str, folders: Sequence[Path] = ()) -> Path:
    rigs = list_rigs(folders)
    if name not in rigs:
        raise BadInput(unknown("rig", name, rigs))
    return rigs[name]


def read_rig(path: Path, signals: Catalogue | None = None) -> Rig:
    """By default, against the shipped catalogue."""
    data, file = read_file(path), readable(path.name)

    def beside(name: str) -> bytes | None:
        if name == file:
            return data
        found = (folder / name for folder in (path.parent, RIGS) if (folder / name).exists())
        return next(map(read_file, found), None)

    return _Loader(Layers(file, beside), signals or catalogue()).load(file)


def load_rig(file: str, files: Mapping[str, bytes], signals: Catalogue | None = None) -> Rig:
    return _Loader(Layers.frozen(file, files), signals or catalogue()).load(file)


class _Loader:
    def __init__(self, layers: Layers, signals: Catalogue) -> None:
        self.layers, self.signals = layers, signals
        self.settings, self.mistakes = layers.settings, layers.mistakes

    def load(self, file: str) -> Rig:
        top, settings = self.layers.documents[-1], self.settings
        specs, devices = self._devices()
        mapped = resolve(list(self._entries()), devices, self.signals, self.mistakes)
        formulas = compile_formulas(mapped, devices, self.signals, self.mistakes)
        title = settings.title if "title" in top.data else None
        name = Path(file).stem
        timeout = round(settings.heartbeat_hold * SECOND)
        rig = Rig(
            id=name,
            file=file,
            files=self.layers.files,
            title=title or Text(name),
            catalogue=self.signals,
            devices=specs,
            bindings=mapped.bindings,
            formulas=formulas,
            operator=frozenset(mapped.operator),
            unused=frozenset(mapped.unused),
            operator_timeout=round(settings.operator_timeout * SECOND),
            safe=self._safe_state(mapped, formulas),
            voltage_ceiling=settings.voltage_ceiling,
            heartbeat_timeout=timeout if HEARTBEAT in mapped.bindings else None,
            accepts_unattended_risk=settings.accept_unattended_risk,
            private_network=settings.private_network,
            emulator=settings.emulator,
            specimen=self._specimen(),
        )
        self.mistakes += [top.mistake(cause, key) for key, cause in self._whole_rig(rig)]
        self.mistakes += [
            entry.mistake(cause)
            for channel, (entry, _) in mapped.outputs.items()
            if channel in formulas.outputs and (cause := _unsafe_at_rest(rig, channel))
        ]
        if self.mistakes:
            raise BadInput(*in_order(list(dict.fromkeys(self.mistakes))))
        return rig

    def _whole_rig(self, rig: Rig) -> Iterator[tuple[str, str]]:
        if not self.layers.merged("devices"):
            yield "devices", message("rig.no-devices")
        if len({issubclass(s.driver, SimulatedDevice) for s in rig.devices.values()}) > 1:
            yield "devices", message("rig.mixed-clocks")
        if VOLTAGE in rig.safe and self.layers.owner("voltage_ceiling") is None:
            yield "voltage_ceiling", message("rig.ceiling-needed")
        if rig.specimen and rig.devices and not rig.own_emulator:
            yield (
                "specimen",
                message("rig.specimen-of-hardware"),
            )
        for signal, value in rig.safe.items():
            if signal in (*rig.bindings, VOLTAGE) and (cause := rig.refusal(signal, value)):
                yield "safe", cause

    def _specimen(self) -> str | None:
        if (name := self.settings.specimen) and (owner := self.layers.owner("specimen")):
            with self.layers.noting(owner, "specimen"):
                self.layers.read(name)
        return name

    def _devices(self) -> tuple[dict[str, DeviceSpec], dict[str, Device | None]]:
        addresses: Mapping[str, Mapping[str, Any]] = {}
        if self.settings.emulator is not None and (owner := self.layers.owner("emulator")):
            with self.layers.noting(owner, "emulator"):
                addresses = prepare_launch(self.settings.emulator, NOMINAL).addresses
        specs: dict[str, DeviceSpec] = {}
        devices: dict[str, Device | None] = {}
        for name, document in self.layers.merged("devices").items():
            devices[name] = None
            with self.layers.noting(document, "devices", name):
                if str(name).split() != [name] or name in (OPERATOR, NOWHERE):
                    raise ValueError(
                        message("rig.bad-device-name", operator=OPERATOR, nowhere=NOWHERE)
                    )
                entry = document.validate(DeviceEntry, "devices", name)
                if addresses and name not in addresses:
                    raise ValueError(unknown("emulated device", name, addresses))
                specs[name], devices[name] = self._device(name, entry, addresses.get(name, {}))
        return specs, devices

    def _device(
        self, name: str, entry: DeviceEntry, address: Mapping[str, Any]
    ) -> tuple[DeviceSpec, Device]:
        driver = find_driver(entry.driver)
        written = {**(entry.model_extra or {}), **address}
        if "max_voltage" in driver.Settings.model_fields and self.settings.voltage_ceiling:
            written.setdefault("max_voltage", f"{self.settings.voltage_ceiling} V")
        settings = validate(driver.Settings, written)
        files = {file: self.layers.read(file) for file in driver.needs_files(settings)}
        device = driver(name, settings, files)
        instrument = entry.instrument(name)
        profile = getattr(device, "card_model", getattr(device, "profile", None))
        if "tcp_port" not in written and (port := getattr(profile, "tcp_port", None)):
            settings = settings.model_copy(update={"tcp_port": port})  # locks and holds go by it
        doubts = getattr(profile, "unconfirmed", ())
        spec = DeviceSpec(
            instrument, driver, written, settings, files, device.has_watchdog, doubts, device.notes
        )
        return spec, device

    def _entries(self) -> Iterator[Entry]:
        layers = self.layers
        for layer, document in enumerate(layers.documents):
            version = self._version(document)
            if (table := self.settings.wiring) and document is layers.owner("wiring"):
                with layers.noting(document, "wiring"):
                    data = layers.read(table)
                    yield from table_entries(table, data, self.mistakes, layer, version)
            signals = document.data.get("signals")
            for pattern in signals if isinstance(signals, YamlMap) else ():
                with layers.noting(document, "signals", pattern):
                    mistake = partial(_mistake_at, document, "signals", pattern)
                    wire = document.validate(Wire, "signals", pattern)
                    yield Entry(str(pattern) or "''", wire, layer, mistake, version)
            for place, owner in layers.merged("outputs").items():
                if owner is document:
                    with layers.noting(document, "outputs", place):
                        mistake = partial(_mistake_at, document, "outputs", place)
                        wire = _output(str(place), document.data["outputs"][place])
                        yield Entry("", wire, layer, mistake, version)

    def _version(self, document: Document) -> int:
        """Each file names its own, so that extending a file never changes what it reaches."""
        version, latest = document.data.get("catalogue"), latest_version(self.signals)
        if not isinstance(version, int):
            return 1
        if version > latest:
            cause = message("rig.catalogue-too-new", latest=latest)
            self.mistakes.append(document.mistake(cause, "catalogue"))
        return min(max(version, 1), latest)

    def _safe_state(self, mapped: SignalMap, formulas: Formulas) -> dict[str, Value]:
        known = mappable(self.signals)
        driven = [name for name, b in mapped.bindings.items() if b.is_output and name in known]
        driven += sorted({name for term in formulas.outputs.values() for name in term.signals})
        safe = {name: known[name].rest for name in driven}
        for pattern, document in self.layers.merged("safe").items():
            with self.layers.noting(document, "safe", pattern):
                if not (outputs := [x for x in select(str(pattern), self.signals) if x in safe]):
                    raise ValueError(message("rig.drives-no-such-signal"))
                for name in outputs:
                    value = parse_value(known[name], document.data["safe"][pattern])
                    if value and name in ("supply.output", HEARTBEAT):
                        raise ValueError(message("rig.off-when-safe", name=name))
                    safe[name] = value
        return safe


def _output(place: str, written: Any) -> Wire:
    """`io do6: not a.desk.key`, or a mapping with `expression` and a signal's other keys."""
    device, *channel = place.split() or [""]
    if not isinstance(written, dict):
        written = {"expression": str(written).lower() if isinstance(written, bool) else written}
    wire = validate(Wire, {**written, "device": device, "channel": channel})
    return wire.model_copy(update={"expression": (wire.expression or "").removeprefix("=")})


def _unsafe_at_rest(rig: Rig, channel: str) -> str | None:
    binding, value = rig.bindings[channel], rig.safe_levels[channel]
    if cause := binding.refusal(value):
        return message("rig.unsafe-value", cause=cause)
    level = binding.to_terminal(value)
    if level is True and "max_voltage" in type(rig.devices[binding.device].settings).model_fields:
        return message("rig.supply-off-when-safe")
    return None


def _mistake_at(document: Document, section: str, key: str, cause: str) -> Mistake:
    return document.mistake(cause, section, key)
