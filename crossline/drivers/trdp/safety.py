"""Puts SDTv2 between a layout and its telegram or port."""

import logging
from dataclasses import dataclass

from crossline.drivers.common.fields import Layout
from crossline.drivers.common.frames import Changed, InvalidFrame
from crossline.drivers.common.reading import Reading
from crossline.drivers.common.timing import next_due
from crossline.drivers.trdp.sdt import SdtParameters, Source, Trailer
from crossline.drivers.trdp.sdt_sink import Sink
from crossline.text import message
from crossline.values import Ticks

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Safety:
    """The two sizes are the same where the layout leaves room for the trailer at its end."""

    parameters: SdtParameters
    trailer: Trailer
    data_size: int
    packet_size: int
    cycle: Ticks = 0  # of the telegram or port that carries it

    @property
    def flaw(self) -> str | None:
        parameters = self.parameters
        if parameters.protocol != 2:
            return message("trdp.sdt-version", protocol=parameters.protocol)
        if self.packet_size not in self.trailer.packet_sizes:
            return message("trdp.sdt-size", size=self.packet_size)
        if not 0 < parameters.version < 1 << self.trailer.version_shift:
            return message("trdp.sdt-data-version", version=parameters.version)
        between_packets = max(parameters.tx_period, self.cycle)
        if parameters.n_rxsafe <= max(between_packets // parameters.rx_period, 1):
            return message("trdp.sdt-never-fresh")
        if not (parameters.n_guard and parameters.cm_threshold and parameters.lmi_max):
            return message("trdp.sdt-check-off")
        return None


class Sealer:
    """The counter advances once every transmit period, however often the packet is sent."""

    def __init__(self, safety: Safety) -> None:
        self.period = safety.parameters.tx_period
        self._room = safety.packet_size - safety.trailer.size
        self._source = Source(safety.parameters, safety.trailer)
        self._due: Ticks | None = None
        self._packet = b""

    def packet(self, data: bytes, now: Ticks) -> bytes:
        # Half a period early, so that a sender with this same period never just misses its turn.
        due = now - self.period // 2 if self._due is None else self._due
        if now >= due:
            self._source.skip((now - due) // self.period)
            self._packet = self._source.seal(data.ljust(self._room, b"\0")[: self._room])
            self._due = next_due(due, self.period, now)
        return self._packet


class SafeReading(Reading):
    """Accepts only what the sink finds fresh, and is stale while the channel is unsafe."""

    def __init__(self, layout: Layout, changed: Changed, prefix: str, safety: Safety) -> None:
        super().__init__(layout, changed, prefix)
        self._safety, self._name = safety, prefix.rstrip(".")
        self._sink = Sink(safety.parameters, safety.trailer)
        self._latest: tuple[bytes, Ticks, Ticks] = (b"", 0, 0)
        self._due: Ticks | None = None
        self._told: set[str | None] = set()

    def take(self, data: bytes, earliest: Ticks, latest: Ticks) -> None:
        if len(data) != (size := self._safety.packet_size):
            raise InvalidFrame(message("trdp.sdt-packet-size", size=size, count=len(data)))
        # A repeat says nothing of what the sender has held since it sealed the packet.
        if data != self._latest[0]:
            self._latest = data, earliest, latest
        if self._due is None:  # half a period out of step, for the same reason as in `Sealer`
            self._due = latest + self._safety.parameters.rx_period // 2

    def advance(self, now: Ticks) -> Ticks | None:
        if self._due is not None and now >= self._due:
            self._due = next_due(self._due, self._safety.parameters.rx_period, now)
            self._check(now)
        return self._due

    def _check(self, now: Ticks) -> None:
        packet, earliest, latest = self._latest
        safety = self._safety
        validity = self._sink.check(packet)
        if validity == "fresh":
            data = packet[: -safety.trailer.size].ljust(safety.data_size, b"\0")
            sealed_since = earliest - safety.parameters.tx_period
            super().take(data[: safety.data_size], sealed_since, latest)
        elif validity == "unsafe":
            self.lose(now)
            if self._sink.cause not in self._told:
                self._told.add(self._sink.cause)
                log.info("%s is not safe: %s", self._name, self._sink.cause)
