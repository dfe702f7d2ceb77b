"""The scales of a trend, which its page draws as SVG."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from crossline.bench.report.pictures.svg import Scale
from crossline.bench.store.history import Point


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
