"""Earlier runs: finding them, comparing two, and following a measurement through them."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import chain
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Response

from crossline.api.actions import history, plans, rigs, runs, schedules, specimens, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console.forms import Fields
from crossline.api.console.page_request import User
from crossline.api.console.plots import Trend
from crossline.bench.service.schedules.cron import check_zone
from crossline.bench.store.history import Point, TrendFilter
from crossline.bench.store.runs import RunFilter
from crossline.errors import BadInput, Mistake, cause_of
from crossline.text import message

router = APIRouter()

FILTERS = ("verdict", "state", "rig", "plan", "specimen", "schedule")


@router.get("/runs")
def search(page_request: User) -> Response:
    actor, fields = page_request.actor, page_request.fields
    days = {"since": _midnight(fields, "from", 0), "until": _midnight(fields, "to", 1)}
    return page_request.render(
        "history.html",
        page=runs.search(actor, fields.model(RunFilter, *FILTERS, "cursor", **days)),
        filters=fields.given(*FILTERS, "from", "to", "zone"),
        plans=[plan.id for plan in plans.search(actor)],
        rigs=[rig.id for rig in rigs.search(actor)],
        specimens=specimens.search(actor),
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
        cause = cause_of(error)
        raise BadInput(
            Mistake(cause if cause.code else message("api.bad-day"), place=name)
        ) from None


@router.get("/compare")
def compare(page_request: User) -> Response:
    """Two runs, the later against the earlier; or one, against the last that was like it."""
    actor, chosen = page_request.actor, page_request.fields.texts("runs")
    if len(chosen) not in (1, 2):
        cause = message("api.tick-runs")
        raise BadInput(cause)
    *earlier, run = sorted((runs.summary(actor, x) for x in chosen), key=lambda x: x.created_at)
    changes = history.compare(actor, run.id, earlier[0].id if earlier else None)
    return page_request.render(
        "compare.html",
        run=run,
        other=changes.other and runs.summary(actor, changes.other),
        changes=changes,
        files=history.files(actor, run.id, changes.other),
        cases={case.id: case for case in summaries.cases(actor, run.id)},
    )


@router.get("/trends")
def trend(page_request: User) -> Response:
    actor, filters = (
        page_request.actor,
        page_request.fields.given("name", "case", "rig", "specimen"),
    )
    wanted = page_request.fields.model(TrendFilter, **filters) if "name" in filters else None
    points = history.trend(actor, wanted) if wanted else []
    units, limits = {point.unit for point in points}, _limits(actor, filters.get("name"), points)
    return page_request.render(
        "trend.html",
        filters=filters,
        points=points,
        limits=limits,
        plot=Trend.of(points, chain(*limits.values()), 1180, 230) if len(units) == 1 else None,
        names=summaries.measured_names(actor),
        rigs=[rig.id for rig in rigs.search(actor)],
        specimens=specimens.search(actor),
    )


def _limits(actor: Actor, name: str | None, points: list[Point]) -> dict[str, list[float]]:
    """The bounds of each limit that applied, from one result that was judged against it."""
    limits = {}
    for limit, point in {point.limit: point for point in points if point.limit}.items():
        checks = runs.case(actor, point.run_id, point.case_id).checks
        alike = [c for c in checks if c.limit == limit and c.name == name]
        limits[limit] = [b for c in alike[:1] for b in (c.limit_low, c.limit_high) if b is not None]
    return limits
