"""The message data of one device, as channels."""

import logging
from collections.abc import Mapping
from functools import partial

from crossline.drivers.common.fields import SILENT
from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.reading import Reading
from crossline.drivers.device import monotonic
from crossline.drivers.trdp.cyclic import Carried
from crossline.drivers.trdp.md import Message
from crossline.drivers.trdp.message_port import MessagePort
from crossline.drivers.trdp.roles import FETCH, Role
from crossline.drivers.trdp.sessions import Answer, Party, Sessions
from crossline.values import Ticks, Value

log = logging.getLogger(__name__)


class Offer:
    """A message that the bench publishes: a notification on each change, and a reply if asked."""

    def __init__(self, role: Role, sessions: Sessions, carried: Carried) -> None:
        self._role, self._sessions, self._carried = role, sessions, carried
        self._known: dict[str, Value] | None = None
        """The values, if the peer has no need to hear them again."""
        self._values: dict[str, Value] = {}
        sessions.handlers[role.telegram.com_id] = self._answer

    def write(self, values: Mapping[str, Value], now: Ticks) -> None:
        role, old = self._role, self._values
        self._values = {**old, **values}
        if not old:  # the safe values, which are not notified
            self._known = self._values
        elif self._values.get(SILENT):
            self._known = None
        elif self._values == self._known:
            self._carried(role.telegram.name)
        elif role.route:
            self._known = None
            party, data = Party(role.route, role.telegram.tcp), role.layout.pack(self._values)
            self._sessions.notify(role.telegram.com_id, data, party, role.options.uri)

    def note_sent(self, sent: Message) -> None:
        role = self._role
        is_ours = sent.com_id == role.telegram.com_id and sent.type in ("Mn", "Mp", "Mq")
        if is_ours and sent.data == role.layout.pack(self._values):
            self._known = self._values
            self._carried(role.telegram.name)

    def _answer(self, request: Message) -> Answer | None:
        if self._values.get(SILENT):
            return None
        role = self._role
        data = role.layout.pack(self._values)
        return Answer(data, role.options.confirm, role.telegram.confirm_timeout)


class Fetch:
    """A message that the bench reads: asked for on `fetch`'s rising edge, or notified.

    The fields are stale from the request until its reply, so an old answer never seems new.
    """

    def __init__(self, role: Role, port: MessagePort, changed: Changed) -> None:
        self.reading = Reading(role.layout, changed, role.prefix)
        self._role, self._port = role, port
        self._pressed = False
        self._asked_at: Ticks = 0
        port.sessions.handlers[role.telegram.com_id] = self._notified

    def write(self, values: Mapping[str, Value], now: Ticks) -> None:
        role, telegram = self._role, self._role.telegram
        was, self._pressed = self._pressed, bool(values[FETCH])
        if self._pressed and not was and role.route:
            self._asked_at = now
            self.reading.forget(now)
            self._port.sessions.request(
                role.options.request_com_id or telegram.com_id,
                Party(role.route, telegram.tcp),
                partial(self._replied, now),
                now,
                telegram.timeout,
                telegram.retries,
                role.options.uri,
            )

    def _replied(self, asked_at: Ticks, reply: Message | None) -> None:
        if reply and reply.type != "Me" and reply.reply_status >= 0 and asked_at == self._asked_at:
            self._take(reply, asked_at)

    def _notified(self, message: Message) -> None:
        if message.type == "Mn":
            self._take(message, self._port.drained_at)

    def _take(self, message: Message, since: Ticks) -> None:
        try:
            self.reading.take(message.data, since, monotonic())
        except InvalidFrame as error:
            log.warning("A message for %s was refused: %s", self._role.telegram.name, error)
