"""Numbered reports with their sign-off, and every download."""

from fastapi import APIRouter, Response

from crossline.api.actions import briefs, reports, runs
from crossline.api.console.rendering import link
from crossline.api.console.visit import User
from crossline.api.http.routes.reports import Signing, Withdrawal, send
from crossline.bench.report.formats import Format, Language
from crossline.bench.report.particulars import Commission, ReportRequest
from crossline.bench.store.reports import ReportFilter
from crossline.bench.store.runs import RunFilter
from crossline.bench.trace.export import TraceFormat

router = APIRouter()

OFFERED_RUNS = 12


@router.get("/reports")
def search(visit: User) -> Response:
    page = reports.search(visit.actor, visit.fields.model(ReportFilter, "cursor"))
    return visit.page("reports.html", page=page)


@router.get("/new-report")
def form(visit: User, replaces: str | None = None) -> Response:
    """A correction starts from the report that it replaces."""
    actor = visit.actor
    old = reports.get(actor, replaces) if replaces else None
    chosen = [runs.summary(actor, x) for x in (old.runs if old else visit.fields.texts("runs"))]
    recent = runs.search(actor, RunFilter(state="finished", limit=OFFERED_RUNS)).items
    return visit.page(
        "report_form.html",
        old=old,
        commission=old.particulars.commission if old else Commission(),
        chosen=[run.id for run in chosen],
        offered=list({run.id: run for run in [*chosen, *recent]}.values()),
    )


@router.post("/new-report")
def draft(visit: User) -> Response:
    fields = visit.fields
    parts = {"runs": fields.texts("runs"), "commission": fields.given(*Commission.model_fields)}
    request = fields.model(ReportRequest, "language", "replaces", "correction", **parts)
    return visit.go(link("reports", reports.draft(visit.actor, request).number))


@router.get("/reports/{number}")
def show(visit: User, number: str) -> Response:
    report = reports.get(visit.actor, number)
    drawn_on = [runs.summary(visit.actor, run_id) for run_id in report.runs]
    selected, library = briefs.extent(visit.actor, report.runs)
    return visit.page(
        "report.html", report=report, runs=drawn_on, selected=selected, library=library
    )


@router.post("/reports/{number}/sign")
def sign(visit: User, number: str) -> Response:
    reports.sign(visit.actor, number, visit.fields.model(Signing, "role").role)
    return visit.go(link("reports", number))


@router.post("/reports/{number}/withdraw")
def withdraw(visit: User, number: str) -> Response:
    reports.withdraw(visit.actor, number, visit.fields.model(Withdrawal, "reason").reason)
    return visit.go(link("reports", number))


@router.get("/reports/{number}/file")
def report_file(visit: User, number: str, format: Format = "pdf") -> Response:
    return send(reports.report_file(visit.actor, number, format))


@router.get("/runs/{run_id}/report")
def run_report(visit: User, run_id: str, format: Format, lang: Language = "both") -> Response:
    return send(reports.run_report(visit.actor, run_id, format, lang))


@router.get("/runs/{run_id}/trace")
def trace(
    visit: User, run_id: str, case: str, format: TraceFormat, attempt: int | None = None
) -> Response:
    return send(reports.trace(visit.actor, run_id, case, format, attempt))
