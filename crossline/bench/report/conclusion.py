"""What a report concludes, and the reservations that go with it in every format."""

from collections import Counter
from collections.abc import Sequence

from crossline.bench.report.clauses import Clause
from crossline.bench.report.model import Report
from crossline.bench.report.words import OUTCOMES
from crossline.text import COMMA, Text, join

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
_NAMED_DEFECTS = 4


def conclusion(report: Report, clauses: Sequence[Clause]) -> Text:
    """The verdict on the cases, and then on the clauses. A statement a line."""
    counts = Counter(case.verdict for case in report.cases)
    lines = [
        _HEADLINES[report.verdict].fill(
            n=len(report.cases) - counts["not_applicable"],
            failed=counts["fail"],
            passed=counts["pass"],
            scope=Text(", in a partial test", "（部分检测）") if report.partial else "",
        )
    ]
    for outcome, sentence in (
        ("not_met", Text("Clauses not met: {names}.", "不符合的条款：{names}。")),
        ("deviation", Text("Deviations: {names}.", "存在偏离的条款：{names}。")),
    ):
        if names := [clause.requirement.id for clause in clauses if clause.outcome == outcome]:
            lines.append(sentence.fill(names=_some(names, _NAMED_CLAUSES)))
    return join([*lines, _scope(clauses)], "\n")


def _scope(clauses: Sequence[Clause]) -> Text:
    """Counts every clause, so that nobody reads "met" as "all clauses are met"."""
    counts = Counter(clause.outcome for clause in clauses)
    beyond = counts.pop("layout", 0) + counts.pop("outside", 0)
    shown = {
        name: Text.of(OUTCOMES[name].text) for name in OUTCOMES if counts[name] or name == "met"
    }
    tally = (
        Text(f"{counts[name]} {text.en.lower()}", f"{text.zh} {counts[name]} 项")
        for name, text in shown.items()
    )
    return Text(
        "Of the {n} clauses that this bench tests: {tally}. Another {beyond} need other evidence.",
        "本试验台可检的 {n} 项条款中：{tally}。另有 {beyond} 项条款需其他证据。",
    ).fill(n=counts.total(), tally=join(tally, Text(", ", "，")), beyond=beyond)


def emulation_warning(report: Report) -> str:
    """For every page and every format. Empty for real equipment."""
    if not report.emulated:
        return ""
    warning = Text(
        "EMULATED EQUIPMENT: these results say nothing about any real equipment.",
        "仿真设备：本报告的结果来自仿真器，不代表任何真实设备。",
    )
    seeded = Text("Seeded defects: {names}.", "注入的缺陷：{names}。")
    names = _some(report.defects, _NAMED_DEFECTS)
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
    if failed := sum(run.verdict == "fail" for run in report.metadata.other_runs):
        others = Text(
            "Failed runs of this specimen and software that the report does not draw on: {n}.",
            "同一样品及软件另有 {n} 次不通过的运行未纳入本报告。",
        )
        found.append(others.fill(n=failed))
    return found


def _some(names: Sequence[str], most: int) -> Text:
    listed = join(names[:most], COMMA)
    more = Text("{listed} and {more} more", "{listed} 及其他 {more} 项")
    if len(names) <= most:
        return listed
    return more.fill(listed=listed, more=len(names) - most)
