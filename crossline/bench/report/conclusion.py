"""What a report concludes, and the reservations that go with it in every format."""

from collections import Counter
from collections.abc import Iterator, Sequence

from crossline.bench.model.results import failed_only_warm
from crossline.bench.plan.requirements import Standard
from crossline.bench.report.by_standard import CONFORMITY, StandardConclusion, conclude
from crossline.bench.report.clauses import Clause
from crossline.bench.report.departures import departures
from crossline.bench.report.model import Report
from crossline.text import COLON, COMMA, Text, join

_HEADLINES = {
    "pass": Text(
        "Pass{scope}: every applicable case that was selected passed ({n} of {n}).",
        "通过{scope}：所选 {n} 个适用用例全部通过。",
    ),
    "fail": Text(
        "Fail: {failed} of the {n} applicable cases that were selected failed.",
        "不通过：所选 {n} 个适用用例中有 {failed} 个不通过。",
    ),
    "inconclusive": Text(
        "Inconclusive: {passed} of the {n} applicable cases that were selected passed, and the "
        "testing was not completed or left cases undecided.",
        "无法判定：所选 {n} 个适用用例中 {passed} 个通过，检测未完成或有用例无法判定。",
    ),
    "error": Text(
        "No conclusion: the bench failed, or no case ran. That says nothing against the specimen.",
        "无法得出结论：试验台故障或未执行任何用例，这不表示样品存在问题。",
    ),
}
_NAMED_CLAUSES = 12
_NAMED = 4


def conclusion(report: Report, clauses: Sequence[Clause]) -> Text:
    """The verdict on the cases, and then on each standard. A statement a line."""
    counts = Counter(case.verdict for case in report.cases)
    lines = [
        _HEADLINES[report.verdict].fill(
            n=len(report.cases) - counts["not_applicable"],
            failed=counts["fail"],
            passed=counts["pass"],
            scope=Text(", in a partial test", "（部分检测）") if report.partial else "",
        )
    ]
    found = conclude(clauses, report.metadata.nonconformities)
    lines += (_of_standard(standard, found[standard.id]) for standard, _ in report.standards)
    return join(lines, "\n")


def _of_standard(standard: Standard, found: StandardConclusion) -> Text:
    """Says how many clauses are open, so that nobody reads "pass" as "all clauses are met"."""
    told = [
        Text("{x}.", "{x}。").fill(
            x=join([standard.number, CONFORMITY[found.conformity].text], COLON)
        )
    ]
    for names, sentence in (
        (found.not_met, Text("Clauses not met: {names}.", "不符合的条款：{names}。")),
        (found.deviations, Text("Deviations: {names}.", "存在偏离的条款：{names}。")),
        (
            found.open,
            Text(
                "{n} of its {all} clauses are open, wholly or in part.",
                "其 {all} 项条款中有 {n} 项全部或部分尚未判定。",
            ),
        ),
        (found.open_nonconformities, Text("Not closed: {names}.", "未关闭的不符合项：{names}。")),
    ):
        if names:
            told.append(
                sentence.fill(names=some(names, _NAMED_CLAUSES), n=len(names), all=found.clauses)
            )
    return join(told)


def emulation_warning(report: Report) -> str:
    """For every page and every format. Empty for real equipment."""
    if not report.emulated:
        return ""
    warning = Text(
        "EMULATED EQUIPMENT: these results say nothing about any real equipment.",
        "仿真设备：本报告的结果来自仿真器，不代表任何真实设备。",
    )
    seeded = Text("Seeded defects: {names}.", "注入的缺陷：{names}。")
    names = some(report.defects, _NAMED)
    return join([warning, seeded.fill(names=names) if report.defects else ""])


