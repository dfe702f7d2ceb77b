"""The figures of repeats and sweeps, at the terminal."""

from typing import Any

from crossline.api.cli.display import print_table
from crossline.api.cli.output import say
from crossline.bench.report.spread import (
    ALL_THE_SAME,
    CaseSpread,
    Spread,
    Statistics,
    rate_text,
    shown,
    turn_text,
)
from crossline.text import Text, join, translate

_HEADINGS = (
    Text("measurement", "测量项"),
    Text("least", "最小"),
    Text("mean", "平均"),
    Text("greatest", "最大"),
    Text("deviation", "标准差"),
    Text("unit", "单位"),
    Text("limit", "限值"),
    Text("least margin", "最小裕量"),
)


def print_statistics(document: dict[str, Any]) -> None:
    found = Statistics.model_validate(document)
    for case in found.cases:
        say("", case.case)
        if rows := _rows(case, bool(found.swept)):
            print_table([_HEADINGS[0], *filter(None, [found.swept]), *_HEADINGS[1:]], rows)
        for point in case.points:
            value = f"{found.swept}={shown(point.value)}" if found.swept else ""
            say(join([value, translate(point.verdict), rate_text(point)], "  "))
        for turn in case.turns:
            say(turn_text(found.swept, turn))
    if not found.independent and any(len(x.trials) > 1 for y in found.cases for x in y.points):
        say(ALL_THE_SAME)


def _rows(case: CaseSpread, is_swept: bool) -> list[list[object]]:
    """A measurement that the sweep did not move takes one row."""
    by_name: dict[str, dict[str, list[object]]] = {}
    for point in case.points:
        for each in point.measurements:
            by_name.setdefault(each.name, {})[shown(point.value)] = _figures(each)
    rows: list[list[object]] = []
    for name, by_value in by_name.items():
        first, *others = by_value.values()
        is_unmoved = len(by_value) == len(case.points) > 1 and all(x == first for x in others)
        for value, figures in ({"*": first} if is_unmoved else by_value).items():
            rows.append([name, *[value] * is_swept, *figures])
    return rows


def _figures(each: Spread) -> list[object]:
    numbers = (each.least, each.mean, each.greatest, each.deviation)
    return [*map(_rounded, numbers), each.unit, each.limit, _rounded(each.margin)]


def _rounded(number: float | None) -> str:
    return "" if number is None else f"{number:.5g}"
