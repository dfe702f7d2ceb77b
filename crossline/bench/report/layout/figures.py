"""Chooses which cases get pictures, and which pictures."""

from collections import Counter

from crossline.bench.plan.signals import FILE, load_signals
from crossline.bench.report.formats import Language
from crossline.bench.report.layout.blocks import Block, Figure, Paragraph
from crossline.bench.report.model import Attempt, Report
from crossline.bench.report.phrase import Phrase
from crossline.bench.report.pictures.excerpt import fill
from crossline.bench.report.pictures.speed import SpeedDiagram
from crossline.bench.report.pictures.timing import TimingDiagram
from crossline.bench.results import CaseResult, CheckResult
from crossline.bench.trace.reader import open_trace
from crossline.drivers.device import SECOND

SMALL_REPORT = 24
PASSES_A_PLAN = 4


def featured(report: Report) -> set[Attempt]:
    """Whatever went wrong; and of a large report's passes, the first few kinds in each plan."""
    ran = [attempt for attempt in report.attempts if attempt.result.steps]
    if len(ran) <= SMALL_REPORT:
        return set(ran)
    chosen = {attempt for attempt in ran if attempt.result.verdict != "pass"}
    kinds: dict[str, Attempt] = {}
    for attempt in ran:
        if attempt not in chosen:
            kinds.setdefault(attempt.result.id.partition("[")[0], attempt)
    taken: Counter[str] = Counter()
    for attempt in kinds.values():
        taken[attempt.result.plan] += 1
        if taken[attempt.result.plan] <= PASSES_A_PLAN:
            chosen.add(attempt)
    return chosen


def figures(attempt: Attempt, language: Language) -> list[Block]:
    case = attempt.result
    signals = load_signals(FILE, attempt.run.campaign.files[FILE])
    end = round(case.bench_seconds * SECOND)
    speed = SpeedDiagram(end)
    timings = [TimingDiagram(check, check.at, signals) for check in _to_draw(case) if check.at]
    with attempt.run.trace(case.id, case.attempt) as path:
        if path is None:
            gone = Phrase("No pictures: the trace is not stored.", "未保存记录文件，无图。")
            return [Paragraph(gone, "quiet")]
        with open_trace(path) as trace:
            fill([speed.excerpt, *(timing.excerpt for timing in timings)], trace.changes())
    drawn: list[Block] = []
    if picture := speed.draw(language):
        drawn.append(Figure(picture, Phrase("Speed against distance", "速度—距离曲线")))
    for timing in timings:
        caption = (
            Phrase("Signals around the failure of {name}", "{name} 不通过时刻前后的信号")
            if timing.check.verdict == "fail"
            else Phrase("Timing of {name}", "{name} 时序图")
        )
        drawn.append(Figure(timing.draw(language, end), caption.format(name=timing.check.name)))
    return drawn


def _to_draw(case: CaseResult) -> list[CheckResult]:
    """Each failure, or else the timed check that used up the most of its limit."""
    if failed := [check for check in case.checks if check.verdict == "fail"]:
        return failed
    timed = [c for c in case.checks if c.kind == "expect" and c.limit_high and c.high and c.at]
    timed.sort(key=lambda c: (c.limit_source == "standard", (c.high or 0) / (c.limit_high or 1)))
    return timed[-1:]
