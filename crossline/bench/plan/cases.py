"""Expands a plan's matrices into cases, and gives each its steps and monitors."""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from crossline.bench.model.way import Start
from crossline.bench.plan import grammar, limits, steps, warm
from crossline.bench.plan.compiler import Compiler, Context, Frame, TooLarge
from crossline.bench.plan.criteria import wording
from crossline.bench.plan.monitors import compile_monitor
from crossline.bench.plan.needs import moves
from crossline.bench.plan.operations import bypassed_controls
from crossline.bench.plan.placing import Placing
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.signals import ENDS
from crossline.bench.plan.sources import Located, Source
from crossline.bench.world.features.finder import Finder
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import Mistakes, in_order, unknown
from crossline.files.limits import MISTAKES
from crossline.text import Text, message
from crossline.values import SECOND

MONITOR_FOLDER = "monitors"
"""Has the shipped monitors of format 2. They see no variable of a case."""
LAB_COPY = "lab/"
"""Before the name of a lab's monitor that has a shipped one's name. Both of them run."""
_PLACE = re.compile(r"\[@[^,\]]*\]$|,@[^,\]]*(?=\]$)")


def at_place(case: str, chainage: str) -> str:
    """The id of a case that is repeated at another place."""
    return f"{case[:-1]},@{chainage}]" if case.endswith("]") else f"{case}[@{chainage}]"


def without_place(case: str) -> str:
    return _PLACE.sub("", case)


