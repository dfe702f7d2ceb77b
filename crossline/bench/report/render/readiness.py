"""A rig's missing signals as a workbook, to send to the equipment's maker."""

from collections.abc import Iterator
from typing import BinaryIO

from crossline.bench.campaign.readiness import Readiness
from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report.blocks import Cell
from crossline.bench.report.render.xlsx import Row, write_workbook
from crossline.text import Text

DIRECTIONS = {
    "stimulus": Text("Into the equipment", "设备输入"),
    "observed": Text("Out of the equipment", "设备输出"),
}


def render_readiness(found: Readiness, language: ReportLanguage, target: BinaryIO) -> None:
    banner = Text(
        "The rig {rig} can run {attended} of {applicable} cases, {unattended} of them unattended.",
        "试验台 {rig} 可运行 {applicable} 个用例中的 {attended} 个，{unattended} 个可无人值守。",
    ).fill(rig=found.rig, **found.cases.model_dump())
    sheets = (
        (Text("Missing signals", "缺少的信号"), _missing(found)),
        (Text("Add first", "优先增加"), _suggestions(found)),
    )
    write_workbook(sheets, Cell(banner), language, target)


def _missing(found: Readiness) -> Iterator[Row]:
    for signal in found.missing:
        yield {
            (Text("Signal", "信号"), 34): signal.signal,
            (Text("Meaning", "含义"), 44): signal.meaning,
            (Text("Direction", "方向"), 22): DIRECTIONS[signal.kind],
            (Text("Values", "取值"), 30): signal.values,
            (Text("Usually by", "常用接口"), 12): signal.via,
            (Text("Cases that need it", "需要它的用例数"), 18): signal.cases,
            (Text("Monitors that need it", "需要它的监视项"), 30): ", ".join(signal.monitors),
            (
                Text("Terminal or telegram field (for the maker)", "端子或报文字段（厂家填写）"),
                40,
            ): None,
        }


def _suggestions(found: Readiness) -> Iterator[Row]:
    for suggestion in found.next:
        yield {
            (Text("More cases", "可增加的用例数"), 16): suggestion.cases,
            (Text("With these signals", "需增加的信号"), 120): ", ".join(suggestion.signals),
        }
