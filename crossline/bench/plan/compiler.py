"""Compiles one case's steps: unrolls procedures and loops, and resolves names and limits."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fnmatch import filter as matching
from typing import Any

from crossline.bench.plan import grammar, limits, operations, steps, terms
from crossline.bench.plan.criteria import Clauses, limit_of, rule_of, wording
from crossline.bench.plan.expressions import require, require_alike, resolved
from crossline.bench.plan.operations import Operation, require_control
from crossline.bench.plan.parsing import IN_OPERATION
from crossline.bench.plan.placing import Placing
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.signals import Signal
from crossline.bench.plan.sources import Key, Located
from crossline.bench.plan.terms import Term
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import quoted, unknown
from crossline.text import Text, message
from crossline.values import Value

_YES = terms.constant(True)


class TooLarge(BadInput):
    """Past a limit, where compiling on would only take longer."""


@dataclass(frozen=True)
class Context:
    """What all the cases of a plan are compiled against."""

    procedures: Mapping[str, Located[grammar.Procedure]]
    operations: Mapping[str, Operation]
    clauses: Clauses
    driven: Collection[str]
    left_out: Sequence[Mistake] = ()
    """Why some of the library's procedures are missing."""
    globs: dict[str, list[str]] = field(default_factory=dict)
    """The signals of each `uses` so far."""


@dataclass(frozen=True)
class Frame:
    scope: Scope
    covers: tuple[str, ...]
    call: steps.Call | None = None
    depth: int = 0
    in_operation: bool = False


