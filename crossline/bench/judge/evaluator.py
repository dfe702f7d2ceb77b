"""Sets up the probes that each check needs, and reads them once the sweep has run."""

from collections.abc import Callable
from dataclasses import replace

from crossline.bench.judge import findings, lasting
from crossline.bench.judge.findings import UNDECIDED, Finding, Units
from crossline.bench.judge.log import Log, Span
from crossline.bench.judge.probes import UNORDERED, Series, Stretch, Timeline, Trigger, extreme
from crossline.bench.judge.sweep import Group, Sweep
from crossline.bench.plan import steps
from crossline.bench.plan.intervals import reading, widen
from crossline.bench.plan.terms import Term, Values
from crossline.values import SECOND, Ticks

Pending = Callable[[], Finding]
"""Gives the finding, after the sweep."""

Rise = tuple[Ticks | None, Ticks | None]

LAG = 2 * SECOND
"""The plan sees a stimulus when it is sent, and the trace only when it has taken effect."""


class CheckEvaluator:
    def __init__(self, case: steps.Case, log: Log, sweep: Sweep, units: Units) -> None:
        self.steps, self.log, self.sweep, self.units = case.steps, log, sweep, units
        self.format = case.format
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
                values = self.sweep.sample(step.term, start)
                return lambda: (
                    self._without_value(step.term, values, Span(start, start))
                    or findings.checked(step, values, start, self.units)
                )
            case steps.Measure():
                return self._measure(step, start)
            case steps.Time():
                return lambda: self._time(index, step)
        return None

    def rule(self, rule: steps.Rule, window: Span | None = None) -> Pending:
        """For a monitor, which watches the whole case unless it is given a window."""
        window = window or Span(0, self.log.horizon)
        if rule.after is None or window.latest < 0:
            return self._lasting(rule, window, self._ran_out(), (True, True))
        timelines = Trigger(rule.after, rule), Timeline(rule)
        for timeline in timelines:
            self.sweep.follow(timeline, *window)

        def find() -> Finding:
            trigger, answer = (timeline.stretches(window.latest) for timeline in timelines)
            return lasting.answered(rule, trigger, answer, self._ran_out(), self.units)

        return find

    def _expect(self, index: int, step: steps.Expect) -> Pending:
        log = self.log
        # The edge may lie before the step, and a marked edge before the step that waited for it.
        marks = [
            log.started[i] if isinstance(self.steps[i], steps.Drive) else 0 for i in step.since
        ]
        first = 0 if step.mark else min(marks, default=log.started[index])
        if self.format > 1:  # to see whether it held before the stimulus
            first = max(first - 1, 0)
        timeline = self._follow_edge(index, step.term, first, as_read=False)
        end = min(log.ended.get(index, log.horizon), log.healthy)
        values = self.sweep.sample(step.term, end)

        def find() -> Finding:
            start = log.started[index]
            since = self._since(step.since) if step.since else Span(start, start)
            if since is None or start > log.healthy:
                return UNDECIDED
            seen = {name: reading(value) for name, value in values.items()}
            rise = timeline.rise(start, self._searched_to(index))
            if self.format > 1:
                to = self._searched_to(index)
                held = None if rise[0] is None else timeline.rise(rise[0], to)[1]
                if held is not None and self._precedes_own_stimulus(held, step):
                    return findings.held_already(since, held, seen)
                if step.limit.low:
                    rise = _first_rise(timeline.stretches(to), since, step.limit.low, rise)
            return findings.timed(step, since, rise, end, seen, self.units)

        return find

    def _precedes_own_stimulus(self, moment: Ticks, step: steps.Expect) -> bool:
        driving = (x for x in step.since if isinstance(self.steps[x], steps.Drive | steps.Operated))
        return any(span and moment < span.earliest for span in map(self._mark, driving))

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
        straddling = [self.sweep.straddling(timeline.signals, at) for at in window if timeline.past]

        def find() -> Finding:
            stretches = timeline.stretches(window.latest)
            for is_blurred, position in zip(blurred, (0, -1), strict=True):
                is_doubt = len(stretches) > 1 and stretches[position].state & UNORDERED
                # The past can keep a doubt alive long after the change that raised it.
                is_old = straddling and not _lies_within(stretches[position], straddling[position])
                if is_blurred and is_doubt and not is_old:
                    del stretches[position]
            if (
                unless
                and rule.format > 1
                and stretches[1:]
                and stretches[-1].start == window.latest
            ):
                del stretches[-1]  # the wait's own end is not the end of a lapse
            return lasting.kept(rule, stretches, window, is_whole, self.units)

        return find

    def _measure(self, step: steps.Measure, at: Ticks) -> Pending:
        if step.take != "now":
            return self._extreme(step, at)
        values = self.sweep.sample(step.term, at)

        def find() -> Finding:
            if step.limit and (doubt := self._without_value(step.term, values, Span(at, at))):
                return doubt
            value = step.term.evaluate(values)
            found = findings.valued(
                step, None if value is None else widen(value), False, Span(at, at)
            )
            return replace(found, seen={name: reading(x) for name, x in values.items()})

        return find

    def _extreme(self, step: steps.Measure, at: Ticks) -> Pending:
        # From format 2 it looks back to a marked edge, like `expect`, and not to the wait for it.
        edges = [x for x in step.since if self.format > 1 and x in self._edges]
        first = max((self.log.ended[x] for x in step.since if x not in edges), default=0)
        detailed_to = max(map(self._searched_to, edges), default=-1)
        series = Series(step.term, detailed_to, highest=step.take == "max")
        self.sweep.follow(series, first, at)

        def find() -> Finding:
            if self.log.missed.intersection(step.since):
                return UNDECIDED
            start = max([first, *(span.latest for span in map(self._mark, edges) if span)])
            samples = series.since(start) if edges else series.samples
            value, when = extreme(samples, highest=step.take == "max")
            gaps = [sample for sample in samples if sample.value is None]
            found = findings.valued(step, value, bool(gaps), when or Span(at, at))
            if value is None and step.limit:
                doubts = (self._without_value(step.term, x.inputs, x.at) for x in gaps)
                found = next(filter(None, doubts), found)
            return replace(found, since=Span(start, start))

        return find

    def _without_value(self, term: Term, values: Values, at: Span) -> Finding | None:
        return findings.without_value(term, values, at, self.units) if self.format > 1 else None

    def _time(self, index: int, step: steps.Time) -> Finding:
        since, now = self._since(step.since), self.log.started[index]
        return findings.elapsed(since, Span(now, now)) if since else UNDECIDED

    def _follow_edge(self, index: int, term: Term, start: Ticks, *, as_read: bool) -> Timeline:
        timeline = self._edges[index] = Timeline(
            steps.Rule(term, format=self.format), as_read=as_read
        )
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


def _first_rise(stretches: list[Stretch], since: Span, not_before: float, found: Rise) -> Rise:
    """The rise that was found, unless an earlier one may have come too soon after the mark."""
    for edge, is_sure in lasting.rises(stretches):
        if found[0] is not None and edge.earliest >= found[0]:
            break
        if edge.latest >= since.earliest and (edge.earliest - since.latest) / SECOND < not_before:
            return edge if is_sure and edge.earliest >= since.latest else (edge.earliest, found[1])
    return found


def _lies_within(stretch: Stretch, changes: list[Group]) -> bool:
    return any(x.earliest <= stretch.start and stretch.end <= x.latest for x in changes)
