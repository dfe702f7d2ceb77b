"""Chooses which cases get pictures, and which pictures."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.results import CaseResult, CheckResult
from crossline.bench.model.trials import without_trial
from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Figure, Paragraph
from crossline.bench.report.model import Attempt
from crossline.bench.report.pictures.excerpt import fill
from crossline.bench.report.pictures.speed import SpeedDiagram
from crossline.bench.report.pictures.timing import TimingDiagram
from crossline.bench.trace.reader import open_trace
from crossline.text import Text
from crossline.values import SECOND

SMALL_REPORT = 24
PASSES_A_PLAN = 4
TROUBLED = 100
"""More than this in full would take gigabytes to typeset, and nobody would read them."""


def kind_of(attempt: Attempt) -> str:
    """The case as its plan writes it, before its matrix is expanded."""
    return without_trial(attempt.result.id).partition("[")[0]


def featured(attempts: Sequence[Attempt]) -> set[Attempt]:
    """Whatever went wrong, failures first; and of the passes, the first few kinds in each plan."""
    if len(attempts) <= SMALL_REPORT:
        return set(attempts)
    repeats = _ranks(attempts, lambda attempt: (kind_of(attempt), attempt.result.verdict))
    failing = [attempt for attempt in attempts if attempt.result.verdict != "pass"]
    failing.sort(key=lambda attempt: (attempt.result.verdict != "fail", repeats[attempt]))
    passes = [a for a in attempts if a.result.verdict == "pass" and repeats[a] == 0]
    places = _ranks(passes, lambda attempt: attempt.result.plan)
    return {*failing[:TROUBLED], *(a for a in passes if places[a] < PASSES_A_PLAN)}


def _ranks(attempts: Sequence[Attempt], key: Callable[[Attempt], object]) -> dict[Attempt, int]:
    """For each attempt, how many before it have the same key."""
    counters: dict[object, Iterator[int]] = defaultdict(count)
    return {attempt: next(counters[key(attempt)]) for attempt in attempts}


def figures(attempt: Attempt, language: ReportLanguage) -> list[Block]:
    case = attempt.result
    signals = attempt.run.campaign.file_set.signals
    end = round(case.bench_seconds * SECOND)
    speed = SpeedDiagram(end, attempt.run.campaign.line(case.id).scale)
    timings = [TimingDiagram(check, check.at, signals) for check in _to_draw(case) if check.at]
    with attempt.run.trace(case.id, case.attempt) as path:
        if path is None:
            gone = Text("No pictures: the trace is not stored.", "未保存记录文件，无图。")
            return [Paragraph(gone, "quiet")]
        with open_trace(path) as trace:
            fill([speed.excerpt, *(timing.excerpt for timing in timings)], trace.changes())
    drawn: list[Block] = []
    if picture := speed.draw(language):
        caption = Text(
            "Speed against distance. A permitted speed is pale while its unit is not in control.",
            "速度—距离曲线（设备不控车时，其允许速度以浅色表示）",
        )
        drawn.append(Figure(picture, caption))
    for timing in timings:
        caption = (
            Text("Signals around the failure of {name}", "“{name}”不通过时刻前后的信号")
            if timing.check.verdict == "fail"
            else Text("Timing of {name}", "“{name}”时序图")
        )
        caption = caption.fill(name=words.named(timing.check))
        drawn.append(Figure(timing.draw(language, end), caption))
    return drawn


def _to_draw(case: CaseResult) -> list[CheckResult]:
    """Each failure, or else the timed check that used up the most of its limit."""
    if failed := [check for check in case.checks if check.verdict == "fail"]:
        return failed
    timed = [c for c in case.checks if c.kind == "expect" and c.limit_high and c.high and c.at]
    return sorted(timed, key=_interest)[-1:]


def _interest(check: CheckResult) -> tuple[bool, bool, float]:
    """A standard's limit first, then a project's parameter, then a plan's own timeout."""
    used = (check.high or 0) / (check.limit_high or 1)
    return check.limit_source == "standard", bool(check.parameters), used
