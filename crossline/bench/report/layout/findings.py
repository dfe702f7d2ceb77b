"""Results clause by clause, and figures over repeated measurements."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Table
from crossline.bench.report.clauses import Clause, least_favourable
from crossline.bench.report.layout.monitors import monitors
from crossline.bench.report.layout.records import entries
from crossline.bench.report.model import Attempt, Report
from crossline.bench.report.records.wording import cited
from crossline.bench.report.statistics import CONFIDENCE, end_switch_times, stopping_accuracy
from crossline.text import COMMA, SEMICOLON, Text, join

UNTESTED = ("not_tested", "layout", "outside")
_MEASURES_A_CLAUSE = 3
_CASES_A_CLAUSE = 6


def by_clause(
    report: Report, clauses: Sequence[Clause], numbers: Mapping[Attempt, str]
) -> Iterator[Block]:
    yield Heading(1, "4", Text("Results by clause", "逐条款检测结果"), "clauses", new_page=True)
    yield Paragraph(
        Text(
            "Each measured result is the least favourable of its kind. † marks a limit set by the "
            "project, not by the clause's standard. Section 5 lists the clauses that were not "
            "tested, and section 7 gives the checks.",
            "测量结果取同类结果中最不利者；标 † 的限值由项目规定，而非出自该条款所属的标准。"
            "未检测的条款见第 5 章，各检查项见第 7 章。",
        )
    )
    columns = [
        Column(Text("No.", "序号"), 0.8, centred=True),
        Column(Text("Clause", "条款"), 1.5, centred=True),
        Column(Text("Requirement", "技术要求"), 5.1),
        Column(Text("Limit, and result with uncertainty", "限值与检测结果（含不确定度）"), 6.2),
        Column(Text("Cases passed", "通过用例"), 1.5, centred=True),
        Column(Text("Verdict", "单项判定"), 2.1, centred=True),
    ]
    tested = [clause for clause in clauses if clause.outcome not in UNTESTED]
    section = count = 0
    for standard, _ in report.standards:
        if own := [clause for clause in tested if clause.requirement.standard == standard.id]:
            section += 1
            yield Heading(2, f"4.{section}", standard.number, f"standard-{section}")
            cited = Text("{title}. Its clauses are cited as {id}.", "{title}，条款以 {id} 标识。")
            yield Paragraph(cited.fill(title=standard.title, id=standard.id), "quiet")
            rows = [_row(report, count + n, clause, numbers) for n, clause in enumerate(own, 1)]
            count += len(rows)
            yield Table(columns, rows)
    if entered := list(entries(report, f"4.{section + 1}")):
        section += 1
        yield from entered
    if watched := list(monitors(report, f"4.{section + 1}")):
        section += 1
        yield from watched
    if figures := [*_stopping(report), *_end_switching(report)]:
        title = Text("Figures with no verdict", "统计数据（不作判定）")
        yield Heading(2, f"4.{section + 1}", title, "statistics")
        yield from figures


def _row(report: Report, number: int, clause: Clause, numbers: Mapping[Attempt, str]) -> list[Cell]:
    requirement = clause.requirement
    part = requirement.part and Text("Shown only in part: {part}", "仅检测部分内容：{part}").fill(
        part=requirement.part
    )
    shown = least_favourable(clause.findings)[:_MEASURES_A_CLAUSE]
    measured = (words.against_limit(check, words.label(check)) for check in shown)
    results = join([*measured, *map(cited, clause.entries)], "\n")
    outcome = words.OUTCOMES[clause.outcome]
    missed = [numbers[attempt] for attempt in clause.missed_in]
    return [
        Cell(str(number)),
        Cell(requirement.id.partition(" ")[2], note=words.LEVELS[requirement.level]),
        Cell(requirement.statement, note=part or ""),
        Cell(results, note=tally(report, clause, missed)),
        Cell(f"{clause.passed} / {clause.applicable}" if clause.applicable else ""),
        Cell(outcome.text, outcome.tone, link=f"case-{missed[0]}" if missed else None),
    ]


def tally(report: Report, clause: Clause, missed_in: Sequence[str]) -> str:
    """The clause's checks by verdict, and whatever keeps it from being met."""
    if clause.outcome == "not_applicable" and not clause.entries:
        return Text("The specimen does not declare this option.", "样品未声明该选项。")
    checks = Counter(found.check.verdict for found in clause.findings)
    cases = Counter(clause.cases.values())
    failed_here = {result.id for result in clause.misses}
    elsewhere = sum(x == "fail" and case not in failed_here for case, x in clause.cases.items())
    left_out = sum(clause.requirement.id in x.failed_clauses for x in report.metadata.other_runs)
    where = join(missed_in[:_CASES_A_CLAUSE], COMMA)
    parts = (
        (checks["pass"], Text("checks passed: {n}", "{n} 项检查通过")),
        (checks["fail"], Text("failed: {n}", "{n} 项不通过")),
        (checks["advisory"], Text("advisories: {n}", "{n} 项建议未达到")),
        (len(missed_in), Text("see case {where}", "见用例 {where}")),
        (elsewhere, Text("cases failed on another clause: {n}", "{n} 个用例因其他条款不通过")),
        (
            cases["inconclusive"] + cases["error"],
            Text("cases undecided: {n}", "{n} 个用例未判定"),
        ),
        (cases["skipped"], Text("cases not run: {n}", "{n} 个用例未执行")),
        (
            cases["not_applicable"],
            Text("cases that the declared options rule out: {n}", "{n} 个用例因声明的选项而不适用"),
        ),
        (
            len(clause.own_cases),
            Text("cases of the lab's own method: {n}", "{n} 个用例为实验室自定方法"),
        ),
        (len(clause.deviations), Text("deviates: see 6.1", "存在偏离，见 6.1")),
        (
            left_out,
            Text(
                "failed in runs that are left out: {n}, see 6.4",
                "在 {n} 次未纳入的运行中不通过，见 6.4",
            ),
        ),
    )
    return join((text.fill(n=n, where=where) for n, text in parts if n), SEMICOLON)


