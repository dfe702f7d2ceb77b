"""What the lab and the maker added to the test: computed signals, own signals and operations."""

import json
from collections.abc import Iterator

from crossline.bench.campaign import Campaign
from crossline.bench.plan.signals import LAB
from crossline.bench.report.layout.blocks import Block, Cell, Column, Heading, Table
from crossline.bench.report.model import Report
from crossline.bench.report.phrase import Phrase, Words, join, phrase

_COMPUTED = Phrase("Lab: computed by the rig", "实验室：由试验台计算")
_UNUSED = Phrase("Lab: not wired", "实验室：未接线")
_SIGNAL = Phrase("Lab: its own signal", "实验室：自定义信号")
_MONITOR = Phrase("Lab: its own monitor", "实验室：自定义监视项")
_OPERATION = Phrase("Maker: operating sequence", "厂家：操作序列")
_NOT_NEEDED = Phrase(
    "The equipment is declared to work without it.", "声明设备无需该信号即可工作。"
)
_ASSUMED = Phrase("(from stimuli alone, so no check uses it)", "（仅由激励算出，不用于任何检查项）")
_LONGEST = 600


def additions(report: Report) -> Iterator[Block]:
    found = dict.fromkeys(
        (who, name, phrase(what))
        for run in report.runs
        for who, name, what in _additions(run.campaign)
    )
    if found:
        title = Phrase("Supplied by the lab and the maker", "实验室及厂家提供的配置")
        yield Heading(2, "2.5", title, "additions")
        yield Table(
            [
                Column(Phrase("Supplied by", "提供方及类别"), 2.6),
                Column(Phrase("Name", "名称"), 3.6),
                Column(Phrase("Definition", "定义"), 7),
            ],
            [[Cell(who), Cell(name), Cell(what)] for who, name, what in found],
        )


def _additions(campaign: Campaign) -> Iterator[tuple[Phrase, str, Words]]:
    book = campaign.book
    for name, text in campaign.rig_record.expressions.items():
        yield _COMPUTED, name, join([text, _ASSUMED if name in book.rig.assumed else ""])
    for name in sorted(book.rig.unused):
        yield _UNUSED, name, _NOT_NEEDED
    for signal in book.signals.values():
        if signal.since == LAB:
            yield _SIGNAL, signal.name, Phrase(signal.en, signal.zh)
        elif added := [choice for since, choice in signal.later_choices if since == LAB]:
            yield _SIGNAL, signal.name, ", ".join(added)
    for name, monitor in book.lab_monitors.items():
        yield _MONITOR, name, join([monitor.model.title, str(monitor.model.holds)], "\n")
    for name, operation in campaign.request.operations.items():
        steps = "\n".join(json.dumps(step, ensure_ascii=False) for step in operation["steps"])
        steps = steps.replace('"', "")
        yield _OPERATION, name, steps if len(steps) <= _LONGEST else f"{steps[:_LONGEST]}…"
