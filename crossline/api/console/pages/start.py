"""Starting a run."""

import hashlib
import secrets

from fastapi import APIRouter, Response

from crossline.api.actions import rigs, runs
from crossline.api.console import selection
from crossline.api.console.rendering import link
from crossline.api.console.visit import User, Visit
from crossline.bench.jobs.request import RunRequest
from crossline.errors import BadInput

router = APIRouter()


@router.get("/start")
def form(visit: User) -> Response:
    choices = selection.choices(visit, selection.suggested(visit.fields))
    return visit.page("start.html", once=secrets.token_hex(8), **choices)


@router.post("/start/preview")
def preview(visit: User) -> Response:
    """A mistake in a form that is still being filled in is a note, and not an error."""
    if not visit.fields.texts("plans") and not visit.fields.texts("cases"):
        return visit.page("start_preview.html", preview=None, mistakes=[])
    try:
        request = _request(visit)
        found = runs.preview(visit.actor, request)
    except BadInput as error:
        return visit.page("start_preview.html", preview=None, mistakes=error.mistakes)
    curl, simulated = (
        selection.curl_line(visit, request),
        rigs.get(visit.actor, request.rig).simulated,
    )
    return visit.page("start_preview.html", preview=found, simulated=simulated, curl=curl)


@router.post("/start")
def start(visit: User) -> Response:
    visit.actor.require("engineer")
    request = _request(visit)
    selection.require_confirmation(visit, request.rig)
    # The same form sent twice, as by a double click, makes one run.
    once = visit.fields.text("once") or secrets.token_hex(8)
    key = hashlib.sha256(f"{once} {request!r}".encode()).hexdigest()
    return visit.go(link("runs", runs.start(visit.actor, request, key).id))


def _request(visit: Visit) -> RunRequest:
    return visit.fields.model(RunRequest, "attended", **selection.read(visit.fields))
