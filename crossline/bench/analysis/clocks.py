"""Puts each file on the first file's clock, and says how uncertain that is."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from crossline.bench.analysis.survey import LONGEST, MAX_EDGES, Survey
from crossline.bench.analysis.text_files import DAY
from crossline.bench.judge.log import Span
from crossline.bench.model.analysis import MAX_UNCERTAINTY, Alignment
from crossline.errors import BadInput, Mistake
from crossline.text import message
from crossline.values import SECOND, Ticks

UNSTATED = SECOND
"""The uncertainty of a date or an offset, where none is given."""
DRIFT = 100e-6
"""How much faster one recorder's clock may run than another's."""
NEAR = 60 * SECOND
"""Edges may correct a date by this much."""
FEWEST_EDGES = 3


@dataclass(frozen=True)
class Placed:
    survey: Survey
    by: Alignment
    shift: Ticks = 0
    """From its own clock to the first file's."""
    uncertainty: Ticks = 0
    offset: Ticks = 0
    """The part of `shift` that the files' own times do not give."""


def align(surveys: Sequence[Survey]) -> list[Placed]:
    first, *others = surveys
    if first.options.offset is not None or first.options.uncertainty is not None:
        raise BadInput(Mistake(message("analysis.first-is-reference"), first.name))
    for survey in surveys if others else ():
        if survey.clock == "none":
            raise BadInput(Mistake(message("analysis.only-alone"), survey.name))
    placed = [Placed(first, "reference")]
    for survey in others:
        placed.append(found := _place(survey, placed))
        start = min(x.survey.first + x.shift for x in placed)
        if max(x.survey.last + x.shift for x in placed) - start > LONGEST:
            apart = abs(survey.first + found.shift - first.first) / SECOND
            raise BadInput(Mistake(message("analysis.far-apart", time=apart), survey.name))
    return placed


def _place(survey: Survey, placed: Sequence[Placed]) -> Placed:
    options, first = survey.options, placed[0].survey
    has_dates = "relative" not in (survey.clock, first.clock)
    base = _by_stamps(survey, first)
    stated = None if options.uncertainty is None else round(options.uncertainty * SECOND)
    if options.offset is not None or stated is not None:
        offset = round((options.offset or 0) * SECOND)
        by: Alignment = "dates" if has_dates and options.offset is None else "given"
        return Placed(survey, by, base + offset, UNSTATED if stated is None else stated, offset)
    for other in placed:
        expected = base - other.shift if has_dates else None
        if found := _by_edges(survey, other.survey, expected):
            shift, uncertainty = other.shift + found[0], other.uncertainty + found[1]
            if uncertainty <= MAX_UNCERTAINTY * SECOND:
                return Placed(survey, "edges", shift, uncertainty, shift - base)
    if not has_dates:
        raise BadInput(Mistake(message("analysis.cannot-align", first=first.name), survey.name))
    return Placed(survey, "dates", base, UNSTATED)


def _by_stamps(survey: Survey, first: Survey) -> Ticks:
    clocks = {survey.clock, first.clock}
    if "relative" in clocks:
        return 0 if len(clocks) == 1 else first.first - survey.first
    if clocks == {"dated"}:
        return 0
    apart = (_time_of_day(survey) - _time_of_day(first) + DAY // 2) % DAY - DAY // 2
    return first.first + apart - survey.first


def _time_of_day(survey: Survey) -> Ticks:
    if survey.clock != "dated":
        return survey.first
    zone = datetime.fromtimestamp(survey.first // SECOND % 2**32).astimezone().utcoffset()
    return survey.first + round(zone.total_seconds() if zone else 0) * SECOND


def _by_edges(own: Survey, other: Survey, expected: Ticks | None) -> tuple[Ticks, Ticks] | None:
    """The one shift under which the files agree on all edges of the signals that they share."""
    shared = [x for x in own.spans if x in other.spans and own.edges[x] and other.edges[x]]
    if not shared or (expected is not None and not _overlap(own, other, expected)):
        return None
    fits: list[Span] = []
    # An early edge of one file must be among the other's.
    name = min(shared, key=lambda x: len(own.edges[x]) * len(other.edges[x]))
    for index, (value, mine) in enumerate(own.edges[name]):
        for same, theirs in other.edges[name][: None if index < 2 else 2]:
            guess = _between(mine, theirs)
            if value == same and (expected is None or abs(guess.latest - expected) < NEAR):
                fits += _fit(own, other, shared, guess)
    if not fits or max(x.earliest for x in fits) > min(x.latest for x in fits):
        return None
    low, high = min(x.earliest for x in fits), max(x.latest for x in fits)
    blur = own.coarseness + other.coarseness + round(DRIFT * (own.last - own.first))
    return (low + high) // 2, (high - low + 1) // 2 + blur


def _fit(own: Survey, other: Survey, shared: list[str], guess: Span) -> list[Span]:
    slack = own.coarseness + other.coarseness + round(DRIFT * (own.last - own.first))
    guess = Span(guess.earliest - slack, guess.latest + slack)
    backwards = Span(-guess.latest, -guess.earliest)
    found = []
    for name in shared:
        if None in _partners(other, own, name, backwards):
            return []
        for shift in _partners(own, other, name, guess):
            if shift is None:
                return []
            found.append(shift)
    if len(found) < FEWEST_EDGES:
        return []
    # Each edge allows an interval of shifts. Drift can leave them with nothing in common.
    ends = max(x.earliest for x in found), min(x.latest for x in found)
    return [Span(min(ends), max(ends))]


def _partners(own: Survey, other: Survey, name: str, guess: Span) -> Iterator[Span | None]:
    """For each edge that the other file must have seen too: their shift, or None if it has not."""
    edges = other.edges[name]
    until = edges[-1][1].earliest if len(edges) == MAX_EDGES else other.last
    for value, mine in own.edges[name]:
        start, end = mine.earliest + guess.earliest, mine.latest + guess.latest
        if end <= until and any(a < start and end < b for a, b in other.spans[name]):
            first = bisect_left(edges, start, key=lambda edge: edge[1].latest)
            near = (
                x for same, x in edges[first : first + 8] if same == value and x.earliest <= end
            )
            yield next((_between(mine, theirs) for theirs in near), None)


def _between(mine: Span, theirs: Span) -> Span:
    return Span(theirs.earliest - mine.latest, theirs.latest - mine.earliest)


def _overlap(own: Survey, other: Survey, shift: Ticks) -> bool:
    return own.first + shift < other.last and other.first < own.last + shift
