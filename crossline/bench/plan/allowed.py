"""The figures and options under which a clause can still be met: `testplans/allowed.yaml`."""

from functools import lru_cache

from crossline.bench.plan.parameters import Parameter, literal
from crossline.bench.plan.release import ALLOWED
from crossline.files import Model, load
from crossline.text import Text, join


class Range(Model):
    at_least: str | None = None
    at_most: str | None = None

    def holds(self, parameter: Parameter) -> bool:
        for written, sign in ((self.at_least, 1), (self.at_most, -1)):
            if written is not None:
                bound, unit = literal(written)
                if parameter.unit != unit or sign * (float(parameter.value) - float(bound)) < 0:
                    return False
        return True

    @property
    def text(self) -> Text:
        least = self.at_least and Text("at least {x}", "不小于 {x}").fill(x=self.at_least)
        most = self.at_most and Text("at most {x}", "不大于 {x}").fill(x=self.at_most)
        return join([least, most], Text(" and ", "且"))


class OptionRule(Model):
    when: str
    clauses: list[str]
    why: Text | None = None


class Allowed(Model):
    parameters: dict[str, Range]
    vehicle: dict[str, Range]
    forbidden: list[OptionRule]
    not_applicable: list[OptionRule]

    def range_of(self, name: str, shipped: Parameter) -> Range:
        only = Range(at_least=shipped.text, at_most=shipped.text)
        return self.parameters.get(name) or self.vehicle.get(name) or only


@lru_cache(maxsize=4)
def load_allowed(data: bytes) -> Allowed:
    return load(Allowed, ALLOWED, data)[0]
