"""The exchanges of message data, with no I/O and no clock: Mn; Mr, Mp; Mr, Mq, Mc."""

import logging
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from crossline.drivers.common.udp import Route
from crossline.drivers.trdp import md
from crossline.drivers.trdp.header import UNUSED, Topography
from crossline.drivers.trdp.md import Message
from crossline.values import SECOND, Ticks

log = logging.getLogger(__name__)
REMEMBERED = 1000


class Party(NamedTuple):
    """The other end of an exchange."""

    route: Route
    tcp: bool = False


class Answer(NamedTuple):
    data: bytes
    wants_confirmation: bool = False
    confirm_timeout: Ticks = SECOND


Handler = Callable[[Message], Answer | None]
"""Gets each notification and request. A request that it returns None for stays unanswered."""


@dataclass
class _Call:
    request: Message
    party: Party
    done: Callable[[Message | None], object]
    retries: int
    due: Ticks


class Sessions:
    """Caller and replier in one. A reply is matched by its session, whatever its comId."""

    def __init__(
        self, send: Callable[[Message, Party], None], uri: str, topography: Topography = UNUSED
    ) -> None:
        self.handlers: dict[int, Handler] = {}
        self._send, self._uri, self._topography = send, uri, topography
        self._calls: dict[bytes, _Call] = {}
        self._replies: dict[bytes, Message] = {}
        self._awaited: dict[bytes, Ticks] = {}

    def notify(self, com_id: int, data: bytes, party: Party, uri: str = "") -> None:
        self._send(self._message("Mn", com_id, data, bytes(16), uri), party)

    def request(
        self,
        com_id: int,
        party: Party,
        done: Callable[[Message | None], object],
        now: Ticks,
        timeout: Ticks,
        retries: int = 0,
        uri: str = "",
    ) -> None:
        """`done` gets the reply or the Me, or None once the last try has timed out."""
        request = self._message("Mr", com_id, b"", uuid.uuid4().bytes, uri)
        request = request._replace(reply_timeout_us=timeout)
        tries = 0 if party.tcp else retries
        self._calls[request.session_id] = _Call(request, party, done, tries, now + timeout)
        self._send(request, party)

    def receive(self, message: Message, party: Party, now: Ticks) -> None:
        if not self._topography.admits(message.etb_topo, message.op_topo):
            return
        if message.type == "Mc":
            self._awaited.pop(message.session_id, None)
        elif message.type == "Mr":
            self._answer(message, party, now)
        elif message.type == "Mn":
            if handler := self._handler(message):
                handler(message)
        elif call := self._calls.pop(message.session_id, None):
            if message.type == "Mq":
                confirm = self._message("Mc", 0, b"", message.session_id, message.source_uri)
                self._send(confirm, call.party)
            call.done(message)

    def advance(self, now: Ticks) -> Ticks | None:
        for session, call in list(self._calls.items()):
            if now >= call.due and call.request.sequence < call.retries:
                call.request = call.request._replace(sequence=call.request.sequence + 1)
                call.due = now + call.request.reply_timeout_us
                self._send(call.request, call.party)
            elif now >= call.due:
                self._calls.pop(session).done(None)
        for session, due in list(self._awaited.items()):
            if now >= due:
                del self._awaited[session]
                log.warning("The reply in session %s was never confirmed", session.hex())
        dues = [call.due for call in self._calls.values()]
        return min([*dues, *self._awaited.values()], default=None)

    def _handler(self, message: Message) -> Handler | None:
        ours = message.destination_uri.casefold() in ("", self._uri.casefold())
        return self.handlers.get(message.com_id) if ours or not self._uri else None

    def _answer(self, request: Message, party: Party, now: Ticks) -> None:
        session, caller = request.session_id, request.source_uri
        # A retry gets the same reply again: the request must not act twice.
        reply = self._replies.get(session)
        if reply is None:
            if not (handler := self._handler(request)):
                error = self._message("Me", 0, b"", session, caller)
                self._send(error._replace(reply_status=md.NO_REPLIER), party)
                return
            if (answer := handler(request)) is None:
                return
            reply = self._message("Mp", request.com_id, answer.data, session, caller)
            if answer.wants_confirmation:
                reply = reply._replace(type="Mq", reply_timeout_us=answer.confirm_timeout)
                self._awaited[session] = now + answer.confirm_timeout
            self._replies[session] = reply
            if len(self._replies) > REMEMBERED:
                del self._replies[next(iter(self._replies))]
        self._send(reply._replace(sequence=request.sequence), party)

    def _message(self, kind: str, com_id: int, data: bytes, session: bytes, uri: str) -> Message:
        etb, op = self._topography
        return Message(kind, com_id, data, 0, etb, op, 0, session, 0, self._uri, uri)
