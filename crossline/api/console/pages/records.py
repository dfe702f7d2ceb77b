"""Entries and nonconformities."""

from itertools import takewhile

from fastapi import APIRouter, Response

from crossline.api.actions import coverage, records, runs, specimens
from crossline.api.actions.coverage import CoverageQuery
from crossline.api.console.page_request import User
from crossline.api.console.rendering import link
from crossline.api.http.routes.records import Answer, Number, OfRun
from crossline.api.http.routes.reports import Withdrawal, send
from crossline.bench.model.entries import EntryRequest
from crossline.bench.plan.requirements import standards
from crossline.bench.store.nonconformities import NonconformityFilter
from crossline.bench.store.runs import RunFilter

router = APIRouter()

OFFERED_RUNS = 12


@router.get("/entries")
def entries(page_request: User, specimen: str) -> Response:
    actor = page_request.actor
    return page_request.render(
        "entries.html",
        specimen=specimens.get(actor, specimen),
        entries=records.entries_of(actor, specimen),
        clauses=coverage.of_specimen(actor, CoverageQuery(specimen=specimen)).clauses,
        standards=standards(),
        chosen=page_request.fields.texts("clause"),
    )


@router.post("/entries")
def enter(page_request: User) -> Response:
    fields = page_request.fields
    names = EntryRequest.model_fields.keys() - {"clauses"}
    request = fields.model(EntryRequest, *names, clauses=fields.texts("clauses"))
    records.enter(page_request.actor, request, fields.uploads("files"))
    return page_request.redirect(link("entries", specimen=request.specimen))


@router.post("/entries/{number}/files")
def attach(page_request: User, number: Number) -> Response:
    entry = records.attach(page_request.actor, number, [page_request.fields.upload("file")])
    return page_request.redirect(link("entries", specimen=entry.specimen))


@router.get("/entries/{number}/files/{sha256}")
def attachment(page_request: User, number: Number, sha256: str) -> Response:
    return send(records.attachment(page_request.actor, number, sha256))


@router.post("/entries/{number}/withdraw")
def withdraw(page_request: User, number: Number) -> Response:
    reason = page_request.fields.model(Withdrawal, "reason").reason
    entry = records.withdraw_entry(page_request.actor, number, reason)
    return page_request.redirect(link("entries", specimen=entry.specimen))


@router.get("/nonconformities")
def search(page_request: User) -> Response:
    wanted = page_request.fields.model(NonconformityFilter, "specimen", "cursor")
    page = records.search(page_request.actor, wanted)
    return page_request.render("nonconformities.html", page=page, specimen=wanted.specimen)


@router.post("/nonconformities")
def record_failures(page_request: User) -> Response:
    found = records.record_failures(page_request.actor, page_request.fields.model(OfRun, "run").run)
    return page_request.redirect(link("nonconformities", specimen=found[0].specimen))


@router.get("/nonconformities/{number}")
def show(page_request: User, number: str) -> Response:
    record = records.nonconformity(page_request.actor, number)
    recent = RunFilter(specimen=record.specimen, state="finished", limit=OFFERED_RUNS)
    found = runs.search(page_request.actor, recent).items
    later = takewhile(lambda run: run.id != record.evidence[-1].run, found)
    return page_request.render("nonconformity.html", record=record, later=list(later))


@router.post("/nonconformities/{number}/answer")
def answer(page_request: User, number: str) -> Response:
    records.answer(page_request.actor, number, page_request.fields.model(Answer, "answer").answer)
    return page_request.redirect(link("nonconformities", number))


@router.post("/nonconformities/{number}/retest")
def close(page_request: User, number: str) -> Response:
    records.close(page_request.actor, number, page_request.fields.model(OfRun, "run").run)
    return page_request.redirect(link("nonconformities", number))
