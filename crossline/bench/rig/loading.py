"""Finds a rig file, reads it with the files that it names, and reports all of its mistakes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from crossline.bench.rig.binding import Binding, parse_value
from crossline.bench.rig.emulation import NOMINAL, prepare_launch
from crossline.bench.rig.rig import VOLTAGE, DeviceSpec, Instrument, Rig
from crossline.bench.rig.schema import FORMAT, DeviceEntry, RigFile, Wire
from crossline.bench.rig.signal_map import (
    HEARTBEAT,
    NOWHERE,
    OPERATOR,
    Entry,
    resolve,
    select,
    table_entries,
)
from crossline.drivers.device import SECOND, Device, SimulatedDevice, Value
from crossline.drivers.registry import find_driver
from crossline.errors import BadInput, Mistake
from crossline.files import (
    Document,
    YamlMap,
    in_order,
    is_yaml,
    quoted,
    read_file,
    read_leniently,
    unknown,
    validate,
)
from crossline.testplans import SHIPPED

RIGS = SHIPPED / "rigs"
SHIPPED_RIGS = ("virtual", "virtual-mvb", "emulated", "emulated-mvb", "emulated-rtu")


def list_rigs(folders: Sequence[Path] = ()) -> dict[str, Path]:
    """By id. A lab's folder may also hold port tables and card profiles, which are left out."""
    rigs = {name: RIGS / f"{name}.yaml" for name in SHIPPED_RIGS}
    for folder in reversed(folders):
        for path in sorted(folder.glob("*")):
            if is_yaml(path.name) and path.is_file() and _is_rig(path):
                rigs[path.stem] = path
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


def read_rig(path: Path) -> Rig:
    data = read_file(path)

    def beside(name: str) -> bytes | None:
        if name == path.name:
            return data
        found = (folder / name for folder in (path.parent, RIGS) if (folder / name).exists())
        return next(map(read_file, found), None)

    return _Loader(beside).load(path.name)


def load_rig(file: str, files: Mapping[str, bytes]) -> Rig:
    return _Loader(files.get).load(file)


