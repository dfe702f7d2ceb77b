"""What people added to the runs: entries with their files, and nonconformities."""

import base64
from collections.abc import Iterator
from itertools import islice

from crossline.bench.model.entries import Attachment, Entry
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Figure, Heading, Paragraph, Table
from crossline.bench.report.model import Report
from crossline.bench.report.records import wording
from crossline.bench.report.records.attachments import as_shown
from crossline.text import COLON, Text, join

PHOTOGRAPHS = 60
_CLAUSES_A_ROW = 60
_FAILURES = 3


def entries(report: Report, number: str) -> Iterator[Block]:
    if not (found := report.metadata.entries):
        return
    title = Text("Entries: not measured by the bench", "登记项（非试验台测量）")
    yield Heading(2, number, title, "entries")
    yield Paragraph(
        Text(
            "The laboratory entered these results, and the bench has not checked them. Their files "
            "are in the evidence bundle, under the hashes that begin as shown.",
            "以下结果由实验室登记，未经试验台核验。附件见证据包，表中列出其哈希值的开头部分。",
        ),
        "quiet",
    )
    yield Table(
        [
            Column(Text("Entry", "登记项"), 1.1, centred=True),
            Column(Text("Clauses", "条款"), 2.6),
            Column(Text("Method, by whom and when", "方法、实施方及日期"), 3.2),
            Column(Text("Finding and files", "结果说明及附件"), 6.5),
            Column(Text("Result", "结果"), 1.7, centred=True),
        ],
        [row for entry in found for row in _entry(report, entry)],
    )
    shown = ((x, y) for x in found if not x.withdrawal for y in x.attachments if y.photograph)
    for entry, attachment in islice(shown, PHOTOGRAPHS):
        caption = Text("Entry {number}: {name}", "登记项 {number}：{name}")
        yield Figure(
            _photograph(report, attachment), caption.fill(number=entry.number, name=attachment.name)
        )


def _entry(report: Report, entry: Entry) -> Iterator[list[Cell]]:
    """A long list of clauses takes several rows, since a row cannot span two pages."""
    cited = entry.report_number and Text("Report {x}", "报告编号 {x}").fill(x=entry.report_number)
    entered = Text("Entered by {by} on {day}", "{by} 于 {day} 登记").fill(
        by=entry.entered_by, day=report.lab.local(entry.entered_at).date()
    )
    how = join([wording.METHODS[entry.method], entry.who, str(entry.when), cited], "\n")
    files = join((f"{file.name} ({file.sha256[:12]})" for file in entry.attachments), "\n")
    result = wording.RESULTS[entry.result]
    if entry.withdrawal:
        why = Text("Withdrawn by {by}: {why}", "已由 {by} 撤回：{why}")
        files = join([files, why.fill(by=entry.withdrawal.by, why=entry.withdrawal.text)], "\n")
        result = Cell(Text("Withdrawn", "已撤回"), "doubt", note=result.text)
    rest = [Cell(how, note=entered), Cell(entry.finding, note=files), result]
    for start in range(0, len(entry.clauses), _CLAUSES_A_ROW):
        clauses = words.clause_list(entry.clauses[start : start + _CLAUSES_A_ROW])
        yield [Cell(str(entry.number)), Cell(clauses), *rest]
        rest = [Cell(Text("As above", "同上")), Cell(Text("As above", "同上")), result]


def _photograph(report: Report, attachment: Attachment) -> str:
    data = base64.b64encode(as_shown(report.attachment(attachment.sha256))).decode()
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 400" width="1000" height="400">'
        f'<image width="1000" height="400" href="data:image/jpeg;base64,{data}"/></svg>'
    )


def nonconformities(report: Report, number: str) -> Iterator[Block]:
    yield Heading(2, number, Text("Nonconformities", "不符合项"), "nonconformities")
    if not (found := report.metadata.nonconformities):
        yield Paragraph(Text("There is none on record.", "无记录。"))
        return
    yield Table(
        [
            Column(Text("Number and clause", "编号及条款"), 2.6),
            Column(Text("Evidence", "证据"), 5.6),
            Column(Text("The maker's answer", "厂家答复"), 4),
            Column(Text("State and retest", "状态及复测"), 2.7),
        ],
        [_nonconformity(report, record) for record in found],
    )


def _nonconformity(report: Report, record: Nonconformity) -> list[Cell]:
    place = Text("run {run}, software {software}", "运行 {run}，软件 {software}")
    first = record.evidence[0]
    more = [join([x.case, x.run], " · ") for x in record.evidence[1:_FAILURES]]
    if (left := len(record.evidence) - _FAILURES) > 0:
        more.append(Text("and {n} more failures", "另有 {n} 次不通过").fill(n=left))
    where = place.fill(run=first.run, software=wording.software(first.software_versions))
    answer, state = Cell(""), wording.state(record)
    if record.answers:
        last = record.answers[-1]
        noted = Text("Recorded by {by} on {day}", "{by} 于 {day} 登记")
        answer = Cell(last.text, note=noted.fill(by=last.by, day=report.lab.local(last.at).date()))
    if retest := record.retest:
        passed = place.fill(run=retest.run, software=wording.software(retest.software_versions))
        state = Cell(state.text, state.tone, join([Text("Retest", "复测"), passed], COLON))
    return [
        Cell(record.number, note=record.clause or wording.NO_CLAUSE),
        Cell(first.finding, note=join([first.case, where, *more], "\n")),
        answer,
        state,
    ]
