"""The wording that the formats and the console share: verdicts, and what a check found."""

import math
from collections.abc import Iterable
from decimal import ROUND_CEILING, Decimal

from crossline.bench.model.results import CheckResult
from crossline.bench.plan import describe
from crossline.bench.report.blocks import Cell
from crossline.bench.report.clauses import Outcome
from crossline.text import COLON, Text, join

TITLE = Text("Test Report", "检测报告")
NUMBER = Text("Report No.", "报告编号")
DRAFT = Text("DRAFT", "草稿")

VERDICTS = {
    "pass": Cell(Text("Pass", "通过"), "good"),
    "fail": Cell(Text("Fail", "不通过"), "bad"),
    "inconclusive": Cell(Text("Inconclusive", "无法判定"), "doubt"),
    "error": Cell(Text("Bench error", "试验台故障"), "doubt"),
    "skipped": Cell(Text("Skipped", "未执行"), "doubt"),
    "not_applicable": Cell(Text("Not applicable", "不适用"), "quiet"),
    "advisory": Cell(Text("Advisory", "建议项未达到"), "doubt"),
    "figure": Cell(Text("No verdict", "不作判定"), "quiet"),
}
OUTCOMES: dict[Outcome, Cell] = {
    "met": Cell(Text("Met", "符合"), "good"),
    "met_in_part": Cell(Text("Met in the part shown", "所检部分符合"), "good"),
    "met_by_own_method": Cell(
        Text("Met, by the lab's own method", "符合（实验室自定方法）"), "good"
    ),
    "met_by_entry": Cell(Text("Met, not measured by the bench", "符合（非试验台测量）"), "good"),
    "not_met": Cell(Text("Not met", "不符合"), "bad"),
    "advisory": Cell(Text("Advisory", "建议项未达到"), "doubt"),
    "deviation": Cell(Text("Deviation", "偏离"), "doubt"),
    "undecided": Cell(Text("Undecided", "未判定"), "doubt"),
    "not_tested": Cell(Text("Not tested", "未检测"), "quiet"),
    "not_applicable": Cell(Text("Not applicable", "不适用"), "quiet"),
    "layout": Cell(Text("Layout rule", "线路布置规则"), "quiet"),
    "outside": Cell(Text("Outside the bench", "试验台范围外"), "quiet"),
}
LEVELS = {
    "shall": Text("shall", "应"),
    "should": Text("should", "宜"),
    "may": Text("may", "可"),
}
SOURCES = {"standard": Text("standard", "标准规定"), "project": Text("project", "项目规定")}

_MET = {"pass": Text("held", "满足"), "fail": Text("did not hold", "不满足")}
_LAPSES = {
    "pass": Text("held; longest lapse {time}", "满足，最长偏离 {time}"),
    "inconclusive": Text("in doubt for {time}", "存疑，持续 {time}"),
}
_BROKEN = Text("broken for {time}", "不满足，持续 {time}")
_ANSWERED = Text("answered in {time}", "响应用时 {time}")
_STANDING = ("keep", "watch", "monitor")
_LONG_CONDITION = 48
_TICKS = Decimal("0.000005")


def typeset(text: str) -> str:
    """The signs and units of a plan, as they are printed."""
    for written, printed in (("<=", "≤"), (">=", "≥"), ("m/s2", "m/s²"), ("m/s3", "m/s³")):
        text = text.replace(written, printed)
    return text


def limit(check: CheckResult) -> str:
    return typeset(check.limit or "").replace(" and ", ", ")


def marked_limit(check: CheckResult) -> str:
    """The limit, with a dagger if the project set it."""
    return limit(check) + " †" * bool(check.limit and check.limit_source == "project")


def label(check: CheckResult) -> Text:
    """What a check is called."""
    return check.label


def named(check: CheckResult) -> Text:
    """Where the English goes by a check's name, the Chinese still goes by its label."""
    return Text(check.name, check.label.zh)


def is_measurement(check: CheckResult) -> bool:
    """A rule that must keep holding has a value too, but that is only how long it lapsed."""
    return check.value is not None and check.kind not in _STANDING


def is_routine(check: CheckResult) -> bool:
    """A standing monitor of format 2 that passed. Dozens do, and carry no rule to show."""
    return (check.kind, check.verdict, check.expression) == ("monitor", "pass", None)


