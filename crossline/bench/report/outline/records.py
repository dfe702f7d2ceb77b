"""Tells a written case once, for all of its combinations.

Two combinations share a line if it differs only in the ends and the systems that it names.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import groupby

from crossline.bench.plan import steps
from crossline.bench.plan.describe import bounds, describe, requirement, seconds
from crossline.bench.plan.signals import ENDS, SYSTEMS
from crossline.bench.report.words import typeset
from crossline.text import COLON, SEMICOLON, Text, join

_END_OR_SYSTEM = re.compile(rf"\b(?:{'|'.join([*ENDS, *SYSTEMS])})\b", re.IGNORECASE)
_LONGEST_TOLD = 6
"""Of a procedure's steps between two checks. Of more, only the last few are told."""
_LAST_FEW = 3
_IN_A_LINE = 12
_LONGEST_LOOP, _FEWEST_PASSES = 40, 3
_REPEAT = Text(
    "Repeat the steps above (the last {steps}) {times} more times",
    "将以上 {steps} 步再重复 {times} 次",
)
_JUDGE = Text("Judge by criterion {n}", "按判据 {n} 判定")
_WATCH = Text("Begin to watch criterion {n}", "开始监视判据 {n}")
_UNWATCH = Text("Stop watching criterion {n}", "结束监视判据 {n}")


@dataclass
class Line:
    text: str
    combinations: set[int] = field(default_factory=set)
    """Those that have it, counted from 1."""


@dataclass
class Criterion:
    number: int
    title: str
    rule: str
    limit: str
    clauses: list[str] = field(default_factory=list)
    combinations: set[int] = field(default_factory=set)


class Record:
    def __init__(self, cases: Sequence[steps.Case]) -> None:
        self.preconditions: list[Line] = []
        self.steps: list[Line] = []
        self._criteria: dict[tuple[str, str, str], Criterion] = {}
        for combination, case in enumerate(cases, 1):
            before, rest = _split(case)
            numbers = {
                id(step): self._add(combination, step.criterion, *_of_step(step, case))
                for step in case.steps
                if isinstance(step, steps.Judged)
            }
            for monitor in filter(lambda x: x.named and x.rules, case.monitors):
                rule = monitor.rules[0]
                words = monitor.title, requirement(rule), limit_of(rule)
                self._add(combination, monitor.criterion, *words)
            for lines, parts in ((self.preconditions, before), (self.steps, rest)):
                told = [x for call, own in parts for x in _lines(call, own, case, numbers)]
                _merge(lines, list(_without_repeats(told)), combination)

    @property
    def criteria(self) -> list[Criterion]:
        return list(self._criteria.values())

    def _add(self, combination: int, of: steps.Criterion, title: str, rule: str, limit: str) -> int:
        dagger = "†" * bool(limit and of.source == "project")
        advice = Text("(should)", "（宜）") if of.level == "should" else ""
        limit = join([limit, dagger, advice], " ")
        new = Criterion(len(self._criteria) + 1, title, rule, limit)
        criterion = self._criteria.setdefault((_key(title), _key(rule), limit), new)
        criterion.clauses += (x for x in of.covers if x not in criterion.clauses)
        criterion.combinations.add(combination)
        return criterion.number


def limit_of(rule: steps.Rule) -> str:
    if rule.after:
        return Text("within {time}", "{time} 内").fill(time=seconds(rule.grace))
    lapse = Text("lapse ≤ {time}", "容许时间 ≤ {time}").fill(time=seconds(rule.grace))
    return lapse if rule.grace else ""


def _of_step(step: steps.Judged, case: steps.Case) -> tuple[str, str, str]:
    """Its title, its rule and its limit."""
    rule, limit = requirement(step), ""
    match step:
        case steps.Expect():
            limit = Text("time {limit}", "用时 {limit}").fill(limit=bounds(step.limit))
            if starts := [_moment(case.steps[index], case) for index in step.since]:
                since = Text("Timed from: {step}", "计时起点：{step}")
                rule = join([rule, since.fill(step=join(starts, SEMICOLON))], "\n")
        case steps.Measure(limit=steps.Limit() as bound):
            limit = bounds(bound)
        case steps.Measure() | steps.Time():
            limit = Text("recorded only", "仅记录")
        case steps.Keep():
            rule, limit = describe(step, case), limit_of(step.rule)
        case steps.Watch():
            limit = limit_of(step.rule)
    name = step.criterion.name if isinstance(step, steps.Time) else ""  # it has no rule to go by
    return step.note or name, _typeset(rule), _typeset(limit)


