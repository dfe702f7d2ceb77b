"""A generator's entry in a rig file."""

import math
from typing import Self

from pydantic import Field, field_validator, model_validator

from crossline.drivers.generator.profile import GENERATORS
from crossline.drivers.scpi.settings import InstrumentSettings
from crossline.drivers.settings import Duration, Period
from crossline.files import Flag, Metres, Model, Percent, Speed, Volts, Whole, unknown
from crossline.text import message
from crossline.values import MILLISECOND


class TrackSettings(Model):
    amplitude: Volts = Field(ge=0.002, le=20)
    carrier: str | None = None
    table: str | None = None


class WheelSettings(Model):
    pulses: Whole = Field(gt=0, le=10_000)
    diameter: Metres = Field(ge=0.1, le=2)
    high: Volts = Field(le=10)
    low: Volts = Field(default=0, ge=-10)
    phase: float = Field(default=90, ge=10, le=170)
    max_trim: Speed = Field(default=0.5, gt=0, le=5)
    tolerance: Metres = Field(default=0.1, gt=0)
    drift: Percent = Field(default=0.5, gt=0, le=10)
    max_lag: Period = 500 * MILLISECOND
    keeps_phase: Flag = False

    @property
    def pulse_length(self) -> float:
        """Metres."""
        return math.pi * self.diameter / self.pulses

    @model_validator(mode="after")
    def _levels(self) -> Self:
        if self.high <= self.low:
            raise ValueError(message("generator.levels"))
        return self


class GeneratorSettings(InstrumentSettings):
    profile: str
    track: TrackSettings | None = None
    wheel: WheelSettings | None = None
    settle_time: Duration = 0
    poll: Period = 100 * MILLISECOND

    @field_validator("profile")
    @classmethod
    def _known(cls, profile: str) -> str:
        if GENERATORS.lacks(profile):
            raise ValueError(unknown("generator profile", profile, GENERATORS.names()))
        return profile

    @model_validator(mode="after")
    def _one_job(self) -> Self:
        if (self.track is None) == (self.wheel is None):
            raise ValueError(message("generator.track-or-wheel"))
        return self
