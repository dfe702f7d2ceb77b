"""The basis of the results: runs, instruments, versions, the decision rule, interpretations."""

import hashlib
from collections.abc import Iterator, Mapping
from datetime import datetime

from crossline.bench.plan.parameters import PROJECT, Parameter
from crossline.bench.plan.release import ORIGINAL, Release
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Items, Paragraph, Table
from crossline.bench.report.layout.setup import additions
from crossline.bench.report.layout.starts import starts
from crossline.bench.report.model import Calibration, Report, Run
from crossline.bench.report.words import SOURCES, VERDICTS, typeset
from crossline.text import COMMA, Text, join

_NAME = Text("Name", "名称")
_YES_OR_NO = {"true": Text("yes", "是"), "false": Text("no", "否")}
_SHIPPED, _LAB = Text("Crossline"), Text("Laboratory", "实验室")
_SUPPLIERS = {
    "parameters": Text("Project", "项目"),
    **dict.fromkeys(("lines", "vehicles"), Text("Project", "项目")),
    "specimen": Text("Maker", "厂家"),
}
_DECISION_RULE = (
    Text(
        "Every measured value is an interval that holds the true value. For a time it runs from "
        "the shortest to the longest that the polls, acknowledgements and relay times allow; for "
        "an analogue value it spans the card's accuracy. It is printed as middle ± half-width, "
        "and is a bound, not a statistical estimate.",
        "每个测量值都是包含真值的区间：时间量取轮询、应答及继电器动作时间所允许的最短至最长值，"
        "模拟量取采集卡的准确度范围。报告以“中值 ± 半宽”表示；该区间是界限，而非统计估计。",
    ),
    Text(
        "A check passes only if the whole interval meets the limit. It fails if the whole "
        "interval misses it, or if an awaited event did not come while the bench was healthy. "
        "Otherwise it is inconclusive. In the terms of ILAC-G8 the guard band equals the "
        "uncertainty, and no conditional pass is given.",
        "整个区间满足限值方判为通过；整个区间超出限值，或试验台正常而预期事件未出现，判为不通过；"
        "其余为无法判定。按 ILAC-G8 的术语，保护带等于不确定度，且不给出“有条件通过”。",
    ),
    Text(
        "A fault of the bench is never held against the specimen, and never counts as a pass. "
        'A missed "should" gives an advisory, and leaves the verdict alone.',
        "试验台自身故障不归咎于样品，也不计为通过。“宜”类要求未达到时仅给出提示，不影响判定。",
    ),
    Text(
        "A clause is met only if all of its applicable cases ran and passed. It is not met if a "
        "check tied to it failed in any run listed. A case that failed on another clause leaves "
        "it undecided, and so does a monitor of the clause that was off.",
        "条款的全部适用用例均已执行且通过，方判为符合；所列任一次运行中该条款的检查项不通过，"
        "即判为不符合；用例因其他条款而不通过，或该条款的监视项未启用时，该条款记为未判定。",
    ),
    Text(
        "Only the shipped checks, at the standard's limits or stricter ones, meet a clause. A "
        "looser limit, an option that the clause forbids, or a changed case makes it a deviation. "
        "A clause that the laboratory's own cases or its entries meet is marked so.",
        "只有发布的检查项按标准限值或更严的限值通过，条款方判为符合；限值放宽、选项为该条款所不允许，"
        "或用例被修改的，记为偏离。依据实验室自定用例或登记项判为符合的条款另行标明。",
    ),
    Text(
        "The specimen conforms to a standard only if every clause has a verdict as a whole, none "
        "is not met or a deviation, and no nonconformity against it is open.",
        "某一标准的全部条款均已完整判定，且无不符合、无偏离、无未关闭的不符合项时，方判为符合该标准。",
    ),
)