@dataclass
class Compiler:
    context: Context
    mistakes: list[Mistake]
    placing: Placing | None = None
    """An operation has none."""
    compiled: list[steps.Step] = field(default_factory=list)
    uses: set[str] = field(default_factory=set)
    values: list[tuple[str, Value, Mistake]] = field(default_factory=list)
    parts: dict[str, bytes] = field(default_factory=dict)
    """The digest of each procedure and monitor that the case is made from."""
    work: int = 0
    tested_earlier: int = 0
    """For a warm start: so many brake tests give way to a check of the known state."""
    brake_tests: list[tuple[str, int]] = field(default_factory=list)
    _passes: int = 0
    _marks: dict[str, int | None] = field(default_factory=dict)
    _watches: dict[str, int | None] = field(default_factory=dict)
    _names: Counter[str] = field(default_factory=Counter)

    @contextmanager
    def noting(self, part: Located[Any], *keys: Key) -> Iterator[None]:
        """Note a mistake at that place, and carry on after the block."""
        try:
            yield
        except ValueError as error:
            self.mistakes.append(part.mistake(cause_of(error), *keys))

    def block(self, parts: Sequence[Located[grammar.Step]], frame: Frame) -> None:
        for part in parts:
            self._spend(part, frame)
            with self.noting(part):
                if frame.scope.is_true(part.model.only_if):
                    self._step(part, frame)

    def unique(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else self.unique(f"{name}#{self._names[name]}")

    def _spend(self, part: Located[grammar.Step], frame: Frame) -> None:
        self.work += 1
        if self.work - self._passes > limits.CASE_STEPS or self._passes > limits.CASE_PASSES:
            raise TooLarge(part.mistake(message("plan.too-many-steps", limit=limits.CASE_STEPS)))
        if frame.depth > limits.NESTING:
            cause = message("plan.steps-too-deep", limit=limits.NESTING)
            raise TooLarge(part.mistake(cause))

    def _step(self, part: Located[grammar.Step], frame: Frame) -> None:
        written, scope, first = part.model, frame.scope, len(self.compiled)
        mark = scope.text(written.mark) if written.mark else None
        try:
            for step in self._translate(part, frame):
                step.call = frame.call
                self.compiled.append(step)
                for name in step.drives if frame.in_operation else ():
                    require_control(scope.signals[name])
        except ValueError:
            if mark:
                self._marks.setdefault(mark, None)  # known, so that one mistake is reported once
            raise
        if mark:
            if len(self.compiled) == first:
                self.compiled.append(steps.Mark(call=frame.call))
            self.compiled[-1].mark = mark
            self._marks[mark] = len(self.compiled) - 1
        if written.note and len(self.compiled) > first and not self.compiled[first].note:
            self.compiled[first].note = wording(written.note, scope)

    def _translate(self, part: Located[grammar.Step], frame: Frame) -> Iterator[steps.Step]:
        written, scope = part.model, frame.scope
        match written:
            case grammar.Do():
                self._call(written, frame)
            case grammar.Operate():
                yield from self.operate(written, frame)
            case grammar.Instruct():
                yield steps.Instruct(wording(written.instruct, scope))
            case grammar.Block():
                self._loop(written, part, frame)
            case grammar.Set():
                values = self._values(part, "set", written.set, scope)
                if self.placing:
                    self.placing.note(values)
                yield steps.Set(values, written.optional)
            case grammar.Want() if self.placing:
                # A procedure cannot know that its caller has placed the train already.
                if not frame.call and (self.placing.starts or self.placing.missing):
                    raise ValueError(message("feature.way-too-late"))
                self.placing.want(written.way, scope)
            case grammar.Force():
                yield steps.Force(self._values(part, "hold", written.hold, scope))
            case grammar.Release():
                names = scope.texts(written.release)
                yield steps.Release(tuple(self._driven(x, "release", scope).name for x in names))
            case grammar.Press():
                signal = self._driven(written.press, "press", scope)
                require("flag", terms.read(signal))
                yield steps.Press(signal.name, scope.duration(written.duration))
            case grammar.Uses():
                self._use(scope.texts(written.uses), scope)
            case grammar.Wait():
                yield steps.Wait(scope.duration(written.wait))
            case grammar.Until():
                yield steps.Until(scope.condition(written.until), scope.duration(written.within))
            case grammar.Remember():
                for name, expression in written.remember.items():
                    yield self._remember(scope.text(name), scope.expression(expression), scope)
            case grammar.Unwatch():
                for name in scope.texts(written.unwatch):
                    if name not in self._watches:
                        raise ValueError(unknown("watch", name, self._watches))
                    if (index := self._watches.pop(name)) is not None:
                        yield steps.Unwatch(index, name)
            case grammar.Time():
                covers = self._covers(written.covers, replace(frame, covers=()))
                criterion = steps.Criterion(self.unique(scope.text(written.time)), covers)
                criterion = self.context.clauses.earned(criterion, scope, is_figure=True)
                yield steps.Time(criterion, self._since(written.since, scope))
            case grammar.Judged():
                yield self._judged(written, frame)

    def _judged(self, written: grammar.Judged, frame: Frame) -> steps.Step:
        scope = frame.scope
        name = scope.text(written.name)

        def criterion(bounds: Sequence[Term], *expressions: Term | None) -> steps.Criterion:
            clauses, covers = self.context.clauses, self._covers(written.covers, frame)
            made = clauses.criterion(
                self.unique(name), covers, written.level, bounds, expressions, scope
            )
            is_figure = isinstance(written, grammar.Measure) and not bounds
            return clauses.earned(made, scope, is_figure=is_figure)

        match written:
            case grammar.Expect():
                term = _live(scope.condition(written.expect))
                limit, bounds = limit_of(
                    scope, "s", written.not_before, written.within, written.strictly
                )
                since = self._since(written.since, scope) if written.since else self._stimulus()
                made = criterion(bounds, term)
                go_on = written.go_on or made.level == "should"
                return steps.Expect(term, made, limit, scope.duration(written.within), since, go_on)
            case grammar.Check():
                term = _live(scope.condition(written.check))
                return steps.Check(term, criterion([], term))
            case grammar.Measure():
                term = _live(require("number", scope.expression(written.measure)))
                if written.take == "now" and written.since:
                    raise ValueError(message("plan.since-needs-take"))
                limit, bounds = limit_of(
                    scope, term.unit, written.at_least, written.at_most, written.strictly
                )
                since = self._since(written.since, scope)
                made = criterion(bounds, term)
                return steps.Measure(term, made, limit if bounds else None, written.take, since)
            case grammar.Watch():
                self._watches[name] = None
                rule, bounds = rule_of(scope, written.watch, written)
                _live(rule.required)
                self._watches[name] = len(self.compiled)
                return steps.Watch(
                    criterion(bounds, rule.required, rule.when), rule, self._first_act()
                )
        assert isinstance(written, grammar.Keep)
        rule, bounds = rule_of(scope, written.keep, written)
        _live(rule.required)
        until = None if written.until is None else scope.condition(written.until)
        length, other = (written.within, written.duration)[:: 1 if until else -1]
        if length is None or other is not None:
            raise ValueError(message("plan.keep-needs-end"))
        if scope.duration(length) <= rule.grace:
            raise ValueError(message("plan.within-grace"))
        bounds += [] if until else [scope.quantity(length, "s")]
        made = criterion(bounds, rule.required, rule.when)
        return steps.Keep(made, rule, scope.duration(length), until, self._first_act())

    def _covers(self, written: grammar.Covers | None, frame: Frame) -> tuple[str, ...]:
        return frame.covers if written is None else self.context.clauses.named(written, frame.scope)

    def _call(self, written: grammar.Do, frame: Frame) -> None:
        name = frame.scope.text(written.do)
        if name not in self.context.procedures:
            self.mistakes += (x for x in self.context.left_out if x not in self.mistakes)
            raise ValueError(unknown("procedure", name, self.context.procedures))
        procedure = self.context.procedures[name]
        self.parts[f"do {name}"] = procedure.digest
        scope = frame.scope.entering(written.arguments, procedure.model.defaults)
        title = procedure.model.title
        call = frame.call or steps.Call(name, wording(title, scope) if title else None)
        covers = self._covers(written.covers, frame)
        self.block(procedure.steps, Frame(scope, covers, call, frame.depth + 1))

    def operate(self, written: grammar.Operate, frame: Frame) -> Iterator[steps.Step]:
        asked, first = frame.scope.text(written.operate), len(self.compiled)
        is_warm = len(self.brake_tests) < self.tested_earlier
        if is_warm and asked == operations.RESET_WHILE_OFF:
            return
        is_test = asked == operations.TEST_BRAKE
        name = operations.CHECK_KNOWN_STATE if is_warm and is_test else asked
        if name not in self.context.operations:
            raise ValueError(unknown("operation", name, self.context.operations))
        operation = self.context.operations[name]
        default, mistakes = operation.default.model, len(self.mistakes)
        if written.mark and not default.timed:
            raise ValueError(message("plan.timed-from-operation", name=name))
        scope = frame.scope.entering(written.arguments, default.defaults).bind({IN_OPERATION: _YES})
        title = wording(default.title or Text(en=name, zh=name), scope)
        call = frame.call or steps.Call(name, title)
        self.block(
            operation.written.steps, Frame(scope, (), call, frame.depth + 1, in_operation=True)
        )
        if is_test:
            unit = ".".join(scope.variables[x].value for x in ("leading", "system"))
            self.brake_tests.append((unit, len(self.compiled)))
        if default.timed:
            own = enumerate(self.compiled[first:], first)
            acts = tuple(index for index, step in own if isinstance(step, steps.Drive))
            if acts:
                yield steps.Operated(title, acts)
            elif len(self.mistakes) == mistakes:
                cause = message("plan.empty-operation", name=name)
                self.mistakes.append(operation.written.mistake(cause))

    def _first_act(self) -> int | None:
        """The checks after an operation also watch the time in which the operation waited."""
        last = self.compiled[-1] if self.compiled else None
        return last.acts[0] if isinstance(last, steps.Operated) else None

    def _loop(self, written: grammar.Block, part: Located[grammar.Step], frame: Frame) -> None:
        times = frame.scope.quantity(written.repeat or "1", None).value
        if times < 0 or times != int(times):
            raise ValueError(message("plan.bad-repeat", times=quoted(times)))
        covers = self._covers(written.covers, frame)
        for _ in range(int(times)):
            for _, scope in frame.scope.combinations(written.each):
                self._passes += 1
                self._spend(part, frame)
                self.block(
                    part.steps, replace(frame, scope=scope, covers=covers, depth=frame.depth + 1)
                )

    def _values(
        self,
        part: Located[grammar.Step],
        verb: str,
        written: Mapping[str, Value],
        scope: Scope,
    ) -> dict[str, Term]:
        values = {}
        for name, value in written.items():
            with self.noting(part, verb, name):
                signal = self._driven(name, verb, scope)
                term = values[signal.name] = self._fitting(signal, scope.value(value))
                if signal.kind == "stimulus" and signal.type is not bool and not term.signals:
                    place = part.mistake("", verb, name)
                    self.values.append((signal.name, signal.type(term.value), place))
        return values

    def _driven(self, written: str, verb: str, scope: Scope) -> Signal:
        signal = scope.signals[scope.signal(written)]
        if signal.kind in ("observed", "derived", "world"):
            owner = (
                message("plan.the-world")
                if signal.kind == "world"
                else message("plan.the-equipment")
            )
            raise ValueError(message("plan.read-only-signal", owner=owner, signal=signal.name))
        if verb in ("set", "press") and signal.name in self.context.driven:
            raise ValueError(message("plan.driven-by-world", signal=signal.name))
        return signal

    def _fitting(self, signal: Signal, value: object) -> Term:
        if isinstance(value, Term) and (value.signals or signal.type is not str):
            term = value
        else:
            term = terms.constant(Scope.spelt(value))
        require_alike(terms.read(signal), term)
        if not term.signals:
            if signal.type is int and term.value != int(term.value):
                raise ValueError(message("plan.whole-number-signal", signal=signal.name))
            if signal.name == "train.place" and self.placing:
                self.placing.check_name(term.value)
        return term

    def _use(self, patterns: list[str], scope: Scope) -> None:
        for written in patterns:
            pattern = resolved(written, scope.variables, scope.signals)
            if pattern not in self.context.globs:
                if not (names := matching(scope.signals, pattern)):
                    raise ValueError(unknown("signal", pattern, scope.signals))
                self.context.globs[pattern] = [x for x in names if scope.signals[x].is_wired]
            self.uses.update(self.context.globs[pattern])

    def _remember(self, name: str, term: Term, scope: Scope) -> steps.Remember:
        if not name.isidentifier() or name in scope:
            raise ValueError(message("plan.bad-remembered-name", name=quoted(name)))
        before = scope.remembered.setdefault(name, terms.recall(name, term))
        if (before.kind, before.unit) != (term.kind, term.unit):
            raise ValueError(
                message("plan.remembered-otherwise", name=quoted(name), before=before.description)
            )
        return steps.Remember(term, name)

    def _since(self, written: grammar.Names | None, scope: Scope) -> tuple[int, ...]:
        names = scope.texts(written)
        for name in names:
            if name not in self._marks:
                raise ValueError(
                    message("plan.mark-first", cause=unknown("mark", name, self._marks))
                )
        return tuple(index for name in names if (index := self._marks[name]) is not None)

    def _stimulus(self) -> tuple[int, ...]:
        """The step that has just driven something, if no step has waited since."""
        for index in reversed(range(len(self.compiled))):
            if isinstance(self.compiled[index], steps.Drive | steps.Operated):
                return (index,)
            if isinstance(
                self.compiled[index], steps.Wait | steps.Until | steps.Expect | steps.Keep
            ):
                break
        return ()


def _live(term: Term) -> Term:
    if not term.signals:
        raise ValueError(message("plan.reads-no-signal", expression=quoted(term.text)))
    return term
