"""Test outlines: the list, the form, and each one with its agreement and its run."""

import secrets

from fastapi import APIRouter, Response

from crossline.api.actions import outlines, rigs
from crossline.api.actions.outlines import Agreeing, Starting
from crossline.api.console import selection
from crossline.api.console.page_request import PageRequest, User
from crossline.api.console.rendering import link
from crossline.api.http.routes.reports import send
from crossline.bench.model.outline import OutlineFormat
from crossline.bench.service.outlines import OutlineRequest
from crossline.bench.store.outlines import OutlineFilter

router = APIRouter()


@router.get("/outlines")
def search(page_request: User) -> Response:
    wanted = page_request.fields.model(OutlineFilter, "cursor")
    return page_request.render("outlines.html", page=outlines.search(page_request.actor, wanted))


@router.get("/new-outline")
def form(page_request: User) -> Response:
    choices = selection.choices(page_request, selection.suggested(page_request))
    return page_request.render("outline_form.html", **choices)


@router.post("/new-outline")
def make(page_request: User) -> Response:
    page_request.actor.require("engineer")
    outline = outlines.make(page_request.actor, _request(page_request))
    return page_request.redirect(link("outlines", outline.number))


@router.get("/outlines/{number}")
def show(page_request: User, number: str) -> Response:
    outline = outlines.get(page_request.actor, number)
    hardware = any(
        rig.id == outline.rig and rig.hardware for rig in rigs.search(page_request.actor)
    )
    once = secrets.token_hex(8)
    return page_request.render("outline.html", outline=outline, hardware=hardware, once=once)


@router.get("/outlines/{number}/file")
def file(page_request: User, number: str, format: OutlineFormat = "pdf") -> Response:
    return send(outlines.file(page_request.actor, number, format))


@router.post("/outlines/{number}/agree")
def agree(page_request: User, number: str) -> Response:
    page_request.actor.require("engineer")
    outlines.agree(page_request.actor, number, page_request.fields.model(Agreeing, "name"))
    return page_request.redirect(link("outlines", number))


@router.post("/outlines/{number}/start")
def start(page_request: User, number: str) -> Response:
    actor, fields = page_request.actor, page_request.fields
    actor.require("engineer")
    selection.require_confirmation(page_request, outlines.get(actor, number).rig)
    starting = fields.model(Starting, "attended")
    # The same form sent twice, as by a double click, makes one run.
    key = f"{number} {starting.attended} {fields.text('once')[:32] or secrets.token_hex(8)}"
    return page_request.redirect(link("runs", outlines.start(actor, number, starting, key).id))


def _request(page_request: PageRequest) -> OutlineRequest:
    chosen = selection.read(page_request)
    parts = {name: value for name, value in chosen.items() if name in OutlineRequest.model_fields}
    return page_request.fields.model(OutlineRequest, "language", "customer", **parts)
