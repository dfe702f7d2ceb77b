"""The outline's cover, its summary with the signatures, and the order of its sections."""

from collections.abc import Iterable, Iterator, Mapping

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.lab import Lab
from crossline.bench.model.outline import Outline
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan import steps
from crossline.bench.plan.requirements import load_requirements, requirements
from crossline.bench.report.blocks import (
    Block,
    Cell,
    Column,
    Contents,
    Field,
    Form,
    Heading,
    Pages,
    Paragraph,
    Table,
)
from crossline.bench.report.layout.front import SUBJECT
from crossline.bench.report.listing import IN_A_ROW, case_list
from crossline.bench.report.outline.basis import CASES, NONE, basis
from crossline.bench.report.outline.cases import CLAUSES, TIME, Plans, duration, records
from crossline.bench.report.outline.records import in_rows
from crossline.bench.report.setting import line_and_vehicle
from crossline.bench.report.words import DRAFT, clause_list
from crossline.text import COMMA, Text, join

_SPECIMEN = Text("Specimen", "样品名称")
_MODEL = Text("Model", "型号规格")
_CUSTOMER = Text("Customer", "委托单位")
_MAKER = Text("Maker", "生产单位")
_EMULATED = Text(
    "EMULATED RIG: a run of this outline will say nothing about any real equipment.",
    "仿真试验台：按本大纲运行的结果来自仿真器，不代表任何真实设备。",
)
_AGREEMENT = Text(
    "By signing, the laboratory and the customer agree to the cases, the limits and the decision "
    "rule of this outline. The report will say where the test departed from it.",
    "实验室与委托方签字，即确认本大纲所列的用例、限值和判定规则。试验如偏离本大纲，将在报告中说明。",
)
_TO_SIGN = Text("Signature and seal:\n\n\nDate:", "签字（盖章）：\n\n\n日期：")


def lay_out_outline(
    outline: Outline, campaign: Campaign, lab: Lab, seconds: Mapping[str, float]
) -> Pages:
    """`seconds` has the estimate for each of the outline's cases."""
    plans: dict[str, list[steps.Case]] = {}
    for name in outline.cases:
        plans.setdefault(campaign.entry(name).plan, []).append(campaign.case(name))
    specimen = outline.specimen or Specimen()
    cover = [
        Field(_SPECIMEN, Cell(specimen.name or specimen.id or "")),
        Field(_MODEL, Cell(specimen.model)),
        Field(_CUSTOMER, Cell(outline.customer)),
        Field(_MAKER, Cell(specimen.maker)),
    ]
    return Pages(
        title=Text("Test Outline", "试验大纲"),
        subject=SUBJECT,
        number=outline.number or Text("(none)", "（未编号）"),
        number_label=Text("Outline No.", "大纲编号"),
        lab=lab.name or Text("(Laboratory not named)", "（未设置实验室名称）"),
        date=lab.local(outline.created_at),
        cover=cover,
        warning=_EMULATED if campaign.rig_record.own_emulator else "",
        watermark="" if outline.number else DRAFT,
        blocks=[
            Heading(1, "1", Text("Summary and agreement", "概况与确认"), "summary"),
            Form([cover[:2], cover[2:], *_summary(outline, specimen, campaign)]),
            *_signatures(),
            Contents(Text("Contents", "目录")),
            Heading(1, "2", Text("What will be tested", "试验项目"), "scope", new_page=True),
            _totals(campaign, plans, seconds),
            Heading(1, "3", Text("What will not be run", "不执行的用例"), "left-out"),
            _left_out(campaign),
            *basis(campaign, [case for own in plans.values() for case in own], section=4),
            *records(campaign, plans, seconds, section=5),
        ],
        end=Text("End of the outline", "大纲结束，以下空白"),
    )