@dataclass(frozen=True)
class Plan:
    source: Source
    context: Context
    monitors: Mapping[str, Located[grammar.Monitor]]
    scope: Scope
    shipped_monitors: dict[object, steps.Monitor]
    """Those compiled so far, for every plan under this profile."""
    line: str
    finder: Finder
    _compiled: dict[object, steps.Monitor] = field(default_factory=dict)

    def cases(self) -> list[steps.Case]:
        """All of them, or BadInput with every mistake."""
        mistakes = Mistakes(self.source.mistakes)
        cases: dict[str, steps.Case] = {}
        work = 0
        try:
            for part, name, scope in self._expanded(mistakes):
                if name in cases:
                    mistakes.append(part.mistake(message("plan.case-twice", name=name), "id"))
                cases[name], spent = self._placed(part, name, scope, mistakes)
                work += spent
                if work > limits.PLAN_STEPS or len(cases) > limits.PLAN_CASES:
                    most = message(
                        "plan.cases-and-steps", cases=limits.PLAN_CASES, steps=limits.PLAN_STEPS
                    )
                    raise TooLarge(part.mistake(message("plan.too-large", limit=most)))
                if len(mistakes) > 2 * MISTAKES:  # the same few, found again in case after case
                    break
        except TooLarge as error:
            mistakes += error.mistakes
        _refuse(mistakes)
        return list(cases.values())

    def case(
        self, wanted: str, starts: Sequence[Start] = (), tested_earlier: int = 0
    ) -> steps.Case:
        """One case, compiled alone. It takes the `starts` that it is given, and seeks no other."""
        mistakes: list[Mistake] = []
        names = (wanted, without_place(wanted) if starts else wanted)
        for part, name, scope in self._expanded(mistakes, wanted):
            if name in names:
                case, _ = self._placed(part, wanted, scope, mistakes, starts, tested_earlier)
                _refuse(mistakes)
                return case
        raise BadInput(message("plan.no-such-case", case=wanted))

    def wind_down(self, case: steps.Case, preparation: warm.Preparation) -> list[steps.Step]:
        compiler = Compiler(self.context, [])
        found = warm.wind_down(case, preparation, compiler, self.scope)
        _refuse(compiler.mistakes)
        return found

    def scope_of(self, case: steps.Case) -> Scope:
        """The variables that the steps of a compiled case saw."""
        names = (case.id, without_place(case.id))
        part, _, scope = next(x for x in self._expanded([], case.id) if x[1] in names)
        if case.ends == {"b"} and "leading" not in part.words:
            scope = scope.bind(scope.values({"leading": "b"}))
        for variable, value in part.model.arguments.items():
            scope = scope.bind({variable: scope.value(value)})
        return scope

    def _placed(
        self,
        part: Located[grammar.Case],
        name: str,
        scope: Scope,
        mistakes: list[Mistake],
        starts: Sequence[Start] = (),
        tested_earlier: int = 0,
    ) -> tuple[steps.Case, int]:
        """The case, and the work of compiling it.

        If it leaves the leading end open, and the line has its feature only the other way, b leads.
        """

        def compiled(scope: Scope) -> tuple[steps.Case, int]:
            is_chosen = self.line != self.source.line
            placing = Placing(self.finder, scope.format == 1, is_chosen, starts)
            compiler = Compiler(self.context, mistakes, placing, tested_earlier=tested_earlier)
            scope = replace(scope, remembered={}, figures=placing.figures)
            return self._compile(compiler, placing, part, name, scope), compiler.work

        case, work = compiled(scope)
        is_turned = starts[0].end == "b" if starts else bool(case.missing)
        if is_turned and case.ends == {"a"} and "leading" not in part.words:
            turned, _ = compiled(scope.bind(scope.values({"leading": "b"})))
            if turned.ends == {"b"} and not turned.missing:
                return turned, work
        return case, work

    def _expanded(
        self, mistakes: list[Mistake], wanted: str | None = None
    ) -> Iterator[tuple[Located[grammar.Case], str, Scope]]:
        for part in self.source.cases:
            stem = f"{self.source.id}/{part.model.id}"
            if wanted is None or wanted.partition("[")[0] == stem:
                try:
                    for label, scope in self.scope.combinations(part.model.matrix):
                        yield part, stem + label, scope
                except ValueError as error:
                    mistakes.append(part.mistake(cause_of(error), "for"))

    def _compile(
        self,
        compiler: Compiler,
        placing: Placing,
        part: Located[grammar.Case],
        name: str,
        scope: Scope,
    ) -> steps.Case:
        written, before = part.model, len(compiler.mistakes)
        title = wording(Text(en=written.id, zh=written.id), scope)
        covers: tuple[str, ...] = ()
        unmet = None
        with compiler.noting(part, "with"):
            for variable, value in written.arguments.items():
                scope = scope.bind({variable: scope.value(value)})
        with compiler.noting(part, "title"):
            title = wording(written.title, scope) if written.title else title
        with compiler.noting(part, "covers"):
            covers = self.context.clauses.named(written.covers or [], scope)
        with compiler.noting(part, "needs"):
            unmet = None if scope.is_true(written.needs) else str(written.needs)
        compiler.block(part.steps, Frame(scope, covers))
        monitors = tuple(self._monitors(compiler, part, replace(scope, remembered={}, figures={})))
        case = steps.Case(
            id=name,
            title=title,
            line=self.line,
            steps=tuple(compiler.compiled),
            monitors=monitors,
            uses=frozenset(compiler.uses),
            values=tuple(compiler.values),
            unmet=unmet,
            pairs=scope.rig.pairs if scope.rig else (),
            format=scope.format,
            cold=written.cold,
            brake_tests=tuple(compiler.brake_tests),
            made_of=hashlib.sha256(b"".join([part.digest, *compiler.parts.values()])).digest(),
        )
        if placing.missing and not moves(case):
            placing.stand_anywhere()
        starts = tuple(placing.starts.values())
        case = replace(case, starts=starts, sought=placing.sought, missing=placing.missing)
        if case.longest > limits.CASE_SECONDS * SECOND:
            cause = message("plan.case-too-long", seconds=limits.CASE_SECONDS)
            compiler.mistakes.append(part.mistake(cause))
        is_sound = len(compiler.mistakes) == before and not self.source.mistakes
        if is_sound and not (unmet or written.monitored or any(case.criteria())):
            compiler.mistakes.append(part.mistake(message("plan.checks-nothing")))
        return case

    def _monitors(
        self, compiler: Compiler, case: Located[grammar.Case], scope: Scope
    ) -> Iterator[steps.Monitor]:
        ends = steps.ends_named(compiler.compiled)
        chosen: dict[str, list[str]] = {"always": [], "except": []}
        for where, written in (("always", case.model.always), ("except", case.model.excepted)):
            with compiler.noting(case, where):
                chosen[where] = scope.texts(written)
                for name in set(chosen[where]) - self.monitors.keys():
                    raise ValueError(unknown("monitor", name, self.monitors))
        for name, part in self.monitors.items():
            names = {name, name.removeprefix(LAB_COPY)}
            named = not names.isdisjoint(chosen["always"])
            if named or (part.model.standing and names.isdisjoint(chosen["except"])):
                compiler.parts[f"monitor {name}"] = part.digest
                with compiler.noting(part):
                    monitor = self._monitor(part, compiler.unique(name), scope, ends)
                    compiler.work += 0 if _is_shipped(part) else len(monitor.rules)
                    yield replace(monitor, named=True) if named else monitor

    def _monitor(
        self, part: Located[grammar.Monitor], name: str, scope: Scope, ends: frozenset[str]
    ) -> steps.Monitor:
        """Most monitors read none of a case's variables, and are compiled only once."""
        if _is_shipped(part):
            scope, compiled = self.scope, self.shipped_monitors
            key: object = (name, ends)  # an end that the case never powers need not be watched
        else:
            ends = frozenset(ENDS)
            compiled = {} if part.is_indirect else self._compiled
            key = (name, *map(scope.variables.get, ("system", *part.words)))
        if key not in compiled:
            scope, context = replace(scope, format=part.document.format), self.context
            bypassed = bypassed_controls(context.operations)
            compiled[key] = compile_monitor(
                part.model, name, scope, context.clauses, bypassed, ends
            )
        return compiled[key]


def _is_shipped(monitor: Located[grammar.Monitor]) -> bool:
    return monitor.document.name.startswith(f"{MONITOR_FOLDER}/")


def _refuse(mistakes: list[Mistake]) -> None:
    if mistakes:
        raise BadInput(*in_order(mistakes))
