"""From a bus's packets to a rig's signals, with the drivers' own codecs. No port is opened."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from crossline.bench.analysis.records import GAP, Packet
from crossline.bench.rig import Rig
from crossline.bench.rig.binding import Binding
from crossline.drivers.can.codec import Message, load_dbc
from crossline.drivers.can.device import UNACKNOWLEDGED_LATENCY
from crossline.drivers.can.inputs import MISSED_CYCLES
from crossline.drivers.can.settings import CanSettings
from crossline.drivers.common.fields import SILENT
from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.common.reading import ONLINE
from crossline.drivers.link.deframer import Deframer
from crossline.drivers.link.frame import DIRECTIONS, SIZE
from crossline.drivers.link.settings import LinkSettings
from crossline.drivers.link.watcher import Watcher
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.process import Subscriber
from crossline.drivers.trdp.roles import Role, Roles
from crossline.drivers.trdp.settings import TrdpSettings
from crossline.errors import BenchError, cause_of
from crossline.text import Text, message
from crossline.values import Ticks, Value

Changed = Callable[[Mapping[str, Value | None], Ticks, Ticks], None]
MAX_SENDERS = 16


@dataclass
class Hearing:
    """What the decoders of one file have learnt so far."""

    changed: Changed
    signals: set[str] = field(default_factory=set)
    """Of the senders that were heard. One that never was may have been on another cable."""
    notes: dict[object, Text] = field(default_factory=dict)
    """The first on each subject."""


class Decoder(ABC):
    """One device, for one time without a gap."""

    def __init__(self, rig: Rig, device: str, hearing: Hearing) -> None:
        self.device, self._hearing = device, hearing
        self._bindings: dict[str, list[Binding]] = defaultdict(list)
        for binding in rig.carried_by[device]:
            self._bindings[binding.channel].append(binding)
        self._senders: dict[str, set[str]] = {}
        self._is_heard: set[str] = set()

    @abstractmethod
    def take(self, packet: Packet) -> str | None:
        """The name of the frame's source, if it is this device's."""

    @abstractmethod
    def advance(self, now: Ticks) -> None:
        """Let what has timed out go stale."""

    def _report(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        found = [(b, raw) for name, raw in values.items() for b in self._bindings.get(name, ())]
        if found:
            before = max((b.latency for b, _ in found if not b.is_output), default=0)
            after = max((b.latency for b, _ in found if b.is_output), default=0)
            signals = {b.signal.name: b.from_terminal(raw) for b, raw in found}
            self._hearing.changed(signals, earliest - before, latest + after)

    def _heard(self, name: str, is_own: Callable[[str], bool]) -> None:
        if name not in self._is_heard:
            self._is_heard.add(name)
            own = (b for x, bindings in self._bindings.items() if is_own(x) for b in bindings)
            self._hearing.signals.update(binding.signal.name for binding in own)

    def _note_sender(self, name: str, sender: str) -> None:
        senders = self._senders.setdefault(name, {sender})
        if sender not in senders:
            note = message("analysis.two-senders", name=name, first=min(senders), second=sender)
            self._hearing.notes.setdefault(("senders", name), note)

    def _note_refusal(self, name: str, cause: str) -> None:
        note = message("analysis.refused", name=name, cause=cause)
        self._hearing.notes.setdefault(("refused", name), note)


class TrdpDecoder(Decoder):
    """Process data in both directions. A telegram is known by its comId, not by its port."""

    def __init__(self, rig: Rig, device: str, hearing: Hearing, start: Ticks) -> None:
        super().__init__(rig, device, hearing)
        spec = rig.devices[device]
        settings = spec.settings
        assert isinstance(settings, TrdpSettings)
        roles = Roles(load_config(settings.file, spec.files[settings.file]), settings)
        self._latency = settings.latency
        self._role_of = {channel: roles.of(channel)[0] for channel in self._bindings}
        self._by_com_id: dict[int, list[tuple[Role, Subscriber]]] = defaultdict(list)
        self._unheard: dict[Subscriber, Ticks] = {}
        topography = Topography(settings.etb_topo, settings.op_topo)
        for role in {role.prefix: role for role in self._role_of.values()}.values():
            if not (telegram := role.telegram).is_message:
                timeout = telegram.timeout if telegram.timeout > telegram.cycle else GAP
                report = self._published if role.published else self._report
                subscriber = Subscriber(
                    telegram.com_id,
                    role.layout,
                    timeout,
                    report,
                    role.prefix,
                    topography,
                    role.safety,
                )
                self._by_com_id[telegram.com_id].append((role, subscriber))
                self._unheard[subscriber] = start + timeout
        self._subscribers = list(self._unheard)

    def take(self, packet: Packet) -> str | None:
        try:
            telegram = pd.decode(packet.data)
        except InvalidFrame:
            return None
        name = None
        for role, subscriber in self._by_com_id.get(telegram.com_id, ()):
            if role.options.source in (None, packet.sender) and telegram.type != "Pr":
                name = role.telegram.name
                self._give(role, subscriber, telegram, packet)
        return name

    def _give(
        self, role: Role, subscriber: Subscriber, telegram: pd.Telegram, packet: Packet
    ) -> None:
        name, earliest = role.telegram.name, packet.at - self._latency - role.options.refresh
        if subscriber.accept(telegram, earliest, packet.at, packet.sender):
            self._unheard.pop(subscriber, None)
            self._heard(name, lambda channel: self._role_of[channel] is role)
            self._note_sender(name, packet.sender)
        elif subscriber.refusal:
            self._note_refusal(name, subscriber.refusal)

    def advance(self, now: Ticks) -> None:
        for subscriber in self._subscribers:
            subscriber.advance(now)
        for subscriber in [x for x, due in self._unheard.items() if due <= now]:
            subscriber.start(self._unheard.pop(subscriber))

    def _published(self, values: Mapping[str, Value | None], earliest: Ticks, at: Ticks) -> None:
        silent = {
            name.removesuffix(ONLINE) + SILENT: not value
            for name, value in values.items()
            if name.endswith(f".{ONLINE}")
        }
        self._report({**values, **silent}, earliest, at + self._latency)


class CanDecoder(Decoder):
    def __init__(self, rig: Rig, device: str, hearing: Hearing, start: Ticks) -> None:
        super().__init__(rig, device, hearing)
        spec = rig.devices[device]
        settings = spec.settings
        assert isinstance(settings, CanSettings)
        dbc = load_dbc(settings.dbc, spec.files[settings.dbc], settings.node, settings.encoding)
        self._messages = dbc.messages
        self._latency = UNACKNOWLEDGED_LATENCY if settings.latency is None else settings.latency
        self._last: dict[Message, tuple[bytes, dict[str, Value | None]]] = {}
        self._seen: dict[Message, dict[str, Ticks]] = defaultdict(dict)
        """By signal, since a multiplexed message brings each only in some of its frames."""
        self._values: dict[str, Value | None] = {}

    def take(self, packet: Packet) -> str | None:
        if not (sent := self._messages.get(int.from_bytes(packet.data[:4]))):
            return None
        data, values = self._last.get(sent, (None, {}))
        seen = self._seen[sent]
        if data != packet.data or not values.keys() <= seen.keys():
            try:
                values = sent.decode(packet.data[8:])
            except BenchError as error:
                self._note_refusal(sent.name, cause_of(error))
                return self.device
            for name in values.keys() - seen.keys():
                self._heard(name, name.__eq__)
            before = (seen[name] for name in values if name in seen and sent.cycle)
            self._tell(sent, values, min(before, default=packet.at), packet.at)
            self._last[sent] = packet.data, values
        self._note_sender(sent.name, packet.sender)
        seen |= dict.fromkeys(values, packet.at)
        return self.device

    def advance(self, now: Ticks) -> None:
        for sent, seen in self._seen.items():
            stale: dict[tuple[Ticks, Ticks], dict[str, None]] = defaultdict(dict)
            for each in sent.fields if sent.cycle else ():
                turn = sent.cycle * (sent.pages if each.signal.chosen_by else 1)
                if (due := seen.get(each.name, now) + MISSED_CYCLES * turn) < now:
                    stale[seen.pop(each.name), due][each.name] = None
            for span, values in stale.items():
                self._tell(sent, values, *span)

    def _tell(
        self, sent: Message, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks
    ) -> None:
        new = {x: value for x, value in values.items() if self._values.get(x, ()) != value}
        self._values |= new
        if sent.direction == "out":
            self._report(new, earliest, latest + self._latency)
        else:
            self._report(new, earliest - self._latency, latest)


@dataclass
class _Wire:
    deframer: Deframer
    units: set[str] = field(default_factory=set)
    noise: int = 0
    """Bytes before its first legal frame. A capture may begin in the middle of one."""


class LinkDecoder(Decoder):
    """A frame names its sender. Noise is held against those that were heard on its wire."""

    def __init__(self, rig: Rig, device: str, hearing: Hearing, start: Ticks) -> None:
        super().__init__(rig, device, hearing)
        settings = rig.devices[device].settings
        assert isinstance(settings, LinkSettings)
        self._crc, self._delay = settings.crc.crc(), settings.latency + settings.frame_time
        self._watchers = {
            unit: Watcher(unit, f"{unit}.", self._report, settings.timeout, self._crc, False)
            for unit in DIRECTIONS
        }
        self._unheard = dict.fromkeys(DIRECTIONS, start + settings.timeout)
        self._wires: dict[str, _Wire] = {}

    def take(self, packet: Packet) -> str | None:
        if packet.sender not in self._wires and len(self._wires) < MAX_SENDERS:
            self._wires[packet.sender] = _Wire(Deframer(self._crc))
        if not (wire := self._wires.get(packet.sender)):
            return None
        for piece, frame in wire.deframer.split(packet.data):
            units = wire.units
            if frame:
                units = {x for x, direction in DIRECTIONS.items() if direction == frame.direction}
                wire.units |= units
            elif not units:
                wire.noise += len(piece)
                if wire.noise >= SIZE:
                    note = message("analysis.noise-first", device=self.device)
                    self._hearing.notes.setdefault(("noise", self.device), note)
            for unit in units:
                self._give(unit, piece, packet.at)
        return ".".join([self.device, *wire.units]) if len(wire.units) == 1 else f"{self.device}.*"

    def _give(self, unit: str, piece: bytes, at: Ticks) -> None:
        if self._unheard.pop(unit, None) is not None:
            self._watchers[unit].start(at)
        self._heard(unit, lambda channel: channel.startswith(f"{unit}."))
        self._watchers[unit].feed(piece, at - self._delay, at)

    def advance(self, now: Ticks) -> None:
        for unit, watcher in self._watchers.items():
            watcher.advance(now)
            if self._unheard.get(unit, now) < now:
                watcher.start(self._unheard.pop(unit))


DECODERS: dict[type, tuple[str, Callable[[Rig, str, Hearing, Ticks], Decoder]]] = {
    TrdpSettings: ("trdp", TrdpDecoder),
    CanSettings: ("can", CanDecoder),
    LinkSettings: ("link", LinkDecoder),
}


def devices_on(rig: Rig, bus: str | None = None) -> list[str]:
    """Those that have a decoder."""
    kinds = {name: DECODERS.get(type(spec.settings)) for name, spec in rig.devices.items()}
    return [name for name, kind in kinds.items() if kind and bus in (None, kind[0])]
