"""A link's entry in a rig file."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.link.crc import VARIANTS, Crc
from crossline.drivers.link.frame import DIRECTIONS, MODES, SIZE, LinkFrame, encode
from crossline.drivers.link.ports import parse_udp
from crossline.drivers.settings import DriverSettings, Duration, Parity, Period
from crossline.files import Flag, Speed, Whole, unknown
from crossline.text import message
from crossline.values import MILLISECOND, SECOND, Ticks

Word = Annotated[Whole, Field(ge=0, le=0xFFFFFFFF)]


def _variant(name: str) -> str:
    if name not in VARIANTS:
        raise ValueError(unknown("CRC variant", name, VARIANTS))
    return name


def _port(port: str) -> str:
    parse_udp(port)
    return port


Port = Annotated[str, Field(min_length=1), AfterValidator(_port)]


class CrcSettings(DriverSettings):
    """A known variant, with any of its parameters replaced."""

    variant: Annotated[str, AfterValidator(_variant)] = "iso-hdlc"
    polynomial: Word | None = None
    initial: Word | None = None
    reflected: Flag | None = None
    final_xor: Word | None = None
    coverage: Literal[39, 44] | None = None
    byte_order: Literal["big", "little"] | None = None

    def crc(self) -> Crc:
        changes = self.model_dump(exclude={"variant"}, exclude_none=True)
        return replace(VARIANTS[self.variant], **changes)


class StandInSettings(DriverSettings):
    """What the bench sends in place of the missing unit."""

    period: Period = 100 * MILLISECOND
    mode: str | None = None
    healthy: Flag = True
    atp_speed: Speed | None = None
    ato_speed: Speed | None = None
    acknowledge: Flag = True

    def frame(self, unit: str) -> LinkFrame:
        return LinkFrame(
            DIRECTIONS[unit],
            sequence=1,
            mode=self.mode or {"ctcs": "SB", "cbtc": "RM"}[unit],
            healthy=self.healthy,
            atp_speed_kmh=self.atp_speed,
            ato_speed_kmh=self.ato_speed,
        )


class LinkSettings(DriverSettings):
    mode: Literal["listen", "in_line", "stand_in"]
    ctcs: Port | None = None
    cbtc: Port | None = None
    baud: Whole = Field(default=115200, gt=0)
    parity: Parity = "none"
    stop_bits: Literal[1, 2] = 1
    echo: Flag = False
    timeout: Period = SECOND
    latency: Duration = 16 * MILLISECOND
    crc: Annotated[
        CrcSettings, BeforeValidator(lambda crc: {"variant": crc} if isinstance(crc, str) else crc)
    ] = CrcSettings()
    stand_in: StandInSettings = StandInSettings()

    @property
    def ports(self) -> dict[str, str]:
        return {unit: port for unit, port in (("ctcs", self.ctcs), ("cbtc", self.cbtc)) if port}

    @property
    def played(self) -> str | None:
        """The unit that the bench stands in for."""
        return ("cbtc" if self.ctcs else "ctcs") if self.mode == "stand_in" else None

    @property
    def frame_time(self) -> Ticks:
        return SIZE * (9 + self.stop_bits + (self.parity != "none")) * SECOND // self.baud

    @model_validator(mode="after")
    def _ports_suit_mode(self) -> Self:
        if self.mode == "in_line" and len(set(self.ports.values())) != 2:
            raise ValueError(message("link.in-line-ports"))
        if self.mode == "stand_in" and len(self.ports) != 1:
            raise ValueError(message("link.stand-in-port"))
        if not self.ports:
            raise ValueError(message("link.listen-ports"))
        for unit, port in self.ports.items():
            if self.mode != "listen" and (udp := parse_udp(port)) and not udp[1]:
                raise ValueError(message("link.needs-peer", unit=unit))
        return self

    @model_validator(mode="after")
    def _stand_in_is_legal(self) -> Self:
        if self.played:
            frame = self.stand_in.frame(self.played)
            modes = MODES[frame.direction].values()
            if frame.mode not in modes:
                raise ValueError(
                    unknown(message("link.mode-of", system=self.played), frame.mode, modes)
                )
            try:
                encode(frame)
            except InvalidFrame:
                raise ValueError(message("link.speed-range")) from None
        return self
