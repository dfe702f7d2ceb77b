"""The bench on one end's link: listening, in line between the units, or standing in for one."""

from collections.abc import Iterable, Mapping

from crossline.drivers.common.fields import find_channel
from crossline.drivers.common.reporting import POLL_INTERVAL, BusDevice
from crossline.drivers.device import Channel, Identity, monotonic
from crossline.drivers.limits import BoundedChannel, TextChannel
from crossline.drivers.link import faults, watcher
from crossline.drivers.link.echo import EchoFilter
from crossline.drivers.link.ports import UdpStream, parse_udp
from crossline.drivers.link.settings import LinkSettings
from crossline.drivers.link.stand_in import StandIn
from crossline.drivers.link.tap import OTHER, LinkTap
from crossline.drivers.settings import in_words
from crossline.drivers.streams import Stream, open_serial
from crossline.errors import BadInput, BenchError
from crossline.text import message
from crossline.values import MILLISECOND, SECOND, Ticks, Value

BLIND_POLL = 2 * MILLISECOND  # for a URL that cannot be waited on
MAX_READS = 16


class LinkDevice(BusDevice):
    Settings = LinkSettings

    def __init__(self, name: str, settings: LinkSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self._settings = settings
        self._channels = _channels(settings)
        self._streams: dict[str, Stream] = {}

    def channel(self, name: str) -> Channel:
        if self._settings.mode == "listen" and name.rpartition(".")[2] in faults.OUTPUTS:
            raise BadInput(message("link.only-listens", device=self.name, channel=name))
        return find_channel(self.name, name, self._channels)

    def probe(self) -> Identity:
        """Annex B has no way to ask who is there, so this shows only that the ports open."""
        with self.probing():
            return Identity(f"Annex B link ({self._settings.mode}) on {', '.join(self._streams)}")

    def connect(self) -> None:
        settings = self._settings
        self._drained_at = now = monotonic()
        for port in dict.fromkeys(settings.ports.values()):
            udp = parse_udp(port)
            self._streams[port] = (
                UdpStream(*udp)
                if udp
                else open_serial(port, settings.baud, settings.parity, settings.stop_bits)
            )
        crc, shared = settings.crc.crc(), settings.ctcs == settings.cbtc
        self._tap = LinkTap(self._forward, self.report, "{unit}.", settings.timeout, crc, shared)
        self._echoes = {port: EchoFilter() for port in self._streams if settings.echo}
        played = settings.played
        self._stand_in = StandIn(played, settings.stand_in, crc, now) if played else None

    def disconnect(self) -> None:
        self.started = False
        while self._streams:
            self._streams.popitem()[1].close()

    def drive_safe(self) -> None:
        self._tap.write(self.safe)
        if self.started:
            self._read()  # shows whether the ports are still there

    def start(self) -> None:
        self.started = True
        self._drained_at = monotonic()
        self._tap.start(self._drained_at)

    def send(self, values: Mapping[str, Value]) -> None:
        earliest = monotonic()
        self._tap.write(values)
        self.listener.changed(values, earliest, monotonic())

    def poll(self) -> Ticks:
        away = monotonic() - self._drained_at
        if away > self._settings.timeout // 2 and self._settings.mode != "listen":
            raise BenchError(message("link.held-up", time=in_words(away)))
        self._read()
        now = monotonic()
        blind = any(stream.fileno() is None for stream in self._streams.values())
        due = now + (BLIND_POLL if blind else POLL_INTERVAL)
        if stand_in := self._stand_in:
            if frame := stand_in.speak(now):
                self._feed(stand_in.unit, frame, now, now)
            due = min(due, stand_in.due)
        # Only up to the last read: the bench's own delay must not look like a silent unit.
        due = min(due, self._tap.advance(self._drained_at) or due)
        self.confirm(self._drained_at)
        return due

    def readers(self) -> Iterable[int]:
        return [fd for stream in self._streams.values() if (fd := stream.fileno()) is not None]

    def _read(self) -> None:
        settings, started = self._settings, monotonic()
        earliest = self._drained_at - settings.latency - settings.frame_time
        for port, stream in self._streams.items():
            for _ in range(MAX_READS):
                if not (data := stream.read()):
                    break
                latest = monotonic()
                if echo := self._echoes.get(port):
                    data = echo.heard(data)
                for unit, heard_on in settings.ports.items():
                    if heard_on == port:
                        self._feed(unit, data, earliest, latest)
        self._drained_at = started

    def _feed(self, unit: str, data: bytes, earliest: Ticks, latest: Ticks) -> None:
        for piece in self._tap.feed(unit, data, earliest, latest):
            self.record("link", f"{self.name}.{unit}", piece, latest)

    def _forward(self, unit: str, data: bytes) -> None:
        if self._stand_in and unit == self._stand_in.unit:
            self._stand_in.hear(data)
        elif self._settings.mode != "listen":
            port = self._settings.ports[unit]
            if echo := self._echoes.get(port):
                echo.sent(data)
            self._streams[port].write(data)
            self.record("link", f"{self.name}.to_{unit}", data, monotonic())


def _channels(settings: LinkSettings) -> dict[str, Channel]:
    own: dict[str, Channel] = {name: Channel("in", kind) for name, kind in watcher.INPUTS.items()}
    blur = settings.latency + POLL_INTERVAL
    own["interval"] = Channel("in", float, blur / (watcher.AVERAGED - 1) / SECOND)
    if settings.mode == "listen":
        units: Iterable[str] = settings.ports
    else:
        units = OTHER
        own["fault"] = TextChannel("out", str, check=faults.check_fault)
        own["rewrite"] = TextChannel("out", str, check=faults.parse_rewrite)
        own["delay"] = BoundedChannel("out", float, low=0, high=faults.LONGEST_DELAY_S)
    return {f"{unit}.{name}": channel for unit in units for name, channel in own.items()}
