"""A relay or analogue card."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from crossline.drivers.device import (
    MILLISECOND,
    SECOND,
    Channel,
    Identity,
    Ticks,
    Value,
    WrongOutput,
    monotonic,
)
from crossline.drivers.modbus import codec
from crossline.drivers.modbus.line import Line, Reply, Unanswered
from crossline.drivers.modbus.points import Point, lay_out
from crossline.drivers.modbus.profile import Poke, Profile, load_profile, shipped_profile
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.settings import in_words
from crossline.drivers.threaded import ThreadedDevice
from crossline.errors import BadInput, BenchError
from crossline.files import is_yaml, suggest

LAST_RTU_UNIT = 247
AUDIT_PERIOD = 200 * MILLISECOND
"""How often idle outputs are read back, to notice a card that restarted or has a second master."""


@dataclass
class _Scan:
    """A block of inputs, and its last reading."""

    block: codec.Block
    period: Ticks
    longest_delay: Ticks
    last: Reply | None = None


class ModbusDevice(ThreadedDevice):
    Settings = ModbusSettings

    def __init__(self, name: str, settings: ModbusSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self.profile = _profile(settings, files)
        defaults = {"framing", "tcp_port"} - settings.model_fields_set
        self._settings = settings.model_copy(update=self.profile.model_dump(include=defaults))
        if self._settings.is_rtu and not 1 <= settings.unit <= LAST_RTU_UNIT:
            raise BadInput(f"on RTU, `unit` is 1 to {LAST_RTU_UNIT}; 0 would address every card")
        self._banks = self.profile.banks | settings.banks
        self._points = lay_out(self._banks, settings.channels)
        self._watchdog = self.profile.watchdog if settings.watchdog else None
        if settings.watchdog and not self._watchdog:
            raise BadInput(f"`watchdog` is set, but none is known for the {self.profile.model}")
        self._arming = self._plan_arming()
        self.safe_within = 3 * settings.timeout + SECOND
        self._line: Line | None = None
        self._state: dict[Point, Value] = {}

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        return [settings.profile] if settings.profile and is_yaml(settings.profile) else []

    @property
    def has_watchdog(self) -> bool:
        return self._watchdog is not None

    def channel(self, name: str) -> Channel:
        if name in self._points:
            return self._points[name].channel()
        spans = ", ".join(f"{key}0 to {key}{bank.count - 1}" for key, bank in self._banks.items())
        raise BadInput(f"no channel {name!r}: the card has {spans}{suggest(name, self._points)}")

    def probe(self) -> Identity:
        with self.probing():
            words = self._identify()
            started = monotonic()
            self._ping()
            round_trip = monotonic() - started
        description = " ".join(words) or "a Modbus card that does not identify itself"
        return Identity(description, codec.EMULATOR_VENDOR in words, round_trip)

    def connect(self) -> None:
        self._line = Line.join(self._settings)

    def disconnect(self) -> None:
        line, self._line = self._line, None
        if line:
            line.leave(self._settings.unit)

    def drive_safe(self) -> None:
        self._state = {self._points[name]: value for name, value in self.safe.items()}
        clearing = map(codec.poke, self._watchdog.clear if self._watchdog else ())
        errors = []
        for request in (*clearing, *codec.plan_writes(self._state, self._state)):
            try:
                self._ask(request)
            except Unanswered:
                raise
            except BenchError as error:  # one refused block must not leave the others on
                errors.append(error)
        if errors:
            raise errors[0]
        self._read_back(codec.plan_reads(self._state))
        self._poke(self._arming)
        self._polled = self._audited = monotonic()

    def start(self) -> None:
        if self._settings.is_rtu:
            # RTU replies carry no number. Once this unique one is in, no older one can follow.
            self._identify()
        settings = self._settings
        self._scans = []
        for block in codec.plan_reads(self._points[name] for name in self.inputs):
            period = 0 if block.points[0].is_bit else settings.analogue_poll
            delay = max(point.bank.operate_time for point in block.points)
            self._scans.append(_Scan(block, period, delay))
        self._audit = codec.plan_reads(self._state)
        self._audit_period = min(AUDIT_PERIOD, (settings.watchdog or SECOND) // 4)
        self._values: dict[str, Value | None] = {}
        self._confirmed: Ticks = 0
        self._polled = monotonic()

    def send(self, values: Mapping[str, Value]) -> None:
        changed = {self._points[name]: value for name, value in values.items()}
        self._state |= changed
        replies = [self._ask(request) for request in codec.plan_writes(changed, self._state)]
        self._read_back(codec.plan_reads(changed))
        operate_time = max(point.bank.operate_time for point in changed)
        self.listener.changed(values, replies[0].asked, replies[-1].answered + operate_time)

    def poll(self) -> Ticks:
        now, watchdog = monotonic(), self._settings.watchdog
        if watchdog and now - self._polled > watchdog:
            raise BenchError(f"not polled for {in_words(watchdog)}, so its watchdog has acted")
        self._polled = now
        if now >= self._audited + self._audit_period:
            self._poke(self._watchdog.feed if self._watchdog else ())
            self._read_back(self._audit)
            if not (self._audit or self._scans):
                self._ping()
            self._audited = now
        due, confirmed = self._audited + self._audit_period, []
        for scan in self._scans:
            if not scan.last or now >= scan.last.asked + scan.period:
                scan.last = self._scan(scan)
            due = min(due, max(now + self._settings.poll, scan.last.asked + scan.period))
            confirmed.append(scan.last.asked - scan.longest_delay)
        if (moment := min(confirmed, default=self._audited)) > self._confirmed:
            self._confirmed = moment
            self.listener.confirmed(moment)
        return due

    def _scan(self, scan: _Scan) -> Reply:
        reply = self._ask(scan.block.request)
        if scan.last and scan.last.content == reply.content:
            return reply
        news, delay = {}, 0
        for point, cells in scan.block.split(reply.content).items():
            value = point.decode(cells)
            if point.name not in self._values or self._values[point.name] != value:
                news[point.name] = value
                delay = max(delay, point.bank.operate_time)
        if news:
            self._values |= news
            self.listener.changed(news, (scan.last or reply).asked - delay, reply.answered)
        return reply

    def _read_back(self, blocks: Iterable[codec.Block]) -> None:
        for block in blocks:
            for point, cells in block.split(self._ask(block.request).content).items():
                if cells != point.encode(wanted := self._state[point]):
                    found = point.decode(cells)
                    raise WrongOutput(f"{point.name} was set to {wanted}, but reads back {found}")

    def _identify(self) -> list[str]:
        """Some cards ignore the question. Asking twice tells those from one that was busy."""
        for _ in range(2):
            try:
                return codec.identification(self._ask(codec.IDENTIFY).content)
            except codec.Refused:
                break
            except Unanswered:
                self._ping()
        return []

    def _ping(self) -> None:
        point = min(self._points.values(), key=lambda point: point.read_at is None)
        address = point.address if point.read_at is None else point.read_at
        try:
            self._ask(codec.read(point.bank.table, address, point.bank.span))
        except codec.Refused as refusal:
            # An expired watchdog locks some cards until the safe state clears it.
            locked = self._watchdog and refusal.code == codec.DEVICE_FAILURE
            if not locked and point.read_at is not None:
                raise

    def _plan_arming(self) -> tuple[Poke, ...]:
        dog, time = self._watchdog, self._settings.watchdog
        if not dog or not time or dog.time_address is None:
            return dog.arm if dog else ()
        steps, rest = divmod(time, dog.time_step)
        if rest or steps > 0xFFFF:
            raise BadInput(f"`watchdog` must be 1 to 65535 times {in_words(dog.time_step)}")
        return Poke.model_construct(address=dog.time_address, value=steps), *dog.arm

    def _poke(self, pokes: Iterable[Poke]) -> None:
        for poke in pokes:
            self._ask(codec.poke(poke))

    def _ask(self, request: codec.Request) -> Reply:
        if not self._line:
            raise BenchError("is not connected")
        settings = self._settings
        return self._line.exchange(settings.unit, request, settings.timeout, self.give_way)


def _profile(settings: ModbusSettings, files: Mapping[str, bytes]) -> Profile:
    if not (name := settings.profile):
        return Profile(model="card without a profile", banks={})
    return load_profile(name, files[name]) if is_yaml(name) else shipped_profile(name)
