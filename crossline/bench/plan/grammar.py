"""The shapes of plan, procedure and monitor files, as their authors write them."""

from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, StringConstraints, model_validator

from crossline.bench.model.way import Stage
from crossline.files import Matching, Model
from crossline.text import Text, message
from crossline.values import Value

FORMAT = 2
"""Of plans and monitors. It says by which rules the judge decides."""
REFERENCE_LINE = "reference"

ID = r"^\w[\w.-]*$"
Id = Annotated[str, StringConstraints(max_length=100), Matching(ID, message("form.id"))]
Expression = str | bool
Names = str | list[str]
Covers = str | dict[str, Names] | list[str | dict[str, Names]]
Matrix = dict[str, list[Any] | str]


class Step(Model):
    only_if: Expression | None = Field(default=None, alias="if")
    mark: str | None = None
    note: Text | None = None


class Mark(Step):
    """Name this moment."""

    mark: str


class Set(Step):
    """Drive stimuli and settings."""

    set: dict[str, Value]
    optional: bool = False


class Press(Step):
    """Press a button and let it go, without waiting."""

    press: str
    duration: str = Field(default="0.5 s", alias="for")


class Force(Step):
    """Override stimuli that the world drives."""

    hold: dict[str, Value]


class Release(Step):
    """Give forced stimuli back to the world."""

    release: Names


class Uses(Step):
    """Skip the case on a rig that lacks these signals."""

    uses: Names


class Way(Model):
    speed: str | None = None
    before: str | None = None
    room: str | None = None
    notice: str | None = None
    both_ready: str | None = None
    rise: str | None = None
    wheel_error: str | None = None
    full_power: bool = False
    siding: bool | None = None
    stages: tuple[Stage, ...] = ()


class Want(Step):
    """Say what the case needs of the line, before its train is placed."""

    way: Way


class Wait(Step):
    """Let time pass."""

    wait: str


class Until(Step):
    """Wait for the situation under test. The case ends if it does not come."""

    until: Expression
    within: str


class Remember(Step):
    """Keep values for later expressions."""

    remember: dict[str, Expression]


class Unwatch(Step):
    """End a watch."""

    unwatch: Names


class Judged(Step):
    name: str
    covers: Covers | None = None
    level: Literal["shall", "should"] | None = None


class Expect(Judged):
    """Time how long it takes for an expression to hold."""

    expect: Expression
    within: str
    since: Names | None = None
    not_before: str | None = None
    strictly: bool = False
    go_on: bool = False


class Lasting(Judged):
    when: Expression | None = None
    grace: str = "0 s"
    proof_only: bool = False


class Keep(Lasting):
    """Wait, while an expression must hold."""

    keep: Expression
    duration: str | None = Field(default=None, alias="for")
    until: Expression | None = None
    within: str | None = None


class Watch(Lasting):
    """An expression must hold from now on."""

    watch: Expression


class Check(Judged):
    """An expression must hold now."""

    check: Expression


class Measure(Judged):
    """Take a value, with its instrument's accuracy."""

    measure: str
    take: Literal["now", "max", "min"] = "now"
    since: Names | None = None
    at_most: str | None = None
    at_least: str | None = None
    strictly: bool = False


class Time(Step):
    """Report the time since a mark, with no verdict."""

    time: str
    since: Names
    covers: Covers | None = None


class Do(Step):
    """Follow a procedure."""

    do: str
    arguments: dict[str, Any] = Field(default={}, alias="with")
    covers: Covers | None = None


class Operate(Step):
    """Operate the equipment by its specimen's operating sequence."""

    operate: str
    arguments: dict[str, Any] = Field(default={}, alias="with")


class Instruct(Step):
    """Tell the operator to do something, and wait until it is done."""

    instruct: Text


class Block(Step):
    """Steps taken once, several times, or once for each value."""

    steps: list[Any]
    repeat: str | None = None
    each: Matrix = {}
    covers: Covers | None = None


# A step is of the first kind whose key it has: `keep` may have an `until` too.
STEPS: dict[str, type[Step]] = {
    **{
        "hold" if kind is Force else kind.__name__.lower(): kind
        for kind in (
            *(Do, Set, Press, Force, Release, Uses, Wait, Expect, Keep, Watch, Unwatch),
            *(Check, Measure, Time, Remember, Until, Operate, Instruct),
        )
    },
    "way": Want,
    **dict.fromkeys(("repeat", "each", "steps"), Block),
    "mark": Mark,
}


class Procedure(Model):
    title: Text | None = None
    defaults: dict[str, Any] = Field(default={}, alias="with")
    steps: list[Any]


class Operation(Model):
    title: Text | None = None
    timed: bool = False
    """Plans time and watch the equipment's answer from the operation's own acts."""
    defaults: dict[str, Any] = Field(default={}, alias="with")
    steps: list[Any]


class Case(Model):
    id: Id
    title: Text | None = None
    matrix: Matrix = Field(default={}, alias="for")
    arguments: dict[str, Any] = Field(default={}, alias="with")
    needs: Expression | None = None
    covers: Covers | None = None
    always: Names = []
    excepted: Names = Field(default=[], alias="except")
    monitored: bool = False
    """The standing monitors judge it, so it needs no check of its own."""
    cold: bool = False
    """It is about power-up, so it starts with the equipment off even in a warm run."""
    steps: list[Any] = Field(min_length=1)


class Monitor(Model):
    title: Text
    standing: bool = False
    matrix: Matrix = Field(default={}, alias="for")
    only_if: Expression | None = Field(default=None, alias="if")
    when: Expression | None = None
    holds: Expression | None = None
    grace: str = "0 s"
    after: Expression | None = None
    expect: Expression | None = None
    within: str | None = None
    proof_only: bool = False
    covers: Covers | None = None
    level: Literal["shall", "should"] | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        given = {name for name in self.model_fields_set if getattr(self, name) is not None}
        form = given & {"holds", "grace", "after", "expect", "within"}
        if form not in ({"holds"}, {"holds", "grace"}, {"after", "expect", "within"}):
            raise ValueError(message("plan.monitor-form"))
        return self


class Condition(Model):
    title: Text
    of: list[str] = []
    means: str
    says: tuple[str, str] | None = None
    """In Chinese, after the name of its end or unit: that it holds, and that it does not."""


class ConditionFile(Model):
    conditions: dict[str, Condition]


class ProcedureFile(Model):
    procedures: dict[Id, Procedure]


class OperationFile(Model):
    """The shipped operations, or a specimen's file, whose other keys are checked elsewhere."""

    model_config = ConfigDict(extra="ignore")

    operations: dict[Id, Operation]


class MonitorFile(Model):
    monitors: dict[Id, Monitor]


class PlanFile(Model):
    """A Crossline test plan."""

    id: Id
    title: Text | None = None
    line: str = REFERENCE_LINE
    procedures: dict[Id, Procedure] = {}
    monitors: dict[Id, Monitor] = {}
    cases: list[Case] = Field(min_length=1)


def listed(names: Names | None) -> list[str]:
    return [names] if isinstance(names, str) else names or []
