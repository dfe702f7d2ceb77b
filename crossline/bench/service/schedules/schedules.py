"""Schedules. Each slot is written down once: as started, or as missed, with the reason."""

import logging
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

import sqlalchemy as sa
from pydantic import AfterValidator, Field

from crossline.bench.installation.site import Site
from crossline.bench.model.forms import Label, Name, View
from crossline.bench.service.notifications import notices
from crossline.bench.service.periodic import for_each
from crossline.bench.service.runs import reasons
from crossline.bench.service.runs.request import (
    CheckedRequest,
    RunRequest,
    Selection,
    check,
    enqueue,
)
from crossline.bench.service.schedules.cron import (
    check_cron,
    check_zone,
    next_slot,
    next_time_of_day,
)
from crossline.bench.store.columns import now
from crossline.bench.store.database import insert_new
from crossline.bench.store.errors import Conflict, DatabaseAway, NotFound
from crossline.bench.store.runs import UNFINISHED
from crossline.bench.store.tables import runs, schedules, slots
from crossline.bench.store.versions import require_version, version_of
from crossline.errors import CrosslineError, cause_of
from crossline.files import Matching, unknown
from crossline.messages.schema import Message, WithMessages
from crossline.text import message, translate

log = logging.getLogger(__name__)

MAX_MISSED = 1000
"""Slots recorded after one outage. Those after them are missed too, but not listed."""


TimeOfDay = Annotated[
    str, Matching(r"^([01][0-9]|2[0-3]):[0-5][0-9]$", message("form.time-of-day"))
]


class ScheduleRequest(Selection):
    name: Name = Field(examples=["nightly"])
    cron: Annotated[Label, AfterValidator(check_cron)] = Field(examples=["0 22 * * *"])
    timezone: Annotated[Label, AfterValidator(check_zone)] = Field(examples=["Asia/Shanghai"])
    stop_by: TimeOfDay | None = Field(
        default=None,
        description="A time of day in that zone. Cases left then are skipped",
    )

    def run_request(self, start: datetime) -> RunRequest:
        stop_by = next_time_of_day(self.stop_by, self.timezone, start) if self.stop_by else None
        return RunRequest(**self.model_dump(include=set(Selection.model_fields)), stop_by=stop_by)


class Schedule(ScheduleRequest):
    paused: bool
    next_run_at: datetime | None = Field(description="Null while it is paused")
    created_by: str
    created_at: datetime

    @property
    def version(self) -> str:
        """Of what an edit replaces. Pausing and firing leave it alone."""
        return version_of(
            ScheduleRequest(**self.model_dump(include={*ScheduleRequest.model_fields}))
        )


class Slot(View, WithMessages):
    due_at: datetime
    outcome: Literal["started", "missed"]
    run_id: str | None
    reason: Message | None


def create(c: sa.Connection, request: ScheduleRequest, who: str) -> None:
    made = {"name": request.name, "paused": False, "created_by": who, "created_at": now()}
    if not insert_new(c, schedules, **made, **_definition(request)):
        raise Conflict(message("schedule.exists", name=request.name))


def replace(c: sa.Connection, request: ScheduleRequest, seen: str | None = None) -> None:
    """`seen` is the version that the edit began from."""
    c.execute(schedules.select().filter_by(name=request.name).with_for_update())
    require_version(c, "schedule", request.name, get(c, request.name).version, seen)
    c.execute(schedules.update().filter_by(name=request.name).values(_definition(request)))


def set_paused(c: sa.Connection, schedule: Schedule, paused: bool) -> None:
    """Slots that passed during a pause are not missed: nobody wanted them."""
    if paused != schedule.paused:
        due = next_slot(schedule.cron, schedule.timezone, now())
        change = schedules.update().filter_by(name=schedule.name)
        c.execute(change.values(paused=paused, next_run_at=due))


def remove(c: sa.Connection, name: str) -> None:
    c.execute(schedules.delete().filter_by(name=name))
    c.execute(slots.delete().filter_by(schedule=name))


