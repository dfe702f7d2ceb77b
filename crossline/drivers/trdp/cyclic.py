"""The process data of one device: what it publishes, subscribes to and pulls, and when."""

import logging
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from ipaddress import IPv4Address

from crossline.drivers.common.fields import SILENT
from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.timing import next_due, soonest
from crossline.drivers.common.udp import Address, Datagram, Route
from crossline.drivers.settings import in_words
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.process import Publisher, Sender, Subscriber
from crossline.drivers.trdp.roles import Role
from crossline.drivers.trdp.safety import Sealer
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import Ticks, Value

log = logging.getLogger(__name__)
Send = Callable[[str, bytes, Route], None]
Carried = Callable[[str], None]
"""Hears the name of a telegram that has left with its newest values."""


class Publication:
    """Goes out every cycle, at once on a change, and when pulled."""

    def __init__(
        self, role: Role, route: Route, topography: Topography, send: Send, carried: Carried
    ) -> None:
        self.com_id = role.telegram.com_id
        self._role, self._route, self._send, self._carried = role, route, send, carried
        self._packet = b""
        self._publisher = Publisher(self.com_id, role.layout, topography)
        self._sealer = Sealer(role.safety) if role.safety else None
        self._silent = False
        self._due: Ticks | None = None
        self._sent = 0

    def write(self, values: Mapping[str, Value], now: Ticks) -> None:
        self._silent = bool(values.get(SILENT, self._silent))
        self._publisher.update(values)
        if self._role.telegram.cycle:
            self._transmit("Pd", 0, self._route, now)

    def advance(self, now: Ticks) -> Ticks | None:
        telegram = self._role.telegram
        if not telegram.cycle:
            return None
        due = now if self._due is None else self._due
        if now >= due:
            if now - due > max(telegram.timeout, telegram.cycle) and not self._silent:
                raise BenchError(
                    message("trdp.sent-late", telegram=telegram.name, late=in_words(now - due))
                )
            self._transmit("Pd", 0, self._route, now)
            self._due = next_due(due, telegram.cycle, now)
        return self._due

    def answer(self, request: pd.Telegram, source: Address, now: Ticks) -> None:
        if request.reply_com_id or request.reply_ip:
            host = str(IPv4Address(request.reply_ip)) if request.reply_ip else source.host
            route = self._route._replace(to=Address(host, self._route.to.port))
            with suppress(BenchError):  # an address that cannot be reached is the asker's fault
                self._transmit("Pp", request.reply_com_id, route, now)

    def _transmit(self, kind: str, reply_com_id: int, route: Route, now: Ticks) -> None:
        if self._silent:
            return
        if lifesign := self._role.options.lifesign:
            self._sent = (self._sent + 1) % (int(self._role.layout.fields[lifesign].high) + 1)
            self._publisher.update({lifesign: self._sent})
        data = self._publisher.data
        packet = self._sealer.packet(data, now) if self._sealer else data
        datagram = self._publisher.sender.telegram(packet, kind, reply_com_id)
        self._send(self._role.telegram.name, datagram, route)
        if not self._sealer or packet != self._packet:  # a repeated packet has the older values
            self._carried(self._role.telegram.name)
        self._packet = packet


class Subscription:
    def __init__(self, role: Role, topography: Topography, send: Send, changed: Changed) -> None:
        telegram = role.telegram
        self.name = telegram.name
        self.subscriber = Subscriber(
            telegram.com_id,
            role.layout,
            telegram.timeout,
            changed,
            role.prefix,
            topography,
            role.safety,
        )
        self._role, self._send = role, send
        self._asker = Sender(role.options.request_com_id or telegram.com_id, topography)
        self._pull_due: Ticks | None = None
        self._told = False

    def wants(self, telegram: pd.Telegram, source: Address) -> bool:
        right_source = self._role.options.source in (None, source.host)
        return telegram.com_id == self.subscriber.com_id and right_source

    def take(self, telegram: pd.Telegram, datagram: Datagram, latency: Ticks) -> None:
        subscriber = self.subscriber
        latency += self._role.options.refresh
        subscriber.accept(
            telegram, datagram.earliest - latency, datagram.latest, datagram.source.host
        )
        if subscriber.refusal and not self._told:
            self._told = True
            log.warning("A telegram for %s was refused: %s", self.name, subscriber.refusal)

    def advance(self, now: Ticks) -> Ticks | None:
        period, route = self._role.options.pull, self._role.route
        due = now if self._pull_due is None else self._pull_due
        if period and route and now >= due:
            self._send(self.name, self._asker.telegram(b"", "Pr", self.subscriber.com_id), route)
            self._pull_due = next_due(due, period, now)
        return soonest([self.subscriber.advance(now), self._pull_due])


class ProcessData:
    def __init__(
        self,
        roles: Iterable[Role],
        topography: Topography,
        send: Send,
        changed: Changed,
        carried: Carried,
    ) -> None:
        self.publications: dict[str, Publication] = {}
        self._subscriptions: list[Subscription] = []
        self._topography = topography
        for role in roles:
            if not role.published:
                self._subscriptions.append(Subscription(role, topography, send, changed))
            elif role.route:
                publication = Publication(role, role.route, topography, send, carried)
                self.publications[role.telegram.name] = publication

    def start(self, now: Ticks) -> None:
        for subscription in self._subscriptions:
            subscription.subscriber.start(now)

    def receive(self, datagram: Datagram, latency: Ticks) -> str | None:
        """Returns a name for the trace, or None for a sound telegram that is not ours."""
        try:
            telegram = pd.decode(datagram.data)
        except InvalidFrame:
            return str(datagram.source)
        name = None
        if telegram.type != "Pr":
            for subscription in self._subscriptions:
                if subscription.wants(telegram, datagram.source):
                    subscription.take(telegram, datagram, latency)
                    name = subscription.name
        elif self._topography.admits(telegram.etb_topo, telegram.op_topo):
            for published, publication in self.publications.items():
                if publication.com_id == (telegram.reply_com_id or telegram.com_id):
                    publication.answer(telegram, datagram.source, datagram.latest)
                    name = published
        return name

    def advance(self, drained_at: Ticks, now: Ticks) -> Ticks | None:
        """Counted only up to `drained_at`: the bench's own delay must not look like silence."""
        dues = [each.advance(drained_at) for each in self._subscriptions]
        return soonest(dues + [each.advance(now) for each in self.publications.values()])
