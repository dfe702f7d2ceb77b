"""The scales of the pictures that pages draw as SVG."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from crossline.bench.store.history import Point


@dataclass(frozen=True)
class Scale:
    """From values between `low` and `high` to places between `start` and `end`."""

    low: float
    high: float
    start: float
    end: float

    @classmethod
    def around(cls, values: Sequence[float], start: float, end: float) -> Self:
        low, high = min(values), max(values)
        room = (high - low) / 10 or abs(high) / 10 or 1
        return cls(low - room, high + room, start, end)

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def shows(self, value: float) -> bool:
        return self.low <= value <= self.high

    def ticks(self, most: int) -> list[float]:
        rough = (self.high - self.low) / most
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
        first, last = math.ceil(self.low / step), math.floor(self.high / step)
        return [round(n * step, 9) for n in range(first, last + 1)]


@dataclass(frozen=True)
class Trend:
    """One column for each run. A run may hold several values: one for each case."""

    columns: dict[str, int]
    x: Scale
    y: Scale

    @classmethod
    def of(
        cls, points: Sequence[Point], limits: Iterable[float], width: float, height: float
    ) -> Self:
        runs = dict.fromkeys(point.run_id for point in points)
        values = [v for p in points for v in (p.value, p.low, p.high) if v is not None]
        return cls(
            {run: column for column, run in enumerate(runs)},
            Scale(-0.5, len(runs) - 0.5, 0, width),
            Scale.around([*values, *limits], height, 0),
        )
