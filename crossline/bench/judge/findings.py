"""The verdict rules: from what the probes found to a verdict and one plain sentence."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from crossline.bench.judge.log import Span
from crossline.bench.judge.probes import HOLDS, Lapse, Stretch, lapses
from crossline.bench.plan import steps
from crossline.bench.plan.describe import measured, seconds
from crossline.bench.plan.intervals import Interval, reading
from crossline.bench.plan.terms import Values, show
from crossline.drivers.device import SECOND, Ticks

Words = tuple[str, str]
"""English and Chinese."""
Units = Mapping[str, str]
"""By signal."""

STRADDLES = (", which lies on both sides of the limit", "，测量区间跨越限值")
CUT_SHORT = ("the case ended before this was decided", "用例在判定之前已结束")


@dataclass(frozen=True)
class Finding:
    verdict: Literal["pass", "fail", "inconclusive", "figure", "undecided"]
    words: Words
    low: float | None = None
    high: float | None = None
    since: Span | None = None
    at: Span | None = None
    seen: dict[str, Any] = field(default_factory=dict)
    applied: bool = True


UNDECIDED = Finding("undecided", CUT_SHORT)


def expectation(step: steps.Judged | steps.Rule) -> Words:
    match step:
        case steps.Expect():
            text = step.term.text
            return f"Expected {text} in {step.limit}", f"预期 {text}，用时 {step.limit}"
        case steps.Check():
            return f"Expected {step.term.text}", f"预期 {step.term.text}"
        case steps.Measure():
            en, zh = measured(step)
            if step.limit:
                return f"Expected {en} {step.limit}", f"预期 {zh} {step.limit}"
            return f"Measured {en}, with no limit", f"测量 {zh}，不设限值"
        case steps.Time():
            return "Timed with no limit", "仅记录用时，不设限值"
        case steps.Keep():
            en, zh = expectation(step.rule)
            if step.until:
                return f"{en} until {step.until.text}", f"{zh}，直至 {step.until.text}"
            return f"{en} for {seconds(step.duration)}", f"{zh}，持续 {seconds(step.duration)}"
        case steps.Watch():
            return expectation(step.rule)
    en, zh = f"Expected {step.holds.text} to hold", f"预期保持 {step.holds.text}"
    if step.when:
        en, zh = f"{en} whenever {step.when.text}", f"当 {step.when.text} 时，{zh}"
    if step.grace:
        grace = seconds(step.grace)
        en, zh = f"{en} (with {grace} of grace)", f"{zh}（容许 {grace}）"
    return en, zh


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
        words = _doubting((f"it came after {time}", f"实际用时 {time}"), verdict)
        return Finding(verdict, words, low, high, since, Span(earliest, surely), seen)
    at, time, state = Span(earliest, watched_to), spanning(low, low, "s"), _listed(seen, units)
    if limit.high is not None and low > limit.high:
        words = f"it had not come after {time}, with {state}", f"{time} 后仍未出现，此时 {state}"
        return Finding("fail", words, low, None, since, at, seen)
    if maybe is None:
        return Finding("undecided", CUT_SHORT, since=since)
    words = "the instruments could not tell whether it came", "仪器精度不足以判定其是否出现"
    return Finding("inconclusive", words, low, None, since, at, seen)


def checked(step: steps.Check, values: Values, at: Ticks, units: Units) -> Finding:
    seen = {name: reading(value) for name, value in values.items()}
    state, moment, holds = _listed(seen, units), Span(at, at), step.term.evaluate(values)
    if holds:
        return Finding(
            "pass", (f"it held, with {state}", f"成立，此时 {state}"), at=moment, seen=seen
        )
    if holds is None and step.term.evaluate(seen) is not None:
        words = f"the instruments could not tell, with {state}", f"仪器精度不足以判定，此时 {state}"
        return Finding("inconclusive", words, at=moment, seen=seen)
    words = f"at {_time(at)} it did not hold, with {state}", f"{_time(at)} 时不成立，此时 {state}"
    return Finding("fail", words, at=moment, seen=seen)


def valued(step: steps.Measure, value: Interval | None, has_gaps: bool, at: Span) -> Finding:
    if value is None:
        words = "there was no reading", "没有读数"
        return Finding("fail" if step.limit else "figure", words, at=at)
    low, high = round(value.low, 6), round(value.high, 6)
    text = spanning(low, high, step.term.unit)
    words = f"it was {text}", f"实测 {text}"
    if step.limit is None:
        return Finding("figure", words, low, high, at=at)
    verdict = step.limit.verdict(low, high)
    if has_gaps and verdict == "pass":
        words = (
            f"{words[0]}, but part of the time had no reading",
            f"{words[1]}，但部分时段没有读数",
        )
        return Finding("inconclusive", words, low, high, at=at)
    return Finding(verdict, _doubting(words, verdict), low, high, at=at)


def elapsed(since: Span, until: Span) -> Finding:
    low = max(until.earliest - since.latest, 0) / SECOND
    high = max(until.latest - since.earliest, 0) / SECOND
    time = spanning(low, high, "s")
    return Finding("figure", (f"it took {time}", f"用时 {time}"), low, high, since, until)


def kept(
    rule: steps.Rule, stretches: list[Stretch], window: Span, is_whole: bool, units: Units
) -> Finding:
    """`is_whole`: the rule was watched for as long as the plan asks."""
    since, found = Span(window.earliest, window.earliest), list(lapses(stretches))
    for lapse in found:
        if lapse.proven and (not rule.grace or _proven(lapse) > rule.grace):
            start, state = _time(lapse.proven.start), _listed(lapse.seen, units)
            words = f"it was broken at {start}, with {state}", f"{start} 时被违反，此时 {state}"
            return _lapsed("fail", words, lapse, since)
    if not is_whole:
        return Finding("undecided", CUT_SHORT, since=since, applied=_applied(stretches))
    longest = max(found, key=lambda lapse: lapse.end - lapse.start, default=None)
    in_doubt = longest and (not rule.grace or longest.end - longest.start > rule.grace)
    if longest and in_doubt and not rule.proof_only:
        start = _time(longest.start)
        words = (
            f"at {start} the instruments could not tell whether it held",
            f"{start} 时仪器精度不足以判定其是否成立",
        )
        return _lapsed("inconclusive", words, longest, since)
    if not _applied(stretches):
        words = "the situation never arose", "被测情形未出现"
        return Finding("inconclusive", words, since=since, applied=False)
    if longest and rule.grace and not in_doubt:
        time = spanning(_proven(longest) / SECOND, (longest.end - longest.start) / SECOND, "s")
        words = f"it held, and its longest lapse was {time}", f"成立，最长偏离 {time}"
        return _lapsed("pass", words, longest, since)
    at = Span(window.latest, window.latest)
    return Finding("pass", ("it held throughout", "全程成立"), since=since, at=at)


def _applied(stretches: list[Stretch]) -> bool:
    return any(stretch.state == HOLDS for stretch in stretches)


def _proven(lapse: Lapse) -> Ticks:
    return lapse.proven.end - lapse.proven.start if lapse.proven else 0


def _lapsed(
    verdict: Literal["pass", "fail", "inconclusive"], words: Words, lapse: Lapse, since: Span
) -> Finding:
    at = Span(lapse.start, lapse.proven.start if lapse.proven else lapse.end)
    low, high = _proven(lapse) / SECOND, (lapse.end - lapse.start) / SECOND
    return Finding(verdict, words, low, high, since, at, lapse.seen)


def _doubting(words: Words, verdict: str) -> Words:
    if verdict != "inconclusive":
        return words
    return words[0] + STRADDLES[0], words[1] + STRADDLES[1]


def spanning(low: float, high: float, unit: str | None) -> str:
    low, high = round(low, 3), round(high, 3)
    return show(low, unit) if low == high else f"{show(low)}–{show(high, unit)}"


def _time(ticks: Ticks) -> str:
    return show(round(ticks / SECOND, 3), "s")


def _listed(seen: dict[str, Any], units: Units) -> str:
    rounded = {name: round(x, 3) if isinstance(x, float) else x for name, x in seen.items()}
    return ", ".join(f"{name} = {show(x, units.get(name))}" for name, x in rounded.items())
