"""Reports, their sign-off, and traces. Whatever is heavy runs in a process of its own."""

import tempfile
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from crossline.api.actions.actor import Actor, needs
from crossline.bench.installation.site import Site
from crossline.bench.model.formats import FORMATS, Format, ReportLanguage
from crossline.bench.model.forms import View
from crossline.bench.model.metadata import ReportMetadata, ReportRequest, Role
from crossline.bench.report import drafts, export, signoff, traces
from crossline.bench.report.evidence.keys import fingerprint, lab_key, public_pem
from crossline.bench.report.own_process import run_in_own_process
from crossline.bench.report.records import disclosure
from crossline.bench.report.render.summary import ReportSummary, json_schema
from crossline.bench.store import reports, runs
from crossline.bench.store.errors import TooMany
from crossline.bench.store.paging import Page
from crossline.bench.store.reports import NumberedReport, ReportFilter
from crossline.bench.store.stored import load_case
from crossline.bench.store.views import RunDocument
from crossline.bench.trace.export import MEDIA_TYPES, TraceFormat
from crossline.text import message

T = TypeVar("T")
WAITING = 8
"""Each request that waits its turn holds one of the service's threads."""

# One at a time: the PDF of a whole campaign takes most of a gigabyte.
_turn = threading.Lock()
_queue = threading.BoundedSemaphore(1 + WAITING)


@dataclass(frozen=True)
class Download:
    """An open file with no name on the disk, so closing it deletes it."""

    file: BinaryIO
    name: str
    media_type: str


class EvidenceKey(View):
    pem: str
    fingerprint: str


@needs("viewer")
def run_report(actor: Actor, run_id: str, format: Format, language: ReportLanguage) -> Download:
    with actor.site.db.read() as c:
        run_id = runs.find(c, run_id).id
    work = _in_this_process if format == "json" else _in_own_process
    file = _written(actor.site, work, export.export_run, run_id, format, language)
    return Download(file, f"run-{run_id}{FORMATS[format].suffix}", FORMATS[format].media_type)


@needs("viewer")
def report_file(
    actor: Actor, number: str, format: Format, language: ReportLanguage | None = None
) -> Download:
    work = _in_this_process if get(actor, number).state == "issued" else _in_own_process
    file = _written(actor.site, work, export.export_numbered, number, format, language)
    return Download(file, f"{number}{FORMATS[format].suffix}", FORMATS[format].media_type)


@needs("viewer")
def trace(
    actor: Actor, run_id: str, case_id: str, format: TraceFormat, attempt: int | None = None
) -> Download:
    with actor.site.db.read() as c:
        run = runs.find(c, run_id)
        case = load_case(c, run, case_id, attempt)
    work = _in_this_process if format == "mcap" else _in_own_process
    file = _written(actor.site, work, traces.export_case_trace, run.id, case_id, attempt, format)
    name = f"run-{run.id}-{case.position:04d}-{case.attempt}.{format}"
    return Download(file, name, MEDIA_TYPES[format])


@needs("engineer")
def draft(actor: Actor, request: ReportRequest) -> NumberedReport:
    with actor.site.db.read() as c:
        for run_id in request.runs:
            runs.find(c, run_id)
    return _in_own_process(actor.site, drafts.make_draft, request, actor.name)


@needs("viewer")
def search(actor: Actor, wanted: ReportFilter) -> Page[NumberedReport]:
    with actor.site.db.read() as c:
        return reports.search(c, wanted)


@needs("viewer")
def get(actor: Actor, number: str) -> NumberedReport:
    with actor.site.db.read() as c:
        return reports.get(c, number)


@needs("engineer")
def sign(actor: Actor, number: str, role: Role) -> NumberedReport:
    issues = role == "approver"
    if issues:
        actor.require("approver")
    work = (
        _in_own_process if issues and get(actor, number).state == "reviewed" else _in_this_process
    )
    return work(actor.site, signoff.sign, number, role, actor.name)


@needs("viewer")
def present_state(actor: Actor, report: NumberedReport) -> ReportMetadata:
    """What a draft would say of the specimen's other runs and records, if it were updated."""
    with actor.site.db.read() as c:
        return disclosure.present_state(c, report)


@needs("engineer")
def update(actor: Actor, number: str, reasons: Mapping[str, str]) -> NumberedReport:
    return drafts.update(actor.site, number, reasons, actor.name)


@needs("engineer")
def withdraw(actor: Actor, number: str, reason: str) -> NumberedReport:
    return signoff.withdraw(actor.site, number, actor.name, reason)


@needs("viewer")
def evidence_key(actor: Actor) -> EvidenceKey:
    key = lab_key(actor.site.settings.home).public_key()
    return EvidenceKey(pem=public_pem(key), fingerprint=fingerprint(key))


@needs("viewer")
def schema(actor: Actor, document: str) -> dict[str, Any]:
    return json_schema(RunDocument if document == "run" else ReportSummary)


def _written(
    site: Site, work: Callable[..., None], write: Callable[..., None], *arguments: object
) -> BinaryIO:
    with tempfile.NamedTemporaryFile(dir=site.settings.scratch) as scratch:
        work(site, write, *arguments, Path(scratch.name))
        return Path(scratch.name).open("rb")


def _in_this_process(site: Site, work: Callable[..., T], *arguments: object) -> T:
    return work(site, *arguments)


def _in_own_process(site: Site, work: Callable[..., T], *arguments: object) -> T:
    if not _queue.acquire(blocking=False):
        raise TooMany(message("api.too-many-reports", count=WAITING))
    try:
        with _turn:
            result: T = run_in_own_process(export.at_site, site.settings, work, *arguments)
            return result
    finally:
        _queue.release()
