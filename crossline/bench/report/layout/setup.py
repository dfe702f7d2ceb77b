"""What the lab and the maker added to the test: computed signals, own signals and operations."""

import json
from collections.abc import Iterator

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.plan.signals import LAB
from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Table
from crossline.bench.report.model import Report
from crossline.text import Text, join

_COMPUTED = Text("Lab: computed by the rig", "实验室：由试验台计算")
_UNUSED = Text("Lab: not wired", "实验室：未接线")
_SIGNAL = Text("Lab: its own signal", "实验室：自定义信号")
_MONITOR = Text("Lab: its own monitor", "实验室：自定义监视项")
_OPERATION = Text("Maker: operating sequence", "厂家：操作序列")
_NOT_NEEDED = Text("The equipment is declared to work without it.", "声明设备无需该信号即可工作。")
_ASSUMED = Text("(from stimuli alone, so no check uses it)", "（仅由激励算出，不用于任何检查项）")
_LONGEST = 600


def additions(report: Report) -> Iterator[Block]:
    found = dict.fromkeys(
        (who, name, what) for run in report.runs for who, name, what in _additions(run.campaign)
    )
    if found:
        title = Text("Supplied by the lab and the maker", "实验室及厂家提供的配置")
        yield Heading(2, "2.5", title, "additions")
        yield Table(
            [
                Column(Text("Supplied by", "提供方及类别"), 2.6),
                Column(Text("Name", "名称"), 3.6),
                Column(Text("Definition", "定义"), 7),
            ],
            [[Cell(who), Cell(name), Cell(what)] for who, name, what in found],
        )


def _additions(campaign: Campaign) -> Iterator[tuple[Text, str, str]]:
    file_set = campaign.file_set
    for name, text in campaign.rig_record.expressions.items():
        yield _COMPUTED, name, join([text, _ASSUMED if name in file_set.rig.assumed else ""])
    for name in sorted(file_set.rig.unused):
        yield _UNUSED, name, _NOT_NEEDED
    for signal in file_set.signals.values():
        if signal.since == LAB:
            yield _SIGNAL, signal.name, signal.meaning
        elif added := [choice for since, choice in signal.later_choices if since == LAB]:
            yield _SIGNAL, signal.name, ", ".join(added)
    for name, monitor in file_set.lab_monitors.items():
        written = monitor.model
        parts = (written.expect or written.holds, written.when, written.after)
        rule = words.rule(*(None if part is None else str(part) for part in parts))
        limit = f"(≤ {written.within})" if written.within else ""
        yield _MONITOR, name, join([written.title, join([rule, limit], " ")], "\n")
    for name, operation in campaign.request.operations.items():
        steps = "\n".join(json.dumps(step, ensure_ascii=False) for step in operation["steps"])
        steps = steps.replace('"', "")
        yield _OPERATION, name, steps if len(steps) <= _LONGEST else f"{steps[:_LONGEST]}…"
