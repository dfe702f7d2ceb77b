"""Allows a parsed expression node by node, and checks its names, types and units.

A mistake is a ValueError whose message is for the user.
"""

import ast
import math
import operator
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce
from itertools import pairwise
from typing import Any

from crossline.bench.model.rig_signals import RigSignals
from crossline.bench.plan import limits, terms
from crossline.bench.plan.comparisons import is_stale
from crossline.bench.plan.intervals import greatest, least, reading
from crossline.bench.plan.parsing import NAME, Names, parse
from crossline.bench.plan.signals import ENDS, SYSTEMS, Catalogue
from crossline.bench.plan.terms import Term
from crossline.files import quantity_hint, quoted, unknown
from crossline.text import about, message, translate

_COMPARISONS: dict[type, tuple[str, Callable[[Any, Any], Any]]] = {
    ast.Eq: ("==", operator.eq),
    ast.NotEq: ("!=", operator.ne),
    ast.Lt: ("<", operator.lt),
    ast.LtE: ("<=", operator.le),
    ast.Gt: (">", operator.gt),
    ast.GtE: (">=", operator.ge),
}
_PRODUCTS = {("km/h", "s"): ("m", 1 / 3.6), ("m/s2", "s"): ("km/h", 3.6), ("V", "A"): ("W", 1.0)}
_QUOTIENTS = {("m", "s"): ("km/h", 3.6), ("m", "km/h"): ("s", 3.6)}


def signal_name(written: str, names: Names, signals: Catalogue) -> str:
    """The catalogue's name for one such as `lead.standby.in_control`."""
    name = resolved(written, names, signals)
    if name not in signals:
        raise ValueError(unknown("signal", name, signals))
    return name


def resolved(written: str, names: Names, signals: Catalogue) -> str:
    if written in signals:
        return written
    parts = written.split(".")
    for position, (part, allowed) in enumerate(zip(parts, (ENDS, SYSTEMS), strict=False)):
        term = names.get(part)
        if term and not term.signals and term.value in allowed:
            parts[position] = term.value
    return ".".join(parts)


def require_alike(a: Term, b: Term) -> None:
    if (a.kind, a.unit) != (b.kind, b.unit):
        words = [str(t.value) for t in (a, b) if t.kind == "text" and not t.signals]
        hint = quantity_hint(words[0]) if words and (a.unit or b.unit) else ""
        raise ValueError(
            message("expression.mismatch", left=_called(a), right=_called(b), hint=hint)
        )
    for chooser, chosen in ((a, b), (b, a)):
        is_literal = not chosen.signals and not chosen.choices
        if chooser.choices and is_literal and chosen.value not in chooser.choices:
            raise ValueError(about(chooser.text, unknown("choice", chosen.value, chooser.choices)))
    if a.signals and b.signals and a.choices and b.choices and not {*a.choices} & {*b.choices}:
        raise ValueError(message("expression.no-common-choice", left=a.text, right=b.text))


def require(kind: terms.Kind, term: Term) -> Term:
    if term.kind != kind:
        wanted = message("expression.a-flag") if kind == "flag" else message("expression.a-number")
        raise ValueError(message("expression.expected", wanted=wanted, given=_called(term)))
    return term


def _called(term: Term) -> str:
    if not term.text:
        return term.description
    return message("expression.described", text=quoted(term.text), kind=term.description)


def _is_zero(term: Term) -> bool:
    return not term.signals and term.value == 0


def _divide(a: Any, b: Any) -> Any:
    try:
        return a / b
    except ZeroDivisionError:
        return None


def _bits(word: Any, first: int, count: int) -> int | None:
    whole = reading(word)
    return int(whole) >> first & (1 << count) - 1 if whole == int(whole) else None


def _spread(is_product: bool, a: Term, b: Term) -> float:
    """The accuracy of a product or quotient. It has no bound unless one side is a constant."""
    if not b.signals and b.value:
        return float(a.accuracy * abs(b.value if is_product else 1 / b.value))
    if not a.signals and is_product:
        return float(b.accuracy * abs(a.value))
    return math.inf if a.accuracy or b.accuracy else 0.0


