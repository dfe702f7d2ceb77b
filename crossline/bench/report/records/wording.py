"""Entries, nonconformities and cases still to run, in words, for reports and the console."""

from collections.abc import Mapping
from typing import get_args

from crossline.bench.model.entries import Entry, EntryMethod, EntryResult
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.report.blocks import Cell
from crossline.bench.report.words import OUTCOMES
from crossline.text import COMMA, Text, join

METHODS: dict[EntryMethod, Text] = {
    "inspection": Text("Inspection", "检查"),
    "analysis": Text("Analysis", "分析"),
    "other_laboratory": Text("Another laboratory", "其他实验室检测"),
}
RESULTS: dict[EntryResult, Cell] = {result: OUTCOMES[result] for result in get_args(EntryResult)}
TO_RUN = {
    "software": Text("last ran with other software", "上次运行的软件版本不同"),
    "setup": Text("last ran with other options or settings", "上次运行的选项或设置不同"),
    "changed": Text("the case or a parameter has changed", "用例或参数已变更"),
    "undecided": Text("was not decided", "未得出判定"),
    "never": Text("never run", "从未运行"),
}
NO_CLAUSE = Text("(no clause)", "（无对应条款）")


def cited(entry: Entry) -> Text:
    """For a clause's row."""
    told = Text(
        "Not measured by the bench. Entry {number} ({method}): {result}",
        "非试验台测量。登记项 {number}（{method}）：{result}",
    )
    result = RESULTS[entry.result].text
    return told.fill(number=entry.number, method=METHODS[entry.method], result=result)


def state(record: Nonconformity) -> Cell:
    if record.retest:
        return Cell(Text("Closed", "已关闭"), "good")
    awaited = Text("Open: awaits its retest", "未关闭：待复测")
    return Cell(
        awaited if record.answers else Text("Open: awaits an answer", "未关闭：待答复"), "bad"
    )


def software(versions: Mapping[str, str]) -> Text:
    listed = join((f"{part} {version}" for part, version in versions.items()), COMMA)
    return listed or Text("not stated", "未注明")
