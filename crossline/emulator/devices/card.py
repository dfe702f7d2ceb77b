"""An I/O card's memory, outputs and watchdog, laid out by a card model."""

import struct
import threading
from collections.abc import Mapping, Sequence

from crossline.drivers.device import monotonic
from crossline.drivers.modbus.card_model import CARD_MODELS, CardModel, Watchdog
from crossline.drivers.modbus.codec import MARK, MARK_ADDRESS
from crossline.drivers.modbus.points import Point, lay_out
from crossline.emulator.devices.server import OnChange
from crossline.values import Ticks, Value

ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, DEVICE_FAILURE = 1, 2, 3, 4
PWM_PERIOD = 10_000
_BITS = [byte >> place & 1 for byte in MARK for place in range(8)]
_WORDS = list(struct.unpack(f">{len(MARK) // 2}H", MARK))
MARKS = {
    "coil": _BITS,
    "discrete_input": _BITS,
    "holding_register": _WORDS,
    "input_register": _WORDS,
}


class Refusal(Exception):
    def __init__(self, code: int) -> None:
        self.code = code


class EmulatedCard:
    def __init__(
        self, on_change: OnChange = lambda values: None, card_model: str | CardModel = "emulated"
    ) -> None:
        self.card_model = (
            CARD_MODELS.shipped(card_model) if isinstance(card_model, str) else card_model
        )
        self.outputs: dict[str, Value] = {}
        self._on_change = on_change
        self._points = lay_out(self.card_model.banks, {})
        self._lock = threading.RLock()
        self._readable = {table: dict(enumerate(x, MARK_ADDRESS)) for table, x in MARKS.items()}
        self._writable: dict[tuple[str, int], Point] = {}
        self._held: dict[Point, list[int]] = {}
        for point in self._points.values():
            cells = [0] * point.bank.span
            self._show(point, [0] * max(point.bank.step, point.bank.span))
            if point.bank.direction == "out":
                self._drive({point: cells})
                for cell in range(point.address, point.address + len(cells)):
                    self._writable[point.bank.table, cell] = point
        self._dog = dog = self.card_model.watchdog or Watchdog()
        self._controls = {(poke.table, poke.address) for poke in dog.clear + dog.arm + dog.feed}
        self.watchdog_time: Ticks = 0
        self._fed: Ticks | None = None
        self._locked = False
        self._arm(not dog.arm)

    def set(self, values: Mapping[str, Value]) -> None:
        """Puts voltages, currents, duty cycles or contact states on the input terminals."""
        with self._lock:
            for name, value in values.items():
                point = self._points[name]
                self._show(point, _sensed(point, value))

    def read(self, table: str, address: int, count: int) -> list[int]:
        with self._lock:
            if address != MARK_ADDRESS:  # it says that it is emulated even while locked
                self._feed()
            try:
                cells = self._readable[table]
                return [cells[cell] for cell in range(address, address + count)]
            except KeyError:
                raise Refusal(ILLEGAL_ADDRESS) from None

    def write(self, table: str, address: int, cells: Sequence[int]) -> None:
        with self._lock:
            if len(cells) == 1 and self._control(table, address, cells[0]):
                return
            self._feed()
            wanted: dict[Point, list[int]] = {}
            for cell, content in enumerate(cells, address):
                if not (point := self._writable.get((table, cell))):
                    raise Refusal(ILLEGAL_ADDRESS)
                wanted.setdefault(point, list(self._held[point]))[cell - point.address] = content
            changed = self._drive(wanted)
        if changed:
            self._on_change(changed)

    def tick(self, now: Ticks) -> Ticks | None:
        """Drops every output once the master has been silent for the watchdog's time."""
        with self._lock:
            if not (self.watchdog_time and self._armed) or self._fed is None:
                return None
            if now < (expiry := self._fed + self.watchdog_time):
                return expiry
            self._fed, self._locked = None, bool(self._dog.clear)
            changed = self._drive({point: [0] * point.bank.span for point in self._held})
        if changed:
            self._on_change(changed)
        return None

    def _feed(self) -> None:
        if self._locked:
            raise Refusal(DEVICE_FAILURE)
        self._fed = monotonic()

    def _control(self, table: str, address: int, content: int) -> bool:
        if (table, address) == ("holding_register", self._dog.time_address):
            self.watchdog_time = content * self._dog.time_step
        elif (table, address) not in self._controls:
            return False
        if any((poke.address, poke.value) == (address, content) for poke in self._dog.clear):
            self._locked = False
            self._arm(not self._dog.arm)
        elif self._dog.arm and address == self._dog.arm[-1].address:
            self._arm(True)
        self._fed = monotonic()
        return True

    def _arm(self, armed: bool) -> None:
        self._armed = armed
        if status := self._dog.running:
            self._readable[status.table][status.address] = status.value * armed

    def _drive(self, wanted: Mapping[Point, list[int]]) -> dict[str, Value]:
        changed = {}
        for point, cells in wanted.items():
            if self._held.get(point) != cells and (value := point.decode(cells)) is not None:
                self._held[point] = cells
                self._show(point, cells)
                changed[point.name] = value
        self.outputs = self.outputs | changed
        return changed

    def _show(self, point: Point, cells: Sequence[int]) -> None:
        if point.read_at is not None:
            self._readable[point.bank.table].update(enumerate(cells, point.read_at))


def _sensed(point: Point, value: Value) -> list[int]:
    bank = point.bank
    if bank.period_offset:
        high = point.cells(min(max(float(value), 0), 100) * PWM_PERIOD / 100)
        return high + [0] * (bank.period_offset - bank.width) + point.cells(PWM_PERIOD)
    if bank.range:  # a converter saturates
        value = min(max(float(value), bank.range[0]), bank.range[1])
    return point.encode(value)
