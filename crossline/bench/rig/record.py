"""A rig as plain data. Reports and the judge read this, so they need none of its drivers."""

from dataclasses import dataclass
from datetime import date
from typing import Self

from pydantic import BaseModel, ConfigDict

from crossline.bench.plan.rig_signals import RigSignals
from crossline.bench.rig.layers import Layers
from crossline.bench.rig.schema import DeviceEntry


@dataclass(frozen=True)
class Instrument:
    name: str
    driver: str
    model: str | None
    serial_number: str | None
    calibrated: date | None
    calibration_due: date | None

    @classmethod
    def of(cls, name: str, entry: DeviceEntry) -> Self:
        return cls(name, **{key: getattr(entry, key) for key in DeviceEntry.model_fields})


class RigRecord(BaseModel):
    model_config = ConfigDict(frozen=True)

    simulated: bool
    own_emulator: bool
    instruments: list[Instrument]
    signals: RigSignals | None = None
    """None for a campaign of format 1, whose cases did not depend on the rig."""
    expressions: dict[str, str] = {}
    """By computed signal or output channel."""

    @classmethod
    def of_format_1(cls, layers: Layers) -> Self:
        """Such a campaign kept only the rig's files. Its one emulator's driver was `virtual`."""
        instruments = [Instrument.of(name, entry) for name, entry in layers.devices().items()]
        virtual = [instrument.driver == "virtual" for instrument in instruments]
        own_emulator = layers.settings.emulator is not None or any(virtual)
        return cls(simulated=all(virtual), own_emulator=own_emulator, instruments=instruments)
