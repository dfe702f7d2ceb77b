"""A rig as plain data. Reports and the judge read this, so they need none of its drivers."""

from dataclasses import dataclass
from datetime import date

from pydantic import BaseModel, ConfigDict

from crossline.bench.model.rig_signals import RigSignals


@dataclass(frozen=True)
class Instrument:
    name: str
    driver: str
    model: str | None
    serial_number: str | None
    calibrated: date | None
    calibration_due: date | None


class RigRecord(BaseModel):
    model_config = ConfigDict(frozen=True)

    simulated: bool
    own_emulator: bool
    instruments: list[Instrument]
    signals: RigSignals | None = None
    """None for a campaign of format 1, whose cases did not depend on the rig."""
    expressions: dict[str, str] = {}
    """By computed signal or output channel."""
