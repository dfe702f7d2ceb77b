"""The bench's side of an MVB gateway, with no I/O and no clock."""

from collections.abc import Callable, Mapping

from crossline.drivers.common.fields import FLAG, SILENT
from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.reading import ONLINE, Reading
from crossline.drivers.common.timing import next_due, soonest
from crossline.drivers.device import Channel
from crossline.drivers.mvb.layout import PortLayout
from crossline.drivers.mvb.slots import Sample, Slots
from crossline.drivers.mvb.table import Port, PortTable, Telegram
from crossline.drivers.settings import in_words
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.header import UNUSED, Topography
from crossline.drivers.trdp.process import Sender, Sequences
from crossline.drivers.trdp.safety import SafeReading, Sealer
from crossline.errors import BenchError, cause_of
from crossline.text import message
from crossline.values import Ticks, Value


def channels(table: PortTable) -> dict[str, Channel]:
    found = {}
    for telegram in table.telegrams:
        for name, slot in telegram.ports.items():
            port = table.ports[name]
            sink = port.direction == "sink"
            fields = PortLayout(port).fields
            if slot.age_at is not None:
                fields = fields | {ONLINE if sink else SILENT: FLAG}
            for variable, field in fields.items():
                found[f"{name}.{variable}"] = field.channel("in" if sink else "out")
    return found


def reading(name: str, port: Port, changed: Changed) -> Reading:
    layout, safety = PortLayout(port), port.safety
    if safety:
        return SafeReading(layout, changed, name + ".", safety)
    return Reading(layout, changed, name + ".")


class Source:
    """The values that one port is to carry."""

    def __init__(self, port: Port) -> None:
        self._layout = PortLayout(port)
        self._lifesign, self._samples = port.lifesign, 0
        self._sealer = Sealer(safety) if (safety := port.safety) else None
        self._values: dict[str, Value] = {}
        self._data = self._layout.pack({})
        self._packet = b""
        self.is_current = False
        """Whether the last sample is to go on the bus, with the newest values."""

    def update(self, values: Mapping[str, Value]) -> None:
        if (merged := {**self._values, **values}) != self._values:
            self._data, self._values = self._layout.pack(merged), merged

    def sample(self, now: Ticks) -> Sample:
        if self._lifesign:
            self._samples += 1
            modulus = int(self._layout.fields[self._lifesign].high) + 1
            self.update({self._lifesign: self._samples % modulus})
        data = self._sealer.packet(self._data, now) if self._sealer else self._data
        silent = self._values.get(SILENT)
        self.is_current = not silent and not (self._sealer and data == self._packet)
        self._packet = data
        return data, None if silent else 0


class _Incoming:
    def __init__(self, table: PortTable, telegram: Telegram, changed: Changed) -> None:
        self.telegram = telegram
        self.slots = Slots(table, telegram)
        self.readings = {name: reading(name, table.ports[name], changed) for name in telegram.ports}
        self.sequences = Sequences()
        self.fresh: set[str] = set()
        self.earliest = self.latest = 0  # of the last good telegram
        self.refusal = ""


class _Outgoing:
    def __init__(self, table: PortTable, telegram: Telegram, topography: Topography) -> None:
        self.cycle, self.timeout = telegram.cycle, telegram.timeout
        self.slots = Slots(table, telegram)
        self.sources = {name: Source(table.ports[name]) for name in telegram.ports}
        self.sender = Sender(telegram.com_id, topography)
        self.due: Ticks = 0

    def datagram(self, now: Ticks) -> bytes:
        samples = {name: source.sample(now) for name, source in self.sources.items()}
        return self.sender.telegram(self.slots.pack(samples))


