"""Parts of a trace, thinned for drawing. One pass over the trace fills any number of them."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence

from crossline.bench.report.pictures.thinning import Point, Thinner
from crossline.bench.trace.records import Change
from crossline.values import Ticks, Value


class Excerpt:
    def __init__(self, start: Ticks, end: Ticks, signals: Collection[str]) -> None:
        self.start, self.end = start, end
        self.thinners = {name: Thinner(start, end) for name in signals}

    def points(self, signal: str) -> list[Point]:
        return self.thinners[signal].points() if signal in self.thinners else []


def fill(excerpts: Sequence[Excerpt], changes: Iterable[Change]) -> None:
    takers: dict[str, list[Thinner]] = {}
    for excerpt in excerpts:
        for name, thinner in excerpt.thinners.items():
            takers.setdefault(name, []).append(thinner)
    for change in changes:
        for name, value in change.values.items():
            if name in takers:
                for thinner in takers[name]:
                    thinner.add((change.earliest + change.latest) // 2, value)


def value_at(points: Sequence[Point], at: Ticks) -> Value | None:
    index = bisect_right(points, at, key=lambda point: point[0])
    return points[index - 1][1] if index else None


def number(value: Value | None) -> float | None:
    """The value as a finite number, or None if it has no place on a scale."""
    return None if value is None or isinstance(value, str) or value - value else float(value)
