"""Starting a run."""

import hashlib
import secrets

from fastapi import APIRouter, Response

from crossline.api.actions import rigs, runs
from crossline.api.console import selection
from crossline.api.console.page_request import PageRequest, User
from crossline.api.console.rendering import link
from crossline.bench.service.runs.request import RunRequest
from crossline.errors import BadInput

router = APIRouter()


@router.get("/start")
def form(page_request: User) -> Response:
    choices = selection.choices(page_request, selection.suggested(page_request))
    return page_request.render("start.html", once=secrets.token_hex(8), **choices)


@router.post("/start/preview")
def preview(page_request: User) -> Response:
    """A mistake in a form that is still being filled in is a note, and not an error."""
    if not any(map(page_request.fields.text, ("plans", "cases", "clauses", "explore"))):
        return page_request.render("start_preview.html", preview=None, mistakes=[])
    try:
        request = _request(page_request)
        found = runs.preview(page_request.actor, request)
    except BadInput as error:
        return page_request.render("start_preview.html", preview=None, mistakes=error.mistakes)
    curl, simulated = (
        selection.curl_command(page_request, request),
        rigs.get(page_request.actor, request.rig).simulated,
    )
    return page_request.render(
        "start_preview.html", preview=found, explore=request.explore, simulated=simulated, curl=curl
    )


@router.post("/start")
def start(page_request: User) -> Response:
    page_request.actor.require("engineer")
    request = _request(page_request)
    selection.require_confirmation(page_request, request.rig)
    # The same form sent twice, as by a double click, makes one run.
    once = page_request.fields.text("once") or secrets.token_hex(8)
    key = hashlib.sha256(f"{once} {request!r}".encode()).hexdigest()
    return page_request.redirect(link("runs", runs.start(page_request.actor, request, key).id))


def _request(page_request: PageRequest) -> RunRequest:
    return page_request.fields.model(RunRequest, "attended", **selection.read(page_request))