def reservations(report: Report) -> list[str]:
    """Everything that limits what the results show."""
    found = [emulation_warning(report)] * report.emulated
    if report.not_run:
        applicable = sum(case.verdict != "not_applicable" for case in report.library.values())
        partial = Text(
            "Partial test: {n} of the {all} applicable cases in the library were not run.",
            "部分检测：用例库的 {all} 个适用用例中有 {n} 个未执行。",
        )
        found.append(partial.fill(n=len(report.not_run), all=applicable))
    if report.unreadable:
        unread = Text(
            "No clause is given as met, since these plans had mistakes and may test it: {names}.",
            "以下测试计划的文件有错误，其用例无从统计，故任何条款均不判为符合：{names}。",
        )
        found.append(unread.fill(names=join(report.unreadable, COMMA)))
    if off := report.monitors_off:
        unwatched = Text(
            "The rig lacks signals for these monitors, so their clauses are not given as met: "
            "{names}.",
            "试验台缺少信号，以下监视项未启用，其条款不判为符合：{names}。",
        )
        found.append(unwatched.fill(names=join((monitor.name for monitor in off), COMMA)))
    if expired := report.expired_calibrations:
        late = Text("Calibration had expired: {names}.", "以下仪器的校准已过期：{names}。")
        found.append(late.fill(names=join(expired, COMMA)))
    only_warm = [
        case
        for run in report.runs
        for case in failed_only_warm((x.id, x.verdict, x.warm) for x in run.result.cases)
    ]
    if only_warm:
        finding = Text(
            "These cases failed warm and passed cold. The failure stands: {names}.",
            "以下用例热启动不通过、冷启动通过，仍判为不通过：{names}。",
        )
        found.append(finding.fill(names=some(only_warm, _NAMED)))
    return [*found, *_of_method(report), *_of_records(report)]


def _of_method(report: Report) -> Iterator[Text]:
    method, profile = report.evidence.method, report.campaign.profile
    if method.deviations:
        yield Text(
            "The test departs from the standards or from the shipped method: see 6.1.",
            "本次检测对标准或发布的检测方法存在偏离，见 6.1。",
        )
    if method.shipped_values:
        chosen = profile.parameters | profile.options
        names = [Text(name, chosen[name].meaning.zh) for name in method.shipped_values]
        yield Text(
            "Figures and options that are not the shipped ones: {names}.",
            "以下参数或选项与发布的默认值不同：{names}。",
        ).fill(names=some(names, _NAMED))
    if own := sum(method.is_own(case.entry.id) for case in report.cases):
        yield Text(
            "Cases of the laboratory's own method: {n}.", "{n} 个用例为实验室自定方法。"
        ).fill(n=own)


def _of_records(report: Report) -> Iterator[Text]:
    metadata = report.metadata
    left_out = Counter(run.verdict for run in metadata.other_runs if run.verdict != "pass")
    counted = (
        (
            left_out["fail"],
            "Failed runs of this specimen and software that the report does not draw on: {n}.",
            "同一样品及软件另有 {n} 次不通过的运行未纳入本报告。",
        ),
        (
            left_out.total() - left_out["fail"],
            "Undecided runs of this specimen and software that it does not draw on: {n}.",
            "同一样品及软件另有 {n} 次未得出判定的运行未纳入本报告。",
        ),
        (
            sum(not record.retest for record in metadata.nonconformities),
            "Nonconformities that are open: {n}; see 6.5.",
            "{n} 个不符合项尚未关闭，见 6.5。",
        ),
        (
            len({x for entry in metadata.entries if not entry.withdrawal for x in entry.clauses}),
            "Clauses with an entry, which the bench did not measure: {n}.",
            "{n} 项条款依据登记项，非试验台测量。",
        ),
        (
            len(departures(metadata.outline, report.runs)),
            "Departures from the test outline: {n}; see 6.6.",
            "对试验大纲有 {n} 处偏离，见 6.6。",
        ),
    )
    return (Text(en, zh).fill(n=n) for n, en, zh in counted if n)


def some(names: Sequence[str], most: int) -> Text:
    listed = join(names[:most], COMMA)
    more = Text("{listed} and {more} more", "{listed} 及其他 {more} 项")
    if len(names) <= most:
        return listed
    return more.fill(listed=listed, more=len(names) - most)
