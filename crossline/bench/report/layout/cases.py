"""The cases, one by one: checks, steps and pictures."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from crossline.bench.report import words
from crossline.bench.report.formats import Language
from crossline.bench.report.layout.blocks import (
    Block,
    Cell,
    Column,
    Heading,
    Paragraph,
    Steps,
    Table,
)
from crossline.bench.report.layout.figures import featured, figures
from crossline.bench.report.layout.findings import marked_limit
from crossline.bench.report.model import Attempt, Report
from crossline.bench.report.phrase import COMMA, Phrase, Words, join
from crossline.bench.results import CaseResult, CheckResult, StepResult

_CHECK_COLUMNS = (
    Column(Phrase("Check", "检查项"), 6.4),
    Column(Phrase("Clauses", "条款"), 2.3, centred=True),
    Column(Phrase("Limit", "限值"), 1.9, centred=True),
    Column(Phrase("Result", "检测结果"), 2.7, centred=True),
    Column(Phrase("Verdict", "判定"), 1.7, centred=True),
)
_HELD = {"pass": Phrase("held", "满足"), "fail": Phrase("did not hold", "不满足")}


def number_attempts(report: Report) -> dict[Attempt, str]:
    """A section for each attempt that began, plan by plan. Section 6 lists the rest."""
    plans: dict[str, list[Attempt]] = {}
    for attempt in report.attempts:
        if attempt.result.verdict not in ("skipped", "not_applicable"):
            plans.setdefault(attempt.result.plan, []).append(attempt)
    return {
        attempt: f"7.{section}.{number}"
        for section, attempts in enumerate(plans.values(), 1)
        for number, attempt in enumerate(attempts, 1)
    }


def failures(numbers: Mapping[Attempt, str]) -> Iterator[Block]:
    """For the summary: each failed case, with its first failure."""
    rows = [
        [
            Cell(number, link=f"case-{number}"),
            Cell(attempt.result.id),
            Cell(", ".join(check.covers)),
            Cell(check.sentence),
        ]
        for attempt, number in numbers.items()
        for check in [check for check in attempt.result.checks if check.verdict == "fail"][:1]
    ]
    if rows:
        yield Heading(2, "", Phrase("Failed cases", "不通过的用例"), "failures")
        columns = [
            Column(Phrase("Section", "章节"), 1.1, centred=True),
            Column(Phrase("Case", "用例"), 3.6),
            Column(Phrase("Clauses", "条款"), 1.8, centred=True),
            Column(Phrase("First failure", "首个不通过项"), 7),
        ]
        yield Table(columns, rows)


def cases(report: Report, numbers: Mapping[Attempt, str], language: Language) -> Iterator[Block]:
    yield Heading(1, "7", Phrase("The cases", "用例记录"), "cases", new_page=True)
    in_full = featured(report)
    if len(in_full) < len(numbers):
        yield Paragraph(
            Phrase(
                "Every case that did not pass is drawn and given in full, as are some passes of "
                "each plan. For the other passes, a procedure is one step, and the checks with no "
                "measured value are named in one line. The run document and traces hold it all.",
                "未通过的用例及各计划中部分通过的用例给出完整记录和图；其余通过的用例，每个规程"
                "记为一步，无测量值的检查项合并列出。全部内容见运行文档和记录文件。",
            )
        )
    for section, attempts in groupby(numbers, key=lambda a: numbers[a].rpartition(".")[0]):
        for index, attempt in enumerate(attempts):
            if index == 0:
                yield Heading(2, section, attempt.result.plan, f"plan-{section}")
            yield from _case(attempt, numbers[attempt], attempt in in_full, len(report.runs) > 1)
            if attempt in in_full:
                yield from figures(attempt, language)


def _case(attempt: Attempt, number: str, in_full: bool, several_runs: bool) -> Iterator[Block]:
    case = attempt.result
    verdict = words.VERDICTS[case.verdict]
    yield Heading(3, number, case.title, f"case-{number}", badge=verdict)
    facts = [case.id, attempt.run.id * several_runs, f"{case.bench_seconds:.1f} s"]
    again = case.attempt > 1 or case.superseded
    which = Phrase("attempt {n}", "第 {n} 次执行").format(n=case.attempt) if again else ""
    yield Paragraph(join([*facts, which], " · "), "quiet")
    if case.reason:
        yield Paragraph(words.reason(case), verdict.tone)

    def is_routine(check: CheckResult) -> bool:
        brief = check.kind == "monitor" or (not in_full and check.value is None)
        return brief and check.verdict == "pass"

    if rows := [_check(check, in_full) for check in case.checks if not is_routine(check)]:
        yield Table(_CHECK_COLUMNS, rows)
    if held := [check.name for check in case.checks if is_routine(check)]:
        yield Steps(Phrase("Also passed", "以下各项均通过"), [("", name) for name in held])
    if case.steps:
        yield Steps(Phrase("Steps", "步骤"), list(_steps(case, in_full)))
    if case.answers:
        answers = [
            (f"{answer.answered:.1f} s", f"{answer.signal} = {answer.value} ({answer.by})")
            for answer in case.answers
        ]
        yield Steps(Phrase("Operator's answers", "操作员应答"), answers)


def _check(check: CheckResult, in_full: bool) -> list[Cell]:
    result: Words = words.measured(check) or _HELD.get(check.verdict, "")
    if not check.reached:
        result = Phrase("not reached", "未执行到")
    note: Words = (check.title or check.expression or "") if in_full else ""
    if check.reached and check.verdict not in ("pass", "figure"):
        note = check.sentence
    return [
        Cell(check.name, note=note),
        Cell(", ".join(clause.replace(" ", "\u00a0") for clause in check.covers)),
        Cell(marked_limit(check)),
        Cell(result),
        words.VERDICTS[check.verdict],
    ]


def _steps(case: CaseResult, in_full: bool) -> Iterator[tuple[str, Words]]:
    def when(step: StepResult) -> str:
        return f"{step.started:.1f} s"

    reached = [step for step in case.steps if step.started is not None]
    for procedure, group in groupby(reached, key=lambda step: step.procedure):
        steps = list(group)
        if procedure and not in_full:
            yield when(steps[0]), steps[0].procedure_title or procedure
        else:
            yield from ((when(step), join([step.text, step.note], COMMA)) for step in steps)
    if left := len(case.steps) - len(reached):
        yield "", Phrase("Steps not reached: {n}", "其余 {n} 步未执行").format(n=left)
