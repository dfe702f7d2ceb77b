import json
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import StreamingResponse
from starlette.datastructures import FormData, UploadFile

from crossline.api.actions import analyses
from crossline.api.http.deps import Session, role_of
from crossline.api.http.request_guard import PREFIX
from crossline.api.http.routes.reports import a_file, send
from crossline.bench.model.analysis import MAX_FILES, Analysis, AnalysisRequest
from crossline.bench.service.analyses import AnalysisSummary
from crossline.bench.store.paging import Page, Paging
from crossline.bench.trace.export import MEDIA_TYPES, TraceFormat
from crossline.errors import BadInput, Mistake
from crossline.files import validate
from crossline.text import message

router = APIRouter(tags=["analyses"])

_PARTS = {
    "file": {"type": "array", "items": {"type": "string", "format": "binary"}},
    "rig": {"type": "string"},
    "request": {"type": "string", "description": "The other fields of `AnalysisRequest`, as JSON"},
}
_SCHEMA = {"type": "object", "properties": _PARTS, "required": ["file"]}
_TAKES_FILES = {
    "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _SCHEMA}}}
}


async def _form(request: Request) -> AsyncIterator[FormData]:
    """Read here, and not by FastAPI, which would read all of it before the role is checked."""
    async with request.form(max_files=MAX_FILES + 1, max_fields=10) as form:
        yield form


def _request(form: FormData) -> AnalysisRequest:
    if unknown := form.keys() - _PARTS.keys():
        raise BadInput(Mistake(message("api.unknown-field"), place=min(unknown)))
    written = form.get("request", "{}")
    try:
        fields = json.loads(written if isinstance(written, str) else written.file.read(1 << 20))
    except (ValueError, RecursionError) as error:
        raise BadInput(Mistake(message("api.not-json", detail=error), place="request")) from None
    if "rig" in form and isinstance(fields, dict):
        fields["rig"] = form["rig"]
    return validate(AnalysisRequest, fields)


@router.post(
    "/analyses", status_code=201, openapi_extra=_TAKES_FILES, dependencies=[role_of(analyses.make)]
)
def analyse(
    actor: Session, form: Annotated[FormData, Depends(_form)], response: Response
) -> Analysis:
    """Judge recordings made elsewhere by the monitors. The answer comes when that is done."""
    sent = (each for each in form.getlist("file") if isinstance(each, UploadFile))
    files = [(each.filename or "-", each.file) for each in sent]
    analysis = analyses.make(actor, _request(form), files)
    response.headers["Location"] = f"{PREFIX}/analyses/{analysis.id}"
    return analysis


@router.get("/analyses", dependencies=[role_of(analyses.search)])
def list_analyses(actor: Session, paging: Annotated[Paging, Query()]) -> Page[AnalysisSummary]:
    """Newest first."""
    return analyses.search(actor, paging)


@router.get("/analyses/{analysis_id}", dependencies=[role_of(analyses.get)])
def get_analysis(actor: Session, analysis_id: str) -> Analysis:
    return analyses.get(actor, analysis_id)


@router.get(
    "/analyses/{analysis_id}/trace",
    dependencies=[role_of(analyses.trace)],
    **a_file(MEDIA_TYPES.values()),
)
def get_analysis_trace(
    actor: Session, analysis_id: str, format: TraceFormat = "mcap"
) -> StreamingResponse:
    """Its files' signals and frames, on one clock."""
    return send(analyses.trace(actor, analysis_id, format))


@router.delete("/analyses/{analysis_id}", status_code=204, dependencies=[role_of(analyses.remove)])
def remove_analysis(actor: Session, analysis_id: str) -> None:
    analyses.remove(actor, analysis_id)
