"""Schedules."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.service.runs import recovery
from crossline.bench.service.runs.request import check, enqueue
from crossline.bench.service.schedules import schedules
from crossline.bench.service.schedules.schedules import Schedule, ScheduleRequest, Slot
from crossline.bench.store import audit, queue, runs
from crossline.bench.store.columns import now
from crossline.bench.store.views import RunSummary
from crossline.errors import BadInput, Mistake
from crossline.text import message


@needs("viewer")
def search(actor: Actor) -> list[Schedule]:
    with actor.site.db.read() as c:
        return schedules.search(c)


@needs("viewer")
def get(actor: Actor, name: str) -> Schedule:
    with actor.site.db.read() as c:
        return schedules.get(c, name)


@needs("viewer")
def slots(actor: Actor, name: str, limit: int = 100) -> list[Slot]:
    with actor.site.db.read() as c:
        return schedules.recent_slots(c, schedules.get(c, name).name, limit)


@needs("engineer")
def create(actor: Actor, request: ScheduleRequest) -> Schedule:
    """What could not run tonight is refused now."""
    check(actor.site, request.run_request(now()))
    with actor.site.db.write() as c:
        schedules.create(c, request, actor.name)
        audit.record(c, actor.name, "schedule.create", request.name, request.model_dump())
        return schedules.get(c, request.name)


@needs("engineer")
def replace(actor: Actor, name: str, request: ScheduleRequest, seen: str | None = None) -> Schedule:
    if get(actor, name).name != request.name:
        raise BadInput(Mistake(message("schedule.renamed"), place="name"))
    check(actor.site, request.run_request(now()))
    with actor.site.db.write() as c:
        schedules.replace(c, request, seen)
        audit.record(c, actor.name, "schedule.change", name, request.model_dump())
        return schedules.get(c, name)


@needs("engineer")
def pause(actor: Actor, name: str) -> Schedule:
    return _set_paused(actor, name, True)


@needs("engineer")
def resume(actor: Actor, name: str) -> Schedule:
    return _set_paused(actor, name, False)


@needs("engineer")
def run_now(actor: Actor, name: str) -> RunSummary:
    order = check(actor.site, get(actor, name).run_request(now()))
    with actor.site.db.write() as c:
        return runs.summary(c, enqueue(actor.site, c, order, actor.name, schedule=name))


@needs("engineer")
def remove(actor: Actor, name: str) -> None:
    """Its waiting run is cancelled. One that is being executed goes on."""
    with actor.site.db.write() as c:
        schedules.remove(c, schedules.get(c, name).name)
        for run in queue.waiting_of_schedule(c, name):
            recovery.cancel(c, run.number, actor.name)
        audit.record(c, actor.name, "schedule.remove", name)


def _set_paused(actor: Actor, name: str, paused: bool) -> Schedule:
    with actor.site.db.write() as c:
        schedules.set_paused(c, schedules.get(c, name), paused)
        audit.record(c, actor.name, "schedule.pause" if paused else "schedule.resume", name)
        return schedules.get(c, name)
