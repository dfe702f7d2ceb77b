"""The verdict on a rule that lasts: a `keep`, a `watch` or a monitor."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, Literal, NamedTuple

from crossline.bench.judge.findings import CUT_SHORT, Finding, Units, listed, spanning, time_of
from crossline.bench.judge.log import Span
from crossline.bench.judge.probes import BROKEN, IDLE, MET, UNKNOWN, UNORDERED, Stretch
from crossline.bench.plan.steps import Rule
from crossline.text import Text, message
from crossline.values import MILLISECOND, SECOND, Ticks

SHORTEST_WATCH = MILLISECOND
"""Steps that only drive take microseconds, in which the equipment can show nothing."""


class Lapse(NamedTuple):
    """A time in which a rule may have been broken, for at least `low` and at most `high`."""

    at: Span
    low: Ticks
    high: Ticks
    first: Stretch
    """The first part in which it surely was, or else the first of all."""

    @property
    def is_proven(self) -> bool:
        return self.first.state == BROKEN


def kept(
    rule: Rule, stretches: list[Stretch], window: Span, is_whole: bool, units: Units
) -> Finding:
    """`is_whole`: the rule was watched for as long as the plan asks."""
    since = Span(window.earliest, window.earliest)
    found = list(_lapses(stretches) if rule.format == 1 else _joined_lapses(stretches))
    arose = _occasions(stretches) if rule.format > 1 else None
    applied = any(stretch.state == MET for stretch in stretches)

    def lapsed(verdict: Literal["pass", "fail", "inconclusive"], words: Text, x: Lapse) -> Finding:
        low, high = x.low / SECOND, x.high / SECOND
        return Finding(verdict, words, low, high, since, x.at, x.first.seen, arose=arose)

    for lapse in found:
        if lapse.is_proven and (not rule.grace or lapse.low > rule.grace):
            start, state = time_of(lapse.at.latest), listed(lapse.first.seen, units, rule.terms)
            return lapsed("fail", message("finding.broken", start=start, state=state), lapse)
    if not is_whole:
        return Finding("undecided", CUT_SHORT, since=since, applied=applied)
    if blind := _blind(stretches, rule.grace):
        return lapsed("inconclusive", _not_known(rule, blind.first, units), blind)
    longest = max(found, key=lambda lapse: lapse.high, default=None)
    in_doubt = longest and (not rule.grace or longest.high > rule.grace)
    if longest and in_doubt and not rule.proof_only:
        start = time_of(longest.at.earliest)
        return lapsed("inconclusive", message("finding.unsure-at", start=start), longest)
    if rule.format > 1 and stretches and stretches[-1].state == BROKEN:
        words = message("finding.still-broken", state=listed(stretches[-1].seen, units, rule.terms))
        return replace(lapsed("inconclusive", words, found[-1]), is_open=True)
    too_short = rule.format > 1 and window.latest - window.earliest < SHORTEST_WATCH
    if too_short or not applied:
        words = message("finding.no-time") if too_short else message("finding.never-arose")
        return Finding("inconclusive", words, since=since, applied=False, arose=arose and 0)
    if longest and rule.grace and not in_doubt:
        time = spanning(longest.low / SECOND, longest.high / SECOND, "s")
        return lapsed("pass", message("finding.met-with-lapse", time=time), longest)
    at = Span(window.latest, window.latest)
    return Finding("pass", message("finding.met-throughout"), since=since, at=at, arose=arose)


def _lapses(stretches: Sequence[Stretch]) -> Iterator[Lapse]:
    """Format 1: a lapse ends as soon as the rule is kept, for however short a time."""
    for may_be_broken, group in groupby(stretches, lambda stretch: bool(stretch.state & BROKEN)):
        if may_be_broken:
            run = list(group)
            start, end = run[0].start, run[-1].end
            sure = (stretch for stretch in run if stretch.state == BROKEN)
            if proven := max(sure, key=lambda stretch: stretch.end - stretch.start, default=None):
                yield Lapse(
                    Span(start, proven.start), proven.end - proven.start, end - start, proven
                )
            else:
                yield Lapse(Span(start, end), 0, end - start, run[0])


def _joined_lapses(stretches: Sequence[Stretch]) -> Iterator[Lapse]:
    """Format 2: time broken adds up, and only as much time kept takes it away again."""
    for run, high in _sums(stretches, lambda state: bool(state & BROKEN)):
        sure = max(_sums(run, BROKEN.__eq__), key=lambda found: found[1], default=None)
        first, low = (sure[0][0], sure[1]) if sure else (run[0], 0)
        yield Lapse(Span(run[0].start, first.start if sure else run[-1].end), low, high, first)


def _sums(
    stretches: Sequence[Stretch], counts: Callable[[int], bool]
) -> Iterator[tuple[list[Stretch], Ticks]]:
    """Each run in which the sum stays above zero, with the highest that it reaches."""
    run: list[Stretch] = []
    total = highest = 0
    for stretch in stretches:
        length = stretch.end - stretch.start
        if counts(stretch.state):
            total += length
            highest = max(highest, total)
        elif not run:
            continue
        elif (total := total - length) <= 0:
            yield run, highest
            run, total, highest = [], 0, 0
            continue
        run.append(stretch)
    if run:
        yield run, highest


def _blind(stretches: Sequence[Stretch], grace: Ticks) -> Lapse | None:
    """A time, longer than the grace, in which nobody could say whether the rule was kept."""
    for run, length in _sums(stretches, _is_unknown):
        if length > grace:
            return Lapse(Span(run[0].start, run[-1].end), 0, length, run[0])
    return None


def _is_unknown(state: int) -> bool:
    return state & (UNKNOWN | UNORDERED) == UNKNOWN


def _not_known(rule: Rule, stretch: Stretch, units: Units) -> Text:
    start, state = time_of(stretch.start), listed(stretch.seen, units, rule.terms)
    return message("finding.not-known", start=start, state=state)


def _occasions(stretches: Sequence[Stretch]) -> int:
    runs = groupby(stretches, lambda stretch: stretch.state != IDLE)
    return sum(any(x.state in (MET, BROKEN) for x in run) for applies, run in runs if applies)


def answered(
    rule: Rule, trigger: list[Stretch], answer: list[Stretch], is_whole: bool, units: Units
) -> Finding:
    """A response: the worst of its occasions, and among those that passed the slowest."""
    starts = [stretch.start for stretch in answer]
    then = {stretch.start: stretch.seen for stretch in trigger if stretch.state == MET}
    found = []
    for edge, is_sure in rises(trigger):
        first = bisect_left(starts, edge.earliest)
        first -= edge.earliest not in starts[first : first + 1]  # it began before the edge
        later = (answer[index] for index in range(first, len(answer)))
        if finding := _occasion(rule, edge, is_sure, later, then.get(edge.latest, {}), units):
            found.append(finding)
    arose = sum(finding.verdict in ("pass", "fail") for finding in found)
    if failed := [finding for finding in found if finding.verdict == "fail"]:
        return replace(failed[0], arose=arose)
    if not is_whole:
        return Finding("undecided", CUT_SHORT, applied=bool(arose))
    if not found:
        return Finding("inconclusive", message("finding.never-arose"), applied=False, arose=0)
    worst = max(found, key=lambda x: (x.verdict != "pass", not x.is_open, x.high or 0))
    return replace(worst, arose=arose)


def rises(stretches: Sequence[Stretch]) -> Iterator[tuple[Span, bool]]:
    """When the condition may have become true, and whether it surely did."""
    was_true, doubt_from = True, None
    for stretch in stretches:
        if stretch.state not in (MET, BROKEN):
            doubt_from = stretch.start if doubt_from is None else doubt_from
            continue
        is_true = stretch.state == MET
        if doubt_from is None:
            if is_true and not was_true:
                yield Span(stretch.start, stretch.start), True
        elif is_true or not was_true:
            yield Span(doubt_from, stretch.start), is_true and not was_true
        was_true, doubt_from = is_true, None
    if doubt_from is not None and not was_true:
        yield Span(doubt_from, stretches[-1].end), False


def _occasion(
    rule: Rule,
    edge: Span,
    is_sure: bool,
    answer: Iterator[Stretch],
    then: dict[str, Any],
    units: Units,
) -> Finding | None:
    """None if the rule did not apply, or if there is only doubt and it asks for proof."""
    deadline = edge.latest + rule.grace
    seen: list[Stretch] = []
    for stretch in answer:
        seen.append(stretch)
        is_after = stretch.end > edge.latest or stretch.start >= edge.latest
        if is_after and not stretch.state & BROKEN:
            break
    last = seen[-1]
    came = not last.state & BROKEN
    maybe = next((x.start for x in seen if x.state != BROKEN), last.end)
    low = max(maybe - edge.latest, 0)
    is_at_once = not any(x.state & BROKEN for x in seen)
    high = 0 if is_at_once else max(last.start, edge.latest) - edge.earliest
    if is_sure and low > rule.grace:
        state = listed(then, units, rule.terms)
        words = message("finding.no-answer", start=time_of(edge.latest), state=state)
        at = Span(deadline, deadline)
        most = high / SECOND if came else None
        return Finding("fail", words, low / SECOND, most, edge, at, then)
    if came and high <= rule.grace:
        time, at = spanning(low / SECOND, high / SECOND, "s"), Span(maybe, last.start)
        words = message("finding.slowest-answer", time=time)
        is_met = is_sure and last.state == MET
        return Finding("pass", words, low / SECOND, high / SECOND, edge, at) if is_met else None
    if blind := next((x for x in seen if _is_unknown(x.state) and x.start <= deadline), None):
        return Finding("inconclusive", _not_known(rule, blind, units), since=edge, seen=blind.seen)
    is_owed = is_sure and last.state == BROKEN and last.end <= deadline
    if is_owed or (not rule.proof_only and last.end <= edge.earliest + rule.grace):
        words = message("finding.still-broken", state=listed(last.seen, units, rule.terms))
        return Finding("inconclusive", words, since=edge, seen=last.seen, is_open=True)
    words = message("finding.unsure-at", start=time_of(edge.earliest))
    return None if rule.proof_only else Finding("inconclusive", words, since=edge)