class _Loader:
    def __init__(self, source: Callable[[str], bytes | None]) -> None:
        self.source = source
        self.files: dict[str, bytes] = {}
        self.mistakes: list[Mistake] = []
        self.layers: list[Document] = []
        self.settings = RigFile()

    def load(self, file: str) -> Rig:
        self._read_layers(file)
        top = self.layers[-1]
        specs, devices = self._devices()
        bindings, operator = resolve(list(self._entries()), devices, self.mistakes)
        settings = self.settings
        title = settings.title.model_dump() if settings.title and "title" in top.data else None
        name = Path(file).stem
        hold = round(settings.heartbeat_hold * SECOND)
        rig = Rig(
            id=name,
            file=file,
            files=self.files,
            title=title or {"en": name, "zh": name},
            devices=specs,
            bindings=bindings,
            operator=operator,
            operator_timeout=round(settings.operator_timeout * SECOND),
            safe=self._safe_state(bindings),
            voltage_ceiling=settings.voltage_ceiling,
            heartbeat_hold=hold if HEARTBEAT in bindings else None,
            accepts_unattended_risk=settings.accept_unattended_risk,
            emulator=settings.emulator,
        )
        self.mistakes += [top.mistake(cause, key) for key, cause in self._whole_rig(rig)]
        if self.mistakes:
            raise BadInput(*in_order(list(dict.fromkeys(self.mistakes))))
        return rig

    def _whole_rig(self, rig: Rig) -> Iterator[tuple[str, str]]:
        if not self._merged("devices"):
            yield "devices", "a rig needs at least one device"
        if len({issubclass(s.driver, SimulatedDevice) for s in rig.devices.values()}) > 1:
            yield "devices", "simulated and real devices cannot share a rig: their clocks differ"
        if VOLTAGE in rig.bindings and self._owner("voltage_ceiling") is None:
            yield "voltage_ceiling", "a rig that sets its supply needs one, such as '140 V'"
        for signal, value in rig.safe.items():
            if cause := rig.refusal(signal, value):
                yield "safe", cause

    @contextmanager
    def _noting(self, document: Document, *path: str) -> Iterator[None]:
        """Carry on after a mistake, giving it this place if it has none of its own."""
        try:
            yield
        except ValueError as error:
            self.mistakes.append(document.mistake(str(error), *path))
        except BadInput as error:
            for found in error.mistakes:
                if found.file is None or found.line is None:
                    inside = found.place.split(".") if found.place and not found.file else []
                    cause = str(found) if found.file else found.cause
                    found = document.mistake(cause, *path, *inside)
                self.mistakes.append(found)

    def _read(self, name: str) -> bytes:
        if Path(name).name != name or "\\" in name or name == "..":
            raise BadInput(f"{quoted(name)}: give a file's name alone, and keep it beside the rig")
        if (data := self.source(name)) is None:
            raise BadInput(f"there is no file {quoted(name)} beside the rig file")
        return self.files.setdefault(name, data)

    def _read_layers(self, file: str) -> None:
        """The file, after those that it extends. A key with a mistake keeps its default."""
        document, mistakes = read_leniently(file, self._read(file), FORMAT)
        self.mistakes += mistakes
        if isinstance(base := document.data.get("extends"), str):
            with self._noting(document, "extends"):
                base = base if is_yaml(base) else f"{base}.yaml"
                if base in self.files:
                    raise ValueError(f"{base} would extend itself; give this file another name")
                self._read_layers(base)
        self.layers.append(document)
        for key, value in document.data.items():
            with self._noting(document):
                checked = validate(RigFile, {key: value})
                self.settings = self.settings.model_copy(update={key: getattr(checked, key)})

    def _owner(self, key: str) -> Document | None:
        """The last file to give the key, unless that one empties it."""
        owner = next((layer for layer in reversed(self.layers) if key in layer.data), None)
        return owner if owner and owner.data[key] is not None else None

    def _merged(self, section: str) -> dict[str, Document]:
        owners = {
            key: layer
            for layer in self.layers
            if isinstance(layer.data.get(section), YamlMap)
            for key in layer.data[section]
        }
        return {key: doc for key, doc in owners.items() if doc.data[section][key] is not None}

    def _devices(self) -> tuple[dict[str, DeviceSpec], dict[str, Device | None]]:
        addresses: Mapping[str, Mapping[str, Any]] = {}
        if self.settings.emulator is not None and (owner := self._owner("emulator")):
            with self._noting(owner, "emulator"):
                addresses = prepare_launch(self.settings.emulator, NOMINAL).addresses
        specs: dict[str, DeviceSpec] = {}
        devices: dict[str, Device | None] = {}
        for name, document in self._merged("devices").items():
            devices[name] = None
            with self._noting(document, "devices", name):
                if str(name).split() != [name] or name in (OPERATOR, NOWHERE):
                    raise ValueError(f"a name is one word, other than {OPERATOR} and {NOWHERE}")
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
        files = {file: self._read(file) for file in driver.needs_files(settings)}
        device = driver(name, settings, files)
        instrument = Instrument(name, **{k: getattr(entry, k) for k in DeviceEntry.model_fields})
        doubts = getattr(getattr(device, "profile", None), "unconfirmed", ())
        spec = DeviceSpec(instrument, driver, written, settings, files, device.has_watchdog, doubts)
        return spec, device

    def _entries(self) -> Iterator[Entry]:
        for layer, document in enumerate(self.layers):
            if (table := self.settings.wiring) and document is self._owner("wiring"):
                with self._noting(document, "wiring"):
                    yield from table_entries(table, self._read(table), self.mistakes, layer)
            signals = document.data.get("signals")
            for pattern in signals if isinstance(signals, YamlMap) else ():
                with self._noting(document, "signals", pattern):
                    mistake = partial(_mistake_at, document, pattern)
                    entry = document.validate(Wire, "signals", pattern)
                    yield Entry(str(pattern), entry, layer, mistake)

    def _safe_state(self, bindings: Mapping[str, Binding]) -> dict[str, Value]:
        safe = {name: b.signal.rest for name, b in bindings.items() if b.is_output}
        for pattern, document in self._merged("safe").items():
            with self._noting(document, "safe", pattern):
                if not (outputs := [name for name in select(str(pattern)) if name in safe]):
                    raise ValueError("this rig drives no such signal")
                for name in outputs:
                    value = parse_value(bindings[name].signal, document.data["safe"][pattern])
                    if value and name in ("supply.output", HEARTBEAT):
                        raise ValueError(f"{name} is always off in the safe state")
                    safe[name] = value
        return safe


def _mistake_at(document: Document, pattern: str, cause: str) -> Mistake:
    return document.mistake(cause, "signals", pattern)
