"""The cover, the statements and the summary with its signatures."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from crossline.bench.report.clauses import Clause
from crossline.bench.report.conclusion import conclusion, reservations
from crossline.bench.report.layout.blocks import (
    Block,
    Cell,
    Column,
    Contents,
    Field,
    Form,
    Heading,
    Items,
    Table,
)
from crossline.bench.report.model import Report
from crossline.bench.report.particulars import ROLES
from crossline.bench.report.phrase import SEMICOLON, Phrase, Words, join
from crossline.bench.report.words import OUTCOMES, VERDICTS

SUBJECT = Phrase(
    "On-board equipment for CTCS2+ATO and CBTC cross-line operation",
    "CTCS2+ATO 与 CBTC 跨线运行车载设备",
)
_SPECIMEN = Phrase("Specimen", "样品名称")
_MODEL = Phrase("Model", "型号规格")
_CUSTOMER = Phrase("Customer", "委托单位")
_MAKER = Phrase("Maker", "生产单位")
_CATEGORY = Phrase("Kind of test", "检测类别")
_CATEGORIES = {
    "commissioned": Phrase("Commissioned test", "委托检测"),
    "type": Phrase("Type test", "型式试验"),
    "supervision": Phrase("Supervision test", "监督检测"),
}
_SIGNERS = {
    "tester": Phrase("Tested by", "主检"),
    "reviewer": Phrase("Reviewed by", "审核"),
    "approver": Phrase("Approved by", "批准"),
}
_STATEMENTS = (
    Phrase(
        "This report is a draft until its tester, reviewer and approver have signed it off. "
        "It is void if altered.",
        "本报告未经主检、审核、批准三方签署即为草稿；涂改无效。",
    ),
    Phrase(
        "The results apply only to the specimen tested, as it was received, with the software "
        "versions stated. The laboratory did no sampling.",
        "检测结果仅适用于收到的被测样品及所列软件版本；本实验室未进行抽样。",
    ),
    Phrase(
        "The customer supplied the specimen's identity and declared options (marked *). The "
        "options decide which cases apply, and so bear on the validity of the results.",
        "样品信息及其声明的选项（标 * 者）由委托方提供；选项决定适用的用例，因而影响结果的有效性。",
    ),
    Phrase(
        "Do not reproduce this report, except in full, without the laboratory's written consent.",
        "未经本实验室书面同意，不得部分复制本报告。",
    ),
    Phrase(
        "Requirements are paraphrased. Where the wording differs, the standard rules.",
        "报告中的技术要求为转述，如有出入，以标准原文为准。",
    ),
    Phrase(
        "Please bring any objection to the laboratory within 15 days of receiving this report.",
        "对本报告如有异议，请于收到之日起 15 日内向本实验室提出。",
    ),
)


def lab_name(report: Report) -> Words:
    return report.lab.name or Phrase("(Laboratory not named)", "（未设置实验室名称）")


def _specimen_name(report: Report) -> Words:
    specimen = report.runs[0].specimen
    emulator = Phrase("Crossline emulator", "Crossline 仿真器") if report.emulated else ""
    return specimen.get("name") or specimen.get("id") or emulator


def cover(report: Report) -> list[Field]:
    specimen, commission = report.runs[0].specimen, report.particulars.commission
    return [
        Field(_SPECIMEN, Cell(_specimen_name(report))),
        Field(_MODEL, Cell(specimen.get("model") or "")),
        Field(_CUSTOMER, Cell(commission.customer)),
        Field(_MAKER, Cell(specimen.get("maker") or "")),
        Field(_CATEGORY, Cell(_CATEGORIES[commission.category])),
    ]


def statements(report: Report) -> Iterator[Block]:
    yield Heading(1, "", Phrase("Statements", "声明"), "statements")
    yield Items(_STATEMENTS)
    yield Form(
        [
            [Field(Phrase("Laboratory", "实验室"), Cell(lab_name(report)))],
            [Field(Phrase("Address", "地址"), Cell(report.lab.address or ""))],
            [Field(Phrase("Contact", "联系方式"), Cell(report.lab.contact or ""))],
        ]
    )
    yield Contents(Phrase("Contents", "目录"))


def summary(report: Report, clauses: Sequence[Clause]) -> Iterator[Block]:
    yield Heading(1, "1", Phrase("Summary and conclusion", "检测概况与结论"), "summary", True)
    yield summary_form(report, clauses)
    yield signatures(report)
    yield Heading(2, "", Phrase("Cases and clauses by verdict", "判定统计"), "counts")
    yield _counts(
        Phrase("Cases selected", "所选用例"), VERDICTS, [case.verdict for case in report.cases]
    )
    yield _counts(Phrase("Clauses", "条款"), OUTCOMES, [clause.outcome for clause in clauses])


def summary_form(report: Report, clauses: Sequence[Clause]) -> Form:
    return Form([*_job(report), *_finding(report, clauses)])


def _job(report: Report) -> list[list[Field]]:
    specimen, job = report.runs[0].specimen, report.particulars.commission
    start = report.lab.local(min(run.started for run in report.runs)).date()
    end = report.lab.local(max(run.ended for run in report.runs)).date()

    def field(label: Words, value: Words | None, note: Words = "") -> Field:
        return Field(label, Cell(value or "", note=note))

    def supplied(label: Words, value: Words | None) -> Field:
        return field(join([label, "*"], " "), value)

    return [
        [supplied(_SPECIMEN, _specimen_name(report)), supplied(_MODEL, specimen.get("model"))],
        [
            field(_CUSTOMER, job.customer, job.customer_contact),
            supplied(_MAKER, specimen.get("maker")),
        ],
        [
            supplied(Phrase("Serial No.", "样品编号"), _pairs(specimen.get("serial_numbers"))),
            supplied(Phrase("Software", "软件版本"), _pairs(specimen.get("software_versions"))),
        ],
        [
            field(Phrase("Received", "到样日期"), str(job.received or "")),
            field(Phrase("Condition", "样品状态"), job.condition),
        ],
        [
            field(Phrase("Tested", "检测日期"), str(end) if start == end else f"{start} ~ {end}"),
            field(_CATEGORY, _CATEGORIES[job.category]),
        ],
        [
            field(Phrase("Place", "检测地点"), job.place or report.lab.address),
            field(Phrase("Environment", "环境条件"), job.environment),
        ],
    ]


def _finding(report: Report, clauses: Sequence[Clause]) -> list[list[Field]]:
    used = {clause.requirement.standard for clause in clauses if clause.findings}
    basis = [join([s.number, s.title], " ") for s, _ in report.standards if s.id in used]
    plans = {e.plan: run.plan_title(e.plan) for run in report.runs for e in run.campaign.cases}
    reserved = reservations(report)
    # A pass with reservations must not look like a clean one.
    tone = "plain" if reserved and report.verdict == "pass" else VERDICTS[report.verdict].tone
    doubts = Cell(join(reserved, "\n"), "doubt") if reserved else Cell(Phrase("None.", "无。"))
    particulars = report.particulars
    replaced = Phrase(
        "This report replaces {number}, which is void. Reason: {reason}",
        "本报告替代 {number}，原报告作废。更正原因：{reason}",
    ).format(number=particulars.replaces or "", reason=particulars.correction)
    remarks = join([replaced if particulars.replaces else "", particulars.commission.remarks], "\n")
    return [
        [Field(Phrase("Tested against", "检测依据"), Cell(join(basis, "\n")))],
        [Field(Phrase("Test plans", "检测项目"), Cell(join(plans.values(), SEMICOLON)))],
        [Field(Phrase("Conclusion", "检测结论"), Cell(conclusion(report, clauses), tone))],
        [Field(Phrase("Reservations", "限定说明"), doubts)],
        [Field(Phrase("Remarks", "备注"), Cell(remarks))],
    ]


def signatures(report: Report) -> Table:
    signed = {
        signature.role: Cell(
            signature.name, note=f"{report.lab.local(signature.at):%Y-%m-%d %H:%M}"
        )
        for signature in report.particulars.signatures
    }
    unsigned = Cell(Phrase("Not signed", "未签署"), "quiet")
    issued = report.particulars.issued_at and Cell(str(report.date.date()))
    titles = [*(_SIGNERS[role] for role in ROLES), Phrase("Date of issue", "签发日期")]
    row = [signed.get(role, unsigned) for role in ROLES]
    row.append(issued or Cell(Phrase("Not issued", "未签发"), "quiet"))
    return Table([Column(title, 1, centred=True) for title in titles], [row])


def _counts(what: Phrase, names: Mapping[Any, Cell], found: Sequence[str]) -> Table:
    counts = Counter(found)
    shown = [name for name in names if counts[name]]
    columns = [Column(title, 1, centred=True) for title in (what, *(names[n].text for n in shown))]
    return Table(
        columns, [[Cell(str(len(found))), *(Cell(str(counts[n]), names[n].tone) for n in shown)]]
    )


def _pairs(values: Mapping[str, object] | None) -> str:
    return "\n".join(f"{name}: {value}" for name, value in (values or {}).items())
