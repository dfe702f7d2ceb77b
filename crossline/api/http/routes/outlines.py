from typing import Annotated, get_args

from fastapi import APIRouter, Query, Response
from fastapi.responses import StreamingResponse

from crossline.api.actions import outlines
from crossline.api.actions.outlines import Agreeing, Starting
from crossline.api.http.deps import Session, role_of
from crossline.api.http.request_guard import PREFIX
from crossline.api.http.routes.reports import a_file, send
from crossline.api.http.routes.runs import accepted
from crossline.bench.model.formats import FORMATS
from crossline.bench.model.outline import Outline, OutlineFormat
from crossline.bench.service.outlines import OutlineRequest
from crossline.bench.store.outlines import OutlineFilter
from crossline.bench.store.paging import Page
from crossline.bench.store.views import RunDocument

router = APIRouter(tags=["outlines"])

_AN_OUTLINE = a_file(FORMATS[format].media_type for format in get_args(OutlineFormat))


@router.post("/outline-drafts", dependencies=[role_of(outlines.draft)], **_AN_OUTLINE)
def draft_outline(
    actor: Session, request: OutlineRequest, format: OutlineFormat = "pdf"
) -> StreamingResponse:
    """The file of an outline with no number, marked as a draft. Nothing is stored."""
    return send(outlines.draft(actor, request, format))


@router.post("/outlines", status_code=201, dependencies=[role_of(outlines.make)])
def make_outline(actor: Session, request: OutlineRequest, response: Response) -> Outline:
    """Give an outline a number, and store it with its files. It cannot be changed."""
    outline = outlines.make(actor, request)
    response.headers["Location"] = f"{PREFIX}/outlines/{outline.number}"
    return outline


@router.get("/outlines", dependencies=[role_of(outlines.search)])
def list_outlines(actor: Session, wanted: Annotated[OutlineFilter, Query()]) -> Page[Outline]:
    """Newest first."""
    return outlines.search(actor, wanted)


@router.get("/outlines/{number}", dependencies=[role_of(outlines.get)])
def get_outline(actor: Session, number: str) -> Outline:
    return outlines.get(actor, number)


@router.get("/outlines/{number}/file", dependencies=[role_of(outlines.file)], **_AN_OUTLINE)
def get_outline_file(
    actor: Session, number: str, format: OutlineFormat = "pdf"
) -> StreamingResponse:
    """Always the same bytes."""
    return send(outlines.file(actor, number, format))


@router.post("/outlines/{number}/agreement", dependencies=[role_of(outlines.agree)])
def agree_outline(actor: Session, number: str, agreeing: Agreeing) -> Outline:
    """Record that the customer has agreed to it. This is done once."""
    return outlines.agree(actor, number, agreeing)


@router.post("/outlines/{number}/runs", status_code=202, dependencies=[role_of(outlines.start)])
def start_outline(
    actor: Session, number: str, starting: Starting, response: Response
) -> RunDocument:
    """Queue a run of an agreed outline."""
    return accepted(response, outlines.start(actor, number, starting))
