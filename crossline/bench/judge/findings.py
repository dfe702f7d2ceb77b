"""The verdict rules: from what the probes found to a verdict and one plain sentence."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from crossline.bench.judge.log import Span
from crossline.bench.judge.probes import MET, Lapse, Stretch, lapses
from crossline.bench.plan import steps
from crossline.bench.plan.describe import measured, seconds
from crossline.bench.plan.intervals import Interval, reading
from crossline.bench.plan.terms import Values, show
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


UNDECIDED = Finding("undecided", CUT_SHORT)


def expectation(step: steps.Judged | steps.Rule) -> Text:
    match step:
        case steps.Expect():
            return message("finding.expected-in", what=step.term.text, limit=step.limit)
        case steps.Check():
            return message("finding.expected", what=step.term.text)
        case steps.Measure() if step.limit:
            return message("finding.expected-value", what=measured(step), limit=step.limit)
        case steps.Measure():
            return message("finding.measured", what=measured(step))
        case steps.Time():
            return message("finding.timed")
        case steps.Keep() if step.until:
            return message("finding.until", rule=expectation(step.rule), end=step.until.text)
        case steps.Keep():
            return message("finding.for", rule=expectation(step.rule), time=seconds(step.duration))
        case steps.Watch():
            return expectation(step.rule)
    rule = message("finding.expected-always", what=step.required.text)
    if step.when:
        rule = message("finding.whenever", rule=rule, when=step.when.text)
    if step.grace:
        rule = message("finding.with-grace", rule=rule, grace=seconds(step.grace))
    return rule


def timed(
    limit: steps.Limit,
    since: Span,
    rise: tuple[Ticks | None, Ticks | None],
    watched_to: Ticks,
    seen: dict[str, Any],
    units: Units,
) -> Finding:
    maybe, surely = rise
    earliest = watched_to if maybe is None else maybe
    low = max(earliest - since.latest, 0) / SECOND
    if surely is not None:
        high = max(surely - since.earliest, 0) / SECOND
        time = spanning(low, high, "s")
        verdict = limit.verdict(low, high)
        words = _doubting(message("finding.came-after", time=time), verdict)
        return Finding(verdict, words, low, high, since, Span(earliest, surely), seen)
    at, time, state = Span(earliest, watched_to), spanning(low, low, "s"), _listed(seen, units)
    if limit.high is not None and low > limit.high:
        words = message("finding.never-came", time=time, state=state)
        return Finding("fail", words, low, None, since, at, seen)
    if maybe is None:
        return Finding("undecided", CUT_SHORT, since=since)
    words = message("finding.unsure-whether-came")
    return Finding("inconclusive", words, low, None, since, at, seen)


def checked(step: steps.Check, values: Values, at: Ticks, units: Units) -> Finding:
    seen = {name: reading(value) for name, value in values.items()}
    state, moment, is_met = _listed(seen, units), Span(at, at), step.term.evaluate(values)
    if is_met:
        return Finding("pass", message("finding.met", state=state), at=moment, seen=seen)
    if is_met is None and step.term.evaluate(seen) is not None:
        words = message("finding.unsure", state=state)
        return Finding("inconclusive", words, at=moment, seen=seen)
    words = message("finding.not-met", at=_time(at), state=state)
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


def kept(
    rule: steps.Rule, stretches: list[Stretch], window: Span, is_whole: bool, units: Units
) -> Finding:
    """`is_whole`: the rule was watched for as long as the plan asks."""
    since, found = Span(window.earliest, window.earliest), list(lapses(stretches))
    for lapse in found:
        if lapse.proven and (not rule.grace or _proven(lapse) > rule.grace):
            start, state = _time(lapse.proven.start), _listed(lapse.seen, units)
            words = message("finding.broken", start=start, state=state)
            return _lapsed("fail", words, lapse, since)
    if not is_whole:
        return Finding("undecided", CUT_SHORT, since=since, applied=_applied(stretches))
    longest = max(found, key=lambda lapse: lapse.end - lapse.start, default=None)
    in_doubt = longest and (not rule.grace or longest.end - longest.start > rule.grace)
    if longest and in_doubt and not rule.proof_only:
        start = _time(longest.start)
        words = message("finding.unsure-at", start=start)
        return _lapsed("inconclusive", words, longest, since)
    if not _applied(stretches):
        words = message("finding.never-arose")
        return Finding("inconclusive", words, since=since, applied=False)
    if longest and rule.grace and not in_doubt:
        time = spanning(_proven(longest) / SECOND, (longest.end - longest.start) / SECOND, "s")
        words = message("finding.met-with-lapse", time=time)
        return _lapsed("pass", words, longest, since)
    at = Span(window.latest, window.latest)
    return Finding("pass", message("finding.met-throughout"), since=since, at=at)


def _applied(stretches: list[Stretch]) -> bool:
    return any(stretch.state == MET for stretch in stretches)


def _proven(lapse: Lapse) -> Ticks:
    return lapse.proven.end - lapse.proven.start if lapse.proven else 0


def _lapsed(
    verdict: Literal["pass", "fail", "inconclusive"], words: Text, lapse: Lapse, since: Span
) -> Finding:
    at = Span(lapse.start, lapse.proven.start if lapse.proven else lapse.end)
    low, high = _proven(lapse) / SECOND, (lapse.end - lapse.start) / SECOND
    return Finding(verdict, words, low, high, since, at, lapse.seen)


def _doubting(words: Text, verdict: str) -> Text:
    return message("finding.across-limit", found=words) if verdict == "inconclusive" else words


def spanning(low: float, high: float, unit: str | None) -> str:
    low, high = round(low, 3), round(high, 3)
    return show(low, unit) if low == high else f"{show(low)}–{show(high, unit)}"


def _time(ticks: Ticks) -> str:
    return show(round(ticks / SECOND, 3), "s")


def _listed(seen: dict[str, Any], units: Units) -> str:
    rounded = {name: round(x, 3) if isinstance(x, float) else x for name, x in seen.items()}
    return ", ".join(f"{name} = {show(x, units.get(name))}" for name, x in rounded.items())
