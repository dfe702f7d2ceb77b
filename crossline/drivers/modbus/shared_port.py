"""One request at a time on a connection or serial line, which several cards may share.

pymodbus frames the messages. Its client is not used: that cannot be interrupted, takes a late RTU
reply for the next one, and times serial replies by the wall clock.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from crossline.drivers.device import monotonic
from crossline.drivers.modbus.codec import Request
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.settings import in_words
from crossline.drivers.streams import Stream, open_stream, read_until
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import SECOND, Ticks

SHORTEST_GAP: Ticks = 1750
GAP_BITS = 3.5 * 11


class Unanswered(BenchError):
    """Nothing that fits came in time. A write may have happened all the same."""


class Reply(NamedTuple):
    content: bytes
    asked: Ticks
    answered: Ticks


class SharedPort:
    def __init__(self, settings: ModbusSettings) -> None:
        self._settings = settings
        self._rtu = settings.is_rtu
        self._framer = (FramerRTU if self._rtu else FramerSocket)(DecodePDU(is_server=False))
        self._gap = max(SHORTEST_GAP, GAP_BITS * SECOND / settings.baud) if settings.port else 0
        self._stream: Stream | None = None
        self._units: set[int] = set()
        self._received = b""
        self._transaction = 0
        self._last_heard: Ticks = 0
        self._waiting: deque[object] = deque()
        self._turns = threading.Condition()

    @staticmethod
    def join(settings: ModbusSettings) -> "SharedPort":
        """RTU cards at one address share a port. A TCP card has a connection to itself."""
        key = os.path.realpath(settings.port) if settings.port else settings.address
        with _joining:
            port = _shared.get(key) if settings.is_rtu else None
            if not (port and port._units):
                port = SharedPort(settings)
            elif settings.unit in port._units:
                raise BenchError(
                    message("modbus.unit-in-use", unit=settings.unit, address=settings.address)
                )
            elif settings.port_settings != port._settings.port_settings:
                raise BenchError(message("modbus.settings-differ", address=settings.address))
            port._units.add(settings.unit)
            if settings.is_rtu:
                _shared[key] = port
        try:
            with port._turn():
                port._stream = port._stream or open_stream(settings, settings.timeout)
        except BaseException:
            port.leave(settings.unit)
            raise
        return port

    def leave(self, unit: int) -> None:
        with _joining:
            self._units.discard(unit)
            if not self._units:
                self._drop()

    def exchange(
        self, unit: int, request: Request, timeout: Ticks, give_way: Callable[[], None]
    ) -> Reply:
        """Sends the request once, and never again."""
        with self._turn():
            give_way()
            if not (stream := self._stream):
                raise BenchError(message("device.lost", name=self._settings.address))
            self._transaction = self._framer.next_transaction_id(self._transaction)
            frame = self._framer.encode(request.pdu, unit, self._transaction)
            try:
                if self._rtu:
                    time.sleep(max(self._last_heard + self._gap - monotonic(), 0) / SECOND)
                    self._received = b""
                    stream.read()
                asked = monotonic()
                stream.write(frame)
                # On two wires, nothing may be sent while the card could still be answering.
                pause = None if self._rtu else give_way
                pdu, heard = self._await(stream, frame, unit, request, asked + timeout, pause)
            except BenchError:
                self._drop()
                raise
            finally:
                self._last_heard = answered = monotonic()
        if pdu is not None:
            return Reply(request.content(pdu), asked, answered)
        asking = message("modbus.when-asked", purpose=request.purpose)
        if heard.startswith(frame) and not self._settings.echo:
            raise BenchError(message("modbus.echo", asking=asking))
        if heard := heard.removeprefix(frame):
            raise Unanswered(
                message("modbus.garbled-reply", asking=asking, reply=heard[:32].hex(" "))
            )
        raise Unanswered(
            message("modbus.no-reply", unit=unit, timeout=in_words(timeout), asking=asking)
        )

    def _await(
        self,
        stream: Stream,
        frame: bytes,
        unit: int,
        request: Request,
        deadline: Ticks,
        give_way: Callable[[], None] | None,
    ) -> tuple[bytes | None, bytes]:
        """The reply if it came, and all that was heard. Replies to older requests are skipped."""
        heard = b""
        echo = len(frame) if self._settings.echo else 0
        while data := read_until(stream, deadline, give_way):
            heard += data
            self._received += data[echo:]
            echo = max(echo - len(data), 0)
            while self._received:
                used, sender, transaction, pdu = self._framer.decode(self._received)
                if not used:
                    break
                self._received = self._received[used:]
                ours = (sender, transaction) == (unit, self._transaction)
                if pdu and ours and (not self._rtu or pdu[0] & 0x7F == request.pdu[0]):
                    return pdu, heard
        return None, heard

    def _drop(self) -> None:
        if self._stream:
            self._stream.close()
        self._stream = None

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """First come, first served: with a plain lock one card's polls would starve the rest."""
        ticket = object()
        try:
            with self._turns:
                self._waiting.append(ticket)
                self._turns.wait_for(lambda: self._waiting[0] is ticket)
            yield
        finally:
            with self._turns:
                self._waiting.remove(ticket)
                self._turns.notify_all()


_shared: dict[str, SharedPort] = {}
_joining = threading.Lock()
