"""What a rig file and a wiring table may say."""

import re
from datetime import date
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, model_validator

from crossline.bench.model.rig_record import Instrument
from crossline.files import Flag, Model, Seconds, Volts, quoted, whole
from crossline.files.text import narrow
from crossline.text import Text, message

FORMAT = 1


def _words(value: Any) -> Any:
    return value.split() if isinstance(value, str) else value


def _codes(value: Any) -> Any:
    """In a table's cell, codes are written `none=0 chime=4 alarm=8|9`. A name may come again."""
    if isinstance(value, str):
        words = re.split(r"[\s,;]+", re.sub(r"\s*([=|])\s*", r"\1", narrow(value)))
        if not all("=" in word for word in words):
            raise ValueError(message("rig.bad-codes", value=quoted(value)))
        given = [(word.partition("=")[0], word.partition("=")[2].split("|")) for word in words]
    elif isinstance(value, dict):
        given = [(key, x if isinstance(x, list) else [x]) for key, x in value.items()]
    else:
        return value
    codes: dict[str, list[int]] = {}
    for name, numbers in given:
        codes.setdefault(str(name), []).extend(map(whole, numbers))
    return codes


def _day(value: Any) -> date:
    try:
        return date.fromisoformat(str(value))
    except ValueError:
        raise ValueError(message("rig.bad-date", value=quoted(value))) from None


Day = Annotated[date, BeforeValidator(_day)]


class Wire(Model):
    """One entry of the signal map."""

    device: str = ""
    channel: Annotated[tuple[str, ...], BeforeValidator(_words)] = ()
    expression: Annotated[str, AfterValidator(lambda text: text.removeprefix("="))] | None = None
    invert: Flag = False
    scale: str | None = None
    codes: Annotated[dict[str, tuple[int, ...]] | None, BeforeValidator(_codes)] = None
    latency: Annotated[Seconds, Field(ge=0, le=10)] = 0.0
    accuracy: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, value: Any) -> Any:
        if isinstance(value, str) and value.startswith("="):
            return {"expression": value}
        if isinstance(value, str) and value.split():
            device, *channels = value.split()
            return {"device": device, "channel": channels}
        return value


class TableRow(Wire):
    """A row with an expression leaves one cell empty: its device, or for an output its signal."""

    signal: str
    device: str

    @model_validator(mode="before")
    @classmethod
    def _as_typed(cls, cells: Any) -> Any:
        cells = {key: narrow(cell) for key, cell in cells.items()}
        if "channel" in cells:  # `DO 1` is one terminal, and a list may have commas
            terminals = re.sub(r"\b([A-Za-z]+) +(?=[0-9]+\b(?!\.))", r"\1", cells["channel"])
            cells["channel"] = re.sub("[,、]", " ", terminals)
        return {"signal": "", "device": "", **cells} if "expression" in cells else cells


COLUMNS = {
    "signal": ["signal name", "信号", "信号名", "信号名称"],
    "device": ["card", "设备", "设备名称", "板卡"],
    "channel": ["通道", "通道号", "通道编号"],
    "expression": ["表达式", "计算式"],
    "invert": ["inverted", "取反", "是否取反", "反相"],
    "scale": ["scaling", "量程", "换算"],
    "codes": ["编码"],
    "latency": ["delay", "延时", "延迟", "时延"],
    "accuracy": ["精度"],
}
# A polarity of 1 or NC could mean either way round.
LOOKALIKES = dict.fromkeys(("polarity", "activelow", "极性", "常闭"), "invert")


class DeviceEntry(Model):
    """The keys that every device has. The others are its driver's settings."""

    model_config = ConfigDict(extra="allow")

    driver: str
    model: str | None = None
    serial_number: str | None = None
    calibrated: Day | None = None
    calibration_due: Day | None = None

    def instrument(self, name: str) -> Instrument:
        return Instrument(name, **{key: getattr(self, key) for key in DeviceEntry.model_fields})


class RigFile(Model):
    title: Text | None = None
    extends: str | None = None
    catalogue: Annotated[int, Field(ge=1)] = 1
    specimen: str | None = None
    emulator: dict[str, Any] | None = None
    devices: dict[str, Any] = Field(default_factory=dict)
    wiring: str | None = None
    signals: dict[str, Any] = Field(default_factory=dict)
    outputs: dict[str, Any] = Field(default_factory=dict)
    safe: dict[str, Any] = Field(default_factory=dict)
    voltage_ceiling: Annotated[Volts, Field(gt=0)] | None = None
    heartbeat_hold: Annotated[Seconds, Field(ge=0.1, le=60)] = 1.5
    operator_timeout: Annotated[Seconds, Field(gt=0, le=86_400)] = 120.0
    accept_unattended_risk: Flag = False
    private_network: Flag = False
