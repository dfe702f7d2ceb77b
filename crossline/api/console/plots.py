"""Where things lie in the plots of a trend and of a spread, which their pages draw as SVG."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from crossline.bench.report import spread
from crossline.bench.report.pictures.svg import Scale
from crossline.bench.report.spread import CaseSpread, Sample, Spread
from crossline.bench.store.history import Point

WIDTH, HEIGHT = 580, 160
MAX_LABELS = 10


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


@dataclass(frozen=True)
class SpreadPlot:
    """One measurement. Each swept value has an equal band, in which its repeats lie in order."""

    spreads: list[tuple[spread.Point, Spread]]
    y: Scale
    marks: list[tuple[float, Sample]]
    limits: list[tuple[float, float, float]]
    """From where to where, and at which value."""
    labels: list[tuple[float, str]]
    width: float = WIDTH


def spread_plots(case: CaseSpread) -> list[SpreadPlot]:
    """The measurements that were missed come first."""
    names = dict.fromkeys(each.name for point in case.points for each in point.measurements)
    plots = [_spread_plot(case.points, name) for name in names]
    return sorted(
        plots, key=lambda plot: all(x.verdict in ("pass", "figure") for _, x in plot.marks)
    )


def _spread_plot(points: Sequence[spread.Point], name: str) -> SpreadPlot:
    band = WIDTH / len(points)
    spreads, marks, limits, labels = [], [], [], []
    for number, point in enumerate(points):
        start, end = round(number * band, 2), round((number + 1) * band, 2)
        x = Scale(0, len(point.trials) + 1, start, end)
        places = {trial.id: x(place) for place, trial in enumerate(point.trials, 1)}
        if point.value is None:
            labels += [(x(tick), f"{tick:g}") for tick in x.ticks(MAX_LABELS) if tick % 1 == 0]
            labels = [(at, text) for at, text in labels if start < at < end]
        elif number % -(-len(points) // MAX_LABELS) == 0:
            labels.append((start + band / 2, spread.shown(point.value)))
        for each in (each for each in point.measurements if each.name == name):
            spreads.append((point, each))
            marks += [(places[sample.id], sample) for sample in each.samples]
            limits += [(start, end, y) for y in (each.limit_low, each.limit_high) if y is not None]
    values = [value for _, sample in marks for value in (sample.low, sample.high)]
    scale = Scale.around([*values, *(bound for *_, bound in limits)], HEIGHT, 0)
    return SpreadPlot(spreads, scale, marks, limits, labels)
