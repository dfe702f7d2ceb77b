"""Card models: where each keeps its channels, as data. A rig file names one as `profile`."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from crossline.drivers.common.profiles import Profiles
from crossline.drivers.modbus.addresses import LAST_ADDRESS, Address, ReadBack, resolve_references
from crossline.drivers.modbus.addresses import Table as Table
from crossline.drivers.settings import Duration, Period
from crossline.files import Flag, Matching, Model, Whole
from crossline.text import Text, message

FOLDER = Path(__file__).parent / "profiles"
MAX_CHANNELS = 16_384

Format = Literal["uint16", "int16", "uint32", "int32", "float32"]
BIT_TABLES = ("coil", "discrete_input")


class _Placed(Model):
    """Has `table` and `address`, or `reference` for both."""

    @model_validator(mode="before")
    @classmethod
    def _resolved(cls, given: Any) -> Any:
        return resolve_references(given)


class Tuning(Model):
    """What may differ from one channel of a bank to the next."""

    operate_time: Duration = 0
    accuracy: float = Field(default=0.0, ge=0)
    word_order: Literal["high_first", "low_first"] = "high_first"
    raw: tuple[float, float] | None = None
    range: tuple[float, float] | None = None
    valid: tuple[float, float] | None = None
    without_pulses: float | None = Field(default=None, ge=0, le=100)

    @model_validator(mode="after")
    def _spans(self) -> Self:
        for key in ("raw", "range", "valid"):
            if (span := getattr(self, key)) and not span[0] < span[1]:
                raise ValueError(message("modbus.range-form", key=key))
        return self


class Bank(Tuning, _Placed):
    """Like channels at consecutive addresses. Bank `do` has the channels do0, do1 and so on."""

    direction: Literal["in", "out"]
    table: Table
    address: Address
    count: Whole = Field(gt=0, le=4096)
    read_back: ReadBack = "same"
    single_writes: Flag = False
    format: Format = "uint16"
    stride: Whole | None = Field(default=None, gt=0)
    period_offset: Whole | None = Field(default=None, gt=0, le=120)

    @property
    def width(self) -> int:
        """Addresses that one number takes."""
        return 2 if self.format.endswith("32") else 1

    @property
    def span(self) -> int:
        """Addresses that one channel takes: a PWM channel runs on to the end of its period."""
        return (self.period_offset or 0) + self.width

    @property
    def step(self) -> int:
        return self.stride or self.span

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        analogue = {"format", "raw", "range", "valid", "accuracy", "period_offset"}
        if self.table in BIT_TABLES and (given := analogue & self.model_fields_set):
            raise ValueError(message("modbus.bits-have-no", key=min(given)))
        if self.direction == "out" and self.table not in ("coil", "holding_register"):
            raise ValueError(message("modbus.read-only-table", table=self.table))
        if self.direction == "out" and self.period_offset:
            raise ValueError(message("modbus.pwm-is-input"))
        if self.single_writes and self.width > 1:
            raise ValueError(message("modbus.single-writes-32"))
        if min(self.step, self.period_offset or self.width) < self.width:
            raise ValueError(message("modbus.overlap", format=self.format, width=self.width))
        first = max(self.address, self.read_back if isinstance(self.read_back, int) else 0)
        if first + (self.count - 1) * self.step + self.span - 1 > LAST_ADDRESS:
            raise ValueError(message("modbus.beyond-last-address"))
        return self


class Poke(_Placed):
    """One of a card's own settings, and its value."""

    table: Literal["coil", "holding_register"] = "holding_register"
    address: Address
    value: Whole = Field(ge=0, le=0xFFFF)


class Watchdog(Model):
    """With no `time_address`, the time is set in the maker's own tool, and polling feeds it."""

    time_address: Address | None = None
    time_step: Period = 100_000
    clear: tuple[Poke, ...] = ()
    arm: tuple[Poke, ...] = ()
    feed: tuple[Poke, ...] = ()
    running: Poke | None = None
    """What the card shows while its watchdog is armed and has not acted."""


BankName = Annotated[
    str, Matching(r"^[A-Za-z][A-Za-z0-9_]*[A-Za-z_]$|^[A-Za-z]$", message("form.bank-name"))
]


def _bounded(banks: dict[str, Bank]) -> dict[str, Bank]:
    if sum(bank.count for bank in banks.values()) > MAX_CHANNELS:
        raise ValueError(message("modbus.too-many-channels", limit=MAX_CHANNELS))
    return banks


Banks = Annotated[dict[BankName, Bank], AfterValidator(_bounded)]


class CardModel(Model):
    model: str
    framing: Literal["tcp", "rtu"] = "tcp"
    tcp_port: Whole = Field(default=502, gt=0, lt=65536)
    banks: Banks
    watchdog: Watchdog | None = None
    unconfirmed: tuple[Text, ...] = ()


CARD_MODELS = Profiles(CardModel, FOLDER)
