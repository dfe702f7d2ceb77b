"""A relay or analogue card."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from crossline.drivers.device import Channel, Identity, WrongOutput, monotonic
from crossline.drivers.modbus import codec
from crossline.drivers.modbus.card_model import CardModel, Poke, load_card_model, shipped_card_model
from crossline.drivers.modbus.points import Point, lay_out
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.modbus.shared_port import Reply, SharedPort, Unanswered
from crossline.drivers.settings import in_words
from crossline.drivers.threaded import ThreadedDevice
from crossline.errors import BadInput, BenchError
from crossline.files import is_yaml, suggest
from crossline.text import COMMA, join, message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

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
        self.card_model = _card_model(settings, files)
        defaults = {"framing", "tcp_port"} - settings.model_fields_set
        self._settings = settings.model_copy(update=self.card_model.model_dump(include=defaults))
        if self._settings.is_rtu and not 1 <= settings.unit <= LAST_RTU_UNIT:
            raise BadInput(message("modbus.rtu-unit", last=LAST_RTU_UNIT))
        self._banks = self.card_model.banks | settings.banks
        self._points = lay_out(self._banks, settings.channels)
        self._watchdog = self.card_model.watchdog if settings.watchdog else None
        if settings.watchdog and not self._watchdog:
            raise BadInput(message("modbus.no-watchdog", model=self.card_model.model))
        self._arming = self._plan_arming()
        self.safe_within = 3 * settings.timeout + SECOND
        self._shared_port: SharedPort | None = None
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
        spans = join(
            (
                message("modbus.channel-span", bank=key, last=bank.count - 1)
                for key, bank in self._banks.items()
            ),
            COMMA,
        )
        raise BadInput(
            message(
                "modbus.no-such-channel", name=name, spans=spans, hint=suggest(name, self._points)
            )
        )

    def probe(self) -> Identity:
        with self.probing():
            words = self._identify()
            started = monotonic()
            self._ping()
            round_trip = monotonic() - started
        description = " ".join(words) or "a Modbus card that does not identify itself"
        return Identity(description, codec.EMULATOR_VENDOR in words, round_trip)

    def connect(self) -> None:
        self._shared_port = SharedPort.join(self._settings)

    def disconnect(self) -> None:
        port, self._shared_port = self._shared_port, None
        if port:
            port.leave(self._settings.unit)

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
            raise BenchError(message("modbus.watchdog-acted", time=in_words(watchdog)))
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
        updates, delay = {}, 0
        for point, cells in scan.block.split(reply.content).items():
            value = point.decode(cells)
            if point.name not in self._values or self._values[point.name] != value:
                updates[point.name] = value
                delay = max(delay, point.bank.operate_time)
        if updates:
            self._values |= updates
            self.listener.changed(updates, (scan.last or reply).asked - delay, reply.answered)
        return reply

    def _read_back(self, blocks: Iterable[codec.Block]) -> None:
        for block in blocks:
            for point, cells in block.split(self._ask(block.request).content).items():
                if cells != point.encode(wanted := self._state[point]):
                    found = point.decode(cells)
                    raise WrongOutput(
                        message("modbus.reads-back", point=point.name, wanted=wanted, found=found)
                    )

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
            raise BadInput(message("modbus.watchdog-range", time_step=in_words(dog.time_step)))
        return Poke.model_construct(address=dog.time_address, value=steps), *dog.arm

    def _poke(self, pokes: Iterable[Poke]) -> None:
        for poke in pokes:
            self._ask(codec.poke(poke))

    def _ask(self, request: codec.Request) -> Reply:
        if not self._shared_port:
            raise BenchError(message("device.not-connected"))
        settings = self._settings
        return self._shared_port.exchange(settings.unit, request, settings.timeout, self.give_way)


def _card_model(settings: ModbusSettings, files: Mapping[str, bytes]) -> CardModel:
    if not (name := settings.profile):
        return CardModel(model=message("modbus.no-model"), banks={})
    return load_card_model(name, files[name]) if is_yaml(name) else shipped_card_model(name)
