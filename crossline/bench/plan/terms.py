"""Compiled expressions: small functions of the signals' values, built from one another.

Logic has three values. None means unknown: a signal is stale, or its accuracy leaves a
comparison open. An unknown satisfies neither a condition nor its negation.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from operator import itemgetter, not_
from typing import Any, Literal, NamedTuple

from crossline.bench.plan import limits
from crossline.bench.plan.signals import Catalogue, Signal
from crossline.text import message, translate
from crossline.values import Value

Values = Mapping[str, Any]
Evaluate = Callable[[Values], Any]
Kind = Literal["flag", "number", "text"]


@dataclass(frozen=True, eq=False)
class Past:
    """One use of a function of the past. Its value is kept with the signals, under its name."""

    name: str
    kind: Kind
    memory: Callable[[], Any]
    operands: tuple["Term", ...]


class Form(NamedTuple):
    """How a term was made, so that it can be put into words."""

    name: str
    """An operator, a function, `signal`, `remembered`, `parameter` or `condition`."""
    operands: tuple["Term", ...] = ()
    about: object = None
    """The signal, the remembered name, the parameter's Chinese name, or the named condition."""


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    kind: Kind
    evaluate: Evaluate
    unit: str | None = None
    choices: tuple[str, ...] = ()
    signals: frozenset[str] = frozenset()
    parameters: frozenset[str] = frozenset()
    from_standard: bool = False
    """It is a parameter whose figure a standard gives, with nothing but zero added."""
    accuracy: float = 0.0
    """How far from the truth a number can be, where its readings' accuracy is known."""
    size: int = 1
    text: str = ""
    written: str = ""
    """A value as its file spells it: clause 7.10 is not clause 7.1."""
    past: tuple[Past, ...] = ()
    """Every use of the past in it, each after those that it reads."""
    form: Form | None = None
    catalogue: Catalogue | None = field(default=None, repr=False)
    """What a whole expression was compiled against."""

    @property
    def inputs(self) -> frozenset[str]:
        """Every name that `evaluate` may look up."""
        return self.signals.union(x.name for x in self.past) if self.past else self.signals

    @property
    def value(self) -> Any:
        """The value of a term that reads no signal."""
        return self.evaluate({})

    @property
    def description(self) -> str:
        if self.kind == "number":
            return describe_unit(self.unit)
        return message("expression.a-flag") if self.kind == "flag" else translate("text")


def describe_unit(unit: str | None) -> str:
    if not unit:
        return message("expression.a-plain-number")
    return message("expression.a-quantity", unit=unit)


def kind_of(python_type: type) -> Kind:
    if python_type is bool:
        return "flag"
    return "text" if issubclass(python_type, str) else "number"


def show(value: Value | None, unit: str | None = None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        number = f"{Decimal(round(value, 6) + 0):.6f}".rstrip("0").rstrip(".")
        return f"{number} {unit}" if unit else number
    return "stale" if value is None else value


def constant(value: Value, unit: str | None = None, choices: tuple[str, ...] = ()) -> Term:
    return Term(kind_of(type(value)), lambda _: value, unit, choices, text=show(value, unit))


def read(signal: Signal) -> Term:
    form = Form("signal", about=signal)
    return _stored(signal.name, kind_of(signal.type), signal.unit, signal.choices, form)


def recall(name: str, term: Term) -> Term:
    """A remembered value. It is stored with the signals, under its name, which has no dot."""
    return _stored(name, term.kind, term.unit, term.choices, Form("remembered", (term,), name))


def _stored(name: str, kind: Kind, unit: str | None, choices: tuple[str, ...], form: Form) -> Term:
    return Term(kind, itemgetter(name), unit, choices, frozenset([name]), text=name, form=form)


def formed(term: Term, name: str, *operands: Term, about: object = None) -> Term:
    """For a term that is told otherwise than it is worked out."""
    return replace(term, form=Form(name, operands, about)) if term.signals else term


def recollect(past: Past, evaluate: Evaluate, unit: str | None = None) -> Term:
    term = _built(past.kind, evaluate, past.operands, unit)
    return replace(term, past=(*term.past, past), size=1, text=past.name)


def pasts(terms: Iterable[Term]) -> tuple[Past, ...]:
    return tuple({past.name: past for term in terms for past in term.past}.values())


def require_small(size: int) -> None:
    if size > limits.EXPRESSION_TERMS:
        raise ValueError(message("expression.too-many-terms", limit=limits.EXPRESSION_TERMS))


def _built(
    kind: Kind, evaluate: Evaluate, parts: Sequence[Term], unit: str | None = None, form: str = ""
) -> Term:
    signals = frozenset[str]().union(*(part.signals for part in parts))
    parameters = frozenset[str]().union(*(part.parameters for part in parts))
    if signals:
        size = 1 + sum(part.size for part in parts)
        require_small(size)
        accuracy = max(part.accuracy for part in parts) if kind == "number" else 0.0
        return Term(
            kind,
            evaluate,
            unit,
            signals=signals,
            parameters=parameters,
            accuracy=accuracy,
            size=size,
            past=pasts(parts),
            form=Form(form, tuple(parts)),
        )
    value = evaluate({})
    if value is None or (kind == "number" and not abs(value) < 1e30):
        raise ValueError(message("expression.overflow"))
    return Term(kind, lambda _: value, unit, parameters=parameters)


def unary(
    kind: Kind, operate: Callable[[Any], Any], term: Term, unit: str | None = None, form: str = ""
) -> Term:
    operand = term.evaluate

    def evaluate(values: Values) -> Any:
        return None if (value := operand(values)) is None else operate(value)

    return _built(kind, evaluate, [term], unit, form)


def binary(
    kind: Kind,
    operate: Callable[[Any, Any], Any],
    a: Term,
    b: Term,
    unit: str | None = None,
    form: str = "",
) -> Term:
    left, right = a.evaluate, b.evaluate

    def evaluate(values: Values) -> Any:
        if (x := left(values)) is None or (y := right(values)) is None:
            return None
        return operate(x, y)

    return _built(kind, evaluate, [a, b], unit, form)


def junction(decisive: bool, terms: Sequence[Term]) -> Term:
    """`or` if a true operand decides it, `and` if a false one does."""
    operands = [term.evaluate for term in terms]
    otherwise = not decisive

    def evaluate(values: Values) -> bool | None:
        result: bool | None = otherwise
        for operand in operands:
            value = operand(values)
            if value is None:
                result = None
            elif value == decisive:
                return decisive
        return result

    form = "or" if decisive else "and"
    return terms[0] if len(terms) == 1 else _built("flag", evaluate, terms, form=form)


def choose(test: Term, then: Term, otherwise: Term) -> Term:
    def evaluate(values: Values) -> Any:
        if (is_met := test.evaluate(values)) is None:
            return None
        return (then if is_met else otherwise).evaluate(values)

    return _built(then.kind, evaluate, [test, then, otherwise], then.unit, "if")


def is_stale(term: Term) -> Term:
    operand = term.evaluate
    return _built("flag", lambda values: operand(values) is None, [term], form="stale")


def negation(term: Term) -> Term:
    return unary("flag", not_, term, form="not")


def named(term: Term, text: str, catalogue: Catalogue | None = None) -> Term:
    return replace(term, text=text, written="", catalogue=catalogue)
