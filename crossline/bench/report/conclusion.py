"""What a report concludes, and the reservations that go with it in every format."""

from collections import Counter
from collections.abc import Sequence

from crossline.bench.report.clauses import Clause
from crossline.bench.report.model import Report
from crossline.bench.report.phrase import COMMA, Phrase, Words, join, phrase
from crossline.bench.report.words import OUTCOMES

_HEADLINES = {
    "pass": Phrase(
        "Pass{scope}: every applicable case that was selected passed ({n} of {n}).",
        "通过{scope}：所选 {n} 个适用用例全部通过。",
    ),
    "fail": Phrase(
        "Fail: {failed} of the {n} applicable cases that were selected failed.",
        "不通过：所选 {n} 个适用用例中有 {failed} 个不通过。",
    ),
    "inconclusive": Phrase(
        "Inconclusive: {passed} of the {n} applicable cases that were selected passed, and the "
        "testing was not completed or left cases undecided.",
        "无法判定：所选 {n} 个适用用例中 {passed} 个通过，检测未完成或有用例无法判定。",
    ),
    "error": Phrase(
        "No conclusion: the bench failed, or no case ran. That says nothing against the specimen.",
        "无法得出结论：试验台故障或没有用例得到执行，这不表示样品存在问题。",
    ),
}
_NAMED_CLAUSES = 12
_NAMED_DEFECTS = 4


def conclusion(report: Report, clauses: Sequence[Clause]) -> Phrase:
    """The verdict on the cases, and then on the clauses. A statement a line."""
    counts = Counter(case.verdict for case in report.cases)
    lines = [
        _HEADLINES[report.verdict].format(
            n=len(report.cases) - counts["not_applicable"],
            failed=counts["fail"],
            passed=counts["pass"],
            scope=Phrase(", in a partial test", "（部分检测）") if report.partial else "",
        )
    ]
    for outcome, sentence in (
        ("not_met", Phrase("Clauses not met: {names}.", "不符合的条款：{names}。")),
        ("deviation", Phrase("Deviations: {names}.", "存在偏离的条款：{names}。")),
    ):
        if names := [clause.requirement.id for clause in clauses if clause.outcome == outcome]:
            lines.append(sentence.format(names=_some(names, _NAMED_CLAUSES)))
    return join([*lines, _scope(clauses)], "\n")


def _scope(clauses: Sequence[Clause]) -> Phrase:
    """Accounts for every clause, so that "met" cannot be taken for more than it is."""
    counts = Counter(clause.outcome for clause in clauses)
    beyond = counts.pop("layout", 0) + counts.pop("outside", 0)
    shown = {
        name: phrase(OUTCOMES[name].text) for name in OUTCOMES if counts[name] or name == "met"
    }
    tally = (
        Phrase(f"{counts[name]} {text.en.lower()}", f"{text.zh} {counts[name]} 项")
        for name, text in shown.items()
    )
    return Phrase(
        "Of the {n} clauses that this bench tests: {tally}. Another {beyond} need other evidence.",
        "本试验台可检的 {n} 项条款中：{tally}。另有 {beyond} 项条款需其他证据。",
    ).format(n=counts.total(), tally=join(tally, Phrase(", ", "，")), beyond=beyond)


def emulation_warning(report: Report) -> Words:
    """For every page and every format. Empty for real equipment."""
    if not report.emulated:
        return ""
    warning = Phrase(
        "EMULATED EQUIPMENT: these results say nothing about any real equipment.",
        "仿真设备：本报告的结果来自仿真器，不代表任何真实设备。",
    )
    seeded = Phrase("Seeded defects: {names}.", "注入的缺陷：{names}。")
    names = _some(report.defects, _NAMED_DEFECTS)
    return join([warning, seeded.format(names=names) if report.defects else ""])


def reservations(report: Report) -> list[Words]:
    """Whatever limits the worth of the results."""
    found = [emulation_warning(report)] * report.emulated
    if report.not_run:
        applicable = sum(case.verdict != "not_applicable" for case in report.library.values())
        partial = Phrase(
            "Partial test: {n} of the {all} applicable cases in the library were not run.",
            "部分检测：用例库的 {all} 个适用用例中有 {n} 个未执行。",
        )
        found.append(partial.format(n=len(report.not_run), all=applicable))
    if report.unreadable:
        unread = Phrase(
            "No clause is given as met, since these plans had mistakes and may test it: {names}.",
            "以下测试计划的文件有错误，其用例无从统计，故任何条款均不判为符合：{names}。",
        )
        found.append(unread.format(names=join(report.unreadable, COMMA)))
    if off := report.monitors_off:
        unwatched = Phrase(
            "The rig lacks signals for these monitors, so their clauses are not given as met: "
            "{names}.",
            "试验台缺少信号，以下监视项未启用，其条款不判为符合：{names}。",
        )
        found.append(unwatched.format(names=join((monitor.name for monitor in off), COMMA)))
    if expired := report.expired_calibrations:
        late = Phrase("Calibration had expired: {names}.", "以下仪器的校准已过期：{names}。")
        found.append(late.format(names=join(expired, COMMA)))
    if failed := sum(run.verdict == "fail" for run in report.particulars.other_runs):
        others = Phrase(
            "Failed runs of this specimen and software that the report does not draw on: {n}.",
            "同一样品及软件另有 {n} 次不通过的运行未纳入本报告。",
        )
        found.append(others.format(n=failed))
    return found


def _some(names: Sequence[str], most: int) -> Phrase:
    listed = join(names[:most], COMMA)
    more = Phrase("{listed} and {more} more", "{listed} 等 {all} 项")
    if len(names) <= most:
        return listed
    return more.format(listed=listed, more=len(names) - most, all=len(names))