def search(c: sa.Connection) -> list[Schedule]:
    return [_view(row) for row in c.execute(schedules.select().order_by(schedules.c.name))]


def get(c: sa.Connection, name: str) -> Schedule:
    row = c.execute(schedules.select().filter_by(name=name)).first()
    if row is None:
        raise NotFound(unknown("schedule", name, list(c.scalars(sa.select(schedules.c.name)))))
    return _view(row)


def recent_slots(c: sa.Connection, name: str, limit: int) -> list[Slot]:
    query = slots.select().filter_by(schedule=name).order_by(slots.c.due_at.desc()).limit(limit)
    return [Slot.model_validate(row) for row in c.execute(query)]


def fire_due(site: Site, moment: datetime) -> None:
    """Deal with every slot up to the moment. Any number of processes may do so at once."""
    due = schedules.select().where(~schedules.c.paused, schedules.c.next_run_at <= moment)
    with site.db.read() as c:
        rows = c.execute(due).all()
    for_each(rows, lambda row: _fire(site, _view(row), row.next_run_at, moment))


def _fire(site: Site, schedule: Schedule, first: datetime, moment: datetime) -> None:
    due = [first]
    grace = timedelta(seconds=site.options.timing.late_start)
    while (following := next_slot(schedule.cron, schedule.timezone, due[-1])) <= moment:
        if len(due) >= MAX_MISSED:
            following = next_slot(schedule.cron, schedule.timezone, moment)
            break
        due.append(following)
    down = message("schedule.service-down")
    order = _order(site, schedule, due[-1]) if moment - due[-1] <= grace else down
    with site.db.write() as c:
        advance = schedules.update().filter_by(name=schedule.name, next_run_at=first, paused=False)
        if not c.execute(advance.values(next_run_at=following)).rowcount:
            return
        for slot in due:
            row = {"schedule": schedule.name, "due_at": slot}
            if not insert_new(c, slots, **row, outcome="missed", reason=down):
                continue  # the clock has been set back over it
            outcome = _start(site, c, schedule, order) if slot == due[-1] else {"reason": down}
            c.execute(slots.update().filter_by(**row).values(outcome))
            if outcome["reason"] and slot >= due[-2:][0]:
                notices.missed_slot(site, c, schedule.name, slot, outcome["reason"])


def _order(site: Site, schedule: Schedule, slot: datetime) -> CheckedRequest | str:
    try:
        return check(site, schedule.run_request(slot))
    except DatabaseAway:
        raise
    except CrosslineError as error:
        return cause_of(error)
    except Exception as error:  # the slot is missed with a notice, and not tried for ever
        log.exception("a schedule could not be checked", extra={"schedule": schedule.name})
        return reasons.bench_failed(error)


def _start(
    site: Site, c: sa.Connection, schedule: Schedule, order: CheckedRequest | str
) -> dict[str, str | None]:
    if isinstance(order, str):
        return {"reason": order}
    last = sa.select(runs.c.id, runs.c.state).where(UNFINISHED, runs.c.schedule == schedule.name)
    if going := c.execute(last).first():
        return {
            "reason": message("schedule.last-run-going", run=going.id, state=translate(going.state))
        }
    try:
        run = enqueue(site, c, order, f"schedule {schedule.name}", schedule=schedule.name)
    except CrosslineError as error:
        return {"reason": cause_of(error)}
    return {"outcome": "started", "run_id": run.id, "reason": None}


def _definition(request: ScheduleRequest) -> dict[str, Any]:
    due = next_slot(request.cron, request.timezone, now())
    return {"request": request.model_dump(mode="json"), "next_run_at": due}


def _view(row: sa.Row[*tuple[Any, ...]]) -> Schedule:
    return Schedule(
        **row.request,
        paused=row.paused,
        next_run_at=None if row.paused else row.next_run_at,
        created_by=row.created_by,
        created_at=row.created_at,
    )
