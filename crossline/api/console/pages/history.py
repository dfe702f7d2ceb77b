"""Earlier runs: finding them, comparing two, and following a measurement through them."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import chain
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Response

from crossline.api.actions import briefs, history, plans, rigs, runs, schedules, specimens
from crossline.api.actions.actor import Actor
from crossline.api.console.forms import Fields
from crossline.api.console.plots import Trend
from crossline.api.console.visit import User
from crossline.bench.jobs.cron import check_zone
from crossline.bench.store.history import Point, TrendFilter
from crossline.bench.store.runs import RunFilter
from crossline.errors import BadInput, Mistake

router = APIRouter()

FILTERS = ("verdict", "state", "rig", "plan", "specimen", "schedule")


@router.get("/runs")
def search(visit: User) -> Response:
    actor, fields = visit.actor, visit.fields
    days = {"since": _midnight(fields, "from", 0), "until": _midnight(fields, "to", 1)}
    return visit.page(
        "history.html",
        page=runs.search(actor, fields.model(RunFilter, *FILTERS, "cursor", **days)),
        filters=fields.given(*FILTERS, "from", "to", "zone"),
        plans=[plan.id for plan in plans.search(actor)],
        rigs=[rig.id for rig in rigs.search(actor)],
        specimens=[specimen.id for specimen in specimens.search(actor)],
        schedules=[schedule.name for schedule in schedules.search(actor)],
    )


def _midnight(fields: Fields, name: str, days_later: int) -> datetime | None:
    """Days begin and end as they do where the browser is."""
    if not fields.text(name):
        return None
    try:
        zone: tzinfo = ZoneInfo(check_zone(given)) if (given := fields.text("zone")) else UTC
        day = date.fromisoformat(fields.text(name)) + timedelta(days_later)
        return datetime.combine(day, time(), zone).astimezone(UTC)
    except (ValueError, OverflowError) as error:
        raise BadInput(Mistake(str(error), place=name)) from None


@router.get("/compare")
def compare(visit: User) -> Response:
    """Two runs, the later against the earlier; or one, against the last that was like it."""
    actor, chosen = visit.actor, visit.fields.texts("runs")
    if len(chosen) not in (1, 2):
        cause = "Tick one or two runs in the history.", "请在历史记录中勾选一次或两次运行。"
        raise BadInput(visit.say(*cause))
    *earlier, run = sorted((runs.summary(actor, x) for x in chosen), key=lambda x: x.created_at)
    changes = history.compare(actor, run.id, earlier[0].id if earlier else None)
    return visit.page(
        "compare.html",
        run=run,
        other=changes.other and runs.summary(actor, changes.other),
        changes=changes,
        cases={case.id: case for case in briefs.cases(actor, run.id)},
    )


@router.get("/trends")
def trend(visit: User) -> Response:
    actor, filters = visit.actor, visit.fields.given("name", "case", "rig", "specimen")
    wanted = visit.fields.model(TrendFilter, **filters) if "name" in filters else None
    points = history.trend(actor, wanted) if wanted else []
    units, limits = {point.unit for point in points}, _limits(actor, filters.get("name"), points)
    return visit.page(
        "trend.html",
        filters=filters,
        points=points,
        limits=limits,
        plot=Trend.of(points, chain(*limits.values()), 1180, 230) if len(units) == 1 else None,
        names=briefs.measured_names(actor),
        rigs=[rig.id for rig in rigs.search(actor)],
        specimens=[specimen.id for specimen in specimens.search(actor)],
    )


def _limits(actor: Actor, name: str | None, points: list[Point]) -> dict[str, list[float]]:
    """The bounds of each limit that applied, from one result that was judged against it."""
    limits = {}
    for limit, point in {point.limit: point for point in points if point.limit}.items():
        checks = runs.case(actor, point.run_id, point.case_id).checks
        alike = [c for c in checks if c.limit == limit and c.name == name]
        limits[limit] = [b for c in alike[:1] for b in (c.limit_low, c.limit_high) if b is not None]
    return limits
