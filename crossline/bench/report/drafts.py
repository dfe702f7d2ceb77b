"""Makes a numbered draft from runs of one specimen, and brings one up to date."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.lab import read_lab, read_logo
from crossline.bench.model.metadata import ReportMetadata, ReportRequest
from crossline.bench.model.outline import AgreedOutline
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.report.gather import require_evidence, require_test, stored_run
from crossline.bench.report.model import Report, Run
from crossline.bench.report.records import disclosure, nonconformities
from crossline.bench.report.setting import LINE, VEHICLE
from crossline.bench.report.signoff import require_open, require_same_specimen
from crossline.bench.store import audit, outlines, reports, traces
from crossline.bench.store import runs as stored
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.bench.store.reports import NumberedReport
from crossline.text import COMMA, join, message, translate


def make_draft(site: Site, request: ReportRequest, by: str) -> NumberedReport:
    """Fix what the report will say, so that what is reviewed is what is issued."""
    found = {
        run.id: run for run in (stored_run(site, name) for name in dict.fromkeys(request.runs))
    }
    runs = sorted(found.values(), key=lambda run: run.started)
    _require_one_specimen(runs)
    lab = read_lab(site.settings.home)
    logo = read_logo(site.settings.home, lab)
    metadata = ReportMetadata(
        number="",
        bench_version=version("crossline"),
        lab=lab,
        commission=request.commission,
        replaces=request.replaces,
        correction=request.correction,
    )
    report = Report(metadata, runs)
    specimen, ids = report.specimen, [run.id for run in runs]
    values = {"verdict": report.verdict, "emulated": report.emulated, "runs": ids}
    with site.db.write() as c:
        if request.replaces:
            _require_replaceable(c, reports.get(c, request.replaces), report)
        for run in runs:
            _require_not_resumed(c, run)
            traces.keep(c, run.id)
            if specimen.id:
                nonconformities.open_for(c, run, lab, by)
        metadata.outline = _outline(c, request.outline, specimen)
        draft = reports.add(
            c,
            f"{lab.report_prefix}-{lab.local(now()).year}",
            disclosure.disclosed(c, metadata, specimen, report.emulated, ids, request.left_out),
            language=request.language,
            logo=logo and logo.data,
            created_by=by,
            created_at=now(),
            **values,
        )
        detail = {"runs": draft.runs, "left_out": request.left_out}
        audit.record(c, by, "report.draft", draft.number, detail)
    return draft


def update(site: Site, number: str, reasons: Mapping[str, str], by: str) -> NumberedReport:
    """Take in later runs, entries and nonconformities. If that matters, signing starts again."""
    with site.db.write() as c:
        record = reports.get(c, number)
        require_open(record)
        present = disclosure.present_state(c, record, reasons)
        if disclosure.what_matters(present) == disclosure.what_matters(record.particulars):
            return record
        reports.move(c, record, "draft", present.model_copy(update={"signatures": []}))
        void = [signature.name for signature in record.particulars.signatures]
        audit.record(c, by, "report.update", number, {"left_out": reasons, "void": void})
        return reports.get(c, number)


def _require_not_resumed(c: sa.Connection, run: Run) -> None:
    """Between reading the run and storing the draft. From then on it cannot be."""
    present = stored.lock(c, stored.find(c, run.id).number)
    if len(present.setup.get("resumed", ())) != len(run.document["resumed"]):
        raise Conflict(message("run.not-ended", run=run.id))


def _outline(c: sa.Connection, number: str | None, specimen: Specimen) -> AgreedOutline | None:
    if number:
        return outlines.get(c, number)
    return next(iter(outlines.of_specimen(c, specimen.id)), None) if specimen.id else None


def _require_one_specimen(runs: Sequence[Run]) -> None:
    for run in runs:
        require_test(run)
        require_evidence(run)
        if run.campaign.request.sweep:
            raise Conflict(message("report.swept", run=run.id))
        if not run.specimen and not run.emulated:
            raise Conflict(message("report.no-specimen", run=run.id))
    first = _subject(runs[0])
    for run in runs[1:]:
        if differing := [name for name, value in _subject(run).items() if value != first[name]]:
            raise Conflict(
                message(
                    "report.runs-differ",
                    first=runs[0].id,
                    second=run.id,
                    names=join(differing, COMMA),
                )
            )


def _subject(run: Run) -> dict[str, object]:
    profile = run.campaign.profile
    return _identity(run.specimen) | {
        message("report.being-emulated"): run.emulated,
        message("report.emulator-setup"): (run.defects, run.document["equipment"]),
        message("report.parameters-and-options"): (profile.id, profile.values),
        LINE: profile.line or REFERENCE_LINE,
        VEHICLE: profile.vehicle and profile.vehicle.performance,
    }


def _identity(specimen: Mapping[str, Any]) -> dict[str, object]:
    return {
        translate("specimen"): specimen.get("id") or specimen.get("name"),
        translate("model"): (specimen.get("maker"), specimen.get("model")),
        message("report.serial-numbers"): specimen.get("serial_numbers"),
        message("report.software-versions"): specimen.get("software_versions"),
    }


def _require_replaceable(c: sa.Connection, old: NumberedReport, new: Report) -> None:
    if old.state != "issued":
        raise Conflict(message("report.never-issued", report=old.number))
    if old.replaced_by:
        raise Conflict(
            message("report.replaced-already", report=old.number, replaced_by=old.replaced_by)
        )
    if draft := reports.open_correction(c, old.number):
        raise Conflict(message("report.being-corrected", report=old.number, draft=draft))
    require_same_specimen(c, old, new.specimen, new.emulated)
