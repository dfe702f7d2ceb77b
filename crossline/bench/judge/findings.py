"""The verdict rules: from what the probes found to a verdict and one plain sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from crossline.bench.judge.log import Span
from crossline.bench.judge.possibilities import why_unknown
from crossline.bench.plan import chinese, chinese_names, steps
from crossline.bench.plan.describe import bounds, measured, said, seconds
from crossline.bench.plan.intervals import Interval, reading
from crossline.bench.plan.terms import Term, Values, show
from crossline.text import Text, message
from crossline.values import SECOND, Ticks

Units = Mapping[str, str]
"""By signal."""

CUT_SHORT = message("finding.cut-short")


@dataclass(frozen=True)
class Finding:
    verdict: Literal["pass", "fail", "inconclusive", "figure", "undecided"]
    words: Text
    low: float | None = None
    high: float | None = None
    since: Span | None = None
    at: Span | None = None
    seen: dict[str, Any] = field(default_factory=dict)
    applied: bool = True
    arose: int | None = None
    """How often a rule's situation arose. Counted from format 2."""
    is_open: bool = False
    """The rule was broken at the end, and not yet for too long."""


UNDECIDED = Finding("undecided", CUT_SHORT)


def expectation(step: steps.Judged | steps.Rule) -> Text:
    match step:
        case steps.Expect():
            return message("finding.expected-in", what=said(step.term), limit=bounds(step.limit))
        case steps.Check():
            return message("finding.expected", what=said(step.term))
        case steps.Measure() if step.limit:
            return message("finding.expected-value", what=measured(step), limit=bounds(step.limit))
        case steps.Measure():
            return message("finding.measured", what=measured(step))
        case steps.Time():
            return message("finding.timed")
        case steps.Keep() if step.until:
            return message(
                "finding.until", rule=expectation(step.rule), end=_set_off(step.until, "")
            )
        case steps.Keep():
            return message("finding.for", rule=expectation(step.rule), time=seconds(step.duration))
        case steps.Watch():
            return expectation(step.rule)
    if step.after:
        what, time = said(step.required), seconds(step.grace)
        rule = message(
            "finding.expected-after", what=what, time=time, after=_set_off(step.after, "")
        )
        return (
            message("finding.whenever", rule=rule, when=_set_off(step.when, "时"))
            if step.when
            else rule
        )
    rule = message("finding.expected-always", what=said(step.required))
    if step.when:
        rule = message("finding.whenever", rule=rule, when=_set_off(step.when, "时"))
    if step.grace:
        rule = message("finding.with-grace", rule=rule, grace=seconds(step.grace))
    return rule


def _set_off(term: Term, then: str) -> Text:
    """For a place that follows a Chinese word, and comes before `then`."""
    zh = chinese_names.spaced(f"当{chinese.sentence(term)}{then}")
    return Text(term.text, zh[1:].removesuffix(then))


def timed(
    step: steps.Expect,
    since: Span,
    rise: tuple[Ticks | None, Ticks | None],
    watched_to: Ticks,
    seen: dict[str, Any],
    units: Units,
) -> Finding:
    limit, (maybe, surely) = step.limit, rise
    earliest = watched_to if maybe is None else maybe
    low = max(earliest - since.latest, 0) / SECOND
    if surely is not None:
        high = max(surely - since.earliest, 0) / SECOND
        time = spanning(low, high, "s")
        verdict = limit.verdict(low, high)
        words = _doubting(message("finding.came-after", time=time), verdict)
        return Finding(verdict, words, low, high, since, Span(earliest, surely), seen)
    at, time = Span(earliest, watched_to), spanning(low, low, "s")
    if limit.high is not None and low > limit.high:
        words = message("finding.never-came", time=time, state=listed(seen, units, [step.term]))
        return Finding("fail", words, low, None, since, at, seen)
    if maybe is None:
        return Finding("undecided", CUT_SHORT, since=since)
    words = message("finding.unsure-whether-came")
    return Finding("inconclusive", words, low, None, since, at, seen)


def held_already(since: Span, surely: Ticks, seen: dict[str, Any]) -> Finding:
    words = message("finding.held-already")
    return Finding("inconclusive", words, since=since, at=Span(surely, surely), seen=seen)


def without_value(term: Term, values: Values, at: Span, units: Units) -> Finding | None:
    """From format 2, only a missing reading is held against the equipment."""
    if term.evaluate(values) is not None or (cause := why_unknown(term, values)) == "stale":
        return None
    seen = {name: reading(value) for name, value in values.items()}
    state = listed(seen, units, [term])
    if cause == "undefined":
        return Finding("inconclusive", message("finding.undefined", state=state), at=at, seen=seen)
    return Finding("inconclusive", message("finding.unsure", state=state), at=at, seen=seen)


def checked(step: steps.Check, values: Values, at: Ticks, units: Units) -> Finding:
    seen = {name: reading(value) for name, value in values.items()}
    state = listed(seen, units, [step.term])
    moment, is_met = Span(at, at), step.term.evaluate(values)
    if is_met:
        return Finding("pass", message("finding.met", state=state), at=moment, seen=seen)
    if is_met is None and step.term.evaluate(seen) is not None:
        words = message("finding.unsure", state=state)
        return Finding("inconclusive", words, at=moment, seen=seen)
    words = message("finding.not-met", at=time_of(at), state=state)
    return Finding("fail", words, at=moment, seen=seen)


def valued(step: steps.Measure, value: Interval | None, has_gaps: bool, at: Span) -> Finding:
    if value is None:
        words = message("finding.no-reading")
        return Finding("fail" if step.limit else "figure", words, at=at)
    low, high = round(value.low, 6), round(value.high, 6)
    text = spanning(low, high, step.term.unit)
    words = message("finding.value", text=text)
    if step.limit is None:
        return Finding("figure", words, low, high, at=at)
    verdict = step.limit.verdict(low, high)
    if has_gaps and verdict == "pass":
        words = message("finding.with-gaps", found=words)
        return Finding("inconclusive", words, low, high, at=at)
    return Finding(verdict, _doubting(words, verdict), low, high, at=at)


def elapsed(since: Span, until: Span) -> Finding:
    low = max(until.earliest - since.latest, 0) / SECOND
    high = max(until.latest - since.earliest, 0) / SECOND
    time = spanning(low, high, "s")
    return Finding("figure", message("finding.took", time=time), low, high, since, until)


def _doubting(words: Text, verdict: str) -> Text:
    return message("finding.across-limit", found=words) if verdict == "inconclusive" else words


def spanning(low: float, high: float, unit: str | None) -> str:
    low, high = round(low, 3), round(high, 3)
    return show(low, unit) if low == high else f"{show(low)}–{show(high, unit)}"


def time_of(ticks: Ticks) -> str:
    return show(round(ticks / SECOND, 3), "s")


def listed(seen: dict[str, Any], units: Units, terms: Sequence[Term]) -> Text:
    rounded = {name: round(x, 3) if isinstance(x, float) else x for name, x in seen.items()}
    en = ", ".join(f"{name} = {show(x, units.get(name))}" for name, x in rounded.items())
    return Text(en, chinese.readings(rounded, terms))
