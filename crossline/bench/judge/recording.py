"""Judges monitors on a recording made elsewhere.

It differs from a case's trace in three ways. Each signal is known only for some of the time, and a
rule is watched only while all of its signals are. What happened before such a time is not known.
And the changes from a second recorder are blurred by the uncertainty of its clock.
"""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from crossline.bench.judge.case import agreement, of_monitor, of_pair
from crossline.bench.judge.evaluator import CheckEvaluator, Pending
from crossline.bench.judge.log import Span, read_log
from crossline.bench.judge.memories import memory_of
from crossline.bench.judge.sweep import Derived, Group, Sweep
from crossline.bench.model.results import CheckResult
from crossline.bench.model.rig_signals import Pair
from crossline.bench.plan import steps
from crossline.bench.plan.terms import Past, Values
from crossline.bench.trace.reader import Trace
from crossline.bench.trace.records import CHANGES
from crossline.text import Text
from crossline.values import Ticks


class Known(NamedTuple):
    """What a recording has of one signal."""

    spans: list[Span]
    clocks: frozenset[object]
    """Those that its changes are timed by. A value that is assumed has none."""
    blur: Ticks
    """The most by which its changes were widened, each way, for a clock's uncertainty."""

    @property
    def surely(self) -> "Known":
        """By any other clock, it is known for a little less time."""
        inner = (Span(start + self.blur, end - self.blur) for start, end in self.spans)
        return self._replace(spans=[x for x in inner if x.earliest < x.latest])


def common(signals: Iterable[Known], end: Ticks) -> list[Span]:
    """The times in which all of them are known."""
    found = [Span(0, end)]
    for known in signals:
        mine, theirs, found = deque(found), deque(known.spans), []
        while mine and theirs:
            start, stop = max(mine[0][0], theirs[0][0]), min(mine[0][1], theirs[0][1])
            found += [Span(start, stop)] if start < stop else []
            (mine if mine[0].latest == stop else theirs).popleft()
    return found


def judge_recording(
    monitors: Sequence[steps.Monitor],
    pairs: Sequence[Pair],
    known: Mapping[str, Known],
    blurs: Mapping[str, Ticks],
    trace: Trace,
) -> list[CheckResult]:
    """`blurs` says by how much the changes of each source were widened."""
    header, log = trace.header, read_log(trace.events())
    case = steps.Case(header.case, Text(header.case), "", (), (), frozenset(), (), None, format=2)
    assumed = {name for name, signal in known.items() if not signal.clocks}
    # By whether the rules compare several clocks. If they do not, a clock's error cancels out.
    sweeps: dict[bool, Sweep] = {}
    has_blur = any(blurs.values())

    def windows(names: Iterable[str], compares: bool) -> list[Span]:
        return common((known[x].surely if compares else known[x] for x in names), log.horizon)

    def derive(compares: bool, past: Past) -> Derived:
        names = {name for term in past.operands for name in term.signals}
        return _Resumed(past, windows(names, compares), assumed)

    def watch(rule: steps.Rule) -> list[tuple[steps.Rule, Pending]]:
        compares = has_blur and len({clock for x in rule.signals for clock in known[x].clocks}) > 1
        sweep = sweeps.setdefault(compares, Sweep(header.accuracy, (), partial(derive, compares)))
        evaluator = CheckEvaluator(case, log, sweep, header.units)
        return [(rule, evaluator.rule(rule, window)) for window in windows(rule.signals, compares)]

    watched = [[x for rule in monitor.rules for x in watch(rule)] for monitor in monitors]
    paired = [watch(agreement(pair)) for pair in pairs]
    for compares, sweep in sweeps.items():
        batches = trace.batches(CHANGES)
        sweep.run(_sharpened(batches, blurs) if has_blur and not compares else batches)

    checks: list[CheckResult] = []
    for monitor, rules in zip(monitors, watched, strict=True):
        checks += of_monitor(monitor, rules, log)
    for pair, rules in zip(pairs, paired, strict=True):
        checks += [x for _, find in rules for x in of_pair(case, pair, find(), log)][:1]
    return checks


def _sharpened(batches: Iterable[Any], blurs: Mapping[str, Ticks]) -> Iterator[list[Any]]:
    for batch in batches:
        yield [
            (earliest + blurs.get(source, 0), latest - blurs.get(source, 0), source, values)
            for earliest, latest, source, values in batch
        ]


class _Resumed(Derived):
    """A function of the past that begins afresh, in doubt, whenever its signals become known."""

    def __init__(self, past: Past, spans: Sequence[Span], assumed: Collection[str]) -> None:
        self._past, self._memory = past, memory_of(past)
        self._starts = deque(span.earliest for span in spans)
        self._is_fixed = [all(x in assumed for x in term.signals) for term in past.operands]
        self.name, self.signals = self._memory.name, self._memory.signals

    def update(
        self, now: Ticks, values: Values, pending: Sequence[Group], committed: Group | None
    ) -> None:
        while self._starts and self._starts[0] <= now:
            self._starts.popleft()
            self._memory = memory_of(self._past)
            self._memory.begin_in_doubt(values, self._is_fixed)
        memory = self._memory
        memory.update(now, values, pending, committed)
        self.value, self.perhaps = memory.value, memory.perhaps
        self.reads, self.cause = memory.reads, memory.cause
        next_start = self._starts[0] if self._starts else None
        self.due = min(filter(None, (memory.due, next_start)), default=None)
