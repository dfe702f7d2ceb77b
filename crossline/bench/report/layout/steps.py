"""A case's steps, short enough to read."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from crossline.bench.model.results import CaseResult, StepResult
from crossline.bench.report.blocks import Steps
from crossline.text import Text, join

_TITLE = Text("Steps", "步骤")
_LEAD_IN = 6


def timed_steps(case: CaseResult) -> Steps:
    """Every step and its time. A procedure's steps before its first check share one line."""
    reached = [step for step in case.steps if step.started is not None]
    telling = {check.step for check in case.checks}
    if reached and case.verdict != "pass":
        telling.add(reached[-1].index)
    lines: list[tuple[str, str]] = []
    for title, steps in _by_procedure(reached):
        first = next((n for n, step in enumerate(steps) if step.index in telling), len(steps))
        if title and first > _LEAD_IN:
            folded = first if first == len(steps) else first - _LEAD_IN // 2
            summary = Text("{title} ({n} steps)", "{title}（{n} 步）").fill(title=title, n=folded)
            lines.append((_when(steps[0]), summary))
            steps = steps[folded:]
        lines += ((_when(step), join([step.text, step.note], " · ")) for step in steps)
    if left := len(case.steps) - len(reached):
        lines.append(("", Text("Steps not reached: {n}", "其余 {n} 步未执行").fill(n=left)))
    return Steps(_TITLE, lines)


def outline(case: CaseResult, number: str) -> Steps:
    """The steps as the plan writes them: a procedure is one."""
    lines: list[str] = []
    for title, steps in _by_procedure(case.steps):
        lines += [title] if title else [step.text for step in steps]
    title = Text("Steps of {number}", "{number} 的步骤").fill(number=number)
    return Steps(title, [("", line) for line in lines], run_on=True)


def _by_procedure(steps: Sequence[StepResult]) -> Iterator[tuple[str | None, list[StepResult]]]:
    for procedure, group in groupby(steps, key=lambda step: step.procedure):
        own = list(group)
        yield own[0].procedure_title or procedure, own


def _when(step: StepResult) -> str:
    return f"{step.started:.1f} s"
