"""A compiled case: a flat list of steps with every name resolved and every limit a number."""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from crossline.bench.model.results import MonitorOff
from crossline.bench.model.rig_signals import Pair
from crossline.bench.model.way import Ask, Start
from crossline.bench.plan.signals import ENDS
from crossline.bench.plan.terms import Term, show
from crossline.errors import Mistake
from crossline.text import Text
from crossline.values import SECOND, Ticks, Value


@dataclass(frozen=True)
class Limit:
    unit: str | None
    low: float | None = None
    high: float | None = None
    strict: bool = False

    def __str__(self) -> str:
        equal = "" if self.strict else "="
        bounds = ((f">{equal}", self.low), (f"<{equal}", self.high))
        return " and ".join(f"{sign} {show(x, self.unit)}" for sign, x in bounds if x is not None)

    def verdict(self, low: float, high: float) -> Literal["pass", "fail", "inconclusive"]:
        """Pass if the whole interval meets the limit, fail if the whole of it misses."""
        if self._above_floor(low) and self._below_ceiling(high):
            return "pass"
        return "inconclusive" if self._above_floor(high) and self._below_ceiling(low) else "fail"

    def _above_floor(self, value: float) -> bool:
        return self.low is None or value > self.low or (value == self.low and not self.strict)

    def _below_ceiling(self, value: float) -> bool:
        return self.high is None or value < self.high or (value == self.high and not self.strict)


@dataclass(frozen=True)
class Criterion:
    """What a check decides, and where its limit comes from."""

    name: str
    covers: tuple[str, ...] = ()
    level: Literal["shall", "should"] = "shall"
    parameters: tuple[str, ...] = ()
    source: Literal["standard", "project"] | None = None


@dataclass(frozen=True)
class Rule:
    """While `when` is true, `required` may not be false for longer than `grace`.

    With `after` it is a response: each time that becomes true, `required` comes within `grace`.
    """

    required: Term
    when: Term | None = None
    grace: Ticks = 0
    proof_only: bool = False
    after: Term | None = None
    format: int = 1
    covers: tuple[str, ...] = ()
    """In a monitor of format 2: the clauses of this combination."""

    @property
    def terms(self) -> list[Term]:
        return [term for term in (self.required, self.when, self.after) if term]

    @cached_property
    def signals(self) -> frozenset[str]:
        return frozenset[str]().union(*(term.signals for term in self.terms))


@dataclass(frozen=True)
class Call:
    """The procedure that the case itself called to reach a step."""

    id: str
    title: Text | None


@dataclass(kw_only=True)
class Step:
    mark: str | None = None
    note: Text | None = None
    call: Call | None = None

    @property
    def kind(self) -> str:
        return type(self).__name__.lower()

    @property
    def reads(self) -> frozenset[str]:
        return frozenset()

    @property
    def drives(self) -> tuple[str, ...]:
        return ()

    @property
    def longest(self) -> Ticks:
        return 0


class Mark(Step):
    """Only a moment."""


class Drive(Step):
    """A step that changes what the bench plays."""


@dataclass
class Set(Drive):
    values: dict[str, Term]
    optional: bool = False

    @property
    def reads(self) -> frozenset[str]:
        return frozenset[str]().union(*(term.signals for term in self.values.values()))

    @property
    def drives(self) -> tuple[str, ...]:
        return tuple(self.values)


class Force(Set):
    @property
    def kind(self) -> str:
        return "hold"  # as plans write it


@dataclass
class Release(Drive):
    signals: tuple[str, ...]


@dataclass
class Press(Drive):
    signal: str
    duration: Ticks

    @property
    def drives(self) -> tuple[str, ...]:
        return (self.signal,)

    @property
    def longest(self) -> Ticks:
        return 2 * self.duration


@dataclass
class Instruct(Drive):
    text: Text


@dataclass
class Operated(Step):
    """The end of a timed operation. Its moment spans all of the operation's acts."""

    title: Text
    acts: tuple[int, ...]


@dataclass
class Wait(Step):
    duration: Ticks

    @property
    def longest(self) -> Ticks:
        return self.duration


@dataclass
class Unwatch(Step):
    watch: int
    name: str


@dataclass
class Reads(Step):
    term: Term

    @property
    def reads(self) -> frozenset[str]:
        return self.term.signals


@dataclass
class Remember(Reads):
    name: str


@dataclass
class Until(Reads):
    within: Ticks

    @property
    def longest(self) -> Ticks:
        return self.within


@dataclass
class Expect(Reads):
    criterion: Criterion
    limit: Limit
    within: Ticks
    since: tuple[int, ...]
    """The steps whose marks it is timed from. None of them: from its own start."""
    go_on: bool

    @property
    def longest(self) -> Ticks:
        """Past the limit, so that a near miss is measured."""
        return self.within + self.within // 4 + 2 * SECOND


