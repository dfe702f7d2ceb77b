"""The outline's records: for each case its clauses, preconditions, steps, criteria and time."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.plan import steps
from crossline.bench.report.blocks import (
    Block,
    Cell,
    Column,
    Heading,
    Items,
    Paragraph,
    Table,
)
from crossline.bench.report.listing import IN_A_ROW
from crossline.bench.report.outline.records import Line, Record, in_rows
from crossline.bench.report.variants import variant
from crossline.bench.report.words import clause_list
from crossline.text import SEMICOLON, Text, join

CLAUSES = Text("Clauses", "条款")
TIME = Text("Estimated time", "预计用时")
_NOTES = (
    Text(
        "Every case begins with the rig in its safe state and the equipment switched off. "
        "It passes if it meets all of its criteria and breaks no standing monitor.",
        "每个用例均从试验台处于安全状态、设备断电开始；满足其全部判据且常驻监视项均未被违反，方为通过。",
    ),
    Text(
        "A case runs once for each of its combinations. A line is worded for the first of them, "
        "and in the others names their own end and system. A line that only some have is marked "
        "with their numbers, as [1, 3].",
        "用例按其每个组合各执行一次。各行按首个适用的组合表述，其余组合换用各自的车端和制式；"
        "仅适用于部分组合的行，以 [1, 3] 的形式注明组合序号。",
    ),
    Text(
        "… stands for routine steps of a procedure, which the plan gives in full. "
        "† marks a limit that the project has set, and not a standard.",
        "“…”表示规程中的常规步骤，全文见测试计划；† 表示该限值由项目规定，而非标准规定。",
    ),
)

Plans = Mapping[str, Sequence[steps.Case]]
"""The cases that are to run, by plan."""


def records(
    campaign: Campaign, plans: Plans, seconds: Mapping[str, float], section: int
) -> Iterator[Block]:
    yield Heading(1, str(section), Text("The cases", "试验用例"), "cases", new_page=True)
    yield Items(_NOTES)
    for p, (plan, cases) in enumerate(plans.items(), 1):
        yield Heading(2, f"{section}.{p}", campaign.file_set.source(plan).title, f"plan-{p}")
        for c, (name, group) in enumerate(groupby(cases, lambda x: x.id.partition("[")[0]), 1):
            own = list(group)
            time = Cell(duration(sum(seconds[case.id] for case in own)), "quiet")
            yield Heading(3, f"{section}.{p}.{c}", own[0].title, f"case-{p}-{c}", badge=time)
            yield from _record(campaign, name, own)


def duration(seconds: float) -> Text:
    minutes = max(1, round(seconds / 60))
    time = f"{minutes} min" if minutes < 100 else f"{minutes / 60:.1f} h"
    return Text("about {time}", "约 {time}").fill(time=time)


def _record(campaign: Campaign, name: str, cases: Sequence[steps.Case]) -> Iterator[Block]:
    record = Record(cases)

    def only(combinations: Collection[int]) -> str:
        return f"[{_ranges(combinations)}]" * (len(combinations) < len(cases))

    def marked(line: Line) -> str:
        return join([only(line.combinations), line.text], " ")

    def combination(n: int, case: steps.Case) -> str:
        title = case.title if case.title != cases[0].title else ""
        label = variant(case.id, campaign.file_set)
        return label and join([f"[{n}]", Text(label.strip("[]"), label.zh), title], " ")

    line = Text("Line: {line}", "线路：{line}").fill(line=cases[0].line)
    before = [line, *map(marked, record.preconditions)]
    labels = [combination(n, case) for n, case in enumerate(cases, 1)]
    facts = [
        (CLAUSES, clause_list(clause for case in cases for clause in case.covers)),
        *((Text("Combinations", "组合"), join(x, SEMICOLON)) for x in in_rows(labels, IN_A_ROW)),
        *((Text("Preconditions", "前置条件"), join(x, "\n")) for x in in_rows(before, 4)),
    ]
    rows = [[Cell(label), Cell(text)] for label, text in facts if text]
    rows += (
        [Cell(Text("Step {n}", "步骤 {n}").fill(n=n)), Cell(marked(step))]
        for n, step in enumerate(record.steps, 1)
    )
    yield Table([Column(Text("Case", "用例"), 1, centred=True), Column(name, 7)], rows)
    if not record.criteria:
        yield Paragraph(Text("The standing monitors judge it.", "由常驻监视项判定。"))
        return
    yield Table(
        [
            Column(Text("Criterion", "判据"), 1, centred=True),
            Column(Text("What is required", "要求"), 4.6),
            Column(Text("Limit", "限值"), 1.2, centred=True),
            Column(CLAUSES, 1.2, centred=True),
        ],
        [
            [
                Cell(join([str(each.number), only(each.combinations)], " ")),
                Cell(each.title, note=each.rule) if each.title else Cell(each.rule),
                Cell(each.limit),
                Cell(clause_list(each.clauses)),
            ]
            for each in record.criteria
        ],
    )


def _ranges(numbers: Collection[int]) -> str:
    """`1–4, 7`"""
    runs = (
        [n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda x: x[1] - x[0])
    )
    return ", ".join(f"{x[0]}–{x[-1]}" if x[2:] else ", ".join(map(str, x)) for x in runs)