class Host:
    """A port that has aged past its timeout is stale. A silent gateway is a `BenchError`."""

    def __init__(
        self,
        table: PortTable,
        send: Callable[[bytes], None],
        changed: Changed,
        topography: Topography = UNUSED,
        carried: Callable[[str], None] = lambda port: None,
    ) -> None:
        """`carried` hears the name of each port that has left with its newest values."""
        self._carried = carried
        self._table, self._send, self._topography = table, send, topography
        self._incoming = {t.com_id: _Incoming(table, t, changed) for t in table.carrying("sink")}
        self._outgoing = [_Outgoing(table, t, topography) for t in table.carrying("source")]
        self._safe = [
            each
            for incoming in self._incoming.values()
            for each in incoming.readings.values()
            if isinstance(each, SafeReading)
        ]
        self._outputs = {
            f"{name}.{variable}": (outgoing, name, variable)
            for outgoing in self._outgoing
            for name in outgoing.sources
            for variable in (*table.ports[name].variables, SILENT)
        }

    @property
    def heard_at(self) -> Ticks:
        """The gateway was alive at least until this moment."""
        return min(incoming.earliest for incoming in self._incoming.values())

    def start(self, now: Ticks) -> None:
        for incoming in self._incoming.values():
            incoming.earliest = incoming.latest = now
            for each in incoming.readings.values():
                each.start(now)
        for outgoing in self._outgoing:
            outgoing.due = now

    def write(self, values: Mapping[str, Value], now: Ticks) -> None:
        """Sends at once."""
        changes: dict[_Outgoing, dict[str, dict[str, Value]]] = {}
        for channel, value in values.items():
            outgoing, name, variable = self._outputs[channel]
            changes.setdefault(outgoing, {}).setdefault(name, {})[variable] = value
        for outgoing, ports in changes.items():
            for name, variables in ports.items():
                outgoing.sources[name].update(variables)
            self._transmit(outgoing, now)

    def port_of(self, channel: str) -> str:
        return self._outputs[channel][1]

    def receive(self, datagram: bytes, earliest: Ticks, latest: Ticks) -> bool:
        """Returns whether it was one of the table's telegrams, sound and new."""
        try:
            telegram = pd.decode(datagram)
        except InvalidFrame:
            return False
        incoming = self._incoming.get(telegram.com_id)
        if not incoming or telegram.type not in ("Pd", "Pp"):
            return False
        try:
            if not self._topography.admits(telegram.etb_topo, telegram.op_topo):
                raise InvalidFrame(message("mvb.topography"))
            samples = incoming.slots.unpack(telegram.data)
        except InvalidFrame as error:
            incoming.refusal = message("mvb.last-refused", cause=cause_of(error))
            return False
        if not incoming.sequences.is_new(telegram, ""):
            return False
        self._take(incoming, samples, earliest, latest)
        return True

    def advance(self, now: Ticks) -> Ticks:
        """Every telegram that had arrived by `now` must have been received."""
        dues = [each.advance(now) for each in self._safe]
        for outgoing in self._outgoing:
            if (late := now - outgoing.due) + outgoing.cycle > outgoing.timeout:
                raise BenchError(
                    message("mvb.late", com_id=outgoing.sender.com_id, late=in_words(late))
                )
            if now >= outgoing.due:
                self._transmit(outgoing, now)
                outgoing.due = next_due(outgoing.due, outgoing.cycle, now)
            dues.append(outgoing.due)
        for com_id, incoming in self._incoming.items():
            timeout = incoming.telegram.timeout
            if now >= incoming.latest + timeout:
                silence = message("mvb.silence", com_id=com_id, timeout=in_words(timeout))
                raise BenchError(
                    message("mvb.gateway-silent", silence=silence, refusal=incoming.refusal)
                )
            dues.append(incoming.latest + timeout)
        return soonest(dues) or now

    def _transmit(self, outgoing: _Outgoing, now: Ticks) -> None:
        self._send(outgoing.datagram(now))
        for name, source in outgoing.sources.items():
            if source.is_current:
                self._carried(name)

    def _take(
        self, incoming: _Incoming, samples: dict[str, Sample], earliest: Ticks, latest: Ticks
    ) -> None:
        unit = self._table.age.unit
        for name, (data, age) in samples.items():
            port = self._table.ports[name]
            if age is None or age > port.timeout:
                incoming.readings[name].lose(latest)
                incoming.fresh.discard(name)
                continue
            # The port was polled its age ago, and an age is rounded down.
            polled = earliest - age - unit
            if name not in incoming.fresh:  # it woke at some poll since the telegram before
                polled = min(polled, incoming.earliest)
                incoming.fresh.add(name)
            # A poll shows what the unit last wrote, which may be as old as its own cycle.
            incoming.readings[name].take(data, polled - port.refresh, latest - age)
        incoming.earliest, incoming.latest, incoming.refusal = earliest, latest, ""
