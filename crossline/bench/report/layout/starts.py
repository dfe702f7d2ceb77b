"""Which cases started warm, and which rig ran each case of a shared run."""

from collections import Counter
from collections.abc import Iterator

from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Table
from crossline.bench.report.layout.gaps import CASE, COUNT, grouped
from crossline.bench.report.model import Attempt, Report
from crossline.text import Text

_PLAN = Text("Test plan", "检测项目")
_WARM = Text(
    "A warm case began on equipment that had stayed powered since an earlier case passed. The "
    "bench confirmed that each unit was tested and had no position, in place of a start-up and a "
    "brake test. A warm case that did not pass was run again cold, and both results are kept.",
    "热启动的用例在前一用例通过后、设备保持上电的状态下开始。试验台不再执行启动和制动测试，而是确认"
    "各车载设备已通过测试且未定位。热启动未通过的用例再以冷启动执行一次，两次结果均予保留。",
)


def starts(report: Report) -> Iterator[Block]:
    began = [attempt for attempt in report.attempts if attempt.result.steps]
    if any(attempt.result.warm for attempt in began):
        yield Heading(2, "2.6", Text("Warm and cold starts", "热启动与冷启动"), "starts")
        yield Paragraph(_WARM)
        yield from _by_plan(began)
    if any(run.campaign.shared_with for run in report.runs):
        yield Heading(2, "2.7", Text("Cases by rig", "各试验台执行的用例"), "shared")
        yield Table(
            [Column(Text("Rig", "试验台"), 2), Column(COUNT, 0.9, centred=True), Column(CASE, 9)],
            grouped((x.result.rig or x.run.result.rig, x.result.id) for x in began),
        )


def _by_plan(attempts: list[Attempt]) -> Iterator[Table]:
    counts = Counter((x.result.plan, x.result.warm) for x in attempts)
    titles = {x.result.plan: x.run.plan_title(x.result.plan) for x in attempts}
    yield Table(
        [
            Column(_PLAN, 6),
            Column(Text("Warm", "热启动"), 1.5, centred=True),
            Column(Text("Cold", "冷启动"), 1.5, centred=True),
        ],
        [
            [Cell(title), Cell(str(counts[plan, True])), Cell(str(counts[plan, False]))]
            for plan, title in titles.items()
        ],
    )
    cold = Text("Started cold. All others started warm", "冷启动的用例（其余均为热启动）")
    yield Table(
        [Column(_PLAN, 3), Column(COUNT, 0.9, centred=True), Column(cold, 8)],
        grouped((titles[x.result.plan], x.result.id) for x in attempts if not x.result.warm),
    )