@dataclass
class Check(Reads):
    criterion: Criterion


@dataclass
class Measure(Reads):
    criterion: Criterion
    limit: Limit | None
    take: Literal["now", "max", "min"]
    since: tuple[int, ...]


@dataclass
class Time(Step):
    criterion: Criterion
    since: tuple[int, ...]


@dataclass
class Watch(Step):
    criterion: Criterion
    rule: Rule
    begins: int | None = None
    """The first act of the operation just before it, from which it watches."""

    @property
    def reads(self) -> frozenset[str]:
        return self.rule.signals


@dataclass
class Keep(Step):
    criterion: Criterion
    rule: Rule
    duration: Ticks
    """How long to keep it, or with `until` how long to wait for that."""
    until: Term | None
    begins: int | None = None
    """As for a watch."""

    @property
    def reads(self) -> frozenset[str]:
        return self.rule.signals | self.until.signals if self.until else self.rule.signals

    @property
    def longest(self) -> Ticks:
        return self.duration


Judged = Expect | Check | Measure | Time | Watch | Keep


@dataclass(frozen=True)
class Monitor:
    criterion: Criterion
    title: Text
    rules: tuple[Rule, ...]
    """One for each combination of the monitor's matrix that the rig can judge."""
    named: bool = False
    """The case asks for it, so it must apply. A standing monitor need not."""
    off: tuple[tuple[frozenset[str], frozenset[str]], ...] = ()
    """For each other combination: its signals, and those of them that the rig lacks."""


@dataclass(frozen=True)
class Case:
    id: str
    title: Text
    line: str
    steps: tuple[Step, ...]
    monitors: tuple[Monitor, ...]
    uses: frozenset[str]
    """The signals that its `uses` steps name."""
    values: tuple[tuple[str, Value, Mistake], ...]
    """Each constant that it drives, with its place, should the rig refuse it."""
    unmet: str | None
    """Its `needs`, if the specimen does not meet them."""
    pairs: tuple[Pair, ...] = ()
    format: int = 1
    made_of: bytes = b""
    """A digest of the case, its procedures and its monitors, as they are written."""
    starts: tuple[Start, ...] = ()
    sought: tuple[str, str, Ask] | None = None
    """What it asked the line for: a place's name, the leading end, and the way."""
    missing: Text | None = None
    """What the line lacks for it."""
    cold: bool = False
    brake_tests: tuple[tuple[str, int], ...] = ()
    """For each `test-brake`: its unit, such as `a.ctcs`, and the number of steps up to its end."""

    def criteria(self) -> Iterator[Criterion]:
        yield from (step.criterion for step in self.steps if isinstance(step, Judged))
        yield from (monitor.criterion for monitor in self.monitors if monitor.named)

    @property
    def covers(self) -> list[str]:
        return list(
            dict.fromkeys(clause for criterion in self.criteria() for clause in criterion.covers)
        )

    @cached_property
    def ends(self) -> frozenset[str]:
        return ends_named(self.steps)

    def lacking(self, monitor: Monitor) -> frozenset[str]:
        """What keeps some of the monitor from running. An end that is not in use does not count."""
        if not monitor.off:
            return frozenset()
        in_use = [lacking for signals, lacking in monitor.off if _ends_in(signals) <= self.ends]
        if monitor.named and not (in_use or monitor.rules):
            in_use = [lacking for _, lacking in monitor.off]
        return frozenset[str]().union(*in_use)

    @property
    def monitors_off(self) -> list[MonitorOff]:
        return [
            MonitorOff(
                name=monitor.criterion.name,
                title=monitor.title,
                covers=list(monitor.criterion.covers),
                signals=sorted(lacking),
            )
            for monitor in self.monitors
            if (lacking := self.lacking(monitor))
        ]

    @property
    def longest(self) -> Ticks:
        return sum(step.longest for step in self.steps)

    @property
    def fingerprint(self) -> str:
        """The same for two compilations whose steps can be matched one for one."""
        shape = " ".join(f"{step.kind}:{','.join(sorted(step.reads))}" for step in self.steps)
        return f"{zlib.crc32(shape.encode()):08x}"


def ends_named(steps: Iterable[Step]) -> frozenset[str]:
    """Those that the steps name, or both if they name neither."""
    return _ends(name for step in steps for name in (*step.reads, *step.drives)) or frozenset(ENDS)


def _ends(signals: Iterable[str]) -> frozenset[str]:
    return frozenset(name.partition(".")[0] for name in signals).intersection(ENDS)


_ends_in = lru_cache(maxsize=4096)(_ends)  # every case asks about the same monitors
