"""What repeats and sweeps show: how often a case fails, how its measurements spread, and where
its verdict turns. These figures carry no verdict of their own."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean, stdev

from pydantic import Field

from crossline.bench.model.forms import View
from crossline.bench.model.results import CaseResult, CheckResult, CheckVerdict, Verdict
from crossline.bench.model.trials import Trial, as_written
from crossline.bench.plan.parameters import literal
from crossline.bench.report.statistics import lower_bound
from crossline.bench.report.words import is_measurement
from crossline.text import SEMICOLON, Text, join, message, translate
from crossline.values import Value

ALL_THE_SAME = message("spread.all-the-same")
_WORST_FIRST: tuple[Verdict, ...] = (
    "fail",
    "error",
    "inconclusive",
    "pass",
    "not_applicable",
    "skipped",
)


class Sample(View):
    id: str = Field(description="The trial's, among the run's `cases`")
    verdict: CheckVerdict
    value: float
    low: float
    high: float
    margin: float | None


class Spread(View):
    name: str
    label: Text
    unit: str | None
    limit: str | None
    limit_low: float | None
    limit_high: float | None
    least: float
    mean: float
    greatest: float
    deviation: float | None = Field(description="The sample's standard deviation")
    margin: float | None = Field(description="The least, uncertainty included. Negative: outside")
    unmeasured: int = Field(description="Trials in which it was missed, and gave no value")
    samples: list[Sample]


class Outcome(View):
    id: str
    verdict: Verdict
    seed: int | None


class Point(View):
    """All the trials of a case at one value of the sweep."""

    value: Value | None = Field(description="Null if nothing is swept")
    verdict: Verdict = Field(description="The worst of those that ran")
    counts: dict[Verdict, int]
    failure_rate: float | None = Field(description="Of those that passed or failed, from 0 to 1")
    rate_at_most: float | None = Field(
        description="With 95 % confidence. Null for one trial, or where all are the same trial"
    )
    trials: list[Outcome]
    measurements: list[Spread]


class Turn(View):
    """The verdict differs between two neighbouring values."""

    values: tuple[Value, Value]
    verdicts: tuple[Verdict, Verdict]


class CaseSpread(View):
    case: str
    title: Text
    points: list[Point] = Field(description="In rising order, if the values are numbers")
    turns: list[Turn]


class Statistics(View):
    run: str
    swept: str | None
    independent: bool = Field(description="False in simulated time with no seed: nothing varies")
    cases: list[CaseSpread] = Field(description="Those with the most failures first")


@dataclass
class _Gathered:
    value: Value | None
    trials: list[Outcome] = field(default_factory=list)
    checks: dict[str, CheckResult] = field(default_factory=dict)
    samples: dict[str, list[Sample]] = field(default_factory=lambda: defaultdict(list))
    missed: Counter[str] = field(default_factory=Counter)

    def take(self, result: CaseResult, seed: int | None) -> None:
        self.trials.append(Outcome(id=result.id, verdict=result.verdict, seed=seed))
        for check in result.checks:
            if is_measurement(check) and check.low is not None and check.high is not None:
                self.checks.setdefault(check.name, check)
                fields = check.model_dump(include=set(Sample.model_fields))
                self.samples[check.name].append(Sample(**fields, id=result.id, margin=check.margin))
            elif check.reached and check.verdict in ("fail", "advisory", "inconclusive"):
                self.missed[check.name] += 1


def statistics(
    run: str, results: Iterable[CaseResult], swept: str | None, independent: bool
) -> Statistics:
    """`results` are read once, and not kept."""
    titles: dict[str, Text] = {}
    gathered: dict[str, dict[str, _Gathered]] = defaultdict(dict)
    for result in results:
        if not result.superseded:
            trial = result.trial or Trial(case=result.id)
            value = next(iter(trial.swept.values()), None)
            titles.setdefault(trial.case, result.title)
            gathered[trial.case].setdefault(repr(value), _Gathered(value)).take(result, trial.seed)
    cases = []
    for case, by_value in gathered.items():
        points = _in_order([_point(each, independent) for each in by_value.values()])
        cases.append(CaseSpread(case=case, title=titles[case], points=points, turns=_turns(points)))
    cases.sort(key=lambda case: -sum(point.counts.get("fail", 0) for point in case.points))
    return Statistics(run=run, swept=swept, independent=independent, cases=cases)


def number_of(value: Value | None) -> float | None:
    """In its canonical unit, so that `500 ms` comes before `1 s`."""
    number = None if value is None else literal(value)[0]
    return None if number is None or isinstance(number, bool | str) else float(number)


def _in_order(points: list[Point]) -> list[Point]:
    if any(number_of(point.value) is None for point in points):
        return points
    return sorted(points, key=lambda point: number_of(point.value) or 0)


def _turns(points: Sequence[Point]) -> list[Turn]:
    """A value at which nothing was judged says nothing of a turn."""
    judged = [
        (x.value, x.verdict)
        for x in points
        if x.value is not None and x.verdict in ("pass", "fail", "inconclusive")
    ]
    return [
        Turn(values=(a, b), verdicts=(before, after))
        for (a, before), (b, after) in pairwise(judged)
        if before != after
    ]


def _point(gathered: _Gathered, independent: bool) -> Point:
    counts = Counter(trial.verdict for trial in gathered.trials)
    failed, decided = counts["fail"], counts["fail"] + counts["pass"]
    has_bound = independent and decided > 1
    return Point(
        value=gathered.value,
        verdict=min(counts, key=_WORST_FIRST.index),
        counts=dict(counts),
        failure_rate=failed / decided if decided else None,
        rate_at_most=round(1 - lower_bound(decided, failed), 6) if has_bound else None,
        trials=gathered.trials,
        measurements=[
            _spread(check, gathered.samples[name], gathered.missed[name])
            for name, check in gathered.checks.items()
        ],
    )


def _spread(check: CheckResult, samples: list[Sample], unmeasured: int) -> Spread:
    values = [sample.value for sample in samples]
    return Spread(
        **check.model_dump(include={"name", "unit", "limit", "limit_low", "limit_high"}),
        label=check.label,
        least=min(values),
        mean=round(fmean(values), 6),
        greatest=max(values),
        deviation=round(stdev(values), 6) if len(values) > 1 else None,
        margin=min((x.margin for x in samples if x.margin is not None), default=None),
        unmeasured=unmeasured,
        samples=samples,
    )


def shown(value: Value | None) -> str:
    return "" if value is None else as_written(value)


def rate_text(point: Point) -> Text:
    """Empty for a single trial, which has only its verdict."""
    if len(point.trials) == 1:
        return Text("")
    failed = point.counts.get("fail", 0)
    decided = failed + point.counts.get("pass", 0)
    parts = []
    if point.failure_rate is not None:
        rate = f"{point.failure_rate * 100:.3g}"
        parts.append(message("spread.rate", failed=failed, decided=decided, rate=rate))
    if point.rate_at_most is not None:
        parts.append(message("spread.at-most", rate=math.ceil(point.rate_at_most * 1000) / 10))
    if undecided := len(point.trials) - decided:
        parts.append(message("spread.undecided", count=undecided))
    return join(parts, SEMICOLON)


def turn_text(swept: str | None, turn: Turn) -> Text:
    (low, high), (before, after) = map(shown, turn.values), map(translate, turn.verdicts)
    return message("spread.turn", name=swept, low=low, high=high, before=before, after=after)
