"""The bench as a TRDP device on the vehicle's network."""

from collections.abc import Collection, Iterable, Mapping

from crossline.drivers.common.fields import SILENT
from crossline.drivers.common.outbox import Outbox
from crossline.drivers.common.reporting import POLL_INTERVAL, BusDevice
from crossline.drivers.common.timing import soonest
from crossline.drivers.common.udp import Route, Udp
from crossline.drivers.device import Channel, Identity, monotonic
from crossline.drivers.trdp import md
from crossline.drivers.trdp.config import load_config
from crossline.drivers.trdp.cyclic import ProcessData, Publication
from crossline.drivers.trdp.header import Topography
from crossline.drivers.trdp.message_port import MessagePort
from crossline.drivers.trdp.messages import Fetch, Offer
from crossline.drivers.trdp.roles import Roles
from crossline.drivers.trdp.settings import TrdpSettings
from crossline.drivers.trdp.witness import Witness
from crossline.values import MILLISECOND, Ticks, Value

PROBE_WAIT = 300 * MILLISECOND


class TrdpDevice(BusDevice):
    Settings = TrdpSettings

    def __init__(self, name: str, settings: TrdpSettings, files: Mapping[str, bytes]) -> None:
        super().__init__(name, settings, files)
        self._settings = settings
        config = load_config(settings.file, files[settings.file])
        self.notes = [warning.text for warning in config.warnings]
        self._roles = Roles(config, settings)
        self._topography = Topography(settings.etb_topo, settings.op_topo)
        self._ports: list[Udp | MessagePort] = []
        self._writers: dict[str, Publication | Offer | Fetch] | None = None
        self._outbox = Outbox(self._carrier_of)

    @classmethod
    def needs_files(cls, settings: TrdpSettings) -> Collection[str]:
        return [settings.file]

    def channel(self, name: str) -> Channel:
        return self._roles.channel(name)

    def probe(self) -> Identity:
        """The units are off at this point, so only a witness has to answer."""
        with self.probing():
            if self._settings.message_peer:
                self._await_echo(None if self._settings.witness else monotonic() + PROBE_WAIT)
            heard = self._witness.identity if self._witness else None
            return heard or Identity(f"TRDP port {self._udp.address}, with no peer answering")

    def connect(self) -> None:
        settings = self._settings
        self._udp = Udp(settings.listen, settings.groups)
        self._ports.append(self._udp)
        self._messages = MessagePort(
            settings.message_address, settings.uri, self._message_seen, self._topography
        )
        self._ports.append(self._messages)
        peer = settings.message_peer
        self._witness = Witness(self._messages.sessions, peer, monotonic()) if peer else None

    def disconnect(self) -> None:
        self._writers, self.started = None, False
        while self._ports:
            self._ports.pop().close()

    def drive_safe(self) -> None:
        self._outbox.clear()
        self._write(self.safe)
        if self._settings.witness:
            self._await_echo(None)

    def start(self) -> None:
        self.started = True
        self._process.start(now := monotonic())
        for fetch in self._fetches:
            fetch.reading.start(now)

    def send(self, values: Mapping[str, Value]) -> None:
        earliest = monotonic()
        self._outbox.hold(values)
        self._write(values)
        self._report_sent(earliest)

    def poll(self) -> Ticks:
        began, heard_at = monotonic(), 0
        for datagram in self._udp.receive():
            heard_at = datagram.earliest
            if source := self._process.receive(datagram, self._settings.latency):
                self.record("trdp", source, datagram.data, datagram.latest)
        well_at, now = self._udp.drained_at, monotonic()
        dues = [self._process.advance(well_at, now), self._messages.poll(), now + POLL_INTERVAL]
        self._report_sent(began)
        if self._witness and self._settings.witness:
            self._witness.check()
            dues.append(self._witness.keep_asking(now))
            well_at = max(self._witness.answered_for, heard_at)  # any traffic proves the cable
        self.confirm(well_at)
        return soonest(dues) or now

    def readers(self) -> Iterable[int]:
        return [reader for port in self._ports for reader in port.readers()]

    def _carrier_of(self, channel: str) -> str | None:
        role, field = self._roles.of(channel)
        return role.telegram.name if role.published and field != SILENT else None

    def _report_sent(self, earliest: Ticks) -> None:
        for values in self._outbox.release():
            self.listener.changed(values, earliest, monotonic() + self._settings.latency)

    def _write(self, values: Mapping[str, Value]) -> None:
        if self._writers is None:
            self._writers = self._take_roles()
        by_telegram: dict[str, dict[str, Value]] = {}
        for channel, value in values.items():
            role, field = self._roles.of(channel)
            by_telegram.setdefault(role.telegram.name, {})[field] = value
        for name, fields in by_telegram.items():
            self._writers[name].write(fields, monotonic())

    def _take_roles(self) -> dict[str, Publication | Offer | Fetch]:
        used = [self._roles.of(channel)[0].telegram.name for channel in (*self.inputs, *self.safe)]
        roles = [self._roles[name] for name in dict.fromkeys([*self._settings.publish, *used])]
        cyclic = [role for role in roles if not role.telegram.is_message]
        carried = self._outbox.sent
        self._process = ProcessData(cyclic, self._topography, self._transmit, self.report, carried)
        writers: dict[str, Publication | Offer | Fetch] = {**self._process.publications}
        port = self._messages
        for role in roles:
            if role.telegram.is_message:
                writers[role.telegram.name] = (
                    Offer(role, port.sessions, carried)
                    if role.published
                    else Fetch(role, port, self.report)
                )
        self._fetches = [writer for writer in writers.values() if isinstance(writer, Fetch)]
        return writers

    def _await_echo(self, give_up: Ticks | None) -> None:
        """Raises if none comes, unless it is to `give_up` at some moment."""
        if witness := self._witness:
            witness.lost = False
            witness.ask(asked_at := monotonic())
            while witness.answered_for < asked_at and not (give_up and monotonic() > give_up):
                witness.check()
                self.wait_for(self._messages.readers())
                witness.keep_asking(monotonic())
                self._messages.poll()

    def _transmit(self, name: str, datagram: bytes, route: Route) -> None:
        self._udp.send(datagram, route)
        self.record("trdp", name, datagram, monotonic())

    def _message_seen(self, frame: bytes, ours: bool) -> None:
        self.record("trdp", "message.sent" if ours else "message.received", frame, monotonic())
        for writer in self._writers.values() if ours and self._writers else ():
            if isinstance(writer, Offer):
                writer.note_sent(md.decode(frame))
