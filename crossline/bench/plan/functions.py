"""What a plan's expressions have beyond a rig file's: the past, the rig, and named conditions."""

import ast
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from crossline.bench.model.rig_signals import RigSignals
from crossline.bench.plan import limits, past, terms
from crossline.bench.plan.comparisons import comparison
from crossline.bench.plan.expressions import Checker, signal_name
from crossline.bench.plan.parsing import IN_OPERATION, Names, parse
from crossline.bench.plan.signals import Catalogue
from crossline.bench.plan.terms import Term
from crossline.text import message
from crossline.values import SECOND, Ticks

Conditions = Callable[[str, Sequence[Term]], Term | None]
"""Gives the named condition with these arguments, or None if there is none of that name."""

FUNCTIONS = {
    *("stale", "abs", "min", "max", "bit", "bits", "has", "driven"),
    *("held", "once", "rose", "fell", "since", "last"),
}


def compile_expression(
    text: str,
    names: Names,
    signals: Catalogue,
    rig: RigSignals | None = None,
    format: int = 1,
    conditions: Conditions | None = None,
) -> Term:
    """With no rig, every signal stands for itself."""
    checker = _PlanChecker(parse(text).literals, names, signals, rig)
    checker.format, checker.conditions = format, conditions
    return checker.whole(text)


class _PlanChecker(Checker):
    format: int
    conditions: Conditions | None

    def _comparison(self, sign: str, compare: Callable[[Any, Any], Any], a: Term, b: Term) -> Term:
        if self.format == 1 or a.kind != "number":
            return super()._comparison(sign, compare, a, b)
        return comparison(sign, compare, a, b)

    def _call(self, function: str, nodes: list[ast.expr]) -> Term:
        if self.conditions and function not in FUNCTIONS:
            found = self.conditions(function, [self.term(node) for node in nodes])
            return found or super()._call(function, nodes)
        match function, nodes:
            case "has", [_, *_] if self.rig:
                return self._has(self.rig, nodes)
            case "driven", [ast.Attribute() as node]:
                return self._driven(node)
            case "once", [condition]:
                return self._timed(function, nodes, self._flag(condition), None)
            case (("held" | "once"), [condition, span]):
                return self._timed(function, nodes, self._flag(condition), self._number(span))
            case (("rose" | "fell"), [_, _]):
                return self._edge(function, *nodes)
            case "since", [event, condition]:
                first, second = self._flag(event), self._flag(condition)
                if not first.signals | second.signals:
                    return terms.junction(False, [first, second])
                term = past.since(self._name_of(function, nodes), first, second)
                return terms.formed(term, function, first, second)
            case "last", [value, condition]:
                first, second = self._number(value), self._flag(condition)
                if not first.signals:
                    return first
                term = past.last(self._name_of(function, nodes), first, second)
                return terms.formed(term, function, first, second)
        return super()._call(function, nodes)

    def _timed(
        self, function: str, nodes: list[ast.expr], condition: Term, span: Term | None
    ) -> Term:
        ticks = past.FOR_EVER if span is None else _ticks(span)
        if not condition.signals:
            return condition
        build = past.held if function == "held" else past.once
        term = build(self._name_of(function, nodes), condition, ticks)
        if span is None:
            return terms.formed(term, "ever", condition)
        form = terms.Form(function, (condition, span))
        return replace(term, parameters=term.parameters | span.parameters, form=form)

    def _edge(self, function: str, condition: ast.expr, span: ast.expr) -> Term:
        """It is so now, and was otherwise within the span."""
        opposite = ast.UnaryOp(ast.Not(), condition)
        now, before = (condition, opposite) if function == "rose" else (opposite, condition)
        state, earlier = self._flag(now), self._call("once", [before, span])
        term = terms.junction(False, [state, earlier])
        return (
            terms.formed(term, "rose", state, *earlier.form.operands[1:]) if earlier.form else term
        )

    def _name_of(self, function: str, nodes: list[ast.expr]) -> str:
        return self.spelt_out(f"{function}({', '.join(map(self.written, nodes))})")

    def _has(self, rig: RigSignals, nodes: list[ast.expr]) -> Term:
        # Otherwise a rig could disable a plan's check, and nobody would be told.
        if IN_OPERATION not in self.names:
            raise ValueError(message("expression.has-outside-operation"))
        return terms.constant(all(self.term(node).signals <= rig.carried for node in nodes))

    def _driven(self, node: ast.Attribute) -> Term:
        signal = self.signals[signal_name(self._dotted(node), self.names, self.signals)]
        if signal.kind != "stimulus":
            raise ValueError(message("expression.driven-needs-stimulus", signal=signal.name))
        if self.rig and self.rig.absent([signal.name]):
            return terms.constant(signal.rest, signal.unit, signal.choices)
        return terms.read(signal)


def _ticks(span: Term) -> Ticks:
    if span.signals or span.unit != "s" or not 0 < span.value <= limits.CASE_SECONDS:
        raise ValueError(message("expression.bad-span", seconds=limits.CASE_SECONDS))
    return max(round(span.value * SECOND), 1)
