"""The cases, plan by plan: checks, pictures and steps."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.results import CaseResult, CheckResult, OperatorAnswer
from crossline.bench.report import words
from crossline.bench.report.blocks import Block, Cell, Column, Heading, Paragraph, Steps, Table
from crossline.bench.report.layout.figures import featured, figures, kind_of
from crossline.bench.report.layout.steps import outline, timed_steps
from crossline.bench.report.model import Attempt, Report
from crossline.bench.report.variants import variant
from crossline.bench.store.summaries import case_summary
from crossline.text import COLON, COMMA, Text, join, message

_SECTION = Column(Text("Section", "章节"), 1.3, centred=True)
_CLAUSES = Column(Text("Clauses", "条款"), 2.5, centred=True)
_VERDICT = Column(Text("Verdict", "判定"), 1.7, centred=True)
_CHECK_COLUMNS = (
    Column(Text("Check", "检查项"), 6.4),
    _CLAUSES,
    Column(Text("Limit", "限值"), 1.9, centred=True),
    Column(Text("Result", "检测结果"), 2.6, centred=True),
    _VERDICT,
)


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
            _case(attempt),
            Cell(words.clause_list(check.covers)),
            Cell(words.against_limit(check, words.label(check)), "bad"),
        ]
        for attempt, number in numbers.items()
        if attempt.result.verdict == "fail"
        and (check := case_summary(attempt.run.id, attempt.result).cause)
    ]
    if rows:
        yield Heading(2, "", Text("Failed cases", "不通过的用例"), "failures")
        case, first = Text("Case", "用例"), Text("First failure", "首个不通过项")
        yield Table([_SECTION, Column(case, 6), _CLAUSES, Column(first, 5)], rows)


def _case(attempt: Attempt) -> Cell:
    """The Chinese leaves the id to the case's own record."""
    case = attempt.result
    return Cell(Text(case.id, case.title.zh), note=Text(case.title.en, _variant(attempt).zh))


def cases(
    report: Report, numbers: Mapping[Attempt, str], language: ReportLanguage
) -> Iterator[Block]:
    yield Heading(1, "7", Text("The cases", "用例记录"), "cases", new_page=True)
    in_full = featured(list(numbers))
    if len(in_full) < len(numbers):
        yield Paragraph(
            Text(
                "{n} of these {all} records are given in full: first what did not pass, then some "
                "passes of each plan. The others are given briefly, with their measured values. "
                "The run document and the traces hold every check and step.",
                "本章 {all} 条记录中的 {n} 条给出完整内容：首先是未通过的用例，其次是各计划中部分"
                "通过的用例；其余从简，列出测量值。全部检查项和步骤见运行文档及记录文件。",
            ).fill(n=len(in_full), all=len(numbers))
        )

    def group_of(attempt: Attempt) -> str | Attempt:
        shares_a_table = attempt not in in_full and attempt.result.verdict == "pass"
        return kind_of(attempt) if shares_a_table else attempt

    for section, of_a_plan in groupby(numbers, key=lambda a: numbers[a].rpartition(".")[0]):
        attempts = list(of_a_plan)
        plan = attempts[0].result.plan
        yield Heading(2, section, attempts[0].run.plan_title(plan), f"plan-{section}")
        for key, group in groupby(attempts, key=group_of):
            if isinstance(key, str):
                yield from _passes(list(group), numbers)
                continue
            yield from _opening(key, numbers[key], len(report.runs) > 1)
            if key in in_full:
                yield from _checks(key.result)
                yield from figures(key, language)
                yield timed_steps(key.result)
            yield from _answers(key.result)


def _passes(attempts: Sequence[Attempt], numbers: Mapping[Attempt, str]) -> Iterator[Block]:
    first, number = attempts[0].result, numbers[attempts[0]]
    span = "–".join(dict.fromkeys((number, numbers[attempts[-1]])))
    yield Heading(3, span, first.title, f"case-{number}", badge=words.VERDICTS["pass"])
    covered = (clause for attempt in attempts for clause in attempt.result.covers)
    yield Paragraph(f"{kind_of(attempts[0])} · {words.clause_list(covered)}", "quiet")
    columns = [
        _SECTION,
        Column(Text("Variant", "参数组合"), 2.9),
        Column(Text("Checks passed", "通过项数"), 1.3, centred=True),
        Column(Text("Measured values and limits", "测量值与限值"), 10.5),
    ]
    yield Table(columns, [_pass(attempt, numbers[attempt]) for attempt in attempts])
    yield outline(first, number)


