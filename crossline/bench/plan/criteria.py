"""The parts that checks and monitors share: the clauses they decide, their limits and rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from crossline.bench.plan import grammar
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.signals import SYSTEMS
from crossline.bench.plan.steps import Criterion, Limit, Rule
from crossline.bench.plan.terms import Term
from crossline.files import unknown
from crossline.text import Text, message

_WRITTEN_FOR = {"CZJS": "cbtc"}
"""The standards that concern only one of the two systems."""


@dataclass(frozen=True)
class Clauses:
    levels: Mapping[str, str]
    """Of every clause in the requirement catalogue."""
    sources: Mapping[str, str] = field(default_factory=dict)
    """The clause that gives each parameter."""

    def named(self, written: Any, scope: Scope) -> tuple[str, ...]:
        found: list[str] = []
        written = scope.structure(written)
        for entry in written if isinstance(written, list) else [written]:
            entry = scope.structure(entry)
            if isinstance(entry, dict):
                for key in entry.keys() - SYSTEMS:
                    raise ValueError(unknown("system", str(key), SYSTEMS))
                entry = entry.get(scope.variables["system"].value, [])
            found += scope.texts(list(map(str, entry)) if isinstance(entry, list) else str(entry))
        for clause in found:
            if clause not in self.levels:
                raise ValueError(unknown("clause", clause, self.levels))
        return tuple(dict.fromkeys(found))

    def criterion(
        self,
        name: str,
        covers: tuple[str, ...],
        level: Literal["shall", "should"] | None,
        bounds: Sequence[Term],
        expressions: Sequence[Term | None],
        scope: Scope,
    ) -> Criterion:
        is_advice = covers and all(self.levels[clause] != "shall" for clause in covers)
        parameters = {x for term in (*bounds, *expressions) if term for x in term.parameters}
        is_standard = all(self._is_standard(bound, covers, scope) for bound in bounds)
        return Criterion(
            name,
            covers,
            level or ("should" if is_advice else "shall"),
            tuple(sorted(parameters)),
            None if not bounds else "standard" if is_standard else "project",
        )

    def _is_standard(self, bound: Term, covers: tuple[str, ...], scope: Scope) -> bool:
        """A figure borrowed for another standard's clause, or system, is the project's choice."""
        givers = {self.sources.get(name, "").partition(" ")[0] for name in bound.parameters}
        if system := scope.variables.get("system"):
            givers = {x for x in givers if _WRITTEN_FOR.get(x, system.value) == system.value}
        return bound.from_standard and any(x.partition(" ")[0] in givers for x in covers)

    def earned(self, criterion: Criterion, scope: Scope, *, is_figure: bool = False) -> Criterion:
        """From format 2, a check that cannot fail a clause does not cover it either."""
        if scope.format == 1 or not (is_figure or criterion.level == "should"):
            return criterion
        advice = tuple(clause for clause in criterion.covers if self.levels[clause] != "shall")
        return replace(criterion, covers=() if is_figure else advice)


def limit_of(
    scope: Scope, unit: str | None, low: str | None, high: str | None, strict: bool
) -> tuple[Limit, list[Term]]:
    bounds = [None if text is None else scope.quantity(text, unit) for text in (low, high)]
    least, most = (None if bound is None else round(bound.value, 6) for bound in bounds)
    if least is not None and most is not None and least > most:
        raise ValueError(message("plan.limits-crossed"))
    return Limit(unit, least, most, strict), [bound for bound in bounds if bound]


def rule_of(
    scope: Scope, required: grammar.Expression, written: grammar.Lasting | grammar.Monitor
) -> tuple[Rule, list[Term]]:
    when = None if written.when is None else scope.condition(written.when)
    grace = scope.duration(written.grace)
    rule = Rule(scope.condition(required), when, grace, written.proof_only, format=scope.format)
    return rule, [scope.quantity(written.grace, "s")] if grace else []


def wording(text: Text, scope: Scope) -> Text:
    return Text(en=scope.text(text.en), zh=scope.text(text.zh))
