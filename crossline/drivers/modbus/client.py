"""Requests to one card, and when one is sent again."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from crossline.drivers.common.patience import Patience
from crossline.drivers.device import monotonic
from crossline.drivers.modbus import codec
from crossline.drivers.modbus.codec import Refused, Request, Unanswered
from crossline.drivers.modbus.points import Point
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.modbus.shared_port import NotServed, Reply, SharedPort
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import Ticks


class CardClient:
    def __init__(
        self, settings: ModbusSettings, firsts: Sequence[Point], give_way: Callable[[], None]
    ) -> None:
        """`firsts` has the first channel of each bank."""
        self._settings, self._give_way = settings, give_way
        self._pinged = [point for point in firsts if point.read_at is not None] or firsts[:1]
        self._port: SharedPort | None = None
        self._connecting = Patience()
        self.repeated_at: Ticks | None = None

    def connect(self) -> None:
        self._port = SharedPort.join(self._settings)

    def disconnect(self) -> None:
        port, self._port = self._port, None
        if port:
            port.leave(self._settings.unit)

    def ask(self, request: Request) -> Reply:
        """A reply to a repeated request is timed from the first, which it may be the answer to."""
        began, busy, is_repeat = monotonic(), Patience(), False
        may_be_lost = request.is_read and not request.is_optional
        while port := self._port:
            try:
                reply = port.exchange(self._settings, request, self._give_way)
            except NotServed:
                if not self._connecting.pause():
                    raise
            except Refused as refusal:
                self._connecting.reset()
                if refusal.code not in codec.BUSY or not busy.pause():
                    raise
            except Unanswered:
                if not may_be_lost:
                    raise
                may_be_lost = False
            else:
                self._connecting.reset()
                return reply._replace(asked=began) if is_repeat else reply
            is_repeat, self.repeated_at = True, monotonic()
        raise BenchError(message("device.not-connected"))

    def ping(self) -> None:
        """Raises unless some bank can be read. The rig may not use those that cannot."""
        refusals = []
        for point in self._pinged:
            address = point.address if point.read_at is None else point.read_at
            try:
                self.ask(codec.read(point.bank.table, address, point.bank.span))
                return
            except Refused as refusal:
                # An expired watchdog locks some cards until the safe state clears it.
                locked = self._settings.watchdog and refusal.code == codec.DEVICE_FAILURE
                if locked or point.read_at is None:
                    return
                refusals.append(refusal)
        if refusals:
            raise refusals[0]

    def is_emulated(self) -> bool:
        """No other request has a reply like this one's, so afterwards no older one can follow.

        Some cards ignore an address that they lack. Asking twice tells those from one that is slow.
        """
        for point in list(self._pinged[:1]) * 2:
            try:
                return self.ask(codec.read_mark(point.bank.table)).content == codec.MARK
            except Refused:
                break
            except BenchError:
                self._await_recovery()
        return False

    def identification(self) -> list[str]:
        with suppress(BenchError):
            return codec.identification(self.ask(codec.IDENTIFY).content)
        return []

    def _await_recovery(self) -> None:
        patience = Patience()
        while True:
            try:
                return self.ping()
            except Unanswered:
                if not patience.pause():
                    raise