def _pass(attempt: Attempt, number: str) -> list[Cell]:
    case = attempt.result
    judged = [check.verdict for check in case.checks if check.verdict != "figure"]
    values = (
        words.against_limit(c, words.named(c)) for c in case.checks if words.is_measurement(c)
    )
    missed = join(
        (words.named(check) for check in case.checks if check.verdict == "advisory"), COMMA
    )
    advisory = join([words.VERDICTS["advisory"].text, missed], COLON) if missed else ""
    return [
        Cell(number),
        Cell(_variant(attempt), note=case.start or ""),
        Cell(f"{judged.count('pass')} / {len(judged)}"),
        Cell(advisory, "doubt" if missed else "plain", note=join(values, " · ")),
    ]


def _variant(attempt: Attempt) -> Text:
    return variant(attempt.result.id, attempt.run.campaign.file_set)


def _opening(attempt: Attempt, number: str, several_runs: bool) -> Iterator[Block]:
    case = attempt.result
    verdict = words.VERDICTS[case.verdict]
    yield Heading(3, number, case.title, f"case-{number}", badge=verdict)
    which_variant = _variant(attempt)
    is_worded = which_variant.zh != which_variant.en
    known_as = Text(case.id, f"{which_variant.zh} · {case.id}" if is_worded else None)
    start = Text("from {at}", "起点 {at}").fill(at=case.start) if case.start else ""
    facts = [known_as, attempt.run.id * several_runs, start, f"{case.bench_seconds:.1f} s"]
    facts += [case.rig or "" if attempt.run.campaign.shared_with else ""]
    facts += [Text("warm start", "热启动") if case.warm else ""]
    again = case.attempt > 1 or case.superseded
    which = Text("attempt {n}", "第 {n} 次执行").fill(n=case.attempt) if again else ""
    yield Paragraph(join([*facts, which], " · "), "quiet")
    check = case_summary(attempt.run.id, case).cause
    # A reason that says more than its check does, such as a fault of the bench, is given whole.
    if check and case.reason == f"{check.name}: {check.sentence.en}":
        clauses = words.clause_list(check.covers)
        subject = Text(clauses or check.name, join([clauses, _titled(check)], " · ").zh)
        yield Paragraph(join([subject, words.cause(check)], Text(": ", "。")), verdict.tone)
    elif case.reason:
        yield Paragraph(case.reason or "", verdict.tone)


def _titled(check: CheckResult) -> str:
    """Its Chinese label, unless that would only repeat its rule."""
    return check.name if check.label.zh == check.rule_zh else check.label.zh


def _checks(case: CaseResult) -> Iterator[Block]:
    met = [check for check in case.checks if (check.kind, check.verdict) == ("monitor", "pass")]
    if rows := [_check(check, case) for check in case.checks if check not in met]:
        yield Table(_CHECK_COLUMNS, rows)
    if met:
        title = Text("Monitors that held", "全程满足的监视项")
        listed = [check.title or check.name for check in met if not words.is_routine(check)]
        if others := len(met) - len(listed):
            counted = Text(
                "standing monitors: {n} (see section 4)", "常驻监视项 {n} 项（见第 4 章）"
            )
            listed.append(counted.fill(n=others))
        yield Steps(title, [("", each) for each in listed], run_on=True)


def _check(check: CheckResult, case: CaseResult) -> list[Cell]:
    note, name = words.rule_of(check), check.label.zh
    if note.zh == name:
        note = Text(note.en, check.title.zh if check.title else "")
    elif check.title and name == check.name:
        name = join([name, check.title], " · ").zh
    if check.reached and check.verdict not in ("pass", "figure") and check.name not in name:
        name = f"{name}（{check.name}）"
    untold = check.verdict not in ("pass", "figure") and check.sentence.en not in (
        case.reason or ""
    )
    if check.reached and untold:
        note = _with_rule(check)
    return [
        Cell(Text(join([check.name, check.title], " · "), name), note=note),
        Cell(words.clause_list(check.covers)),
        Cell(words.marked_limit(check)),
        Cell(words.result(check)),
        words.VERDICTS[check.verdict],
    ]


def _with_rule(check: CheckResult) -> Text:
    """The sentence of a long rule has its title instead, which is already above it."""
    titled, whole = (
        message("finding.expected-rule", title=x) for x in (check.title, check.rule_zh)
    )
    sentence = check.sentence
    return (
        Text(sentence.en, sentence.zh.replace(titled.zh, whole.zh)) if check.rule_zh else sentence
    )


def _answers(case: CaseResult) -> Iterator[Block]:
    if case.answers:
        answers = [(f"{answer.answered:.1f} s", _answer(answer)) for answer in case.answers]
        yield Steps(Text("Operator's answers", "操作员应答"), answers)


def _answer(answer: OperatorAnswer) -> Text:
    written = f"{answer.signal} = {answer.value} ({answer.by})"
    return Text(written, answer.text_zh and f"{answer.text_zh}（{answer.by}）")