def _stopping(report: Report) -> Iterator[Block]:
    if not (found := stopping_accuracy(report.attempts)):
        return
    yield Paragraph(
        Text(
            "Stopping accuracy. The share of stops inside the limit is at least the bound given, "
            "at {level} confidence (Clopper-Pearson, if the stops are independent). Showing "
            "99.99 % takes 29,956 stops without a miss.",
            "停车精度。在 {level} 置信水平下，停在限值内的比例不低于表中下限（Clopper-Pearson 法，"
            "假定各次停车相互独立）。证明 99.99 % 需连续 29956 次停车无一超差。",
        ).fill(level=f"{CONFIDENCE * 100:g} %")
    )
    titles = (
        Text("Limit", "限值"),
        Text("Stops", "停车次数"),
        Text("Not proved inside", "未证实在限值内"),
        Text("Bound reached", "已达到的置信下限"),
    )
    rows = [
        (words.typeset(s.limit), s.stops, s.misses, f"{math.floor(s.bound * 1e5) / 1e3:.3f} %")
        for s in found
    ]
    yield Table(
        [Column(title, 1, centred=True) for title in titles],
        [[Cell(str(value)) for value in row] for row in rows],
    )


def _end_switching(report: Report) -> Iterator[Block]:
    series: list[tuple[str, list[float]]] = [
        (attempt.result.id, end_switch_times(attempt)) for attempt in report.attempts
    ]
    series.append((Text("All cases", "全部用例"), [time for _, times in series for time in times]))
    if not (repeated := [(name, times) for name, times in series if len(times) > 1]):
        return
    yield Paragraph(
        Text("Spread of the end-switch time, in seconds.", "换端时间的离散程度（秒）。")
    )
    measures: dict[Text, Callable[[list[float]], float]] = {
        Text("Shortest", "最小值"): min,
        Text("Mean", "平均值"): statistics.fmean,
        Text("Longest", "最大值"): max,
        Text("Spread", "极差"): lambda times: max(times) - min(times),
        Text("Std. dev.", "标准差"): statistics.stdev,
    }
    titles = (Text("Count", "次数"), *measures)
    yield Table(
        [Column(Text("Case", "用例"), 4), *(Column(title, 1, centred=True) for title in titles)],
        [
            [
                Cell(name),
                Cell(str(len(times))),
                *(Cell(f"{f(times):.3f}") for f in measures.values()),
            ]
            for name, times in repeated
        ],
    )
