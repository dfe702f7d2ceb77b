"""Takes a case's steps one after another, and records when each began and ended."""

from collections.abc import Callable, Iterable
from functools import partial

from crossline.bench.engine.clocks import Clock
from crossline.bench.engine.live_past import LivePast
from crossline.bench.engine.operator_prompts import Ended, OperatorPrompts
from crossline.bench.plan import steps
from crossline.bench.plan.intervals import widen
from crossline.bench.plan.signals import Catalogue
from crossline.bench.plan.terms import Term
from crossline.bench.rig import Rig
from crossline.bench.trace.records import PLAN
from crossline.values import SECOND, Ticks, Value


class StepRunner:
    def __init__(
        self,
        case: steps.Case,
        signals: Catalogue,
        rig: Rig,
        clock: Clock,
        operator_prompts: OperatorPrompts,
    ) -> None:
        self.case, self.signals, self.rig = case, signals, rig
        self.clock, self.table, self.trace = clock, clock.table, clock.trace
        self.operator_prompts = operator_prompts
        self.index = 0
        self._is_over = False
        self._ended: list[Ticks] = []
        self._free_at: dict[str, Ticks] = {}
        self._watching: dict[int, steps.Watch] = {}
        self._accuracy = {x: a for x, a in rig.accuracy.items() if x not in rig.safe_levels}
        self._fresh: tuple[Ticks, set[str]] = (-1, set())
        self._remembered: dict[str, object] = {}
        """With the accuracy of what each was read from."""
        self._past = LivePast(self.table, (term for step in case.steps for term in _needed(step)))

    def perform(self) -> None:
        self._past.update()
        for index, step in enumerate(self.case.steps):
            self.index = index
            self.operator_prompts.note = step.note
            self._prepare(step)
            self.trace.event("step", self.table.now, step=self.index, kind=step.kind)
            came = self._take(step)
            self.trace.event("done", self.table.now, step=self.index, came=came, mark=step.mark)
            self._ended.append(self.table.now)
            if not came and not (isinstance(step, steps.Expect) and step.go_on):
                raise Ended("abandoned")
        for watch in self._watching.values():
            self.operator_prompts.read(watch.reads, throughout=True)

    def wind_down(self, last: Iterable[steps.Step]) -> bool:
        """Steps after the case's end, which are neither numbered nor judged. False if one fails."""
        self._is_over = True
        for step in last:
            self._prepare(step)
            if not self._take(step):
                return False
        return True

    def _prepare(self, step: steps.Step) -> None:
        """What must happen before the step's own time begins."""
        match step:
            case steps.Drive():
                self._look(step.reads)
                free_at = self._free_at.get(step.signal, 0) if isinstance(step, steps.Press) else 0
                # In a new instant, so that it cannot change what earlier steps saw.
                self._wait(max(self.table.now + 1, free_at))
            case steps.Check() | steps.Measure() | steps.Remember():
                self._look(step.reads)
            case steps.Keep() | steps.Watch():
                self.operator_prompts.read(step.reads)

    def _take(self, step: steps.Step) -> bool:
        """False if what the step waited for did not come."""
        now = self.table.now
        match step:
            case steps.Press() if step.signal in self.rig.operator:
                self.operator_prompts.press(self.index, step.signal, step.duration)
            case steps.Instruct():
                self.operator_prompts.instruct(self.index, step.text)
            case steps.Drive():
                return self._drive(step)
            case steps.Wait():
                self._wait(now + step.duration)
            case steps.Until():
                return self._await(step.term, now + step.within, self._as_read(step.term))
            case steps.Expect():
                since = max((self._ended[index] for index in step.since), default=now)
                if not self._await(step.term, since + step.longest, self._surely(step.term)):
                    # The change may have happened, and not have been reported yet.
                    self._look(step.reads, ask=False)
                    return bool(self._surely(step.term)())
            case steps.Keep():
                return self._keep(step)
            case steps.Watch():
                self._watching[self.index] = step
            case steps.Unwatch():
                self.operator_prompts.read(self._watching.pop(step.watch).reads, throughout=True)
            case steps.Remember():
                value = self.table.values[step.name] = step.term.evaluate(self.table.values)
                self.trace.changes.append((now, now, PLAN, {step.name: value}))
                if self.case.format > 1:
                    self._remembered[step.name] = step.term.evaluate(self._widened(step.term))
                self._past.update()
        return True

    def _drive(self, step: steps.Drive) -> bool:
        table = self.table
        match step:
            case steps.Set():
                values = {name: term.evaluate(table.values) for name, term in step.values.items()}
                if None in values.values():
                    return False
                for name, value in values.items():
                    if not step.optional or self._is_present(name):
                        drive = table.force if isinstance(step, steps.Force) else table.set
                        drive(name, self._typed(name, value))
            case steps.Release():
                for name in step.signals:
                    table.release(name)
            case steps.Press():
                table.set(step.signal, True)
                table.after(max(step.duration, 1), partial(table.set, step.signal, False))
                self._free_at[step.signal] = table.now + 2 * max(step.duration, 1)
        table.driving = None if self._is_over else self.index
        table.settle()
        table.driving = None
        self.operator_prompts.carry_out()
        return True

    def _keep(self, step: steps.Keep) -> bool:
        deadline, came = self.table.now + step.duration, True
        if step.until:
            came = self._await(step.until, deadline, self._as_read(step.until))
        else:
            self._wait(deadline)
        self.operator_prompts.read(step.rule.signals, throughout=True)
        return came

    def _await(self, term: Term, deadline: Ticks, is_met: Callable[[], object]) -> bool:
        while self.operator_prompts.read(term.signals):
            if is_met() or self.table.now >= deadline:
                return bool(is_met())
            self._wait(min(deadline, self.table.now + SECOND))
        return self._wait(deadline, is_met)

    def _wait(self, deadline: Ticks, is_met: Callable[[], object] = bool) -> bool:
        table, step = self.table, self.clock.step
        while not is_met():
            if table.now >= deadline:
                return False
            step(deadline)
            if table.for_operator:
                self.operator_prompts.carry_out()
        return True

    def _look(self, names: Iterable[str], *, ask: bool = True) -> None:
        """Get readings that were taken after this moment. Steps in a row share them."""
        if ask:
            self.operator_prompts.read(names)
        devices = {device for name in names for device in self.rig.devices_of.get(name, ())}
        fresh = self._fresh[1] if self._fresh[0] == self.table.now else set()
        if not devices <= fresh:
            self.clock.catch_up(sorted(devices))
            self._fresh = (self.table.now, devices | fresh)

    def _as_read(self, term: Term) -> Callable[[], object]:
        return partial(term.evaluate, self.table.values)

    def _surely(self, term: Term) -> Callable[[], object]:
        """True only when the instruments' accuracy leaves no doubt."""
        if term.signals.isdisjoint([*self._accuracy, *self._remembered]):
            return self._as_read(term)
        return lambda: term.evaluate(self.table.values) and term.evaluate(self._widened(term))

    def _widened(self, term: Term) -> dict[str, object]:
        values = {name: self._remembered.get(name, self.table.values[name]) for name in term.inputs}
        for name in term.signals & self._accuracy.keys():
            if (value := self.table.values[name]) is not None:
                values[name] = widen(value, self._accuracy[name])
        return values

    def _is_present(self, name: str) -> bool:
        is_setting = self.signals[name].kind == "setting"
        return is_setting or name in self.rig.signals or name in self.rig.operator

    def _typed(self, name: str, value: Value) -> Value:
        kind = self.signals[name].type
        return round(value) if kind is int and isinstance(value, float) else kind(value)


def _needed(step: steps.Step) -> Iterable[Term]:
    """What the engine itself evaluates. The rest is only judged."""
    match step:
        case steps.Until() | steps.Expect() | steps.Remember():
            return [step.term]
        case steps.Keep(until=Term() as until):
            return [until]
        case steps.Set():
            return step.values.values()
    return []