def _summary(outline: Outline, specimen: Specimen, campaign: Campaign) -> list[list[Field]]:
    def pairs(values: Mapping[str, str]) -> Cell:
        return Cell("\n".join(f"{name}: {value}" for name, value in values.items()))

    clauses = {clause for name in outline.cases for clause in campaign.entry(name).covers}
    files = campaign.file_set.paths("requirements").values()
    standards = {x.id: x for x, _ in (load_requirements(f, campaign.files[f]) for f in files)}
    used = dict.fromkeys(clause.partition(" ")[0] for clause in _in_order(sorted(clauses)))
    against = join((join([standards[x].number, standards[x].title], " ") for x in used), "\n")
    extent = Text(
        "Cases: {cases}, of the {all} that apply to this specimen. Clauses: {clauses}.",
        "用例 {cases} 个（适用于本样品的共 {all} 个），涉及条款 {clauses} 项。",
    ).fill(
        cases=len(outline.cases),
        all=sum(entry.applicable for entry in campaign.catalogue),
        clauses=len(clauses),
    )
    on_the_bench = Text(
        "With real equipment, and without the time for repairs and repeats.",
        "按真实设备估计，不含整改和复测的时间。",
    )
    instruments = join((x.model or x.name for x in campaign.rig_record.instruments), COMMA)
    rows = [
        [Field(Text("Specimen No.", "样品编号"), Cell(specimen.id or "", note=specimen.notes))],
        [
            Field(Text("Serial No.", "出厂编号"), pairs(specimen.serial_numbers)),
            Field(Text("Software", "软件版本"), pairs(specimen.software_versions)),
        ],
        [
            Field(Text("Rig", "试验台"), Cell(outline.rig, note=instruments)),
            Field(Text("Profile", "参数集"), Cell(outline.profile, note=campaign.profile.title)),
        ],
        line_and_vehicle([campaign]),
        [Field(Text("Standards", "试验依据"), Cell(against))],
        [Field(Text("Extent", "试验范围"), Cell(extent))],
        [Field(TIME, Cell(duration(outline.seconds), note=on_the_bench))],
    ]
    made = Cell(outline.created_by, note=f"Crossline {campaign.bench_version}")
    return [*rows, [Field(Text("Prepared by", "编制"), made)]]


def _signatures() -> Iterator[Block]:
    yield Paragraph(_AGREEMENT)
    parties = (Text("For the laboratory", "实验室"), Text("For the customer", "委托方"))
    yield Table([Column(party, 1) for party in parties], [[Cell(_TO_SIGN)] * len(parties)])


def _totals(campaign: Campaign, plans: Plans, seconds: Mapping[str, float]) -> Table:
    rows = [
        [
            Cell(campaign.file_set.source(plan).title, note=plan, link=f"plan-{n}"),
            Cell(clause_list(_in_order(x for case in cases for x in case.covers))),
            Cell(str(len(cases))),
            Cell(duration(sum(seconds[case.id] for case in cases))),
        ]
        for n, (plan, cases) in enumerate(plans.items(), 1)
    ]
    total = Text("Total", "合计"), "", str(len(seconds)), duration(sum(seconds.values()))
    columns = [
        Column(Text("Plan", "测试计划"), 3),
        Column(CLAUSES, 7),
        Column(CASES, 1, centred=True),
        Column(TIME, 1.7, centred=True),
    ]
    return Table(columns, [*rows, list(map(Cell, total))])


def _in_order(clauses: Iterable[str]) -> list[str]:
    """That of the shipped standards, and then a lab's own."""
    own = dict.fromkeys(clauses)
    return list(dict.fromkeys([*(x for x in requirements() if x in own), *own]))


def _left_out(campaign: Campaign) -> Block:
    """Of those that were asked for. A case with many combinations is named once."""
    lacks_option = Text(
        "Not applicable: the specimen lacks an option", "不适用：样品不具备相应选项"
    )
    by_reason: dict[str, list[str]] = {}
    for entry in campaign.cases:
        if reason := entry.skip if entry.applicable else lacks_option:
            by_reason.setdefault(reason, []).append(entry.id)
    columns = [
        Column(Text("Why", "原因"), 5),
        Column(CASES, 1, centred=True),
        Column(Text("Which", "用例"), 5),
    ]
    rows = [
        [Cell(reason), Cell(str(len(some))), Cell(case_list(some))]
        for reason, own in by_reason.items()
        for some in in_rows(own, IN_A_ROW)
    ]
    return Table(columns, rows) if rows else NONE
