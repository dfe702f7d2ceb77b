"""Makes a numbered draft from runs of one specimen."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.lab import read_lab, read_logo
from crossline.bench.model.metadata import OtherRun, ReportMetadata, ReportRequest
from crossline.bench.report.gather import require_evidence, stored_run
from crossline.bench.report.model import Report, Run
from crossline.bench.store import audit, reports, tables, traces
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
    with site.db.read() as c:
        if request.replaces:
            _require_replaceable(reports.get(c, request.replaces))
        others = _other_runs(c, runs)
    metadata = ReportMetadata(
        number="",
        bench_version=version("crossline"),
        lab=lab,
        commission=request.commission,
        replaces=request.replaces,
        correction=request.correction,
        other_runs=others,
    )
    report = Report(metadata, runs)
    values = {"verdict": report.verdict, "emulated": report.emulated, "runs": [r.id for r in runs]}
    with site.db.write() as c:
        for run in runs:
            traces.keep(c, run.id)
        draft = reports.add(
            c,
            f"{lab.report_prefix}-{lab.local(now()).year}",
            metadata,
            language=request.language,
            logo=logo and logo.data,
            created_by=by,
            created_at=now(),
            **values,
        )
        audit.record(c, by, "report.draft", draft.number, {"runs": draft.runs})
    return draft


def _require_one_specimen(runs: Sequence[Run]) -> None:
    for run in runs:
        require_evidence(run)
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
    }


def _identity(specimen: Mapping[str, Any]) -> dict[str, object]:
    return {
        translate("specimen"): specimen.get("id") or specimen.get("name"),
        translate("model"): (specimen.get("maker"), specimen.get("model")),
        message("report.serial-numbers"): specimen.get("serial_numbers"),
        message("report.software-versions"): specimen.get("software_versions"),
    }


def _require_replaceable(old: NumberedReport) -> None:
    if old.state != "issued":
        raise Conflict(message("report.never-issued", report=old.number))
    if old.replaced_by:
        raise Conflict(
            message("report.replaced-already", report=old.number, replaced_by=old.replaced_by)
        )


def _other_runs(c: sa.Connection, runs: Sequence[Run]) -> list[OtherRun]:
    """The runs that the report leaves out, so that a failed one cannot be hidden."""
    specimen, table = runs[0].specimen, tables.runs
    if not specimen:
        return []
    query = table.select().where(
        table.c.specimen_id == specimen.get("id"),
        table.c.emulated == runs[0].emulated,
        table.c.finished_at.is_not(None),
        table.c.id.not_in([run.id for run in runs]),
    )
    return [
        OtherRun(id=row.id, plans=row.setup["plans"], verdict=row.verdict, at=row.finished_at)
        for row in c.execute(query.order_by(table.c.number))
        if _identity(row.specimen or {}) == _identity(specimen)
    ]
