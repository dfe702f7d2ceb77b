"""One table of the monitors: in how many cases each was judged, and how often it had cause."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from crossline.bench.model.results import PAIR, CheckResult
from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Steps, Table
from crossline.bench.report.clauses import base_name
from crossline.bench.report.model import Report
from crossline.text import Text

_COLUMNS = (
    Column(Text("Monitor", "监视项"), 8.6),
    Column(Text("Clauses", "条款"), 3, centred=True),
    Column(Text("Cases", "用例数"), 1.2, centred=True),
    Column(Text("Times arisen", "出现次数"), 1.5, centred=True),
    Column(Text("Worst verdict", "最差判定"), 1.9, centred=True),
)
_WORST_FIRST = ("fail", "advisory", "error", "inconclusive", "pass")
_AMONG_ATTEMPTS = ("fail", "advisory", "pass", "error", "inconclusive")
"""As for a case: a miss is final, and a pass replaces an undecided result."""


def monitors(report: Report, number: str) -> Iterator[Block]:
    results = _results(report)
    idle = _idle(report, {name for name, _ in results})
    if not (results or idle):
        return
    yield Heading(2, number, Text("Monitors", "监视项"), "monitors")
    yield Paragraph(
        Text(
            "A monitor is a rule that is judged throughout a case. It counts only in the cases "
            "where its situation arose. Plans of format 1 do not count the times.",
            "监视项是在用例全程接受判定的规则，仅在其被测情形出现的用例中计入。"
            "格式 1 的测试计划不统计出现次数。",
        ),
        "quiet",
    )
    if results:
        ordered = sorted(results.values(), key=lambda checks: _WORST_FIRST.index(_worst(checks)))
        yield Table(_COLUMNS, [_row(checks) for checks in ordered])
    if idle:
        title = Text("Standing monitors that judged no case", "未对任何用例作出判定的常驻监视项")
        yield Steps(title, [("", each) for each in idle], run_on=True)


def _results(report: Report) -> dict[tuple[str, str], list[CheckResult]]:
    """By name and title, since a plan's own monitor may have a shipped one's name. One a case."""
    found: dict[tuple[str, str], list[CheckResult]] = defaultdict(list)
    for case in report.cases:
        attempts: dict[tuple[str, str], list[CheckResult]] = defaultdict(list)
        for check in (check for attempt in case.attempts for check in attempt.result.checks):
            if check.kind == "monitor" and not check.name.startswith(PAIR):
                attempts[base_name(check), check.title or ""].append(check)
        for key, checks in attempts.items():
            found[key].append(min(checks, key=lambda x: _AMONG_ATTEMPTS.index(x.verdict)))
    return found


def _idle(report: Report, judged: set[str]) -> list[Text]:
    """The titles of the shipped ones that could run and gave no result. Section 5 has the rest."""
    known = judged | {monitor.name for monitor in report.monitors_off}
    titles = {}
    for run, plan in dict.fromkeys(
        (x.run, x.result.plan) for x in report.attempts if x.result.steps
    ):
        file_set = run.campaign.file_set
        for name, part in file_set.shipped_monitors(file_set.source(plan).document.format).items():
            if part.model.standing and name not in known:
                titles[name] = part.model.title
    return list(titles.values())


def _worst(checks: Sequence[CheckResult]) -> str:
    return min((check.verdict for check in checks), key=_WORST_FIRST.index)


def _row(checks: Sequence[CheckResult]) -> list[Cell]:
    counts = [check.arose for check in checks if check.arose is not None]
    return [
        Cell(checks[0].title or checks[0].name),
        Cell(words.clause_list(clause for check in checks for clause in check.covers)),
        Cell(str(len(checks))),
        Cell(str(sum(counts)) if counts else "–"),
        words.VERDICTS[_worst(checks)],
    ]
