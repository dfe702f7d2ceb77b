"""Turns arriving frames into changes of the inputs, each with its interval. No I/O, no clock."""

from collections.abc import Collection, Iterator, Mapping

from crossline.drivers.can.codec import Dbc, Frame, Message
from crossline.drivers.device import Listener
from crossline.values import Ticks, Value

MISSED_CYCLES = 3


class Inputs:
    def __init__(
        self, dbc: Dbc, names: Collection[str], latency: Ticks, listener: Listener
    ) -> None:
        self._names = frozenset(names)
        self._messages = {dbc.carrier[name].id: dbc.carrier[name] for name in names}
        self._latency = latency
        self._listener = listener
        self._values: dict[str, Value | None] = {}
        self._heard: dict[int, Ticks] = {}
        self._seen: dict[str, Ticks] = {}
        self._settled: Ticks | None = None

    def take(self, frame: Frame, now: Ticks) -> None:
        if message := self._messages.get(frame.id):
            values = message.decode(frame.data)
            self._heard[frame.id] = now
            self._seen |= dict.fromkeys(values, now)
            self._report(values, now)

    def settle(self, moment: Ticks) -> None:
        """Every frame sent before this moment has been taken."""
        for message in self._messages.values():
            heard = self._heard.get(message.id)
            if heard is None or 0 < MISSED_CYCLES * message.cycle < moment - heard:
                self._report({field.name: None for field in message.fields}, moment)
            else:
                self._report(dict.fromkeys(self._missing_pages(message, moment)), moment)
        self._settled = moment
        self._listener.confirmed(moment - self._latency)

    def _missing_pages(self, message: Message, moment: Ticks) -> Iterator[str]:
        """A sender may give one page in each cycle, in turn."""
        for field in message.fields:
            if field.signal.chosen_by:
                seen, turn = self._seen.get(field.name), message.pages * message.cycle
                if seen is None or 0 < MISSED_CYCLES * turn < moment - seen:
                    yield field.name

    def _report(self, values: Mapping[str, Value | None], now: Ticks) -> None:
        updates = {
            name: value
            for name, value in values.items()
            if name in self._names and (name not in self._values or self._values[name] != value)
        }
        if updates:
            self._values |= updates
            self._listener.changed(updates, (self._settled or now) - self._latency, now)
