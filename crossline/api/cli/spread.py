"""The figures of repeats and sweeps, at the terminal."""

from typing import Any

from crossline.api.cli.display import print_table
from crossline.api.cli.output import say
from crossline.bench.report.spread import (
    ALL_THE_SAME,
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
        say(case.case)
        for point in case.points:
            value = f"{found.swept}={shown(point.value)}" if found.swept else ""
            say("  " + join([value, translate(point.verdict), rate_text(point)], "  "))
        for turn in case.turns:
            say("  " + turn_text(found.swept, turn))
        rows = [
            [each.name, *[shown(point.value)] * bool(found.swept), *_figures(each)]
            for point in case.points
            for each in point.measurements
        ]
        if rows:
            rows.sort(key=lambda row: str(row[0]))
            print_table([_HEADINGS[0], *filter(None, [found.swept]), *_HEADINGS[1:]], rows)
        say("")
    if not found.independent and any(len(x.trials) > 1 for y in found.cases for x in y.points):
        say(ALL_THE_SAME)


def _figures(each: Spread) -> list[object]:
    numbers = (each.least, each.mean, each.greatest, each.deviation)
    return [*map(_rounded, numbers), each.unit, each.limit, _rounded(each.margin)]


def _rounded(number: float | None) -> str:
    return "" if number is None else f"{number:.5g}"
