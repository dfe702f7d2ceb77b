from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query, Response

from crossline.api.actions import schedules
from crossline.api.http.deps import Items, Session, Version, role_of
from crossline.api.http.request_guard import PREFIX
from crossline.api.http.routes.runs import accepted
from crossline.bench.service.schedules.schedules import Schedule, ScheduleRequest, Slot
from crossline.bench.store.views import RunDocument

router = APIRouter(prefix="/schedules", tags=["schedules"])


@router.post("", status_code=201, dependencies=[role_of(schedules.create)])
def create_schedule(actor: Session, request: ScheduleRequest, response: Response) -> Schedule:
    response.headers["Location"] = f"{PREFIX}/schedules/{quote(request.name)}"
    return schedules.create(actor, request)


@router.get("", dependencies=[role_of(schedules.search)])
def list_schedules(actor: Session) -> Items[Schedule]:
    return Items(items=schedules.search(actor))


@router.get("/{name}", dependencies=[role_of(schedules.get)])
def get_schedule(actor: Session, name: str, response: Response) -> Schedule:
    schedule = schedules.get(actor, name)
    response.headers["ETag"] = f'"{schedule.version}"'
    return schedule


@router.put("/{name}", dependencies=[role_of(schedules.replace)])
def replace_schedule(
    actor: Session, name: str, request: ScheduleRequest, seen: Version
) -> Schedule:
    return schedules.replace(actor, name, request, seen)


@router.delete("/{name}", status_code=204, dependencies=[role_of(schedules.remove)])
def remove_schedule(actor: Session, name: str) -> None:
    schedules.remove(actor, name)


@router.post("/{name}/pause", dependencies=[role_of(schedules.pause)])
def pause_schedule(actor: Session, name: str) -> Schedule:
    return schedules.pause(actor, name)


@router.post("/{name}/resume", dependencies=[role_of(schedules.resume)])
def resume_schedule(actor: Session, name: str) -> Schedule:
    return schedules.resume(actor, name)


@router.post("/{name}/run", status_code=202, dependencies=[role_of(schedules.run_now)])
def run_schedule_now(actor: Session, name: str, response: Response) -> RunDocument:
    return accepted(response, schedules.run_now(actor, name))


@router.get("/{name}/slots", dependencies=[role_of(schedules.slots)])
def list_slots(
    actor: Session, name: str, limit: Annotated[int, Query(ge=1, le=1000)] = 100
) -> Items[Slot]:
    """Newest first: the run that each slot started, or why it was missed."""
    return Items(items=schedules.slots(actor, name, limit))
