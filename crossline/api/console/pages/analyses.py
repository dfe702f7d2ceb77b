"""Analyses of recordings made elsewhere: the list with its upload, and each one's timeline."""

from functools import lru_cache
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response

from crossline.api.actions import analyses, plans, rigs, specimens
from crossline.api.console.forms import Fields
from crossline.api.console.page_request import User, as_user
from crossline.api.console.rendering import link
from crossline.api.console.timeline import answers
from crossline.api.console.timeline.answers import Seconds, Window
from crossline.api.console.timeline.decoding import Decoder
from crossline.api.console.timeline.series import Series, read_series
from crossline.api.http.routes.reports import send
from crossline.bench.analysis import wording
from crossline.bench.model.analysis import AnalysisRequest
from crossline.bench.model.results import first_failure
from crossline.bench.plan.signals import Catalogue, catalogue_of
from crossline.bench.store.paging import Paging
from crossline.bench.trace.export import TraceFormat
from crossline.bench.trace.reader import open_trace
from crossline.errors import BadInput, Mistake
from crossline.text import message

router = APIRouter()

FILE_ROWS = 4


def _engineer(request: Request) -> None:
    """Before the form is read, since it may be very large."""
    as_user(request).actor.require("engineer")


@router.get("/analyses")
def search(page_request: User) -> Response:
    actor = page_request.actor
    return page_request.render(
        "analyses.html",
        page=analyses.search(actor, page_request.fields.model(Paging, "cursor")),
        rigs=[rig.id for rig in rigs.search(actor)],
        profiles=plans.profiles(actor),
        specimens=specimens.search(actor),
        rows=range(FILE_ROWS),
    )


@router.post("/analyses", dependencies=[Depends(_engineer)])
def make(page_request: User) -> Response:
    fields = page_request.fields
    rows = [(row, file) for row in range(FILE_ROWS) for file in fields.streams(f"file{row}")]
    if not rows:
        raise BadInput(Mistake(message("api.choose-a-file")))
    request = fields.model(
        AnalysisRequest,
        "rig",
        "profile",
        "specimen",
        files={name: given for row, (name, _) in rows if (given := _options(fields, row))},
        columns=fields.pairs("columns"),
        assume=fields.pairs("assume"),
    )
    analysis = analyses.make(page_request.actor, request, [file for _, file in rows])
    return page_request.redirect(link("analyses", analysis.id))


def _options(fields: Fields, row: int) -> dict[str, str]:
    names = ("offset", "uncertainty", "device", "on_change")
    return {name: value for name in names if (value := fields.text(f"{name}{row}"))}


@router.get("/analyses/{analysis_id}")
def show(page_request: User, analysis_id: str) -> Response:
    analysis = analyses.get(page_request.actor, analysis_id)
    failed = [check for check in analysis.checks if check.verdict == "fail"]
    cause = first_failure(failed) if failed else None
    return page_request.render(
        "analysis.html",
        analysis=analysis,
        cause=cause,
        about=wording,
        timeline={
            "url": link("analyses", analysis.id, "signals") + "?",
            "frames": link("analyses", analysis.id, "frames") + "?",
            "seconds": analysis.seconds,
            "checks": {check.name: answers.marks(check) for check in analysis.checks},
            "cause": cause and cause.name,
            "steps": [],
            "passes": [],
        },
    )


@router.get("/analyses/{analysis_id}/signals")
def signals(page_request: User, analysis_id: str, asked: Annotated[Window, Query()]) -> Response:
    def catalogue() -> Catalogue:
        return catalogue_of(analyses.setup(page_request.actor, analysis_id).library)

    recorded = _series(analyses.trace_file(page_request.actor, analysis_id))
    return answers.points(recorded, asked, catalogue, page_request.language)


@router.get("/analyses/{analysis_id}/frames")
def around(page_request: User, analysis_id: str, at: Seconds, stream: str = "") -> Response:
    path = analyses.trace_file(page_request.actor, analysis_id)
    setup = analyses.setup(page_request.actor, analysis_id)
    decoder = Decoder(setup.rig_file, setup.rig_files, catalogue_of(setup.library))
    with open_trace(path) as trace:
        return answers.frames_around(page_request, trace, _series(path), decoder, at, stream)


@router.get("/analyses/{analysis_id}/trace")
def trace(page_request: User, analysis_id: str, format: TraceFormat = "mcap") -> Response:
    return send(analyses.trace(page_request.actor, analysis_id, format))


@router.post("/analyses/{analysis_id}/remove")
def remove(page_request: User, analysis_id: str) -> Response:
    analyses.remove(page_request.actor, analysis_id)
    return page_request.redirect("/analyses")


@lru_cache(maxsize=2)
def _series(path: Path) -> dict[str, Series]:
    with open_trace(path) as trace:
        return read_series(trace)
