"""One measurement, or one case, across runs."""

from datetime import datetime

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.forms import Form, View
from crossline.bench.model.results import CheckVerdict, Verdict
from crossline.bench.model.trials import without_repeat
from crossline.bench.store.likeness import conditions
from crossline.bench.store.manual import IS_TEST
from crossline.bench.store.tables import COUNTS, measurements, results, runs

RECENT_RUNS = 200
"""How far back a specimen's latest verdicts are looked for."""


class TrendFilter(Form):
    name: str = Field(description="The check's name", examples=["end_switch_time"])
    case: str | None = None
    rig: str | None = None
    specimen: str | None = None
    limit: int = Field(default=200, ge=1, le=5000)


class Point(View):
    run_id: str
    at: datetime
    emulated: bool
    rig: str
    specimen_id: str | None
    line: str | None
    vehicle: str | None
    series: int = Field(description="The same for the values of one case in like conditions")
    case_id: str
    verdict: CheckVerdict
    value: float
    low: float | None
    high: float | None
    unit: str | None
    limit: str | None
    margin: float | None = Field(description="How far inside its limit; negative outside")

    @property
    def case(self) -> str:
        return without_repeat(self.case_id)


class CaseFilter(Form):
    case: str
    verdict: Verdict | None = None
    rig: str | None = None
    limit: int = Field(default=20, ge=1, le=500)


class CaseSeen(View):
    run_id: str
    rig: str
    emulated: bool
    case_id: str
    attempt: int
    verdict: Verdict
    finished_at: datetime


_FAILED = results.alias("failed")
_DECIDING = COUNTS & ~sa.exists().where(
    *(_FAILED.c[name] == results.c[name] for name in ("run", "position")),
    _FAILED.c.attempt < results.c.attempt,
    _FAILED.c.verdict == "fail",
)
"""One attempt at each case of a run: the first that failed, or else the last."""
_SEEN = sa.select(
    runs.c.id.label("run_id"),
    runs.c.rig,
    runs.c.emulated,
    results.c.case_id,
    results.c.attempt,
    results.c.verdict,
    results.c.finished_at,
).join_from(results, runs)


def trend(c: sa.Connection, wanted: TrendFilter) -> list[Point]:
    """The latest values of a measurement, oldest first."""
    equal = {"rig": wanted.rig, "specimen_id": wanted.specimen}
    query = measurements.select().filter_by(
        name=wanted.name, **{column: value for column, value in equal.items() if value is not None}
    )
    if wanted.case is not None:
        case, column = without_repeat(wanted.case), measurements.c.case_id
        query = query.where((column == case) | column.startswith(f"{case}#", autoescape=True))
    latest = query.order_by(measurements.c.run.desc()).limit(wanted.limit).subquery()
    of_run = (runs.c.id.label("run_id"), runs.c.started_at.label("at"), runs.c.emulated)
    joined = sa.select(latest, *of_run, runs.c.setup, runs.c.specimen).join(
        runs, runs.c.number == latest.c.run
    )
    series: dict[str, int] = {}
    points = []
    for row in c.execute(joined.order_by(latest.c.run, latest.c.case_id)):
        alike = repr((without_repeat(row.case_id), conditions(row)))
        more = {name: row.setup.get(name) for name in ("line", "vehicle")}
        points.append(Point(**row._mapping, **more, series=series.setdefault(alike, len(series))))
    return points


def case_history(c: sa.Connection, wanted: CaseFilter) -> list[CaseSeen]:
    """The runs of one case, newest first."""
    query = _SEEN.where(results.c.case_id == wanted.case, _DECIDING)
    if wanted.verdict:
        query = query.where(results.c.verdict == wanted.verdict)
    if wanted.rig is not None:
        query = query.where(runs.c.rig == wanted.rig)
    rows = c.execute(query.order_by(results.c.run.desc()).limit(wanted.limit))
    return [CaseSeen.model_validate(row) for row in rows]


def latest_verdicts(c: sa.Connection, specimen: str | None) -> list[CaseSeen]:
    """The last time that each case really ran on a specimen; None: in runs that named none.

    No later run repeats a journey, so only the last exploration that has begun counts.
    """
    recent = sa.select(runs.c.number).filter_by(specimen_id=specimen).order_by(runs.c.number.desc())
    recent = recent.where(IS_TEST)
    journeys = runs.c.setup["explore", "journeys"].as_integer()
    explored = recent.where(journeys.is_not(None), runs.c.started_at.is_not(None)).limit(1)
    numbers = [
        *c.scalars(recent.where(journeys.is_(None)).limit(RECENT_RUNS)),
        *c.scalars(explored),
    ]
    latest = (
        sa.select(sa.func.max(results.c.number))
        .where(results.c.run.in_(numbers), _DECIDING, results.c.verdict != "skipped")
        .group_by(results.c.case_id)
        .correlate(None)
    )
    rows = c.execute(_SEEN.where(results.c.number.in_(latest)).order_by(results.c.case_id))
    return [CaseSeen.model_validate(row) for row in rows]