def conditions(report: Report) -> Iterator[Block]:
    yield Heading(1, "2", Text("Test conditions", "检测条件"), "conditions", new_page=True)
    yield Heading(2, "2.1", Text("Runs", "运行记录"), "runs")
    yield Table(
        [
            Column(Text("Run", "运行编号"), 3),
            Column(Text("Rig", "试验台"), 4),
            Column(Text("Start and end", "起止时间"), 3.2, centred=True),
            Column(Text("Started by", "执行人"), 1.8, centred=True),
            Column(Text("Verdict", "判定"), 1.8, centred=True),
        ],
        [_run(report, run) for run in report.runs],
    )
    yield Heading(2, "2.2", Text("Instruments", "主要仪器设备"), "instruments")
    yield Table(
        [
            Column(_NAME, 2),
            Column(Text("Model, and its own identification", "型号及设备自报标识"), 4.5),
            Column(Text("Serial number", "编号"), 2.2, centred=True),
            Column(Text("Calibrated", "校准日期"), 1.9, centred=True),
            Column(Text("Valid until", "有效期至"), 2.2, centred=True),
        ],
        [_instrument(calibration) for calibration in report.calibrations],
    )
    yield Heading(2, "2.3", Text("Files, and who supplied them", "文件及其提供方"), "versions")
    yield from _versions(report)
    if options := report.campaign.profile.options:
        yield Heading(2, "2.4", Text("Options of the specimen *", "样品声明的选项 *"), "options")
        yield _parameters(report, options, sourced=False)
    yield from additions(report)
    yield from starts(report)


def rules(report: Report) -> Iterator[Block]:
    profile = report.campaign.profile
    yield Heading(1, "3", Text("Decision rule and readings", "判定规则与标准解读"), "rules")
    yield Heading(2, "3.1", Text("Decision rule", "判定规则"), "decision-rule")
    yield Items(_DECISION_RULE)
    yield Heading(2, "3.2", Text("Our readings of the standards", "对标准的解读"), "readings")
    yield Paragraph(
        Text(
            "Where the standards are silent, these interpretations of the project apply.",
            "标准未作规定之处，采用本项目的下列解释。",
        )
    )
    yield Table(
        [Column(Text("Question", "事项"), 1), Column(Text("Reading", "解读"), 4.5)],
        [[Cell(each.title), Cell(each.text)] for each in profile.interpretations],
    )
    yield Heading(2, "3.3", Text("Limits and parameters", "限值与参数"), "parameters")
    chosen = Text("Profile: {id} ({title}).", "参数集：{id}（{title}）。")
    yield Paragraph(chosen.fill(id=profile.id, title=profile.title))
    yield _parameters(report, profile.parameters, sourced=True)


def _run(report: Report, run: Run) -> list[Cell]:
    settings = [f"{key} = {value}" for key, value in run.document["equipment"].items()]
    settings += [f"seed = {run.document['seed']}"] * (run.document["seed"] is not None)
    emulator = Text("Emulator: {how}", "仿真器：{how}").fill(
        how=join([*run.defects, *settings] or [Text("nominal", "标称配置")], COMMA)
    )
    late = Text("Scan late by at most {ms} ms", "扫描最大延迟 {ms} ms")
    scan = late.fill(ms=f"{run.result.scan.late_max_ms:.1f}") if run.result.scan else ""
    times = (f"{report.lab.local(at):%Y-%m-%d %H:%M:%S %z}" for at in (run.started, run.ended))
    unfinished = Cell(Text("Not finished", "未结束"), "doubt")
    verdict = VERDICTS[run.result.verdict] if run.result.verdict else unfinished
    cancelled = Text("Cancelled", "已取消") if run.result.state == "cancelled" else ""
    return [
        Cell(run.id, note=join([run.document["reason"], *_resumptions(report, run)], "\n")),
        Cell(
            join([run.result.rig, *run.campaign.shared_with], COMMA),
            note=join([emulator if run.emulated else "", scan], "\n"),
        ),
        Cell("\n".join(times)),
        Cell(run.document["created_by"]),
        Cell(verdict.text, verdict.tone, cancelled),
    ]


