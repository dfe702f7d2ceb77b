import io
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response
from fastapi.responses import StreamingResponse

from crossline.api.actions import reports
from crossline.api.actions.reports import Download, EvidenceKey
from crossline.api.http.deps import Session, role_of
from crossline.api.http.request_guard import PREFIX
from crossline.bench.model.formats import FORMATS, Format, ReportLanguage
from crossline.bench.model.forms import Form, Statement
from crossline.bench.model.metadata import Reasons, ReportRequest, Role
from crossline.bench.report.render.html import POLICY
from crossline.bench.store.paging import Page
from crossline.bench.store.reports import NumberedReport, ReportFilter
from crossline.bench.trace.export import MEDIA_TYPES, TraceFormat

router = APIRouter(tags=["reports"])


class Signing(Form):
    role: Role


class Withdrawal(Form):
    reason: Statement


class Update(Form):
    left_out: Reasons = {}


def send(download: Download) -> StreamingResponse:
    def chunks() -> Iterator[bytes]:
        with download.file as file:
            yield from iter(lambda: file.read(1 << 20), b"")

    shown = "inline" if download.media_type == "text/html" else "attachment"
    size = download.file.seek(0, io.SEEK_END)
    download.file.seek(0)
    headers = {
        "Content-Length": str(size),
        "Content-Disposition": f'{shown}; filename="{download.name}"',
        "Content-Security-Policy": POLICY,
        "X-Content-Type-Options": "nosniff",
    }
    return StreamingResponse(chunks(), media_type=download.media_type, headers=headers)


def a_file(media_types: Iterable[str]) -> dict[str, Any]:
    content: dict[str, Any] = {media_type: {} for media_type in media_types}
    return {"response_class": StreamingResponse, "responses": {200: {"content": content}}}


_A_REPORT = a_file(kind.media_type for kind in FORMATS.values())


@router.get("/runs/{run_id}/report", dependencies=[role_of(reports.run_report)], **_A_REPORT)
def get_run_report(
    actor: Session, run_id: str, format: Format = "html", lang: ReportLanguage = "both"
) -> StreamingResponse:
    """One run's report, as a draft. Its `json` is the run document."""
    return send(reports.run_report(actor, run_id, format, lang))


@router.get(
    "/runs/{run_id}/trace", dependencies=[role_of(reports.trace)], **a_file(MEDIA_TYPES.values())
)
def get_trace(
    actor: Session,
    run_id: str,
    case: str,
    format: TraceFormat = "mcap",
    attempt: Annotated[int | None, Query(ge=1, description="Default: the last")] = None,
) -> StreamingResponse:
    """A case's trace, or its frames as a capture."""
    return send(reports.trace(actor, run_id, case, format, attempt))


@router.post("/reports", status_code=201, dependencies=[role_of(reports.draft)])
def draft_report(actor: Session, request: ReportRequest, response: Response) -> NumberedReport:
    """Make a numbered draft from runs of one specimen."""
    draft = reports.draft(actor, request)
    response.headers["Location"] = f"{PREFIX}/reports/{draft.number}"
    return draft


@router.get("/reports", dependencies=[role_of(reports.search)])
def list_reports(actor: Session, wanted: Annotated[ReportFilter, Query()]) -> Page[NumberedReport]:
    """Newest first."""
    return reports.search(actor, wanted)


@router.get("/reports/{number}", dependencies=[role_of(reports.get)])
def get_report(actor: Session, number: str) -> NumberedReport:
    return reports.get(actor, number)


@router.get("/reports/{number}/file", dependencies=[role_of(reports.report_file)], **_A_REPORT)
def get_report_file(
    actor: Session, number: str, format: Format = "pdf", lang: ReportLanguage | None = None
) -> StreamingResponse:
    """Once the report is issued: always the same bytes, in the language that it was issued in."""
    return send(reports.report_file(actor, number, format, lang))


@router.post("/reports/{number}/signatures", dependencies=[role_of(reports.sign)])
def sign_report(actor: Session, number: str, signing: Signing) -> NumberedReport:
    """Sign as tester, then reviewer, then approver. The last needs that role, and issues it."""
    return reports.sign(actor, number, signing.role)


@router.post("/reports/{number}/update", dependencies=[role_of(reports.update)])
def update_report(actor: Session, number: str, update: Update) -> NumberedReport:
    """Take in later runs, entries and nonconformities. A change voids the signatures so far."""
    return reports.update(actor, number, update.left_out)


@router.post("/reports/{number}/withdraw", dependencies=[role_of(reports.withdraw)])
def withdraw_report(actor: Session, number: str, withdrawal: Withdrawal) -> NumberedReport:
    """Send a draft back. Its number is not used again."""
    return reports.withdraw(actor, number, withdrawal.reason)


@router.get("/evidence-key", dependencies=[role_of(reports.evidence_key)])
def get_evidence_key(actor: Session) -> EvidenceKey:
    """The public key that verifies this lab's bundles."""
    return reports.evidence_key(actor)


@router.get("/schemas/{document}", dependencies=[role_of(reports.schema)])
def get_schema(actor: Session, document: Literal["run", "report"]) -> dict[str, Any]:
    """The JSON Schema of the run document, or of a numbered report's JSON."""
    return reports.schema(actor, document)
