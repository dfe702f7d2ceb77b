"""The stimulators' bus. With `Commit` in the DBC each write is acknowledged; without, only sent."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from crossline.drivers.can.blocks import blocks_in
from crossline.drivers.can.codec import Frame, Message, load_dbc
from crossline.drivers.can.commit import NUMBERS, Acknowledge, Commit
from crossline.drivers.can.inputs import Inputs
from crossline.drivers.can.port import CanPort
from crossline.drivers.can.settings import CanSettings
from crossline.drivers.device import Channel, Identity, monotonic
from crossline.drivers.settings import in_words
from crossline.drivers.streams import POLL_INTERVAL
from crossline.drivers.threaded import ThreadedDevice
from crossline.errors import BadInput, BenchError
from crossline.files import unknown
from crossline.text import message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

UNACKNOWLEDGED_LATENCY = 20 * MILLISECOND
COMMIT_CYCLE = 50 * MILLISECOND
"""For a DBC that gives `Commit` no cycle time."""


class CanDevice(ThreadedDevice):
    Settings = CanSettings
    is_case_sensitive = True  # a DBC may have both `Speed` and `speed`

    def __init__(self, name: str, settings: CanSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self._settings = settings
        self.dbc = load_dbc(settings.dbc, files[settings.dbc], settings.node, settings.encoding)
        self.notes = [note.text for note in self.dbc.notes]
        self._has_data_bitrate = "data_bitrate" in settings.arguments
        self._blocks = (
            blocks_in(self.dbc) if self.dbc.commit else {}
        )  # or half of one could be sent
        incoming = {key: each for key, each in self.dbc.named.items() if each.direction == "in"}
        if settings.heartbeat is not None and settings.heartbeat not in incoming:
            raise BadInput(unknown("incoming message", settings.heartbeat, incoming))
        self._heartbeat = incoming.get(settings.heartbeat or "")
        guess = 0 if self.dbc.commit else UNACKNOWLEDGED_LATENCY
        self._latency = guess if settings.latency is None else settings.latency
        self.safe_within = 2 * settings.timeout + 3 * SECOND  # slcan sleeps 2 s as it opens
        self._bus: CanPort | None = None
        self._inputs: Inputs | None = None
        self._number = monotonic() % NUMBERS  # unlike that of an acknowledgement left over

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        return [settings.dbc]

    def channel(self, name: str) -> Channel:
        if block := self._blocks.get(name):
            for part in (block.length, *block.parts):
                self.channel(part)
            return block.channel
        if name not in self.dbc.fields or name in self.dbc.unusable:
            known = [*self._blocks, *self.dbc.fields]
            raise BadInput(self.dbc.unusable.get(name) or unknown("channel", name, known))
        if self.dbc.carrier[name].fd and not self._settings.hears_fd:
            raise BadInput(message("can.needs-fd", name=name))
        return self.dbc.fields[name].channel

    def probe(self) -> Identity:
        where = f"{self._settings.interface} {self._settings.channel}"
        with self.probing():
            started = monotonic()
            if not self.dbc.commit:
                self._await_heartbeat()
                return Identity(f"CAN bus on {where}")
            emulated = self._commit([], restart=True).emulated
            round_trip = monotonic() - started
        kind = "Emulated stimulator adapter" if emulated else "Stimulator adapter"
        return Identity(f"{kind} on {where}", emulated, round_trip)

    def connect(self) -> None:
        self._bus = CanPort(self._settings)

    def disconnect(self) -> None:
        bus, self._bus, self._inputs = self._bus, None, None
        if bus:
            bus.close()

    def readers(self) -> Iterable[int]:
        return [] if self._open_bus.descriptor is None else [self._open_bus.descriptor]

    def drive_safe(self) -> None:
        self._state = self._as_fields(self.safe)
        self._sent: dict[Message, Ticks] = {}
        if self.dbc.commit:
            self._commit([], restart=True)
        self._transmit({self.dbc.carrier[name] for name in self._state})
        if not self.dbc.commit:
            self._await_heartbeat()

    def start(self) -> None:
        self._inputs = Inputs(self.dbc, self.inputs, self._latency, self.listener)
        self._heard = monotonic()
        if self.dbc.commit:
            self._commit([], restart=True)  # which makes the adapter send all that it has

    def send(self, values: Mapping[str, Value]) -> None:
        self._check_cycles()
        self._state |= (fields := self._as_fields(values))
        sent = monotonic()
        self._transmit({self.dbc.carrier[name] for name in fields}, fields)
        if not self.dbc.commit:
            self._listen(monotonic())
        self.listener.changed(values, sent, monotonic() + self._latency)

    def poll(self) -> Ticks:
        settings, now = self._settings, monotonic()
        self._check_cycles()
        repeats = [can_message for can_message, due in self._dues().items() if due <= now]
        if repeats:
            self._transmit(
                [can_message for can_message in repeats if can_message is not self.dbc.commit]
            )
        self._listen(now)
        if not self.dbc.commit:
            self._settled(now)
        dues = list(self._dues().values())
        if not self.dbc.commit or self._open_bus.descriptor is None:
            dues.append(now + settings.poll)
        return min(dues)

    def _listen(self, now: Ticks) -> None:
        """Takes what has arrived. Without the handshake, raises if frames may not be leaving."""
        timeout = self._settings.timeout
        while self._hear():
            if monotonic() > now + timeout:
                raise BenchError(message("can.too-fast"))
            self.give_way()
        if not self.dbc.commit:
            if self._open_bus.error_frames:
                raise BenchError(message("can.bus-errors"))
            if self._open_bus.refusals:
                raise BenchError(message("can.adapter-refused"))
            if self._heartbeat and now - self._heard > timeout:
                raise self._no_heartbeat()

    def _as_fields(self, values: Mapping[str, Value]) -> dict[str, Value]:
        fields = dict(values)
        for name in self._blocks.keys() & values.keys():
            fields |= self._blocks[name].split(str(fields.pop(name)))
        return fields

    def _dues(self) -> dict[Message, Ticks]:
        """Counted from the last sending, so that no burst follows a stall."""
        return {
            can_message: sent + (can_message.cycle or COMMIT_CYCLE)
            for can_message, sent in self._sent.items()
        }

    def _check_cycles(self) -> None:
        for can_message, due in self._dues().items():
            if (late := monotonic() - due) > self._settings.timeout:
                raise BenchError(
                    message("can.cycle-stopped", name=can_message.name, late=in_words(late))
                )

    def _transmit(self, messages: Collection[Message], written: Collection[str] = ()) -> None:
        now = monotonic()
        frames = sorted(
            frame._replace(bit_rate_switch=self._switches_bit_rate(can_message))
            for can_message in messages
            for frame in can_message.frames(self._state, written)
        )
        if self.dbc.commit:
            self._commit(frames)
            self._sent[self.dbc.commit] = now
        else:
            self._put(frames)
        self._sent |= {can_message: now for can_message in messages if can_message.cycle}

    def _switches_bit_rate(self, can_message: Message) -> bool:
        """Where the DBC does not say, a data bit rate is given in order to be used."""
        stated = can_message.bit_rate_switch
        return self._has_data_bitrate if stated is None else stated

    def _commit(self, frames: list[Frame], restart: bool = False) -> Acknowledge:
        """One at a time, so that no frame of the next batch can overtake this one's commit."""
        assert self.dbc.commit and self.dbc.acknowledge
        self._number = (self._number + 1) % NUMBERS
        commit = Commit.of(self._number, frames, restart)
        sent = monotonic()
        self._put([*frames, Frame(self.dbc.commit.id, commit.encode())])
        while frame := self._await(self.dbc.acknowledge, sent + self._settings.timeout):
            if (answer := Acknowledge.decode(frame.data)).number != commit.number:
                continue
            if answer.refused:
                raise BenchError(message("can.commit-refused"))
            self._settled(sent)
            return answer
        raise BenchError(
            message("can.no-acknowledgement", timeout=in_words(self._settings.timeout))
        )

    def _await_heartbeat(self) -> None:
        deadline = monotonic() + self._settings.timeout
        if self._heartbeat and not self._await(self._heartbeat, deadline):
            raise self._no_heartbeat()

    def _no_heartbeat(self) -> BenchError:
        settings = self._settings
        return BenchError(
            message(
                "can.no-heartbeat", heartbeat=settings.heartbeat, timeout=in_words(settings.timeout)
            )
        )

    def _await(self, can_message: Message, deadline: Ticks) -> Frame | None:
        while (left := deadline - monotonic()) > 0:
            frame = self._hear(min(left, POLL_INTERVAL))
            if frame and _is_whole(frame, can_message):
                return frame
            self.give_way()
        return None

    def _hear(self, timeout: Ticks = 0) -> Frame | None:
        if frame := self._open_bus.receive(timeout):
            now = monotonic()
            if self._heartbeat and _is_whole(frame, self._heartbeat):
                self._heard = now
            if self._inputs:
                self.listener.frame("can", "adapter", frame.packed(), now)
                self._inputs.take(frame, now)
        return frame

    def _put(self, frames: Iterable[Frame]) -> None:
        for frame in frames:
            self._open_bus.send(frame)
            if self._inputs:
                self.listener.frame("can", "bench", frame.packed(), monotonic())

    def _settled(self, moment: Ticks) -> None:
        if self._inputs:
            self._inputs.settle(moment)

    @property
    def _open_bus(self) -> CanPort:
        if not self._bus:
            raise BenchError(message("device.not-connected"))
        return self._bus


def _is_whole(frame: Frame, can_message: Message) -> bool:
    if frame.id != can_message.id:
        return False
    try:
        can_message.decode(frame.data)
    except BenchError:
        return False
    return True
