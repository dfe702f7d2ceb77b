"""Which cases can start on equipment that is still powered, and how a case leaves it so.

Such a case begins by switching on and testing each unit's brake, and judges nothing meanwhile.
Started warm, it confirms the known state in place of each of those brake tests.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache

from crossline.bench.plan import grammar, steps, terms
from crossline.bench.plan.compiler import Compiler, Frame
from crossline.bench.plan.operations import CHECK_KNOWN_STATE, END_MISSION
from crossline.bench.plan.scope import Scope
from crossline.values import SECOND, Value

POWER = ("supply.output", "supply.voltage", "?.master_power", "?.ctcs.power", "?.cbtc.power")
STOP_WITHIN = 240 * SECOND
_READ_AT_POWER_UP = ("?.config.*",)
_KEPT_UNTIL_STOPPED = (*POWER, "train.leading", "train.place", "?.desk.key", "?.desk.selector")
_NOT_PREPARING = steps.Judged | steps.Remember | steps.Instruct | steps.Force


@dataclass(frozen=True)
class Preparation:
    power: Mapping[str, Value]
    """The supply and the switches that are on. Cases with the same ones can follow each other."""
    steps: int
    brake_tests: int

    @property
    def units(self) -> list[str]:
        return sorted(x.removesuffix(".power") for x in self.power if x.endswith(".power"))

    @property
    def name(self) -> str:
        return " ".join([*self.units, f"{self.power.get('supply.voltage', 0):g} V"])


def preparation_of(case: steps.Case) -> Preparation | None:
    """None if the case must start cold."""
    if case.cold or any(_is_among(x, _READ_AT_POWER_UP) for s in case.steps for x in s.drives):
        return None
    power: dict[str, Value] = {}
    for index, step in enumerate(case.steps, 1):
        if isinstance(step, _NOT_PREPARING):
            return None
        for name in (x for x in step.drives if _is_among(x, POWER)):
            is_fixed = isinstance(step, steps.Set) and not step.values[name].signals
            if power.get("supply.output") or not is_fixed:
                return None
        if isinstance(step, steps.Set):
            power |= {x: term.value for x, term in step.values.items() if _is_among(x, POWER)}
        tested = [unit for unit, end in case.brake_tests if end <= index]
        if tested and power.get("supply.output"):
            found = Preparation({x: on for x, on in power.items() if on}, index, len(tested))
            if set(tested) >= set(found.units):
                marks = (x for later in case.steps for x in getattr(later, "since", ()))
                return None if any(mark < index for mark in marks) else found
    return None


def switched_on(values: Mapping[str, Value]) -> dict[str, Value]:
    """As `Preparation.power`, from the live value of every signal."""
    return {name: value for name, value in values.items() if value and _is_among(name, POWER)}


def wind_down(
    case: steps.Case, preparation: Preparation, compiler: Compiler, scope: Scope
) -> list[steps.Step]:
    """Take the case's faults away, stop the train, end the mission and confirm the state."""
    driven = dict.fromkeys(name for step in case.steps for name in step.drives)
    held = (name for step in case.steps if isinstance(step, steps.Force) for name in step.drives)
    set_back = {name for step in case.steps if type(step) is steps.Set for name in step.drives}
    at_rest = {
        name: terms.constant(scope.signals[name].rest)
        for name in driven
        if name in set_back and not _is_among(name, _KEPT_UNTIL_STOPPED)
    }
    compiler.compiled += [
        steps.Release(tuple(dict.fromkeys(held))),
        steps.Set(at_rest | {"driver.handle": terms.constant("brake")}, optional=True),
        steps.Until(scope.condition("not train.moving"), STOP_WITHIN),
    ]

    def operate(name: str, **arguments: object) -> None:
        written = grammar.Operate.model_validate({"operate": name, "with": arguments})
        compiler.compiled += compiler.operate(written, Frame(scope, ()))

    units = [unit.split(".") for unit in preparation.units]
    for end in dict.fromkeys(end for end, _ in units):
        operate(END_MISSION, leading=end)
    for end, system in units:
        operate(CHECK_KNOWN_STATE, leading=end, system=system, in_control=False)
    return compiler.compiled


@lru_cache(maxsize=4096)
def _is_among(name: str, globs: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, glob) for glob in globs)
