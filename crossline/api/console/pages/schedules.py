"""Schedules."""

from fastapi import APIRouter, Response

from crossline.api.actions import rigs, runs, schedules
from crossline.api.console import selection
from crossline.api.console.page_request import PageRequest, User
from crossline.api.console.rendering import link
from crossline.bench.service.schedules.schedules import ScheduleRequest
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.views import RunSummary

router = APIRouter()

RECENT = 10


@router.get("/schedules")
def search(page_request: User) -> Response:
    found = schedules.search(page_request.actor)
    slots = {each.name: schedules.slots(page_request.actor, each.name, 1) for each in found}
    last = {each.name: _runs(page_request, each.name, 1) for each in found}
    return page_request.render("schedules.html", schedules=found, slots=slots, last=last)


@router.get("/schedules/{name}")
def show(page_request: User, name: str) -> Response:
    schedule = schedules.get(page_request.actor, name)
    wired = {rig.id for rig in rigs.search(page_request.actor) if rig.hardware}
    return page_request.render(
        "schedule.html",
        schedule=schedule,
        runs=_runs(page_request, name, RECENT),
        missed=[slot for slot in schedules.slots(page_request.actor, name) if not slot.run_id],
        hardware=schedule.rig in wired,
    )


def _runs(page_request: PageRequest, name: str, most: int) -> list[RunSummary]:
    return runs.search(page_request.actor, RunFilter(schedule=name, limit=most)).items


@router.get("/new-schedule")
def blank_form(page_request: User) -> Response:
    choices = selection.choices(page_request, selection.suggested(page_request))
    return page_request.render("schedule_form.html", schedule=None, **choices)


@router.get("/schedules/{name}/edit")
def filled_form(page_request: User, name: str) -> Response:
    schedule = schedules.get(page_request.actor, name)
    return page_request.render(
        "schedule_form.html", schedule=schedule, **selection.choices(page_request, schedule)
    )


@router.post("/new-schedule")
def create(page_request: User) -> Response:
    return page_request.redirect(
        link("schedules", schedules.create(page_request.actor, _request(page_request)).name)
    )


@router.post("/schedules/{name}/edit")
def replace(page_request: User, name: str) -> Response:
    seen = page_request.fields.text("version") or None
    saved = schedules.replace(page_request.actor, name, _request(page_request), seen)
    return page_request.redirect(link("schedules", saved.name))


@router.post("/schedules/{name}/run")
def run_now(page_request: User, name: str) -> Response:
    selection.require_confirmation(page_request, schedules.get(page_request.actor, name).rig)
    return page_request.redirect(link("runs", schedules.run_now(page_request.actor, name).id))


@router.post("/schedules/{name}/pause")
def pause(page_request: User, name: str) -> Response:
    return page_request.redirect(link("schedules", schedules.pause(page_request.actor, name).name))


@router.post("/schedules/{name}/resume")
def resume(page_request: User, name: str) -> Response:
    selection.require_confirmation(page_request, schedules.get(page_request.actor, name).rig)
    return page_request.redirect(link("schedules", schedules.resume(page_request.actor, name).name))


@router.post("/schedules/{name}/remove")
def remove(page_request: User, name: str) -> Response:
    schedules.remove(page_request.actor, name)
    return page_request.redirect("/schedules")


def _request(page_request: PageRequest) -> ScheduleRequest:
    page_request.actor.require("engineer")
    given = page_request.fields.figures("cron", "stop_by") | selection.read(page_request)
    request = page_request.fields.model(ScheduleRequest, "name", "timezone", **given)
    selection.require_confirmation(page_request, request.rig)
    return request
