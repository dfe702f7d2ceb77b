"""A rig for the length of one case. The safe state comes first and last, however the case ends."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Self

from crossline.bench.rig.computing import SignalComputer
from crossline.bench.rig.emulation import NOMINAL, Emulation, Launch, prepare_launch
from crossline.bench.rig.heartbeat import Heartbeat
from crossline.bench.rig.interrupts import uninterrupted, unwinding
from crossline.bench.rig.lock import RigBusy, RigLock
from crossline.bench.rig.rig import VOLTAGE, Rig
from crossline.bench.rig.safety import NotOpened, RigUnsafe, on_each, record_fault
from crossline.bench.rig.signal_map import HEARTBEAT, OWN, STOP_BUTTON
from crossline.bench.rig.translation import EMERGENCY_STOP, NullSink, Sink, Translator
from crossline.drivers.device import Device, Identity, SimulatedDevice, monotonic
from crossline.drivers.streams import taking_over
from crossline.errors import BenchError, cause_of
from crossline.text import SEMICOLON, about, join, message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

SILENCE = 1500 * MILLISECOND
LONGEST_SILENCE = 4500 * MILLISECOND
SUPERVISION = 50 * MILLISECOND
OPEN_WITHIN = 15 * SECOND
SAFE_WITHIN = 5 * SECOND
CLOSE_WITHIN = 2 * SECOND


class Connection:
    def __init__(self, rig: Rig, sink: Sink, emulation: Emulation = NOMINAL) -> None:
        self.rig = rig
        self.identities: dict[str, Identity] = {}
        self.brought_to_rest: dict[str, Value] = {}
        self._sink = sink
        self._emulation = emulation
        computes = rig.formulas.computed or rig.formulas.outputs
        self._computer = SignalComputer(rig, self._changed) if computes else None
        self._translators = {
            name: Translator(rig, name, sink, self._changed, self._computer, self._fail)
            for name in rig.devices
        }
        self._devices: dict[str, Device] = {}
        self._opened: dict[str, Device] = {}
        self._simulated: list[SimulatedDevice] = []
        self._direct: Device | None = None
        self._unknown: dict[str, BenchError] = {}
        self._failures: dict[str, str] = {}
        self._launch: Launch | None = None
        self._lock = RigLock(rig) if rig.is_hardware else None
        self._heartbeat = Heartbeat(rig.heartbeat_timeout) if rig.heartbeat_timeout else None
        self._supervised: Ticks = 0
        self._resources = ExitStack()
        self._handlers = ExitStack()
        self._closed = False

    def __enter__(self) -> Self:
        self.open()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def emulated(self) -> bool:
        return any(identity.emulated for identity in self.identities.values())

    def open(self) -> None:
        """Open in the safe state, then bring the stimuli to rest, where a case starts."""
        self.open_safe()
        with self._closing_on_failure():
            rest = {
                name: self.rig.catalogue[name].rest for name in self.rig.safe if name not in OWN
            }
            if changes := {name: v for name, v in rest.items() if v != self.rig.safe[name]}:
                self.brought_to_rest = changes
                self.write(changes)

    def open_safe(self, *, rescue: bool = False) -> None:
        """A rescue spends no time on a probe, and takes the rig from a frozen process."""
        with self._closing_on_failure():
            if self._lock:
                self._handlers.enter_context(unwinding())
            self._prepare(cut_off_frozen=rescue)
            if self._lock and not rescue:
                self._lock.mark(may_be_on=True)
            with uninterrupted():
                if rescue:
                    _, causes = on_each(self._devices, self._open_one, OPEN_WITHIN)
                else:
                    self.identities, causes = on_each(
                        self._devices, self._probe_and_open, OPEN_WITHIN
                    )
                self._unknown = causes
            if causes:
                raise NotOpened(
                    join((about(x, cause_of(why)) for x, why in causes.items()), SEMICOLON)
                )
            for translator in self._translators.values():
                translator.heard = monotonic()
            if self._computer:
                self._computer.start(0 if self._simulated else monotonic())

    def probe(self) -> dict[str, Identity | BenchError]:
        """Reach each device and drive none."""
        try:
            self._prepare()
            found, causes = on_each(self._devices, lambda x: x.probe_in_full(), OPEN_WITHIN)
        finally:
            self._devices = {}
            self._resources.close()
        return {name: found.get(name) or causes[name] for name in self.rig.devices}

    def write(self, values: Mapping[str, Value]) -> None:
        self._check_lock()
        if self._failures or self._closed:
            causes = (about(device, cause) for device, cause in list(self._failures.items()))
            raise BenchError(next(causes, message("rig.closed")))
        if VOLTAGE in values and (refused := self.rig.refusal(VOLTAGE, values[VOLTAGE])):
            raise BenchError(refused)
        if self._direct and values.keys() <= self.rig.signals:
            self._direct.write(values)
            return
        batches: dict[str, dict[str, Value]] = {}
        for signal, value in (
            self._computer.to_channels(values) if self._computer else values
        ).items():
            if (binding := self.rig.bindings.get(signal)) is None:
                continue
            if (binding.scale or binding.codes) and (refused := self.rig.refusal(signal, value)):
                raise BenchError(refused)
            batches.setdefault(binding.device, {})[binding.channel] = binding.to_terminal(value)
        for name, batch in batches.items():
            self._devices[name].write(batch)

    def advance(self, now: Ticks) -> Ticks | None:
        soonest = None
        for device in self._simulated:
            due = device.advance(now)
            if soonest is None or (due is not None and due < soonest):
                soonest = due
        if self._simulated and self._computer and (due := self._computer.advance(now)):
            return due if soonest is None else min(due, soonest)
        return soonest

    def beat(self) -> None:
        now = monotonic()
        if self._simulated or now - self._supervised < SUPERVISION:
            return
        self._supervised = now
        if self._launch and (ended := self._launch.ended()):
            self._fail("emulator", ended)
        self._check_lock()
        for name, translator in self._translators.items():
            extra = device.extra_silence if (device := self._devices.get(name)) else 0
            if now - translator.heard > min(SILENCE + extra, LONGEST_SILENCE):
                self._fail(name, message("rig.silent", seconds=(now - translator.heard) / SECOND))
        if self._heartbeat and not self._failures:
            if lapse := self._heartbeat.lapse(now):
                self._fail(self.rig.bindings[HEARTBEAT].device, lapse)
            elif (level := self._heartbeat.next_level(now)) is not None:
                self._beat(level)

    def close(self) -> None:
        with self._handlers, uninterrupted(), self._resources:
            if unsafe := self._shut_down():
                raise unsafe

    def _check_lock(self) -> None:
        if self._lock and not self._lock.is_owned():
            self._fail("lock", message("rig.taken-away"))

    def _beat(self, level: bool) -> None:
        try:
            self.write({HEARTBEAT: level})
        except BenchError as error:
            if not self._failures:
                self._fail(self.rig.bindings[HEARTBEAT].device, cause_of(error))

    @contextmanager
    def _closing_on_failure(self) -> Iterator[None]:
        try:
            yield
        except BaseException:
            self.close()
            raise

    def _prepare(self, cut_off_frozen: bool = False) -> None:
        rig = self.rig
        if self._emulation and not rig.own_emulator:
            rig.check_emulation(self._emulation)
        addresses: Mapping[str, Mapping[str, object]] = {}
        if self._lock:
            self._resources.callback(self._lock.release)
            self._resources.enter_context(
                taking_over(self._lock.acquire(cut_off_frozen=cut_off_frozen))
            )
        if rig.emulator is not None:
            self._launch = prepare_launch(rig.emulator, self._emulation)
            self._resources.callback(self._launch.stop)
            self._launch.start()
            addresses = self._launch.addresses
        self._devices = {
            name: spec.build(
                self._emulation.settings() if spec.is_emulator else addresses.get(name, {})
            )
            for name, spec in rig.devices.items()
        }
        self._simulated = [d for d in self._devices.values() if isinstance(d, SimulatedDevice)]
        if len(self._devices) == 1 and all(t.is_direct for t in self._translators.values()):
            [self._direct] = self._devices.values()

    def _probe_and_open(self, device: Device) -> Identity:
        try:
            identity = device.probe()
        except Exception:
            with suppress(Exception):  # it may still take the safe values
                self._open_one(device)
            raise
        self._open_one(device)
        return identity

    def _open_one(self, device: Device) -> None:
        bindings = self.rig.carried_by[device.name]
        inputs = list(dict.fromkeys(b.channel for b in bindings if not b.is_output))
        levels = self.rig.safe_levels
        safe = {b.channel: b.to_terminal(levels[b.signal.name]) for b in bindings if b.is_output}
        self._opened[device.name] = device
        device.open(inputs, safe, self._translators[device.name])

    def _shut_down(self) -> RigUnsafe | None:
        devices, self._devices, self._simulated = self._devices, {}, []
        self._closed = True
        if not devices:
            return None
        # The lock's new owner began with the safe state.
        lost = self._lock.lost() if self._lock else set()
        opened = {name: device for name, device in list(self._opened.items()) if name not in lost}
        safe, causes = on_each(opened, lambda device: device.make_safe(), SAFE_WITHIN)
        on_each(devices, lambda device: device.close(), CLOSE_WITHIN)
        if self._launch:
            return None  # stopping the emulator removes all of its outputs
        unknown = {
            name: cause
            for name, cause in (self._unknown | causes).items()
            if name not in {*safe, *lost} and any(b.is_output for b in self.rig.carried_by[name])
        }
        unsafe = RigUnsafe(self.rig, unknown) if unknown else None
        if self._lock:
            self._lock.mark(may_be_on=bool(unsafe))
        if self._lock and (unsafe or not lost):
            record_fault(self.rig, cause_of(unsafe) if unsafe else None)
        return unsafe

    def _changed(
        self, device: str, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        for name in OWN.keys() & values.keys():
            self._own_signal(name, values[name], earliest, latest)
            values = {signal: value for signal, value in values.items() if signal != name}
        if values:
            self._sink.changed(device, values, earliest, latest)

    def _own_signal(self, name: str, value: Value | None, earliest: Ticks, latest: Ticks) -> None:
        if name == STOP_BUTTON:
            if value is not False:
                self._fail(EMERGENCY_STOP, message("rig.stop-pressed"))
        elif self._heartbeat:
            if lapse := self._heartbeat.lapse(latest):
                self._fail(self.rig.bindings[HEARTBEAT].device, lapse)
            if value:
                self._heartbeat.rose(earliest)

    def _fail(self, device: str, cause: str) -> None:
        if device not in self._failures and not self._closed:
            self._failures[device] = cause
            self._sink.failed(device, cause)


def make_safe(rig: Rig) -> None:
    """Drive every output to its safe value, and read it back. This also clears the rig's fault."""
    if rig.is_hardware:
        try:
            _rescue(rig)
        except RigBusy:
            raise
        except BenchError:  # once more, since a busy card or a pause of this process is no fault
            _rescue(rig)


def _rescue(rig: Rig) -> None:
    connection = Connection(rig, NullSink())
    connection.open_safe(rescue=True)
    connection.close()


def probe(rig: Rig) -> dict[str, Identity | BenchError]:
    return Connection(rig, NullSink()).probe()
