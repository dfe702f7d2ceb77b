"""SDTv2 packets: the safety trailer that ends a telegram's data or an MVB port."""

import struct
from dataclasses import dataclass

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.link.crc import ALL_ONES, msb_first
from crossline.text import message

_POLYNOMIAL = 0xF4ACFB13
_IDENTITY = struct.Struct(">I2xH16sI4x")


@dataclass(frozen=True)
class SdtParameters:
    """One safe channel. Periods are in microseconds; `version` is the user data's major one.

    The defaults are those of TCNOpen's XML reader. Its schema file gives others, and is not used.
    """

    smi: int
    version: int
    rx_period: int
    tx_period: int
    redundant_smi: int = 0
    n_rxsafe: int = 3
    n_guard: int = 100
    cm_threshold: int = 10
    lmi_max: int = 33
    consist_id: bytes = b""
    safe_topo: int = 0
    protocol: int = 2

    @property
    def window(self) -> int:
        """How far the counter may advance from one good packet to the next."""
        return (2 * self.n_rxsafe * self.rx_period + self.tx_period) // (2 * self.tx_period)

    def sid(self, smi: int) -> int:
        """The source's identity. It is never sent: it seeds each packet's check."""
        return sc32(ALL_ONES, _IDENTITY.pack(smi, self.protocol, self.consist_id, self.safe_topo))


@dataclass(frozen=True)
class Trailer:
    """Where a bus puts the version and the safe sequence counter, ahead of the four check bytes."""

    fields: struct.Struct
    version_shift: int
    counter_modulus: int
    packet_sizes: range | tuple[int, ...]

    @property
    def size(self) -> int:
        return self.fields.size + 4


ETHERNET = Trailer(struct.Struct(">6xHI"), 8, 1 << 32, range(16, 1001, 4))
MVB = Trailer(struct.Struct(">BB"), 4, 1 << 8, (8, 16, 32))


def sc32(seed: int, data: bytes) -> int:
    return msb_first(_POLYNOMIAL, seed, data)


class Source:
    """Seals packets. The counter advances with each one."""

    def __init__(
        self, parameters: SdtParameters, trailer: Trailer = ETHERNET, counter: int = 0
    ) -> None:
        self._sid = parameters.sid(parameters.smi)
        self._version = parameters.version << trailer.version_shift
        self._trailer, self._counter = trailer, counter

    def skip(self, count: int) -> None:
        """Passes over packets that were due, and that nobody would have sent."""
        self._counter = (self._counter + count) % self._trailer.counter_modulus

    def seal(self, payload: bytes) -> bytes:
        trailer = self._trailer
        if (size := len(payload) + trailer.size) not in trailer.packet_sizes:
            raise InvalidFrame(message("trdp.sdt-size", size=size))
        body = payload + trailer.fields.pack(self._version, self._counter)
        self._counter = (self._counter + 1) % trailer.counter_modulus
        return body + sc32(self._sid, body).to_bytes(4)