def _moment(step: steps.Step, case: steps.Case) -> Text:
    if isinstance(step, steps.Mark):
        return Text(f"the moment {step.mark}", "步骤中记下的时刻")
    return step.note if isinstance(step, steps.Judged) and step.note else describe(step, case)


def _typeset(text: str) -> str:
    return text and Text(typeset(text), typeset(Text.of(text).zh))


Part = tuple[steps.Call | None, list[steps.Step]]
"""A step as the plan writes it: a procedure or an operation with its steps, or a step alone."""


def _split(case: steps.Case) -> tuple[list[Part], list[Part]]:
    """The preconditions end with the first procedure, unless something is judged by then."""
    parts: list[Part] = []
    acts = (step for step in case.steps if not isinstance(step, steps.Operated))
    for _, group in groupby(acts, key=lambda step: id(step.call or step)):
        own = list(group)
        parts.append((own[0].call, own))
    for count, (call, own) in enumerate(parts, 1):
        if any(isinstance(step, steps.Judged) for step in own):
            break
        if call:
            return parts[:count], parts[count:]
    return [], parts


def _lines(
    call: steps.Call | None, own: Sequence[steps.Step], case: steps.Case, numbers: dict[int, int]
) -> Iterator[str]:
    def told(step: steps.Step) -> Text:
        if isinstance(step, steps.Unwatch):
            return _UNWATCH.fill(n=numbers[id(case.steps[step.watch])])
        if isinstance(step, steps.Judged):
            return (_WATCH if isinstance(step, steps.Watch) else _JUDGE).fill(n=numbers[id(step)])
        return describe(step, case)

    if call is None:
        yield _typeset(join([told(own[0]), own[0].note], COLON))
        return
    details = list(_without_repeats([told(step) if step else "…" for step in _telling(own)]))
    for some in in_rows(details, _IN_A_LINE):
        yield _typeset(join([call.title or call.id, join(some, SEMICOLON)], COLON))


def in_rows(parts: Sequence[str], size: int) -> Iterator[Sequence[str]]:
    """A row of a table cannot run over to the next page."""
    return (parts[start : start + size] for start in range(0, len(parts), size))


def _telling(own: Iterable[steps.Step]) -> Iterator[steps.Step | None]:
    """The checks, and what leads up to each. None stands for steps that are left out."""
    is_check = steps.Judged | steps.Unwatch
    for are_checks, group in groupby(own, key=lambda step: isinstance(step, is_check)):
        some = list(group)
        yield from some if are_checks or len(some) <= _LONGEST_TOLD else [None, *some[-_LAST_FEW:]]


def _without_repeats(lines: Sequence[str]) -> Iterator[str]:
    """A loop is compiled to copies of its steps. It is told once."""
    at = 0
    while at < len(lines):
        for size in range(1, min(_LONGEST_LOOP, (len(lines) - at) // _FEWEST_PASSES) + 1):
            loop, passes = lines[at : at + size], 1
            while lines[at + passes * size : at + (passes + 1) * size] == loop:
                passes += 1
            if passes >= _FEWEST_PASSES:
                yield from loop
                yield _REPEAT.fill(steps=size, times=passes - 1)
                at += passes * size
                break
        else:
            yield lines[at]
            at += 1


def _merge(lines: list[Line], texts: Sequence[str], combination: int) -> None:
    """Put a combination's lines among those of the earlier ones, keeping the order of each."""
    keys = [_key(line.text) for line in lines], list(map(_key, texts))
    merged = []
    for tag, start, end, first, last in SequenceMatcher(None, *keys, autojunk=False).get_opcodes():
        merged += lines[start:end]
        if tag == "equal":
            for line in lines[start:end]:
                line.combinations.add(combination)
        else:
            merged += (Line(text, {combination}) for text in texts[first:last])
    lines[:] = merged


def _key(text: str) -> str:
    return _END_OR_SYSTEM.sub("*", text)
