"""A relay or analogue card."""

import logging
import time
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from crossline.drivers.common.patience import PATIENCE
from crossline.drivers.device import Channel, Identity, WrongOutput, monotonic
from crossline.drivers.modbus import codec
from crossline.drivers.modbus.card_model import CARD_MODELS, CardModel, Poke, Table
from crossline.drivers.modbus.client import CardClient
from crossline.drivers.modbus.codec import Refused, Request, Unanswered
from crossline.drivers.modbus.points import Point, lay_out
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.modbus.shared_port import NotServed, Reply
from crossline.drivers.settings import in_words
from crossline.drivers.threaded import ThreadedDevice
from crossline.errors import BadInput, BenchError, cause_of
from crossline.files import is_yaml, suggest
from crossline.text import COMMA, join, message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

log = logging.getLogger(__name__)
LAST_RTU_UNIT = 247
AUDIT_PERIOD = 200 * MILLISECOND
"""How often idle outputs are read back, to notice a card that restarted or has a second master."""
READ_BACK_LAG = 300 * MILLISECOND
"""Some cards show a write only after their next internal cycle."""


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
        self._feed_period = min(AUDIT_PERIOD, (settings.watchdog or SECOND) // 4)
        self.safe_within = 3 * settings.timeout + SECOND + PATIENCE
        firsts = [self._points[f"{bank}0"] for bank in self._banks]
        self._client = CardClient(self._settings, firsts, self.give_way)
        self._ask = self._client.ask
        self._state: dict[Point, Value] = {}
        self._written: set[Table] = set()
        self._singly: set[Table] = set()
        self._just_probed = False
        self._poll_time: Ticks = 0

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        return [settings.profile] if settings.profile and is_yaml(settings.profile) else []

    @property
    def has_watchdog(self) -> bool:
        return self._watchdog is not None

    @property
    def extra_silence(self) -> Ticks:
        repeated = self._client.repeated_at
        is_repeating = repeated is not None and monotonic() - repeated < PATIENCE
        return max(2 * self._poll_time, PATIENCE * is_repeating)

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
            return self._reach()

    def probe_in_full(self) -> Identity:
        with self.probing():
            found = self._reach()
            words = " ".join(self._client.identification())
        return Identity(words or found.description, found.emulated, found.round_trip)

    def connect(self) -> None:
        self._client.connect()

    def disconnect(self) -> None:
        self._client.disconnect()

    def drive_safe(self) -> None:
        self._state = {self._points[name]: value for name, value in self.safe.items()}
        errors = self._ask_all(map(codec.poke, self._watchdog.clear if self._watchdog else ()))
        for table in sorted({point.bank.table for point in self._state}):
            errors += self._write_safe(table)
        if errors:
            raise errors[0]
        try:
            self._await_read_back(self._state)
        except Refused as refusal:
            if refusal.code not in codec.ILLEGAL:
                raise
            raise BenchError(message("modbus.no-read-back", cause=cause_of(refusal))) from refusal
        self._poke(self._arming)
        self._check_watchdog()
        self._polled = self._audited = self._fed = monotonic()
        self._audit_due = self._audited + self._feed_period

    def start(self) -> None:
        if self._settings.is_rtu and not self._just_probed:
            self._client.is_emulated()  # RTU replies carry no number; this puts them in step
        self._just_probed = False
        settings = self._settings
        self._scans = []
        for block in codec.plan_reads(self._points[name] for name in self.inputs):
            period = 0 if block.points[0].is_bit else settings.analogue_poll
            delay = max(point.bank.operate_time for point in block.points)
            self._scans.append(_Scan(block, period, delay))
        self._audit = codec.plan_reads(self._state)
        self._values: dict[str, Value | None] = {}
        self._confirmed: Ticks = 0
        self._polled = monotonic()

    def send(self, values: Mapping[str, Value]) -> None:
        changed = {self._points[name]: value for name, value in values.items()}
        self._state |= changed
        writes = codec.plan_writes(changed, self._state, self._singly)
        replies = [self._ask(request) for request in writes]
        done = self._await_read_back(changed) or replies[-1].answered
        operate_time = max(point.bank.operate_time for point in changed)
        self.listener.changed(values, replies[0].asked, done + operate_time)

    def poll(self) -> Ticks:
        now, watchdog = monotonic(), self._settings.watchdog
        if watchdog and now - self._polled > watchdog:
            raise BenchError(message("modbus.watchdog-acted", time=in_words(watchdog)))
        self._polled = now
        if now >= self._fed + self._feed_period:
            self._poke(self._watchdog.feed if self._watchdog else ())
            self._fed = now
        if now >= self._audit_due:
            self._audit_outputs(now)
        due, confirmed = min(self._audit_due, self._fed + self._feed_period), []
        for scan in self._scans:
            if not scan.last or now >= scan.last.asked + scan.period:
                scan.last = self._scan(scan)
            due = min(due, max(now + self._settings.poll, scan.last.asked + scan.period))
            confirmed.append(scan.last.asked - scan.longest_delay)
        if (moment := min(confirmed, default=self._audited)) > self._confirmed:
            self._confirmed = moment
            self.listener.confirmed(moment)
        self._poll_time = monotonic() - now
        return due

    def _reach(self) -> Identity:
        started = monotonic()
        self._client.ping()
        round_trip = monotonic() - started
        emulated, self._just_probed = self._client.is_emulated(), True
        description = codec.EMULATOR_VENDOR if emulated else "a Modbus card"
        return Identity(f"{description}, unit {self._settings.unit}", emulated, round_trip)

    def _write_safe(self, table: Table) -> list[BenchError]:
        """The first write also shows whether the card has the functions for a block."""
        points = [point for point in self._state if point.bank.table == table]
        blocks = list(codec.plan_writes(points, self._state, self._singly))
        singles = list(codec.plan_writes(points, self._state, [table]))
        errors = self._ask_all(blocks)
        may_lack_blocks = table not in self._written and singles != blocks
        if may_lack_blocks and any(map(_is_not_understood, errors)) and not self._ask_all(singles):
            log.warning("%s took no block write; if it has none, set single_writes", self.name)
            self._singly.add(table)
            errors = []
        if not errors:
            self._written.add(table)
        return errors

    def _ask_all(self, requests: Iterable[Request]) -> list[BenchError]:
        """One refused request must not leave the outputs of the others on."""
        errors: list[BenchError] = []
        for request in requests:
            try:
                self._ask(request)
            except NotServed:
                raise
            except Unanswered as silence:
                return [*errors, silence]
            except BenchError as error:
                errors.append(error)
        return errors

    def _audit_outputs(self, now: Ticks) -> None:
        self._check_watchdog()
        self._read_back(self._audit)
        if not (self._audit or self._scans):
            self._client.ping()
        self._audited = now
        # On a slow line this leaves most of the time to the inputs.
        busy = 4 * (monotonic() - now) if self._scans else 0
        self._audit_due = now + max(self._feed_period, busy)

    def _check_watchdog(self) -> None:
        if self._watchdog and (running := self._watchdog.running):
            content = self._ask(codec.read(running.table, running.address, 1)).content
            if (found := int.from_bytes(content)) != running.value:
                raise BenchError(
                    message("modbus.watchdog-not-running", address=running.address, found=found)
                )

    def _await_read_back(self, points: Iterable[Point]) -> Ticks | None:
        """When the outputs read back rightly, if they did not at once."""
        blocks, deadline, late = codec.plan_reads(points), monotonic() + READ_BACK_LAG, False
        while True:
            is_last = late and monotonic() > deadline
            try:
                self._read_back(blocks)
                return monotonic() if late else None
            except WrongOutput:
                if is_last:
                    raise
            late = True
            time.sleep(0.005)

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


def _is_not_understood(error: BenchError) -> bool:
    return (
        error.code in codec.ILLEGAL if isinstance(error, Refused) else isinstance(error, Unanswered)
    )


def _card_model(settings: ModbusSettings, files: Mapping[str, bytes]) -> CardModel:
    if not (name := settings.profile):
        return CardModel(model=message("modbus.no-model"), banks={})
    return CARD_MODELS.named(name, files)
