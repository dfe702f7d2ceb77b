"""Numbered reports with their sign-off, and every download."""

from fastapi import APIRouter, Response

from crossline.api.actions import reports, runs, summaries
from crossline.api.console.page_request import User
from crossline.api.console.rendering import link
from crossline.api.http.routes.reports import Signing, Update, Withdrawal, send
from crossline.bench.model.formats import Format, ReportLanguage
from crossline.bench.model.metadata import Commission, ReportRequest
from crossline.bench.report.records import disclosure
from crossline.bench.store.reports import ReportFilter
from crossline.bench.store.runs import RunFilter
from crossline.bench.trace.export import TraceFormat

router = APIRouter()

OFFERED_RUNS = 12


@router.get("/reports")
def search(page_request: User) -> Response:
    page = reports.search(page_request.actor, page_request.fields.model(ReportFilter, "cursor"))
    return page_request.render("reports.html", page=page)


@router.get("/new-report")
def form(page_request: User, replaces: str | None = None) -> Response:
    """A correction starts from the report that it replaces."""
    actor = page_request.actor
    old = reports.get(actor, replaces) if replaces else None
    chosen = [
        runs.summary(actor, x) for x in (old.runs if old else page_request.fields.texts("runs"))
    ]
    recent = runs.search(actor, RunFilter(state="finished", limit=OFFERED_RUNS)).items
    return page_request.render(
        "report_form.html",
        old=old,
        commission=old.particulars.commission if old else Commission(),
        chosen=[run.id for run in chosen],
        offered=list({run.id: run for run in [*chosen, *recent]}.values()),
    )


@router.post("/new-report")
def draft(page_request: User) -> Response:
    fields = page_request.fields
    parts = {"runs": fields.texts("runs"), "commission": fields.given(*Commission.model_fields)}
    request = fields.model(ReportRequest, "language", "replaces", "correction", "outline", **parts)
    return page_request.redirect(link("reports", reports.draft(page_request.actor, request).number))


@router.get("/reports/{number}")
def show(page_request: User, number: str) -> Response:
    report = reports.get(page_request.actor, number)
    drawn_on = [runs.summary(page_request.actor, run_id) for run_id in report.runs]
    selected, library = summaries.extent(page_request.actor, report.runs)
    is_open = report.state not in ("issued", "withdrawn")
    present = reports.present_state(page_request.actor, report) if is_open else report.particulars
    return page_request.render(
        "report.html",
        report=report,
        runs=drawn_on,
        selected=selected,
        library=library,
        open=is_open,
        present=present,
        obstacle=disclosure.obstacle(report, present) if is_open else None,
    )


@router.post("/reports/{number}/update")
def update(page_request: User, number: str) -> Response:
    """`shared` is the reason for each run of the form that has none of its own."""
    fields = page_request.fields
    given = {
        x: fields.text(f"reason-{x}") or fields.text("shared") for x in fields.texts("left_out")
    }
    reasons = fields.model(Update, left_out={run: why for run, why in given.items() if why})
    reports.update(page_request.actor, number, reasons.left_out)
    return page_request.redirect(link("reports", number))


@router.post("/reports/{number}/sign")
def sign(page_request: User, number: str) -> Response:
    reports.sign(page_request.actor, number, page_request.fields.model(Signing, "role").role)
    return page_request.redirect(link("reports", number))


@router.post("/reports/{number}/withdraw")
def withdraw(page_request: User, number: str) -> Response:
    reports.withdraw(
        page_request.actor, number, page_request.fields.model(Withdrawal, "reason").reason
    )
    return page_request.redirect(link("reports", number))


@router.get("/reports/{number}/file")
def report_file(page_request: User, number: str, format: Format = "pdf") -> Response:
    return send(reports.report_file(page_request.actor, number, format))


@router.get("/runs/{run_id}/report")
def run_report(
    page_request: User, run_id: str, format: Format, lang: ReportLanguage = "both"
) -> Response:
    return send(reports.run_report(page_request.actor, run_id, format, lang))


@router.get("/runs/{run_id}/trace")
def trace(
    page_request: User, run_id: str, case: str, format: TraceFormat, attempt: int | None = None
) -> Response:
    return send(reports.trace(page_request.actor, run_id, case, format, attempt))