def rule(expression: str | None, when: str | None, after: str | None) -> Text:
    """What must hold, with what calls for it, as a plan writes them."""
    if not expression:
        return Text("")
    return describe.rule(Text(typeset(expression)), typeset(when or ""), typeset(after or ""))


def rule_of(check: CheckResult) -> Text:
    """The same for a result, whose Chinese is a sentence unless 0.1.0 stored it."""
    written = rule(check.expression, check.when, check.after)
    return Text(written.en, check.rule_zh or written.zh) if written else written


def result(check: CheckResult) -> str:
    """What was found, in a few words or figures."""
    if not check.reached:
        return Text("not reached", "未执行到")
    if is_measurement(check):
        return measured(check)
    if check.value is not None:
        told = _ANSWERED if check.after else _LAPSES.get(check.verdict, _BROKEN)
        return told.fill(time=_unbroken(measured(check)))
    if check.kind == "expect" and check.low is not None and check.verdict in ("fail", "advisory"):
        waited = _unbroken(f"{math.floor(check.low * 1000) / 1000:g} s")
        return Text("none after {time}", "{time} 后仍未出现").fill(time=waited)
    return _MET.get("fail" if check.verdict == "advisory" else check.verdict, "")


def against_limit(check: CheckResult, name: str) -> Text:
    """`name: 12.400 ± 0.011 s (≤ 20 s)`, which wraps only between those three parts."""
    found = _unbroken(measured(check)) if is_measurement(check) else result(check)
    bound = _unbroken(f"({marked_limit(check)})") if check.limit else ""
    return join([join([name, found], COLON), bound], " ")


def cause(check: CheckResult) -> Text:
    """One sentence: what was expected, what was seen, and when."""
    if label(check) != check.name and is_measurement(check) and check.verdict == "fail":
        told = Text("{what} was {value}, but must be {limit}", "{what}实测 {value}，要求 {limit}")
        told = told.fill(what=label(check), value=measured(check), limit=limit(check))
    else:
        told = Text(_shortened(check.sentence.en, check), _shortened(check.sentence.zh, check))
    if check.at and check.kind in ("expect", "measure"):
        moment = Text("{told} ({at} s into the case).", "{told}（用例第 {at} 秒）。")
        return moment.fill(told=told, at=f"{check.at.latest:.2f}")
    return Text("{told}.", "{told}。").fill(told=told)


def _shortened(sentence: str, check: CheckResult) -> str:
    """A long condition would make the figures hard to find, so its check's name replaces it."""
    if check.expression and len(check.expression) > _LONG_CONDITION:
        sentence = sentence.replace(check.expression, check.name)
    return typeset(sentence).rstrip(".。")


def _unbroken(text: str) -> str:
    return text.replace(" ", "\u00a0")


def clause_list(clauses: Iterable[str]) -> str:
    """`VSTR 5.7, 5.8; SHJX 5.1.4`."""
    numbers: dict[str, list[str]] = {}
    for clause in dict.fromkeys(clauses):
        standard, _, number = clause.partition(" ")
        numbers.setdefault(standard, []).append(number)
    return "; ".join(f"{standard}\u00a0{', '.join(own)}" for standard, own in numbers.items())


def measured(check: CheckResult) -> str:
    """`12.400 ± 0.011 s`, rounded so that what is printed still holds the whole interval."""
    if check.value is None or check.low is None or check.high is None:
        return ""
    half = (check.high - check.low) / 2
    places = min(3, max(0, 1 - math.floor(math.log10(half)))) if half > 0 else 3
    # Next to a limit, a rounded value could seem to lie on the other side of it.
    if check.margin and abs(check.margin) < 2 * 10**-places:
        places = 6
    step = Decimal(1).scaleb(-places)
    value, low, high = (Decimal(repr(number)) for number in (check.value, check.low, check.high))
    shown = value.quantize(step) + 0
    # The clock's own ticks would turn every `± 0.010` into `± 0.011`.
    slack = _TICKS if places < 6 else 0
    reach = max(high - shown - slack, shown - low - slack, Decimal(0)).quantize(step, ROUND_CEILING)
    return f"{shown} ± {reach or 0} {typeset(check.unit or '')}".strip()
