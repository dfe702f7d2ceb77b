"""Everything irregular in how the results came about."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Table
from crossline.bench.report.conclusion import some
from crossline.bench.report.departures import departures
from crossline.bench.report.layout.gaps import CASE, COUNT, WHY, grouped, section
from crossline.bench.report.layout.records import nonconformities
from crossline.bench.report.model import Attempt, Case, Report
from crossline.bench.report.records.wording import software
from crossline.text import COLON, COMMA, Text, join

_RUN, _VERDICT = Text("Run", "运行编号"), Text("Verdict", "判定")
_NAMED = 6


def irregularities(report: Report, numbers: Mapping[Attempt, str]) -> Iterator[Block]:
    title = Text("Deviations, other runs and nonconformities", "偏离、其他运行与不符合项")
    yield Heading(1, "6", title, "irregularities")
    yield from section(
        Heading(2, "6.1", Text("Deviations from the standards", "对标准的偏离"), "deviations"),
        [Column(Text("Clauses", "条款"), 2), Column(Text("Difference", "偏离内容"), 5)],
        _deviations(report),
    )
    skipped = (case for case in report.cases if case.verdict in ("skipped", "not_applicable"))
    yield from section(
        Heading(2, "6.2", Text("Cases skipped or not applicable", "未执行或不适用的用例"), "skips"),
        [Column(WHY, 4), Column(COUNT, 0.9, centred=True), Column(CASE, 6)],
        grouped((_why_skipped(case), case.entry.id) for case in skipped),
    )
    yield from _repeats(report, numbers)
    yield from _other_runs(report)
    yield from nonconformities(report, "6.5")
    yield from _outline(report)


def _deviations(report: Report) -> list[list[Cell]]:
    """A change to a procedure makes the same difference in many cases, and is told once."""
    clauses: dict[Text, list[str]] = defaultdict(list)
    cases: dict[Text, dict[str, None]] = defaultdict(dict)
    for deviation in report.evidence.method.deviations:
        clauses[deviation.what] += deviation.clauses
        cases[deviation.what] |= {deviation.case: None} if deviation.case else {}
    return [
        [Cell(words.clause_list(own), "doubt"), Cell(what, note=some([*cases[what]], _NAMED))]
        for what, own in clauses.items()
    ]


def _why_skipped(case: Case) -> str:
    why = case.attempts[-1].result.reason if case.attempts else None
    if any(attempt.result.verdict == "pass" for attempt in case.attempts):
        why = Text("It passed only in an earlier version.", "仅其旧版本曾通过。")
    return join([words.VERDICTS[case.verdict].text, why], COLON)


def _repeats(report: Report, numbers: Mapping[Attempt, str]) -> Iterator[Block]:
    yield from section(
        Heading(2, "6.3", Text("Cases run more than once", "多次执行的用例"), "repeats"),
        [
            Column(CASE, 4.5),
            Column(_RUN, 3),
            Column(Text("Attempt", "第几次"), 1.2, centred=True),
            Column(_VERDICT, 1.8, centred=True),
            Column(Text("Section", "章节"), 1.2, centred=True),
        ],
        [
            [
                Cell(case.entry.id, note=attempt.result.reason or ""),
                Cell(attempt.run.id),
                Cell(str(attempt.result.attempt)),
                words.VERDICTS[attempt.result.verdict],
                Cell(numbers.get(attempt, "")),
            ]
            for case in report.cases
            if len(case.attempts) > 1
            for attempt in case.attempts
        ],
    )


def _other_runs(report: Report) -> Iterator[Block]:
    title = Text("Other runs of this specimen, not drawn on", "同一样品未纳入本报告的运行")
    heading = Heading(2, "6.4", title, "other-runs")
    if report.is_of_one_run:
        yield heading
        yield Paragraph(Text("Only a numbered report lists them.", "仅正式编号的报告列出。"))
        return
    lacking = Cell(Text("No reason has been given.", "尚未说明原因。"), "bad")
    yield from section(
        heading,
        [
            Column(Text("Run and date", "运行编号及日期"), 2.4),
            Column(Text("Test plans", "检测项目"), 3),
            Column(Text("Verdict, and clauses failed", "判定及不通过的条款"), 3.2),
            Column(Text("Why it is left out", "不纳入的原因"), 5),
        ],
        [
            [
                Cell(run.id, note=str(report.lab.local(run.at).date())),
                Cell(join(run.plans, COMMA)),
                Cell(verdict.text, verdict.tone, words.clause_list(run.failed_clauses)),
                lacking if run.needs_reason else Cell(run.reason or ""),
            ]
            for run in report.metadata.other_runs
            for verdict in [
                words.VERDICTS.get(run.verdict or "", Cell(Text("Under way", "进行中"), "doubt"))
            ]
        ],
    )
    if others := report.metadata.other_software:
        yield Paragraph(
            Text("With other software, these did not pass.", "使用其他软件版本时，以下运行未通过。")
        )
        yield Table(
            [
                Column(Text("Other software", "其他软件版本"), 4),
                Column(COUNT, 0.9, centred=True),
                Column(Text("Runs that did not pass", "未通过的运行"), 8),
            ],
            [
                [
                    Cell(software(x.software_versions)),
                    Cell(str(len(x.runs))),
                    Cell(some(x.runs, 4 * _NAMED)),
                ]
                for x in others
            ],
        )


def _outline(report: Report) -> Iterator[Block]:
    heading = Heading(
        2, "6.6", Text("Departures from the test outline", "对试验大纲的偏离"), "outline"
    )
    if report.metadata.outline is None:
        yield heading
        yield Paragraph(
            Text("The report names no agreed outline.", "本报告未引用经确认的试验大纲。")
        )
        return
    yield from section(
        heading,
        [Column(Text("What", "事项"), 1), Column(Text("Departure", "偏离内容"), 4)],
        [[Cell(what), Cell(how)] for what, how in departures(report.metadata.outline, report.runs)],
    )