def _resumptions(report: Report, run: Run) -> Iterator[Text]:
    for each in run.document.get("resumed", ()):
        at = f"{report.lab.local(datetime.fromisoformat(each['at'])):%Y-%m-%d %H:%M}"
        yield Text("Resumed by {by} at {at}", "{by} 于 {at} 继续运行").fill(by=each["by"], at=at)


def _instrument(calibration: Calibration) -> list[Cell]:
    instrument = calibration.instrument
    result = calibration.run.result
    cases = [case for case in result.cases if (case.rig or result.rig) == calibration.rig]
    is_shared = bool(calibration.run.campaign.shared_with)
    said = sorted({case.devices.get(instrument.name, "") for case in cases})
    due = Cell(str(instrument.calibration_due or ""))
    if calibration.expired:
        due = Cell(due.text, "bad", Text("EXPIRED", "校准已过期"))
    elif instrument.calibration_due is None:
        due = Cell(Text("Not recorded", "未记录"), "quiet" if calibration.run.emulated else "doubt")
    return [
        Cell(instrument.name, note=join([calibration.rig * is_shared, instrument.driver], "\n")),
        Cell(instrument.model or "", note=join(said, "\n")),
        Cell(instrument.serial_number or ""),
        Cell(str(instrument.calibrated or "")),
        due,
    ]


def _parameters(report: Report, parameters: Mapping[str, Parameter], sourced: bool) -> Table:
    columns = [
        Column(_NAME, 3),
        Column(Text("Meaning", "含义"), 6),
        Column(Text("Value", "取值"), 1.6, centred=True),
        Column(Text("Source", "来源"), 1.9, centred=True),
    ]
    usual = Text("shipped: {value}", "默认：{value}")
    shipped = report.evidence.method.shipped_values
    notes = {name: usual.fill(value=_value(entry)) for name, entry in shipped.items()}
    rows = [
        [
            Cell(name),
            Cell(parameter.meaning),
            Cell(_value(parameter), note=notes.get(name, "")),
            Cell(SOURCES["project"] if parameter.source == PROJECT else parameter.source),
        ]
        for name, parameter in parameters.items()
    ]
    width = len(columns) if sourced else -1
    return Table(columns[:width], [row[:width] for row in rows])


def _value(parameter: Parameter) -> str:
    return _YES_OR_NO.get(parameter.text, typeset(parameter.text))


def _versions(report: Report) -> Iterator[Block]:
    versions = dict.fromkeys(run.campaign.bench_version for run in report.runs)
    yield Paragraph(
        Text(
            "Bench software: Crossline {run}. Report written by Crossline {report}.",
            "试验台软件：Crossline {run}。报告由 Crossline {report} 生成。",
        ).fill(run=join(versions, COMMA), report=report.metadata.bench_version)
    )
    checkouts = (each.text for run in report.runs for each in run.campaign.checkouts)
    yield from map(Paragraph, dict.fromkeys(checkouts))
    users: dict[tuple[str, str, Text], list[str]] = {}
    for run in report.runs:
        plans = {entry.plan for entry in run.campaign.cases}
        release = Release(run.campaign.files)
        for name, data in sorted(run.campaign.files.items()):
            folder, _, file = name.partition("/")
            is_used = folder != "plans" or file.rpartition(".")[0] in plans
            if is_used and not name.startswith(ORIGINAL):
                supplier = _SHIPPED if release.supplied(name) else _SUPPLIERS.get(folder, _LAB)
                users.setdefault((name, hashlib.sha256(data).hexdigest(), supplier), []).append(
                    run.id
                )
    yield Table(
        [
            Column(Text("File", "文件"), 2),
            Column(Text("Supplied by", "提供方"), 0.8, centred=True),
            Column("SHA-256", 3.6),
        ],
        [
            [
                Cell(name, note=join(runs * (len(runs) < len(report.runs)), COMMA)),
                Cell(supplier),
                Cell(digest),
            ]
            for (name, digest, supplier), runs in sorted(users.items())
        ],
    )
