"""What the outline's cases stand on: options, parameters, the decision rule and the monitors."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.results import merge_off
from crossline.bench.plan import steps
from crossline.bench.plan.method import method_of
from crossline.bench.plan.needs import some
from crossline.bench.plan.parameters import PROJECT, Parameter
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Table
from crossline.bench.report.listing import shown
from crossline.bench.report.outline.cases import CLAUSES
from crossline.bench.report.outline.records import limit_of
from crossline.bench.report.words import SOURCES, clause_list
from crossline.text import SEMICOLON, Text, join

NONE = Paragraph(Text("None.", "无。"))
CASES = Text("Cases", "用例数")
_DECISION_RULE = Text(
    "Each measurement is an interval that holds the true value. A check passes only if the whole "
    "interval meets its limit, fails if the whole of it misses, and is otherwise inconclusive "
    "(ILAC-G8, with a guard band equal to the uncertainty). A fault of the bench counts neither "
    'way. A missed "should" gives an advisory only.',
    "每个测量值都是包含真值的区间。整个区间满足限值判为通过，整个区间超出限值判为不通过，其余为无法判定"
    "（ILAC-G8，保护带等于不确定度）。试验台自身故障不计入结果；“宜”类要求未达到时仅给出提示。",
)


def basis(campaign: Campaign, cases: Sequence[steps.Case], section: int) -> Iterator[Block]:
    profile = campaign.profile
    parts: dict[Text, Block] = {
        Text("Decision rule", "判定规则"): Paragraph(_DECISION_RULE),
        Text("Deviations from the standards", "对标准的偏离"): _deviations(campaign),
        Text("Options that the customer declares", "委托方声明的选项"): _values(profile.options),
        Text("Limits and parameters", "限值与参数"): _values(profile.parameters, sourced=True),
        Text("Our readings of the standards", "对标准的解读"): Table(
            [Column(Text("Question", "事项"), 1), Column(Text("Reading", "解读"), 4.5)],
            [[Cell(each.title), Cell(each.text)] for each in profile.interpretations],
        ),
        Text("Standing monitors", "常驻监视项"): _monitors(cases),
    }
    yield Heading(1, str(section), Text("Basis of the verdicts", "判定依据"), "basis")
    for n, (title, block) in enumerate(parts.items(), 1):
        yield Heading(2, f"{section}.{n}", title, f"basis-{n}")
        yield NONE if isinstance(block, Table) and not block.rows else block


def _deviations(campaign: Campaign) -> Table:
    clauses: dict[str, list[str]] = {}
    for deviation in method_of(campaign.file_set, campaign.profile).deviations:
        clauses.setdefault(deviation.what, []).extend(deviation.clauses)
    return Table(
        [Column(Text("Deviation", "偏离内容"), 2), Column(CLAUSES, 1)],
        [[Cell(what, "doubt"), Cell(clause_list(own))] for what, own in clauses.items()],
    )


def _values(parameters: Mapping[str, Parameter], *, sourced: bool = False) -> Table:
    columns = [
        Column(Text("Name", "名称"), 3),
        Column(Text("Meaning", "含义"), 6),
        Column(Text("Value", "取值"), 1.6, centred=True),
        Column(Text("Source", "来源"), 1.9, centred=True),
    ]
    rows = [
        [name, x.meaning, shown(x.text), SOURCES["project"] if x.source == PROJECT else x.source]
        for name, x in parameters.items()
    ]
    width = len(columns) if sourced else -1
    return Table(columns[:width], [list(map(Cell, row[:width])) for row in rows])


def _monitors(cases: Sequence[steps.Case]) -> Table:
    """They watch a case from its start to its end, besides its own criteria."""
    standing = [monitor for case in cases for monitor in case.monitors if not monitor.named]
    counts = Counter(monitor.criterion.name for monitor in standing if monitor.rules)
    off = {x.name: x.signals for x in merge_off(x for case in cases for x in case.monitors_off)}
    lacks = Text("Off, wholly or in part: no {signals}", "全部或部分未启用：缺少 {signals}")
    by_name: dict[str, list[steps.Monitor]] = {}
    for monitor in {id(x): x for x in standing}.values():
        by_name.setdefault(monitor.criterion.name, []).append(monitor)
    return Table(
        [
            Column(Text("Monitor", "监视项"), 6),
            Column(Text("Limit", "限值"), 1.8, centred=True),
            Column(CLAUSES, 3),
            Column(CASES, 1, centred=True),
        ],
        [
            [
                Cell(own[0].title, "doubt", lacks.fill(signals=some(off[name])))
                if name in off
                else Cell(own[0].title),
                Cell(join(dict.fromkeys(limit_of(r) for x in own for r in x.rules), SEMICOLON)),
                Cell(clause_list(clause for x in own for clause in x.criterion.covers)),
                Cell(str(counts[name])),
            ]
            for name, own in by_name.items()
            if counts[name] or name in off
        ],
    )
