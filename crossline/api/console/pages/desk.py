"""The driver's desk, and stepping through a case. One page serves both."""

import time
from typing import Any
from urllib.parse import quote

from fastapi import APIRouter, Response

from crossline.api.actions import manual, prompts
from crossline.api.actions.manual import Beat, Desk, DriveName
from crossline.api.console import selection
from crossline.api.console.page_request import PageRequest, User
from crossline.api.console.rendering import link
from crossline.bench.campaign.manual_orders import drivable
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.manual import DeskStart, Order
from crossline.bench.plan import chinese_names
from crossline.bench.plan.describe import describe
from crossline.bench.plan.signals import SYSTEMS, catalogue
from crossline.bench.report.pictures.svg import Scale
from crossline.bench.service.runs.manual_request import DriveRequest, Setup, SteppingRequest
from crossline.bench.world import DRIVEN
from crossline.bench.world.features.places import PLACES
from crossline.text import Text

router = APIRouter()

PACING_SECONDS = 0.15
"""The service paces the page, since a browser slows the timers of a tab that is not in front."""


@router.get("/desk")
def form(page_request: User) -> Response:
    """For a run's case, it has that run's settings, without which a failure might not recur."""
    fields, states = page_request.fields, catalogue()["train.place"].states
    chosen = selection.suggested(page_request)
    return page_request.render(
        "desk_start.html",
        case=chosen.cases[0] if fields.text("like") else fields.text("case"),
        places={place: Text(place, states.get(place)) for place in PLACES},
        **selection.choices(page_request, chosen),
    )


@router.post("/desk")
def start(page_request: User) -> Response:
    actor, fields = page_request.actor, page_request.fields
    actor.require("engineer")
    chosen = selection.read(page_request)
    setup = {name: value for name, value in chosen.items() if name in Setup.model_fields}
    selection.require_confirmation(page_request, fields.model(Setup, **setup).rig)
    if fields.text("case"):
        request = fields.model(SteppingRequest, "case", sweep=chosen["sweep"], **setup)
        run = manual.start_stepping(actor, request)
    else:
        named = {"place": place} if (place := fields.text("named_place")) else {}
        where = fields.model(DeskStart, *DeskStart.model_fields, **named)
        run = manual.start_drive(actor, fields.model(DriveRequest, start=where, **setup))
    return page_request.redirect(link("desk", run.id))


@router.get("/desk/{run_id}")
def show(page_request: User, run_id: str) -> Response:
    desk = manual.look(page_request.actor, run_id)
    if desk.run.ended:
        return page_request.redirect(link("runs", desk.run.id))
    campaign, case = manual.case_of(page_request.actor, run_id)
    is_stepped, controls = desk.run.manual == "stepped", drivable(campaign)
    return page_request.render(
        "desk.html",
        case=case,
        steps=[(step, describe(step, case)) for step in case.steps] if is_stepped else [],
        controls={name: signal for name, signal in controls.items() if name not in DRIVEN},
        holdable=[name for name in controls if name in DRIVEN],
        **_panel(page_request, desk, campaign),
    )


@router.post("/desk/{run_id}/panel")
def panel(page_request: User, run_id: str) -> Response:
    """Takes the stamp of the panel that the page shows, and gives the next panel."""
    actor = page_request.actor
    if page_request.fields.text("seen"):
        manual.beat(actor, run_id, page_request.fields.model(Beat, "seen"))
    time.sleep(PACING_SECONDS)
    campaign, _ = manual.case_of(actor, run_id)
    context = _panel(page_request, manual.look(actor, run_id), campaign)
    return page_request.render("desk_update.html", **context)


@router.post("/desk/{run_id}/order")
def order(page_request: User, run_id: str) -> Response:
    fields = page_request.fields
    blank = {"value": ""} if fields.text("do") in ("set", "hold") else {}
    given = blank | fields.given(*Order.model_fields)
    manual.give(page_request.actor, run_id, fields.model(Order, **given))
    return Response(status_code=204)


@router.post("/desk/{run_id}/answer")
def answer(page_request: User, run_id: str) -> Response:
    """It stays on the page, since leaving it would end the run."""
    fields = page_request.fields
    prompts.answer(page_request.actor, run_id, fields.text("prompt"), fields.text("value"))
    return Response(status_code=204)


@router.post("/desk/{run_id}/save")
def save(page_request: User, run_id: str) -> Response:
    name = page_request.fields.model(DriveName, "id", "title")
    plan = manual.save_drive(page_request.actor, run_id, name)
    return page_request.redirect(link("plans", plan.id))


@router.get("/desk/{run_id}/plan")
def download(page_request: User, run_id: str) -> Response:
    name = page_request.fields.model(DriveName, "id", "title")
    headers = {"Content-Disposition": f'attachment; filename="{quote(name.id)}.yaml"'}
    data = manual.drive_file(page_request.actor, run_id, name)
    return Response(data, media_type="application/yaml", headers=headers)


def _panel(page_request: PageRequest, desk: Desk, campaign: Campaign) -> dict[str, Any]:
    actor, [entry] = page_request.actor, campaign.cases
    values = dict(desk.live.values) if desk.live else {}
    if values.get("train.obeys") in ("a", "b"):  # the driver may have changed ends
        values["train.leading"] = values["train.obeys"]
    end = values.setdefault("train.leading", entry.starts[0].end if entry.starts else "a")
    in_control = (f"{end}.{x}" for x in SYSTEMS if values.get(f"{end}.{x}.in_control"))
    return {
        "run": desk.run,
        "live": desk.live,
        "questions": desk.prompts,
        "values": values,
        "end": end,
        "permitted": next((values.get(f"{x}.permitted_speed") for x in in_control), None),
        "line": campaign.line(entry.id),
        "signals": campaign.file_set.signals,
        "carried": campaign.file_set.rig.carried,
        "simulated": campaign.rig_record.simulated,
        "is_mine": actor.may("engineer") and actor.name == desk.run.created_by,
        "chinese": chinese_names,
        "Scale": Scale,
    }
