"""Card profiles: where a model keeps its channels, as data."""

import re
from functools import cache
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from crossline.drivers.settings import Duration, Period
from crossline.files import Flag, Model, Whole, load, whole
from crossline.files.text import narrow

FOLDER = Path(__file__).parent / "profiles"
LAST_ADDRESS = 0xFFFF
MOST_CHANNELS = 16_384
REFERENCE_NUMBER = re.compile(r"[0134][0-9]{4,5}")

Table = Literal["coil", "discrete_input", "holding_register", "input_register"]
Format = Literal["uint16", "int16", "uint32", "int32", "float32"]
BIT_TABLES = ("coil", "discrete_input")


def _address(value: object) -> int:
    address = whole(value)
    if REFERENCE_NUMBER.fullmatch(narrow(value).lstrip("+").partition(".")[0]):
        raise ValueError(
            f"{value} could be a manual's reference number, which counts from 1 after the table's "
            "digit. Give the address on the wire, from 0; if it is this high, write it in hex"
        )
    if not 0 <= address <= LAST_ADDRESS:
        raise ValueError(f"{value} is not between 0 and 0xFFFF")
    return address


def _read_back(value: object) -> int | str:
    return str(value) if value in ("same", "none") else _address(value)


Address = Annotated[int, BeforeValidator(_address)]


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
                raise ValueError(f"`{key}` is [lowest, highest]")
        return self


class Bank(Tuning):
    """Like channels at consecutive addresses. Bank `do` has the channels do0, do1 and so on."""

    direction: Literal["in", "out"]
    table: Table
    address: Address
    count: Whole = Field(gt=0, le=4096)
    read_back: Annotated[int | Literal["same", "none"], BeforeValidator(_read_back)] = "same"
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
            raise ValueError(f"a bank of bits has no `{min(given)}`")
        if self.direction == "out" and self.table not in ("coil", "holding_register"):
            raise ValueError(f"the {self.table} table cannot be written")
        if self.direction == "out" and self.period_offset:
            raise ValueError("a PWM counter is an input")
        if self.single_writes and self.width > 1:
            raise ValueError("single writes would set a 32-bit value half at a time")
        if min(self.step, self.period_offset or self.width) < self.width:
            raise ValueError(f"a {self.format} takes {self.width} registers, so these overlap")
        first = max(self.address, self.read_back if isinstance(self.read_back, int) else 0)
        if first + (self.count - 1) * self.step + self.span - 1 > LAST_ADDRESS:
            raise ValueError("the last channel lies beyond address 0xFFFF")
        return self


class Poke(Model):
    """One write to a card's own settings."""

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


BankName = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]*[A-Za-z_]$|^[A-Za-z]$")]


def _bounded(banks: dict[str, Bank]) -> dict[str, Bank]:
    if sum(bank.count for bank in banks.values()) > MOST_CHANNELS:
        raise ValueError(f"a card may have at most {MOST_CHANNELS} channels")
    return banks


Banks = Annotated[dict[BankName, Bank], AfterValidator(_bounded)]


class Profile(Model):
    model: str
    framing: Literal["tcp", "rtu"] = "tcp"
    tcp_port: Whole = Field(default=502, gt=0, lt=65536)
    banks: Banks
    watchdog: Watchdog | None = None
    unconfirmed: tuple[str, ...] = ()


def load_profile(name: str, data: bytes) -> Profile:
    return load(Profile, name, data)[0]


def profile_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


@cache
def shipped_profile(name: str) -> Profile:
    path = FOLDER / f"{name}.yaml"
    return load_profile(path.name, path.read_bytes())
