from typing import Annotated

from fastapi import APIRouter, Path, Query
from fastapi.responses import StreamingResponse

from crossline.api.actions import records
from crossline.api.http.deps import Items, Session, role_of
from crossline.api.http.routes.plans import File
from crossline.api.http.routes.reports import Withdrawal, a_file, send
from crossline.bench.model.entries import Entry, EntryRequest
from crossline.bench.model.forms import Form, Label, Statement
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.store.nonconformities import NonconformityFilter
from crossline.bench.store.paging import Page

router = APIRouter(tags=["entries and nonconformities"])

Number = Annotated[int, Path(ge=1, lt=2**31)]
_BYTES = "application/octet-stream"
_TAKES_BYTES = {
    "requestBody": {
        "required": True,
        "content": {_BYTES: {"schema": {"type": "string", "format": "binary"}}},
    }
}


class OfRun(Form):
    run: Label


class Answer(Form):
    answer: Statement


@router.post("/entries", status_code=201, dependencies=[role_of(records.enter)])
def enter(actor: Session, request: EntryRequest) -> Entry:
    """Enter the result of an inspection, an analysis or another laboratory's test."""
    return records.enter(actor, request)


@router.get("/entries", dependencies=[role_of(records.entries_of)])
def list_entries(actor: Session, specimen: str) -> Items[Entry]:
    return Items(items=records.entries_of(actor, specimen))


@router.get("/entries/{number}", dependencies=[role_of(records.entry)])
def get_entry(actor: Session, number: Number) -> Entry:
    return records.entry(actor, number)


@router.post(
    "/entries/{number}/files", openapi_extra=_TAKES_BYTES, dependencies=[role_of(records.attach)]
)
def attach(actor: Session, number: Number, name: str, file: File) -> Entry:
    """The body is the file."""
    return records.attach(actor, number, [(name, file)])


@router.get(
    "/entries/{number}/files/{sha256}",
    dependencies=[role_of(records.attachment)],
    **a_file([_BYTES]),
)
def get_attachment(actor: Session, number: Number, sha256: str) -> StreamingResponse:
    return send(records.attachment(actor, number, sha256))


@router.post("/entries/{number}/withdraw", dependencies=[role_of(records.withdraw_entry)])
def withdraw_entry(actor: Session, number: Number, withdrawal: Withdrawal) -> Entry:
    """It no longer counts. Reports list it with the reason."""
    return records.withdraw_entry(actor, number, withdrawal.reason)


@router.post("/nonconformities", status_code=201, dependencies=[role_of(records.record_failures)])
def record_failures(actor: Session, failed: OfRun) -> Items[Nonconformity]:
    """One for each clause that failed in the run. Asking again gives the same ones."""
    return Items(items=records.record_failures(actor, failed.run))


@router.get("/nonconformities", dependencies=[role_of(records.search)])
def list_nonconformities(
    actor: Session, wanted: Annotated[NonconformityFilter, Query()]
) -> Page[Nonconformity]:
    """Newest first."""
    return records.search(actor, wanted)


@router.get("/nonconformities/{number}", dependencies=[role_of(records.nonconformity)])
def get_nonconformity(actor: Session, number: str) -> Nonconformity:
    return records.nonconformity(actor, number)


@router.post("/nonconformities/{number}/answers", dependencies=[role_of(records.answer)])
def record_answer(actor: Session, number: str, given: Answer) -> Nonconformity:
    """Record the maker's answer."""
    return records.answer(actor, number, given.answer)


@router.post("/nonconformities/{number}/retest", dependencies=[role_of(records.close)])
def close_nonconformity(actor: Session, number: str, retest: OfRun) -> Nonconformity:
    """Close it with a later run in which the cases that failed have passed."""
    return records.close(actor, number, retest.run)
