"""Thins a signal for display without hiding anything, however short."""

from crossline.values import Ticks, Value

Point = tuple[Ticks, Value | None]


class Thinner:
    """Takes a signal's changes in order, and keeps a few for each column of a picture.

    A column keeps its first and last change, the lowest and highest number, each distinct state,
    and a moment of staleness. So a pulse of one cycle survives at any scale, and memory depends on
    the number of columns alone. The value in force at `start` is kept as a point at `start`.
    """

    def __init__(self, start: Ticks, end: Ticks, columns: int = 600) -> None:
        self._start, self._end = start, end
        self._width = max(1, -((start - end) // columns))
        self._before: list[Point] = []
        self._kept: list[Point] = []
        self._column = -1
        self._count = 0
        self._notable: dict[object, tuple[int, Ticks, Value | None]] = {}

    def add(self, at: Ticks, value: Value | None) -> None:
        if at < self._start:
            self._before = [(self._start, value)]
            return
        if at > self._end:
            return
        column = (at - self._start) // self._width
        if column != self._column:
            self._kept += self._in_column()
            self._column, self._notable = column, {}
        self._count += 1
        change, notable = (self._count, at, value), self._notable
        notable.setdefault("first", change)
        notable["last"] = change
        if value is None or isinstance(value, bool | str) or value != value:
            notable.setdefault(("state", str(value)), change)
            return
        lowest, highest = (notable.setdefault(key, change)[2] for key in ("low", "high"))
        if value < lowest:  # type: ignore[operator]
            notable["low"] = change
        if value > highest:  # type: ignore[operator]
            notable["high"] = change

    def points(self) -> list[Point]:
        """The changes kept, in order. Each value holds until the next point."""
        return self._before + self._kept + self._in_column()

    def _in_column(self) -> list[Point]:
        changes = {order: (at, value) for order, at, value in self._notable.values()}
        return [changes[order] for order in sorted(changes)]
