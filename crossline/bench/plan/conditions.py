"""Named conditions, such as `in_charge(lead, active)`, which any expression can call."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from crossline.bench.plan import grammar
from crossline.bench.plan.scope import Scope
from crossline.bench.plan.terms import Term, formed
from crossline.errors import cause_of
from crossline.text import about, message

CONDITIONS = "conditions.yaml"
_CALL = re.compile(r"\b(\w+)\s*\(")


class NamedConditions:
    """A condition sees the parameters and its own arguments, and no variable of its caller."""

    def __init__(self, written: Mapping[str, grammar.Condition], scope: Scope) -> None:
        self._written = written
        self._scope = replace(scope, format=2, conditions=self)
        self._compiled: dict[tuple[object, ...], Term] = {}

    def __call__(self, name: str, arguments: Sequence[Term]) -> Term | None:
        if (written := self._written.get(name)) is None:
            return None
        if len(arguments) != len(written.of) or any(x.signals for x in arguments):
            form = f"{name}({', '.join(written.of)})"
            raise ValueError(message("expression.condition-form", form=form))
        key = (name, *((x.kind, x.value, x.unit, x.parameters) for x in arguments))
        if key not in self._compiled:
            if name in self._called_by(name):
                raise ValueError(message("expression.condition-loop", name=name))
            try:
                scope = self._scope.bind(dict(zip(written.of, arguments, strict=True)))
                term = scope.condition(written.means)
                self._compiled[key] = formed(term, "condition", *arguments, about=written)
            except ValueError as error:
                raise ValueError(about(name, cause_of(error))) from None
        return self._compiled[key]

    def _called_by(self, name: str) -> set[str]:
        """The conditions that it calls, directly or through others."""
        found: set[str] = set()
        waiting = [name]
        while waiting:
            new = (self._written.keys() & _CALL.findall(self._written[waiting.pop()].means)) - found
            found |= new
            waiting += new
        return found
