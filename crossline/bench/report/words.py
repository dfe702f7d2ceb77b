"""The wording that several formats share: verdicts, warnings and the conclusion."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, Decimal

from crossline.bench.report.clauses import Clause, Outcome
from crossline.bench.report.layout.blocks import Cell
from crossline.bench.report.model import Report
from crossline.bench.report.phrase import COMMA, Phrase, Words, join
from crossline.bench.results import CaseResult, CheckResult

TITLE = Phrase("Test Report", "检测报告")
NUMBER = Phrase("Report No.", "报告编号")
DRAFT = Phrase("DRAFT", "草稿")

VERDICTS = {
    "pass": Cell(Phrase("Pass", "通过"), "good"),
    "fail": Cell(Phrase("Fail", "不通过"), "bad"),
    "inconclusive": Cell(Phrase("Inconclusive", "无法判定"), "doubt"),
    "error": Cell(Phrase("Bench error", "试验台故障"), "doubt"),
    "skipped": Cell(Phrase("Skipped", "未执行"), "doubt"),
    "not_applicable": Cell(Phrase("Not applicable", "不适用"), "quiet"),
    "advisory": Cell(Phrase("Advisory", "建议项未达到"), "doubt"),
    "figure": Cell(Phrase("No verdict", "不作判定"), "quiet"),
}
OUTCOMES: dict[Outcome, Cell] = {
    "met": Cell(Phrase("Met", "符合"), "good"),
    "met_in_part": Cell(Phrase("Met in the part shown", "所检部分符合"), "good"),
    "not_met": Cell(Phrase("Not met", "不符合"), "bad"),
    "advisory": Cell(Phrase("Advisory", "建议项未达到"), "doubt"),
    "deviation": Cell(Phrase("Deviation", "偏离"), "doubt"),
    "undecided": Cell(Phrase("Undecided", "未判定"), "doubt"),
    "not_tested": Cell(Phrase("Not tested", "未检测"), "quiet"),
    "not_applicable": Cell(Phrase("Not applicable", "不适用"), "quiet"),
    "layout": Cell(Phrase("Layout rule", "线路布置规则"), "quiet"),
    "outside": Cell(Phrase("Outside the bench", "试验台范围外"), "quiet"),
}
LEVELS = {
    "shall": Phrase("shall", "应"),
    "should": Phrase("should", "宜"),
    "may": Phrase("may", "可"),
}
SOURCES = {"standard": Phrase("standard", "标准规定"), "project": Phrase("project", "项目规定")}

_CONCLUSIONS = {
    "pass": Phrase(
        "All {n} applicable cases that were selected passed.", "所选 {n} 个适用用例全部通过。"
    ),
    "fail": Phrase(
        "{failed} of the {n} applicable cases that were selected failed.",
        "所选 {n} 个适用用例中有 {failed} 个不通过。",
    ),
    "inconclusive": Phrase(
        "No conclusion: {passed} of the {n} applicable cases that were selected passed, and the "
        "testing was not completed or left cases undecided.",
        "无法得出结论：所选 {n} 个适用用例中 {passed} 个通过，检测未完成或有用例无法判定。",
    ),
    "error": Phrase(
        "No conclusion: the bench failed, or no case ran. That says nothing against the specimen.",
        "无法得出结论：试验台故障或没有用例得到执行，这不表示样品存在问题。",
    ),
}
_NAMED_CLAUSES = 12
_NAMED_DEFECTS = 4
_TICKS = Decimal("0.000005")


def emulation_warning(report: Report) -> Words:
    """For every page and every format. Empty for real equipment."""
    if not report.emulated:
        return ""
    warning = Phrase(
        "EMULATED EQUIPMENT: these results say nothing about any real equipment.",
        "仿真设备：本报告的结果来自仿真器，不代表任何真实设备。",
    )
    seeded = Phrase("Seeded defects: {names}.", "注入的缺陷：{names}。")
    names = _some(report.defects, _NAMED_DEFECTS)
    return join([warning, seeded.format(names=names) if report.defects else ""])


def conclusion(report: Report, clauses: Sequence[Clause]) -> Phrase:
    counts = Counter(case.verdict for case in report.cases)
    applicable = len(report.cases) - counts["not_applicable"]
    sentences = [
        _CONCLUSIONS[report.verdict].format(
            n=applicable, failed=counts["fail"], passed=counts["pass"]
        )
    ]
    for outcome, sentence in (
        ("not_met", Phrase("Clauses not met: {names}.", "不符合的条款：{names}。")),
        ("deviation", Phrase("Deviations: {names}.", "存在偏离的条款：{names}。")),
    ):
        if names := [clause.requirement.id for clause in clauses if clause.outcome == outcome]:
            sentences.append(sentence.format(names=_some(names, _NAMED_CLAUSES)))
    outcomes = Counter(clause.outcome for clause in clauses)
    scope = Phrase(
        "Of the {all} clauses listed, {met} are met and {part} are met in the part shown; "
        "{beyond} cannot be decided by a run on this bench.",
        "所列 {all} 项条款中，{met} 项符合，{part} 项所检部分符合，"
        "{beyond} 项无法由本试验台的运行判定。",
    ).format(
        all=len(clauses),
        met=outcomes["met"],
        part=outcomes["met_in_part"],
        beyond=outcomes["layout"] + outcomes["outside"],
    )
    return join([*sentences, scope, *cautions(report)])


def cautions(report: Report) -> list[Phrase]:
    """What limits the worth of the results, apart from emulation."""
    found = []
    if report.not_run:
        applicable = sum(case.verdict != "not_applicable" for case in report.library.values())
        partial = Phrase(
            "Partial test: {n} of the {all} applicable cases in the library were not run.",
            "本次为部分检测：用例库的 {all} 个适用用例中有 {n} 个未执行。",
        )
        found.append(partial.format(n=len(report.not_run), all=applicable))
    if expired := report.expired_calibrations:
        late = Phrase("Calibration had expired: {names}.", "以下仪器的校准已过期：{names}。")
        found.append(late.format(names=join(expired, COMMA)))
    if failed := sum(run.verdict == "fail" for run in report.particulars.other_runs):
        others = Phrase(
            "Failed runs of this specimen and software that the report does not draw on: {n}.",
            "同一样品及软件另有 {n} 次不通过的运行未纳入本报告。",
        )
        found.append(others.format(n=failed))
    return found


def _some(names: Sequence[str], most: int) -> Phrase:
    listed = join(names[:most], COMMA)
    more = Phrase("{listed} and {more} more", "{listed} 等 {all} 项")
    if len(names) <= most:
        return listed
    return more.format(listed=listed, more=len(names) - most, all=len(names))


def reason(case: CaseResult) -> Words:
    return Phrase(case.reason, case.reason_zh or case.reason) if case.reason else ""


def limit(check: CheckResult) -> str:
    return (check.limit or "").replace("<=", "≤").replace(">=", "≥")


def marked_limit(check: CheckResult) -> str:
    """The limit, with a dagger if the project set it."""
    return limit(check) + " †" * bool(check.limit and check.limit_source == "project")


def against_limit(check: CheckResult) -> str:
    """`end_switch_time: 12.400 ± 0.011 s (≤ 20 s)`, which wraps only between those three parts."""
    parts = (f"{check.name}:", measured(check), check.limit and f"({marked_limit(check)})")
    return " ".join(part.replace(" ", "\u00a0") for part in parts if part)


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
    return f"{shown} ± {reach or 0} {check.unit or ''}".strip()
