"""A workbook: a summary, and sheets of clauses, cases and measurements."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report import words
from crossline.bench.report.blocks import Cell
from crossline.bench.report.clauses import Clause, judge_clauses
from crossline.bench.report.conclusion import emulation_warning
from crossline.bench.report.layout import front
from crossline.bench.report.layout.findings import UNTESTED, tally
from crossline.bench.report.layout.gaps import why_untested
from crossline.bench.report.model import Report
from crossline.bench.report.records.wording import cited
from crossline.text import COMMA, Text, join, say

Entry = str | Cell | float | None
Row = dict[tuple[str, int], Entry]
"""Each entry under its column's title and width."""

_COLOURS = {"good": "14622F", "bad": "B3151B", "doubt": "8A5200", "quiet": "565E69"}
_FONTS = {tone: Font(name="Calibri", color=colour) for tone, colour in _COLOURS.items()}
_WRAP = Alignment(wrap_text=True, vertical="top")
_LONGEST_TEXT = 32_000
# Excel would read `_x0041_` in a text as the letter A.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")

_RUN, _CASE = (Text("Run", "运行编号"), 22), (Text("Case", "用例"), 48)
_ATTEMPT, _VERDICT = (Text("Attempt", "第几次"), 10), (Text("Verdict", "判定"), 20)
_CLAUSES = (Text("Clauses", "条款"), 26)


def render_xlsx(report: Report, language: ReportLanguage, target: BinaryIO) -> None:
    clauses = judge_clauses(report)
    draft = front.watermark(report)
    warning = emulation_warning(report)
    banner = Cell(
        join([report.metadata.number, draft, warning], "  "), "bad" if warning else "plain"
    )
    sheets = (
        (Text("Summary", "概况"), _summary(report, clauses)),
        (Text("Clauses", "条款"), _clauses(report, clauses)),
        (Text("Cases", "用例"), _cases(report)),
        (Text("Measurements", "测量值"), _measurements(report)),
    )
    write_workbook(sheets, banner, language, target)


def write_workbook(
    sheets: Iterable[tuple[str, Iterable[Row]]],
    banner: Cell,
    language: ReportLanguage,
    target: BinaryIO,
) -> None:
    book = Workbook(write_only=True)
    book.properties.creator = "Crossline"
    for title, rows in sheets:
        _fill(book.create_sheet(say(title, language)), banner, list(rows), language)
    book.save(target)


def _fill(sheet: Any, banner: Cell, rows: list[Row], language: ReportLanguage) -> None:
    columns = list(rows[0]) if rows else []
    for number, (_, width) in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.freeze_panes = "A3"
    sheet.print_title_rows = "1:2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    if rows:
        sheet.auto_filter.ref = f"A2:{get_column_letter(len(columns))}{len(rows) + 2}"
    first = _cell(sheet, banner, language, " ")
    first.alignment = Alignment()
    sheet.append([first])
    titles = [_cell(sheet, title, language) for title, _ in columns]
    for title in titles:
        title.font = Font(name="Calibri", bold=True, color="17365D")
        title.fill = PatternFill("solid", fgColor="EDF1F6")
    sheet.append(titles)
    for row in rows:
        sheet.append([_cell(sheet, entry, language) for entry in row.values()])


def _cell(sheet: Any, entry: Entry, language: ReportLanguage, between: str = "\n") -> Any:
    if entry is None or isinstance(entry, int | float):
        cell = WriteOnlyCell(sheet, entry)
    else:
        entry = entry if isinstance(entry, Cell) else Cell(entry)
        text = _LIKE_AN_ESCAPE.sub("_x005F_", say(entry.text, language, between))[:_LONGEST_TEXT]
        cell = WriteOnlyCell(sheet, text)
        # Typed as text, and kept so even if someone edits the cell: never a formula.
        cell.data_type = "s"
        if text.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
        if entry.tone in _FONTS:
            cell.font = _FONTS[entry.tone]
    cell.alignment = _WRAP
    return cell


def _summary(report: Report, clauses: Sequence[Clause]) -> Iterator[Row]:
    fields = [field for row in front.summary_form(report, clauses).rows for field in row]
    entries = [(field.label, field.value) for field in fields]
    entries.append((Text("Laboratory", "实验室"), Cell(front.lab_name(report))))
    entries.append((Text("Runs", "运行编号"), Cell(join((r.id for r in report.runs), COMMA))))
    signatures = front.signatures(report)
    entries += zip((column.title for column in signatures.columns), signatures.rows[0], strict=True)
    for label, value in entries:
        yield {
            (Text("Item", "项目"), 24): label,
            (Text("Entry", "内容"), 120): Cell(join([value.text, value.note], " "), value.tone),
        }


def _clauses(report: Report, clauses: Sequence[Clause]) -> Iterator[Row]:
    for clause in clauses:
        requirement = clause.requirement
        missed = list(dict.fromkeys(result.id for result in clause.misses))
        untested = clause.outcome in UNTESTED
        remarks = [
            *dict.fromkeys(deviation.what for deviation in clause.deviations),
            *map(cited, clause.entries),
            why_untested(clause) if untested else tally(report, clause, missed),
        ]
        yield {
            (Text("Clause", "条款"), 16): requirement.id,
            (Text("Level", "级别"), 9): words.LEVELS[requirement.level],
            (Text("Requirement", "技术要求"), 70): requirement.statement,
            _VERDICT: words.OUTCOMES[clause.outcome],
            (Text("Applicable cases", "适用用例"), 12): clause.applicable,
            (Text("Cases passed", "通过用例"), 12): clause.passed,
            (Text("Remarks", "备注"), 50): join(remarks, "\n"),
            (Text("Shown only in part", "仅检测部分内容"), 40): requirement.part,
        }


def _cases(report: Report) -> Iterator[Row]:
    for attempt in report.attempts:
        case = attempt.result
        yield {
            _CASE: case.id,
            (Text("Title", "名称"), 50): case.title,
            _VERDICT: words.VERDICTS[case.verdict],
            (Text("Reason", "原因"), 60): case.reason or "",
            _CLAUSES: ", ".join(case.covers),
            (Text("Bench time (s)", "用时 (s)"), 12): case.bench_seconds,
            _RUN: attempt.run.id,
            _ATTEMPT: case.attempt,
        }


def _measurements(report: Report) -> Iterator[Row]:
    for attempt in report.attempts:
        for check in attempt.result.checks:
            if check.value is not None or check.verdict != "pass":
                yield {
                    _CASE: attempt.result.id,
                    (Text("Check", "检查项"), 30): check.name,
                    _VERDICT: words.VERDICTS[check.verdict],
                    (Text("Value", "测量值"), 12): check.value,
                    (Text("Low", "区间下界"), 12): check.low,
                    (Text("High", "区间上界"), 12): check.high,
                    (Text("Unit", "单位"), 8): check.unit,
                    (Text("Result", "检测结果"), 28): words.result(check),
                    (Text("Limit", "限值"), 16): words.limit(check),
                    (Text("Margin", "裕量"), 12): check.margin,
                    (Text("Limit from", "限值来源"), 12): words.SOURCES.get(
                        check.limit_source or ""
                    ),
                    _CLAUSES: ", ".join(check.covers),
                    _RUN: attempt.run.id,
                    _ATTEMPT: attempt.result.attempt,
                }
