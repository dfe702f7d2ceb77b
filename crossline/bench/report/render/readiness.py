"""A rig's missing signals as a workbook, to send to the equipment's maker."""

from collections.abc import Iterator
from typing import BinaryIO

from crossline.bench.readiness import Readiness
from crossline.bench.report.formats import Language
from crossline.bench.report.layout.blocks import Cell
from crossline.bench.report.phrase import Phrase
from crossline.bench.report.render.xlsx import Row, write_workbook

DIRECTIONS = {
    "stimulus": Phrase("Into the equipment", "设备输入"),
    "observed": Phrase("Out of the equipment", "设备输出"),
}


def render_readiness(found: Readiness, language: Language, target: BinaryIO) -> None:
    banner = Phrase(
        "The rig {rig} can run {attended} of {applicable} cases, {unattended} of them unattended.",
        "试验台 {rig} 可运行 {applicable} 个用例中的 {attended} 个，{unattended} 个可无人值守。",
    ).format(rig=found.rig, **found.cases.model_dump())
    sheets = (
        (Phrase("Missing signals", "缺少的信号"), _missing(found)),
        (Phrase("Add first", "优先增加"), _suggestions(found)),
    )
    write_workbook(sheets, Cell(banner), language, target)


def _missing(found: Readiness) -> Iterator[Row]:
    for signal in found.missing:
        yield {
            (Phrase("Signal", "信号"), 34): signal.signal,
            (Phrase("Meaning", "含义"), 44): signal.meaning,
            (Phrase("Direction", "方向"), 22): DIRECTIONS[signal.kind],
            (Phrase("Values", "取值"), 30): signal.values,
            (Phrase("Usually by", "常用接口"), 12): signal.via,
            (Phrase("Cases that need it", "需要它的用例数"), 18): signal.cases,
            (Phrase("Monitors that need it", "需要它的监视项"), 30): ", ".join(signal.monitors),
            (
                Phrase("Terminal or telegram field (for the maker)", "端子或报文字段（厂家填写）"),
                40,
            ): None,
        }


def _suggestions(found: Readiness) -> Iterator[Row]:
    for suggestion in found.next:
        yield {
            (Phrase("More cases", "可增加的用例数"), 16): suggestion.cases,
            (Phrase("With these signals", "需增加的信号"), 120): ", ".join(suggestion.signals),
        }
