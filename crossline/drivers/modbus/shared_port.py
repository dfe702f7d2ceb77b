"""One request at a time on a connection or serial line, which several cards may share.

pymodbus's client is not used: it cannot be interrupted, takes a late RTU reply for the next one,
and times serial replies by the wall clock.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from crossline.drivers.device import monotonic
from crossline.drivers.modbus.codec import Request, Unanswered
from crossline.drivers.modbus.framing import RtuFraming, TcpFraming
from crossline.drivers.modbus.settings import ModbusSettings
from crossline.drivers.settings import in_words
from crossline.drivers.streams import Stream, open_stream, read_until
from crossline.errors import BenchError, cause_of
from crossline.text import message
from crossline.values import SECOND, Ticks

SHORTEST_GAP: Ticks = 1750
GAP_BITS = 3.5 * 11
MAX_IGNORED = 4
"""Each optional request that is ignored holds up the whole line for a timeout."""


class NotServed(BenchError):
    """A new connection was refused, or closed before any reply."""


class Reply(NamedTuple):
    content: bytes
    asked: Ticks
    answered: Ticks


class SharedPort:
    def __init__(self, settings: ModbusSettings) -> None:
        self._settings = settings
        self._rtu, self._echo = settings.is_rtu, settings.echo
        self._gap = max(SHORTEST_GAP, GAP_BITS * SECOND / settings.baud) if settings.port else 0
        self._stream: Stream | None = None
        self._framing: RtuFraming | TcpFraming = TcpFraming()
        self._served = self._lost = self._silent = False
        self._units: list[int] = []
        self._unanswered: dict[int, Request] = {}
        self._ignored = 0
        self._last_heard: Ticks = 0
        self._waiting: deque[object] = deque()
        self._turns = threading.Condition()

    @staticmethod
    def join(settings: ModbusSettings) -> "SharedPort":
        """Cards at one address share a port. It is opened by the first request."""
        place = os.path.realpath(settings.port) if settings.port else settings.address
        with _joining:
            port = _shared.get((place, settings.is_rtu))
            if not (port and port._units):
                port = _shared[place, settings.is_rtu] = SharedPort(settings)
            elif settings.is_rtu and settings.unit in port._units:
                raise BenchError(
                    message("modbus.unit-in-use", unit=settings.unit, address=settings.address)
                )
            elif settings.is_rtu and settings.port_settings != port._settings.port_settings:
                raise BenchError(message("modbus.settings-differ", address=settings.address))
            port._units.append(settings.unit)
        if port._lost or (port._silent and settings.is_network):
            with port._turn():  # a gateway that has restarted may ignore the old connection
                if port._silent:
                    port._drop()
                port._lost = False
        return port

    def leave(self, unit: int) -> None:
        with _joining:
            self._units.remove(unit)
            if not self._units:
                self._drop()

    def exchange(
        self, card: ModbusSettings, request: Request, give_way: Callable[[], None]
    ) -> Reply:
        """Sends the request once."""
        with self._turn():
            give_way()
            if self._lost or not self._units:
                raise BenchError(message("device.lost", name=card.address))
            if request.is_optional and self._ignored >= MAX_IGNORED:
                raise self._no_reply(card, request, b"", b"")
            try:
                return self._transact(card, request, give_way)
            except Unanswered:
                self._ignored += request.is_optional
                raise

    def _transact(
        self, card: ModbusSettings, request: Request, give_way: Callable[[], None]
    ) -> Reply:
        try:
            stream = self._stream or self._open(card)
            if (pause := self._last_heard + max(self._gap, card.pause) - monotonic()) > 0:
                time.sleep(pause / SECOND)
            if self._rtu:
                stream.read()
            frame, asked = self._framing.frame(card.unit, request), monotonic()
            stream.write(frame)
            # On two wires, nothing may be sent while the card could still be answering.
            pdu, heard = self._await(stream, card, request, frame, None if self._rtu else give_way)
            earlier = self._unanswered.pop(card.unit, None)
            if pdu and earlier and earlier.fits(pdu):  # it may be the late reply to that one
                pdu = self._await(stream, card, request, b"", None)[0] or pdu
        except BenchError as error:
            raise self._broken(request, error) from error
        finally:
            self._last_heard = answered = monotonic()
        self._silent = pdu is None
        if pdu is None:
            if self._rtu:
                self._unanswered[card.unit] = request
            raise self._no_reply(card, request, frame, heard)
        self._served = True
        if self._rtu and heard.startswith(frame) and not request.fits(request.pdu):
            self._echo = True  # or the echo of a single write would pass for its reply
        return Reply(request.content(pdu), asked, answered)

    def _await(
        self,
        stream: Stream,
        card: ModbusSettings,
        request: Request,
        frame: bytes,
        give_way: Callable[[], None] | None,
    ) -> tuple[bytes | None, bytes]:
        """The reply if it came, and all that was heard."""
        deadline, heard = monotonic() + card.timeout, b""
        echo = len(frame) if self._echo else 0
        pdu = self._framing.reply(b"", card.unit, request)
        while pdu is None and (data := read_until(stream, deadline, give_way)):
            heard += data
            pdu = self._framing.reply(data[echo:], card.unit, request)
            echo = max(echo - len(data), 0)
        return pdu, heard

    def _no_reply(
        self, card: ModbusSettings, request: Request, frame: bytes, heard: bytes
    ) -> BenchError:
        asking = message("modbus.when-asked", purpose=request.purpose)
        if heard and heard.startswith(frame) and not self._echo:
            return BenchError(message("modbus.echo", asking=asking))
        if heard := heard.removeprefix(frame):
            reply = heard[:32].hex(" ")
            return Unanswered(message("modbus.garbled-reply", asking=asking, reply=reply))
        timeout = in_words(card.timeout)
        return Unanswered(
            message("modbus.no-reply", unit=card.unit, timeout=timeout, asking=asking)
        )

    def _broken(self, request: Request, error: BenchError) -> BenchError:
        """Losing a port that worked fails every card on it, until one of them joins again."""
        served, was_open = self._served, self._stream is not None
        self._drop()
        if self._settings.is_network and not served:
            return NotServed(cause_of(error))
        if self._settings.is_network and request.is_optional:  # some hang up on what they lack
            return Unanswered(cause_of(error))
        self._lost = was_open
        return BenchError(cause_of(error))

    def _open(self, card: ModbusSettings) -> Stream:
        self._stream = open_stream(card, card.timeout)
        self._framing = RtuFraming() if self._rtu else TcpFraming()
        return self._stream

    def _drop(self) -> None:
        if self._stream:
            self._stream.close()
        self._stream, self._served, self._silent = None, False, False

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


_shared: dict[tuple[str, bool], SharedPort] = {}
_joining = threading.Lock()
