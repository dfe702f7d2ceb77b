"""An MVB gateway, reached over TRDP."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress

from crossline.drivers.common.fields import SILENT, find_channel
from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.common.outbox import Outbox
from crossline.drivers.common.reporting import POLL_INTERVAL, BusDevice
from crossline.drivers.common.udp import Datagram, Peer, Route, Udp
from crossline.drivers.device import Channel, Identity, monotonic
from crossline.drivers.mvb.host import Host, channels
from crossline.drivers.mvb.loader import load_ports
from crossline.drivers.settings import Duration, in_words
from crossline.drivers.trdp import pd
from crossline.drivers.trdp.dataset import bytes_text
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.process import Sender
from crossline.drivers.trdp.settings import NetworkSettings
from crossline.errors import BenchError
from crossline.text import message
from crossline.values import MILLISECOND, Ticks, Value

EMULATOR = "Crossline emulated MVB gateway"
QOS = 5
ASK_AGAIN = 200 * MILLISECOND


class MvbSettings(NetworkSettings):
    peer: Peer
    latency: Duration = 5 * MILLISECOND


class MvbGateway(BusDevice):
    Settings = MvbSettings

    def __init__(self, name: str, settings: MvbSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self._settings = settings
        self._table = load_ports(settings.file, files[settings.file])
        self._channels = channels(self._table)
        self._topography = Topography(settings.etb_topo, settings.op_topo)
        self._sink = self._table.carrying("sink")[0]
        self._open: list[Udp] = []
        self._outbox = Outbox(self._carrier_of)

    @classmethod
    def needs_files(cls, settings: MvbSettings) -> Collection[str]:
        return [settings.file]

    def channel(self, name: str) -> Channel:
        return find_channel(self._settings.file, name, self._channels)

    def probe(self) -> Identity:
        identity = self._table.identity_com_id
        with self.probing():
            asked_at = monotonic()
            reply = self._pull(identity or self._sink.com_id)
            round_trip = monotonic() - asked_at
        name = bytes_text(reply.data, "utf-8") if identity else "MVB gateway"
        return Identity(f"{name} at {self._settings.peer}", name == EMULATOR, round_trip)

    def connect(self) -> None:
        self._udp = Udp(self._settings.listen, self._settings.groups)
        self._open.append(self._udp)
        self._host = Host(
            self._table, self._transmit, self.report, self._topography, self._outbox.sent
        )

    def disconnect(self) -> None:
        self.started = False
        while self._open:
            self._open.pop().close()

    def drive_safe(self) -> None:
        """Process data is not acknowledged, so the gateway's next telegram is the evidence."""
        self._outbox.clear()
        self._host.write(self.safe, monotonic())
        self._pull(self._sink.com_id)

    def start(self) -> None:
        self.started = True
        self._host.start(monotonic())

    def send(self, values: Mapping[str, Value]) -> None:
        earliest = monotonic()
        self._outbox.hold(values)
        self._host.write(values, earliest)
        self._report_sent(earliest)

    def poll(self) -> Ticks:
        self._receive()
        began = monotonic()
        due = self._host.advance(self._udp.drained_at)
        self._report_sent(began)
        self.confirm(self._host.heard_at)
        return min(due, monotonic() + POLL_INTERVAL)

    def readers(self) -> Iterable[int]:
        return self._udp.readers()

    def _carrier_of(self, channel: str) -> str | None:
        return None if channel.endswith("." + SILENT) else self._host.port_of(channel)

    def _report_sent(self, earliest: Ticks) -> None:
        """The gateway puts a port on the bus when it is next polled."""
        for values in self._outbox.release():
            period = max(self._table.ports[self._host.port_of(name)].period for name in values)
            self.listener.changed(values, earliest, monotonic() + self._settings.latency + period)

    def _receive(self) -> list[Datagram]:
        latency, gateway = self._settings.latency, self._settings.peer.host
        datagrams = [each for each in self._udp.receive() if each.source.host == gateway]
        if self.started:
            for data, _, earliest, latest in datagrams:
                self._host.receive(data, earliest - latency, latest)
                self.record("trdp", f"{self.name}.received", data, latest)
        return datagrams

    def _pull(self, com_id: int) -> pd.Telegram:
        """A gateway that ignores the request still answers with its next cyclic telegram."""
        self._receive()
        asker, due = Sender(com_id, self._topography), monotonic()
        deadline = due + self._sink.timeout
        while self._udp.drained_at < deadline:
            if monotonic() >= due:
                self._transmit(asker.telegram(b"", "Pr", com_id))
                due += ASK_AGAIN
            self.wait_for(self.readers())
            for datagram in self._receive():
                with suppress(InvalidFrame):
                    telegram = pd.decode(datagram.data)
                    if telegram.com_id == com_id and telegram.type in ("Pd", "Pp"):
                        return telegram
        waited = in_words(self._sink.timeout)
        raise BenchError(
            message("mvb.no-telegram", com_id=com_id, peer=self._settings.peer, waited=waited)
        )

    def _transmit(self, datagram: bytes) -> None:
        self._udp.send(datagram, Route(self._settings.peer, QOS))
        self.record("trdp", f"{self.name}.sent", datagram, monotonic())