class Checker:
    """Turns a syntax tree into a term. Plans and rig files each add to it in a subclass."""

    def __init__(
        self, literals: Names, names: Names, signals: Catalogue, rig: RigSignals | None = None
    ) -> None:
        self.literals, self.names, self.signals, self.rig = literals, names, signals, rig
        self.replaced: dict[str, str] = {}
        """For each signal that the rig lacks, the text of what was read in its place."""
        self.depth = self.size = 0

    def whole(self, text: str) -> Term:
        term = self.term(parse(text).tree)
        spelt = self.spelt_out(" ".join(text.split()))[: limits.TEXT_LENGTH]
        return terms.named(term, spelt, self.signals)

    def written(self, node: ast.expr) -> str:
        text = ast.unparse(node)
        for name, literal in self.literals.items():
            text = text.replace(name, literal.text)
        return text

    def spelt_out(self, text: str) -> str:
        """With what each variable stands for, and the signals that were really read."""

        def spelling(match: re.Match[str]) -> str:
            name = match["name"] or ""
            if "." in name:
                name = resolved(name, self.names, self.signals)
                return self.replaced.get(name, name)
            known = self.names.get(name)
            if known is None or known.text in known.parameters | known.signals:
                return known.text if known else match[0]
            if known.signals:
                return f"({known.text})"
            return (
                repr(known.value) if known.kind == "text" else terms.show(known.value, known.unit)
            )

        return NAME.sub(spelling, text)

    def term(self, node: ast.expr) -> Term:
        self.depth += 1
        self.size += 1
        terms.require_small(self.size)
        if self.depth > limits.EXPRESSION_DEPTH:
            raise ValueError(message("expression.too-deep", limit=limits.EXPRESSION_DEPTH))
        term = self._term(node)
        self.depth -= 1
        return term

    def _term(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(value=str() as text):
                return terms.constant(text)
            case ast.Constant(value=int() | float() as number) if abs(number) < 1e30:
                return terms.constant(number)
            case ast.Name(id=name):
                return self._name(name)
            case ast.Attribute():
                return self._signal(self._dotted(node))
            case ast.UnaryOp(op=ast.Not()):
                return terms.negation(self._flag(node.operand))
            case ast.UnaryOp(op=ast.USub()):
                operand = self._number(node.operand)
                return terms.unary("number", operator.neg, operand, operand.unit, "negative")
            case ast.BoolOp():
                return self._junction(isinstance(node.op, ast.Or), node.values)
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult() | ast.Div()):
                return self._arithmetic(node.op, self._number(node.left), self._number(node.right))
            case ast.Compare():
                pairs = zip(node.ops, pairwise([node.left, *node.comparators]), strict=True)
                return terms.junction(False, [self._compare(op, *pair) for op, pair in pairs])
            case ast.IfExp():
                return self._conditional(node)
            case ast.Call(func=ast.Name(id=function), keywords=[]):
                return self._call(function, node.args)
        raise ValueError(message("expression.not-allowed"))

    def _flag(self, node: ast.expr) -> Term:
        return require("flag", self.term(node))

    def _number(self, node: ast.expr) -> Term:
        return require("number", self.term(node))

    def _name(self, name: str) -> Term:
        if term := self.literals.get(name) or self.names.get(name):
            return term
        if any(name in signal.choices for signal in self.signals.values()):
            raise ValueError(message("expression.unknown-name", name=name))
        raise ValueError(unknown("name", name, self.names))

    def _signal(self, written: str) -> Term:
        """The signal, or else the best evidence for it that the rig has."""
        signal = self.signals[signal_name(written, self.names, self.signals)]
        own, rig = terms.read(signal), self.rig
        if rig is None or not signal.otherwise:
            return own
        texts = map(rig.without_repeats, signal.otherwise)
        others = [Checker(parse(x).literals, {}, self.signals, rig).whole(x) for x in texts]
        ranked = [own, *others] if signal.is_wired else others

        def weakness(term: Term) -> tuple[bool, bool, bool]:
            absent, by_hand = rig.absent(term.signals), term.signals & rig.operator
            return bool(absent), bool(rig.unfit(term.signals)), bool(by_hand)

        best = min(ranked, key=weakness)
        if rig.absent(best.signals):  # a skipped case names what is easiest to provide
            best = own if signal.is_wired else others[-1]
        if best is not own:
            self.replaced[signal.name] = f"({best.text})" if " " in best.text else best.text
        return best

    def _dotted(self, node: ast.expr) -> str:
        parts = []
        while isinstance(node, ast.Attribute):
            parts.append(node.attr)
            node = node.value
        if not isinstance(node, ast.Name):
            raise ValueError(message("expression.dot"))
        return ".".join([node.id, *reversed(parts)])

    def _junction(self, decisive: bool, nodes: list[ast.expr]) -> Term:
        operands = []
        for node in nodes:
            operands.append(operand := self._flag(node))
            if not operand.signals and operand.value == decisive:
                return operand  # the rest need not be valid for this combination
        return terms.junction(decisive, operands)

    def _conditional(self, node: ast.IfExp) -> Term:
        test = self._flag(node.test)
        if not test.signals:
            return self.term(node.body if test.value else node.orelse)
        then, otherwise = self.term(node.body), self.term(node.orelse)
        require_alike(then, otherwise)
        return terms.choose(test, then, otherwise)

    def _compare(self, op: ast.cmpop, left: ast.expr, right: ast.expr) -> Term:
        if isinstance(op, ast.In | ast.NotIn):
            if not isinstance(right, ast.Tuple | ast.List) or not right.elts:
                raise ValueError(message("expression.in-needs-list"))
            found = terms.junction(True, [self._compare(ast.Eq(), left, x) for x in right.elts])
            return found if isinstance(op, ast.In) else terms.negation(found)
        if type(op) not in _COMPARISONS:
            raise ValueError(message("expression.is"))
        is_ordered = not isinstance(op, ast.Eq | ast.NotEq)
        a, b = map(self._number if is_ordered else self.term, (left, right))
        require_alike(a, b)
        return self._comparison(*_COMPARISONS[type(op)], a, b)

    def _comparison(self, sign: str, compare: Callable[[Any, Any], Any], a: Term, b: Term) -> Term:
        return terms.binary("flag", compare, a, b, form=sign)

    def _arithmetic(self, op: ast.operator, a: Term, b: Term) -> Term:
        if isinstance(op, ast.Add | ast.Sub):
            require_alike(a, b)
            sign, operate = ("+", operator.add) if isinstance(op, ast.Add) else ("-", operator.sub)
            term = terms.binary("number", operate, a, b, a.unit, sign)
            is_standard = (a.from_standard and _is_zero(b)) or (
                b.from_standard and _is_zero(a) and sign == "+"
            )
            return replace(term, accuracy=a.accuracy + b.accuracy, from_standard=is_standard)
        is_product = isinstance(op, ast.Mult)
        unit, factor = _unit_of(is_product, a.unit, b.unit)
        accuracy = factor * _spread(is_product, a, b)
        form = terms.Form("*" if is_product else "/", (a, b))
        if factor != 1:
            a = terms.binary("number", operator.mul, a, terms.constant(factor))
        term = terms.binary("number", operator.mul if is_product else _divide, a, b, unit)
        return replace(term, accuracy=accuracy, form=form)

    def _call(self, function: str, nodes: list[ast.expr]) -> Term:
        if function == "stale" and len(nodes) == 1 and (term := self.term(nodes[0])).signals:
            return is_stale(term)
        if function == "abs" and len(nodes) == 1:
            operand = self._number(nodes[0])
            return terms.unary("number", abs, operand, operand.unit, "abs")
        if function in ("min", "max") and 2 <= len(nodes) <= limits.EXPRESSION_DEPTH:

            def combine(a: Term, b: Term) -> Term:
                require_alike(a, b)
                operate = least if function == "min" else greatest
                return terms.binary("number", operate, a, b, a.unit, function)

            return reduce(combine, map(self._number, nodes))
        if (function, len(nodes)) in (("bit", 2), ("bits", 3)):
            return self._field(*map(self._number, nodes))
        raise ValueError(message("expression.functions"))

    def _field(self, word: Term, *place: Term) -> Term:
        """`bit` gives a flag and `bits` a number. Bit 0 is the lowest."""
        first, count, *_ = *(-1 if x.signals or x.unit else x.value for x in place), 1
        is_whole = first == int(first) and count == int(count)
        if word.unit or word.accuracy or not (is_whole and 0 <= first < first + count <= 64):
            raise ValueError(message("expression.bad-bits"))
        field = terms.unary("number", partial(_bits, first=int(first), count=int(count)), word)
        if len(place) == 2:
            return terms.formed(field, "bits", word, *place)
        return terms.formed(terms.unary("flag", bool, field), "bit", word, *place)


def _unit_of(is_product: bool, a: str | None, b: str | None) -> tuple[str | None, float]:
    """The unit of a product or quotient, and the factor that brings the number into it."""
    if b is None:
        return a, 1
    if is_product:
        if a is None:
            return b, 1
        if "%" in (a, b):
            return (b if a == "%" else a), 0.01
        if found := _PRODUCTS.get((a, b)) or _PRODUCTS.get((b, a)):
            return found
    elif a == b:
        return None, 1
    elif found := _QUOTIENTS.get((a or "", b)):
        return found
    verb = "multiply" if is_product else "divide"
    raise ValueError(
        message(
            "expression.bad-units",
            verb=translate(verb),
            left=a or translate("a plain number"),
            right=b,
        )
    )
