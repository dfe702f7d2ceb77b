"""The units' side of the vehicle's TRDP network."""

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.common.timing import soonest
from crossline.drivers.common.udp import ANY_LOCAL, Address, Route
from crossline.drivers.trdp import md, pd
from crossline.drivers.trdp.config import Config, TelegramConfig
from crossline.drivers.trdp.message_port import MessagePort
from crossline.drivers.trdp.process import Publisher, Subscriber
from crossline.drivers.trdp.sessions import Answer
from crossline.drivers.trdp.witness import EMULATOR
from crossline.emulator.devices.node import LossyUdp, Node, OnChange
from crossline.values import Ticks, Value

Replies = Callable[[str], Mapping[str, Value] | None]
QOS = 5


class EmulatedBus(Node):
    """Sends to wherever the bench was last heard from. `outputs` is what the units see of it.

    `subscribe` names the bench's telegrams. `replies` gives a message's values by its name, or
    None if its unit is off.
    """

    def __init__(
        self,
        config: Config,
        subscribe: Collection[str],
        on_change: OnChange = lambda _: None,
        replies: Replies = lambda name: None,
        at: Address = ANY_LOCAL,
        messages_at: Address = ANY_LOCAL,
    ) -> None:
        self.outputs: dict[str, Value | None] = {}
        self.wants_confirmation = False
        self._config, self._on_change, self._replies = config, on_change, replies
        self._subscribers = [
            Subscriber(t.com_id, config.layout(t), t.timeout, self._changed, t.name + ".")
            for t in map(config.telegram, subscribe)
        ]
        self._publishers: dict[str, Publisher] = {}
        self._bench: Address | None = None
        self._udp = LossyUdp(at)
        self._messages = MessagePort(messages_at, EMULATOR, lambda *_: None, udp=LossyUdp)
        self.sessions = self._messages.sessions
        self.sessions.handlers[md.ECHO] = self._echo
        for telegram in config.telegrams:
            if telegram.is_message:
                self.sessions.handlers[telegram.com_id] = partial(self._reply, telegram)
        super().__init__()

    @property
    def address(self) -> dict[str, Any]:
        """The settings with which the driver reaches it."""
        peers = {"peer": str(self._udp.address), "message_peer": str(self._messages.address)}
        return {"listen": str(ANY_LOCAL), **peers, "witness": True}

    def status(self, name: str, values: Mapping[str, Value], *, push: bool = True) -> None:
        """A unit sends its telegram, or without `push` only has it ready to be pulled."""
        with self.lock:
            if name not in self._publishers:
                telegram = self._config.telegram(name)
                self._publishers[name] = Publisher(telegram.com_id, self._config.layout(telegram))
            self._publishers[name].update(values)
            if push:
                self._send(self._publishers[name].telegram())

    def poll(self) -> Ticks | None:
        self._receive()
        now = self._udp.drained_at
        return soonest([self._messages.poll(), *(each.advance(now) for each in self._subscribers)])

    def readers(self) -> Iterable[int]:
        return [*self._udp.readers(), *self._messages.readers()]

    def release(self) -> None:
        self._udp.close()
        self._messages.close()

    def _receive(self) -> None:
        for data, source, _, now in self._udp.receive():
            if not self.cut_off:
                with suppress(InvalidFrame):
                    self._hear(pd.decode(data), source, now)

    def _hear(self, telegram: pd.Telegram, source: Address, now: Ticks) -> None:
        self._bench = source
        for subscriber in self._subscribers:
            subscriber.accept(telegram, now, now, str(source))
        with self.lock:
            for each in self._publishers.values():
                if telegram.type == "Pr" and telegram.com_id == each.sender.com_id:
                    self._send(each.sender.telegram(each.data, "Pp", telegram.reply_com_id))

    def _send(self, datagram: bytes) -> None:
        if self._bench and not self.cut_off:
            self._udp.send(datagram, Route(self._bench, QOS))

    def _echo(self, request: md.Message) -> Answer | None:
        # An echo then proves that the telegrams sent before it have arrived.
        self._receive()
        return None if self.cut_off else Answer(request.data)

    def _reply(self, telegram: TelegramConfig, request: md.Message) -> Answer | None:
        values = None if self.cut_off else self._replies(telegram.name)
        if values is None:
            return None
        return Answer(self._config.layout(telegram).pack(values), self.wants_confirmation)

    def _changed(self, values: Mapping[str, Value | None], *_: Ticks) -> None:
        self.outputs.update(values)
        self._on_change(values)
