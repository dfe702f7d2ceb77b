"""Compiles a monitor: one rule for each combination of its matrix that the rig can judge."""

from collections.abc import Collection
from dataclasses import replace

from crossline.bench.plan import grammar, steps
from crossline.bench.plan.criteria import Clauses, rule_of, wording
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.terms import Term


def compile_monitor(
    written: grammar.Monitor,
    name: str,
    scope: Scope,
    clauses: Clauses,
    bypassed: Collection[str],
    ends: Collection[str],
) -> steps.Monitor:
    """`bypassed` are the controls that the specimen's own operations do without.

    A combination whose `leading` is not one of `ends` is left out.
    """
    rules, bounds, off = [], [], []
    covers = dict.fromkeys(clauses.named(written.covers or [], scope) if scope.format == 1 else ())
    for _, inner in scope.combinations(written.matrix):
        is_in_use = "leading" not in written.matrix or inner.variables["leading"].value in ends
        if is_in_use and inner.is_true(written.only_if):
            rule, own = _rule(written, inner)
            if scope.format > 1:
                rule = replace(rule, covers=clauses.named(written.covers or [], inner))
                covers |= dict.fromkeys(rule.covers)
            bounds += own
            if lacking := _lacking(rule, scope, bypassed if scope.format > 1 else ()):
                off.append((rule.signals, lacking))
            else:
                rules.append(rule)
    expressions = [term for rule in rules for term in rule.terms]
    criterion = clauses.criterion(name, tuple(covers), written.level, bounds, expressions, scope)
    return steps.Monitor(
        clauses.earned(criterion, scope),
        wording(written.title, scope),
        tuple(rules),
        off=tuple(off),
    )


def _rule(written: grammar.Monitor, scope: Scope) -> tuple[steps.Rule, list[Term]]:
    if written.holds is not None:
        return rule_of(scope, written.holds, written)
    assert written.after is not None and written.expect is not None and written.within is not None
    rule, _ = rule_of(scope, written.expect, written)
    response = replace(
        rule, after=scope.condition(written.after), grace=scope.duration(written.within)
    )
    return response, [scope.quantity(written.within, "s")]


def _lacking(rule: steps.Rule, scope: Scope, bypassed: Collection[str]) -> frozenset[str]:
    """A monitor cannot use an operator's answers. Its `when` only waits; its `holds` is judged."""
    if scope.rig is None:
        return frozenset()
    wired = frozenset(name for name in rule.signals if scope.signals[name].is_wired)
    unused = {name for name in wired if name.rpartition(".")[2] in bypassed}
    return wired - scope.rig.carried | unused | scope.rig.unfit(rule.required.signals)
