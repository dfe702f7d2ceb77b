"""The port table: the MVB ports, and where the gateway puts each in its TRDP telegrams."""

from typing import Annotated, Literal

from pydantic import Field

from crossline.drivers.settings import Duration, Period
from crossline.drivers.trdp import pd, sdt
from crossline.drivers.trdp.safety import Safety
from crossline.drivers.trdp.settings import ConsistId, Unsigned, consist_bytes
from crossline.files import Flag, Model, Whole
from crossline.values import MILLISECOND, Ticks

FORMAT = 1
BITS = {
    "BOOLEAN1": 1,
    "ANTIVALENT2": 2,
    "BCD4": 4,
    "ENUM4": 4,
    "CHARACTER8": 8,
    "REAL32": 32,
    "TIMEDATE48": 48,
    "UNIPOLAR2_16": 16,
    "BIPOLAR2_16": 16,
    "BIPOLAR4_16": 16,
} | {
    f"{kind}{bits}": bits
    for kind in ("BITSET", "WORD", "ENUM", "UNSIGNED", "INTEGER")
    for bits in (8, 16, 32, 64)
}
Offset = Annotated[Whole, Field(ge=0, lt=pd.LONGEST)]
Count = Annotated[Whole, Field(gt=0, le=0xFFFF)]


class Place(Model):
    """Bits count from a byte's least significant end."""

    byte: Whole = Field(ge=0, lt=32)
    bit: Whole = Field(default=0, ge=0, lt=8)

    def shift(self, bits: int, size: int) -> int:
        """Where its lowest bit is in the port, read as one big-endian number."""
        return 8 * (size - self.byte - (bits + 7) // 8) + self.bit


class Variable(Place):
    type: str
    scale: float = Field(default=1, gt=1e-30, lt=1e30)
    offset: float = Field(default=0, gt=-1e30, lt=1e30)
    little_endian: Flag = False
    check: Place | None = None


class SafeChannel(Model):
    smi: Unsigned
    version: Whole = Field(gt=0, lt=16)
    rx_period: Period
    tx_period: Period
    redundant_smi: Unsigned = 0
    n_rxsafe: Count = 3
    n_guard: Count = 100
    cm_threshold: Count = sdt.SdtParameters.cm_threshold
    consist_id: ConsistId = ""
    safe_topo: Unsigned = 0


class Port(Model):
    """`direction` is the bench's: it reads a sink, and writes a source."""

    address: Whole = Field(ge=0, lt=4096)
    f_code: Whole = Field(ge=0, le=4)
    period: Period
    direction: Literal["sink", "source"]
    timeout: Period
    refresh: Duration = 0
    variables: dict[str, Variable]
    lifesign: str | None = None
    sdt: SafeChannel | None = None

    @property
    def size(self) -> int:
        return 2 << self.f_code

    @property
    def safety(self) -> Safety | None:
        if not self.sdt:
            return None
        given = self.sdt.model_dump()
        given["consist_id"] = consist_bytes(self.sdt.consist_id)
        return Safety(sdt.SdtParameters(**given), sdt.MVB, self.size, self.size, self.period)


class Slot(Model):
    data_at: Offset
    age_at: Offset | None = None


class Telegram(Model):
    com_id: Unsigned
    cycle: Period
    timeout: Period
    size: Whole = Field(gt=0, le=pd.LONGEST)
    ports: dict[str, Slot] = Field(min_length=1)


class Age(Model):
    """The highest number that it can hold means: not heard at all, or not to be sent."""

    bytes: Literal[1, 2, 4] = 2
    unit: Period = MILLISECOND

    @property
    def never(self) -> int:
        return (1 << 8 * self.bytes) - 1

    @property
    def longest(self) -> Ticks:
        return (self.never - 1) * self.unit


class PortTable(Model):
    ports: dict[str, Port]
    telegrams: list[Telegram]
    age: Age = Age()
    identity_com_id: Unsigned | None = None

    def carrying(self, direction: str) -> list[Telegram]:
        return [
            telegram
            for telegram in self.telegrams
            if self.ports[next(iter(telegram.ports))].direction == direction
        ]
