"""Sets up the probes that each check needs, and reads them once the sweep has run."""

from collections.abc import Callable
from dataclasses import replace

from crossline.bench.judge import findings
from crossline.bench.judge.findings import UNDECIDED, Finding, Units
from crossline.bench.judge.log import Log, Span
from crossline.bench.judge.probes import UNORDERED, Extreme, Timeline
from crossline.bench.judge.sweep import Sweep
from crossline.bench.plan import steps
from crossline.bench.plan.intervals import reading, widen
from crossline.bench.plan.terms import Term
from crossline.values import SECOND, Ticks

Pending = Callable[[], Finding]
"""Gives the finding, after the sweep."""

LAG = 2 * SECOND
"""The plan sees a stimulus when it is sent, and the trace only when it has taken effect."""


class CheckEvaluator:
    def __init__(self, case: steps.Case, log: Log, sweep: Sweep, units: Units) -> None:
        self.steps, self.log, self.sweep, self.units = case.steps, log, sweep, units
        self._edges: dict[int, Timeline] = {}
        self._unwatched = {
            step.watch: index
            for index, step in enumerate(case.steps)
            if isinstance(step, steps.Unwatch)
        }

    def step(self, index: int) -> Pending | None:
        """Call it for each step that was begun, in order. None if the step is no check."""
        step, log = self.steps[index], self.log
        start = log.started[index]
        match step:
            case steps.Remember():
                self.sweep.remember(step.name, step.term, start)
            case steps.Until() if step.mark:
                self._follow_edge(index, step.term, 0, as_read=True)
            case steps.Expect():
                return self._expect(index, step)
            case steps.Keep():
                return self._keep(index, step)
            case steps.Watch():
                return self._watch(index, step)
            case steps.Check() | steps.Measure() | steps.Time() if start > log.healthy:
                return lambda: UNDECIDED
            case steps.Check():
                values = self.sweep.sample(step.reads, start)
                return lambda: findings.checked(step, values, start, self.units)
            case steps.Measure():
                return self._measure(step, start)
            case steps.Time():
                return lambda: self._time(index, step)
        return None

    def rule(self, rule: steps.Rule) -> Pending:
        """For a monitor, which watches the whole case."""
        return self._lasting(rule, Span(0, self.log.horizon), self._ran_out(), (True, True))

    def _expect(self, index: int, step: steps.Expect) -> Pending:
        log = self.log
        # The edge may lie before the step, and a marked edge before the step that waited for it.
        marks = [
            log.started[i] if isinstance(self.steps[i], steps.Drive) else 0 for i in step.since
        ]
        first = 0 if step.mark else min(marks, default=log.started[index])
        timeline = self._follow_edge(index, step.term, first, as_read=False)
        end = min(log.ended.get(index, log.horizon), log.healthy)
        values = self.sweep.sample(step.reads, end)

        def find() -> Finding:
            start = log.started[index]
            since = self._since(step.since) if step.since else Span(start, start)
            if since is None or start > log.healthy:
                return UNDECIDED
            seen = {name: reading(value) for name, value in values.items()}
            rise = timeline.rise(start, self._searched_to(index))
            return findings.timed(step.limit, since, rise, end, seen, self.units)

        return find

    def _keep(self, index: int, step: steps.Keep) -> Pending:
        log = self.log
        start, end = log.started[index], log.ended.get(index)
        is_whole = end is not None and end <= log.healthy
        if step.until:
            is_whole &= index not in log.missed
            if step.mark:
                self._follow_edge(index, step.until, 0, as_read=True)
        elif end is not None:
            is_whole &= end - start >= step.duration
        window = Span(
            self._opens(index, step), log.horizon if end is None else min(end, log.horizon)
        )
        blurred = (self._follows_edge(step.begins or index), self._precedes_stimulus(index))
        return self._lasting(step.rule, window, is_whole, blurred, step.until)

    def _watch(self, index: int, step: steps.Watch) -> Pending:
        log, last = self.log, self._unwatched.get(index)
        end, is_whole, blurred_end = log.horizon, self._ran_out(), True
        if last in log.ended and log.ended[last] <= log.healthy:
            end, is_whole = log.ended[last], True
            blurred_end = self._follows_edge(last) or self._precedes_stimulus(last)
        blurred = (self._follows_edge(step.begins or index), blurred_end)
        return self._lasting(step.rule, Span(self._opens(index, step), end), is_whole, blurred)

    def _opens(self, index: int, step: steps.Keep | steps.Watch) -> Ticks:
        return self.log.started[index if step.begins is None else step.begins]

    def _lasting(
        self,
        rule: steps.Rule,
        window: Span,
        is_whole: bool,
        blurred: tuple[bool, bool],
        unless: Term | None = None,
    ) -> Pending:
        """An end of the window is `blurred` if it is an edge or a stimulus, not a set time.

        Whether a change fell just inside or just outside such an end has no answer, and no doubt
        is raised over it.
        """
        if window.earliest > window.latest:
            return lambda: replace(UNDECIDED, applied=False)
        timeline = Timeline(rule, unless=unless)
        self.sweep.follow(timeline, *window)

        def find() -> Finding:
            stretches = timeline.stretches(window.latest)
            for is_blurred, position in zip(blurred, (0, -1), strict=True):
                if is_blurred and len(stretches) > 1 and stretches[position].state & UNORDERED:
                    del stretches[position]
            return findings.kept(rule, stretches, window, is_whole, self.units)

        return find

    def _measure(self, step: steps.Measure, at: Ticks) -> Pending:
        if step.take == "now":
            values = self.sweep.sample(step.reads, at)

            def now() -> Finding:
                value = step.term.evaluate(values)
                found = findings.valued(
                    step, None if value is None else widen(value), False, Span(at, at)
                )
                return replace(found, seen={name: reading(x) for name, x in values.items()})

            return now
        start = max((self.log.ended[index] for index in step.since), default=0)
        extreme = Extreme(step.term, highest=step.take == "max")
        self.sweep.follow(extreme, start, at)

        def find() -> Finding:
            if self.log.missed.intersection(step.since):
                return UNDECIDED
            found = findings.valued(
                step, extreme.value, extreme.has_gaps, extreme.at or Span(at, at)
            )
            return replace(found, since=Span(start, start))

        return find

    def _time(self, index: int, step: steps.Time) -> Finding:
        since, now = self._since(step.since), self.log.started[index]
        return findings.elapsed(since, Span(now, now)) if since else UNDECIDED

    def _follow_edge(self, index: int, term: Term, start: Ticks, *, as_read: bool) -> Timeline:
        timeline = self._edges[index] = Timeline(steps.Rule(term), as_read=as_read)
        self.sweep.follow(timeline, start, max(start, self._searched_to(index)))
        return timeline

    def _searched_to(self, index: int) -> Ticks:
        end = self.log.ended.get(index, self.log.horizon)
        return min(end if index in self.log.missed else end + LAG, self.log.healthy)

    def _since(self, marks: tuple[int, ...]) -> Span | None:
        """The latest of the marks, or None if one of them never came."""
        spans = [span for index in marks if (span := self._mark(index))]
        if len(spans) < len(marks):
            return None
        return Span(max(span.earliest for span in spans), max(span.latest for span in spans))

    def _mark(self, index: int) -> Span | None:
        log = self.log
        if index in log.missed:
            return None
        start, end = log.started[index], log.ended[index]
        if isinstance(step := self.steps[index], steps.Operated):
            acts = [span for act in step.acts if (span := self._mark(act))]
            return Span(acts[0].earliest, max(span.latest for span in acts))
        if index in self._edges:
            maybe, surely = self._edges[index].rise(start, self._searched_to(index))
            earliest = start if maybe is None else maybe
            return Span(earliest, max(earliest, end) if surely is None else surely)
        return log.effects.get(index, Span(end, end))

    def _ran_out(self) -> bool:
        """Whether the case came to its last step on a healthy bench."""
        log = self.log
        return log.outcome == "finished" and log.horizon == log.end

    def _precedes_stimulus(self, index: int) -> bool:
        """The first telegram after a stimulus may hold the answer to it."""
        later = (
            step
            for step in self.steps[index + 1 :]
            if step.longest or isinstance(step, steps.Drive)
        )
        return isinstance(next(later, None), steps.Drive)

    def _follows_edge(self, index: int) -> bool:
        for step in reversed(self.steps[:index]):
            if step.longest and not isinstance(step, steps.Press):
                is_timed = isinstance(step, steps.Keep) and not step.until
                return not (is_timed or isinstance(step, steps.Wait))
        return True
