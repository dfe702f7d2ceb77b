"""Schedules."""

from fastapi import APIRouter, Response

from crossline.api.actions import rigs, runs, schedules
from crossline.api.console import selection
from crossline.api.console.rendering import link
from crossline.api.console.visit import User, Visit
from crossline.bench.jobs.schedules import ScheduleRequest
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.views import RunSummary

router = APIRouter()

RECENT = 10


@router.get("/schedules")
def search(visit: User) -> Response:
    found = schedules.search(visit.actor)
    slots = {each.name: schedules.slots(visit.actor, each.name, 1) for each in found}
    last = {each.name: _runs(visit, each.name, 1) for each in found}
    return visit.page("schedules.html", schedules=found, slots=slots, last=last)


@router.get("/schedules/{name}")
def show(visit: User, name: str) -> Response:
    schedule = schedules.get(visit.actor, name)
    wired = {rig.id for rig in rigs.search(visit.actor) if rig.hardware}
    return visit.page(
        "schedule.html",
        schedule=schedule,
        runs=_runs(visit, name, RECENT),
        missed=[slot for slot in schedules.slots(visit.actor, name) if not slot.run_id],
        hardware=schedule.rig in wired,
    )


def _runs(visit: Visit, name: str, most: int) -> list[RunSummary]:
    return runs.search(visit.actor, RunFilter(schedule=name, limit=most)).items


@router.get("/new-schedule")
def blank_form(visit: User) -> Response:
    choices = selection.choices(visit, selection.suggested(visit.fields))
    return visit.page("schedule_form.html", schedule=None, **choices)


@router.get("/schedules/{name}/edit")
def filled_form(visit: User, name: str) -> Response:
    schedule = schedules.get(visit.actor, name)
    return visit.page("schedule_form.html", schedule=schedule, **selection.choices(visit, schedule))


@router.post("/new-schedule")
def create(visit: User) -> Response:
    return visit.go(link("schedules", schedules.create(visit.actor, _request(visit)).name))


@router.post("/schedules/{name}/edit")
def replace(visit: User, name: str) -> Response:
    return visit.go(link("schedules", schedules.replace(visit.actor, name, _request(visit)).name))


@router.post("/schedules/{name}/run")
def run_now(visit: User, name: str) -> Response:
    selection.require_confirmation(visit, schedules.get(visit.actor, name).rig)
    return visit.go(link("runs", schedules.run_now(visit.actor, name).id))


@router.post("/schedules/{name}/pause")
def pause(visit: User, name: str) -> Response:
    return visit.go(link("schedules", schedules.pause(visit.actor, name).name))


@router.post("/schedules/{name}/resume")
def resume(visit: User, name: str) -> Response:
    selection.require_confirmation(visit, schedules.get(visit.actor, name).rig)
    return visit.go(link("schedules", schedules.resume(visit.actor, name).name))


@router.post("/schedules/{name}/remove")
def remove(visit: User, name: str) -> Response:
    schedules.remove(visit.actor, name)
    return visit.go("/schedules")


def _request(visit: Visit) -> ScheduleRequest:
    visit.actor.require("engineer")
    names = ("name", "cron", "timezone", "stop_by")
    request = visit.fields.model(ScheduleRequest, *names, **selection.read(visit.fields))
    selection.require_confirmation(visit, request.rig)
    return request
