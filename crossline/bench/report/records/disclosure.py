"""What a report must tell beyond its own runs. It is gathered again at each signature."""

from collections import defaultdict
from collections.abc import Collection, Mapping

import sqlalchemy as sa

from crossline.bench.model.metadata import OtherRun, OtherSoftware, ReportMetadata
from crossline.bench.model.specimen import Specimen
from crossline.bench.store import entries, nonconformities, runs, specimen_runs
from crossline.bench.store.reports import NumberedReport
from crossline.bench.store.specimen_runs import SpecimenRun
from crossline.bench.store.stored import load_case
from crossline.errors import BadInput, Mistake
from crossline.text import COMMA, join, message

_NAMED_RUNS = 10


def specimen_of(c: sa.Connection, report: NumberedReport) -> Specimen:
    return Specimen(**runs.find(c, report.runs[-1]).specimen or {})


def disclosed(
    c: sa.Connection,
    metadata: ReportMetadata,
    specimen: Specimen,
    emulated: bool,
    drawn_on: Collection[str],
    reasons: Mapping[str, str],
) -> ReportMetadata:
    """The metadata with the specimen's other runs and records as they are now."""
    same, others = _other_runs(c, specimen, emulated, drawn_on)
    if stray := sorted(reasons.keys() - {run.id for run in same}):
        raise BadInput(Mistake(message("report.not-left-out", run=stray[0]), place="left_out"))
    given = {run.id: run.reason for run in metadata.other_runs} | dict(reasons)
    by_software: dict[tuple[tuple[str, str], ...], list[str]] = defaultdict(list)
    for run in others:
        if run.verdict not in ("pass", None):
            by_software[tuple(sorted(run.specimen.software_versions.items()))].append(run.id)
    entered = entries.of_specimen(c, specimen.id)
    changes = {
        "other_runs": [_listed(c, run, given.get(run.id)) for run in same],
        "other_software": [
            OtherSoftware(software_versions=dict(versions), runs=ids)
            for versions, ids in by_software.items()
        ],
        "entries": [entry for entry in entered if entry.concerns(specimen.software_versions)],
        "nonconformities": nonconformities.of_specimen(c, specimen.id, emulated),
    }
    return metadata.model_copy(update=changes)


def present_state(
    c: sa.Connection, report: NumberedReport, reasons: Mapping[str, str] = {}
) -> ReportMetadata:
    specimen = specimen_of(c, report)
    return disclosed(c, report.particulars, specimen, report.emulated, report.runs, reasons)


def obstacle(report: NumberedReport, present: ReportMetadata) -> str | None:
    """Why nobody may sign it now."""
    number = report.number
    if under_way := [run.id for run in present.other_runs if run.verdict is None]:
        return message("report.run-under-way", report=number, run=under_way[0])
    if lacking := [run.id for run in present.other_runs if run.needs_reason]:
        return message(
            "report.reason-lacking", report=number, runs=join(lacking[:_NAMED_RUNS], COMMA)
        )
    if what_matters(present) != what_matters(report.particulars):
        return message("report.out-of-date", report=number)
    return None


def what_matters(metadata: ReportMetadata) -> object:
    """A further run that passed changes nothing that was signed."""
    left_out = [(x.id, x.verdict, x.reason) for x in metadata.other_runs if x.verdict != "pass"]
    return left_out, metadata.entries, metadata.nonconformities


def _other_runs(
    c: sa.Connection, specimen: Specimen, emulated: bool, drawn_on: Collection[str]
) -> tuple[list[SpecimenRun], list[SpecimenRun]]:
    """Those with the same software, and the rest."""
    if specimen == Specimen():
        return [], []
    found = [
        run
        for run in specimen_runs.of_unit(c, specimen)
        if run.id not in drawn_on and run.emulated == emulated
    ]
    software = specimen.software_versions
    return (
        [run for run in found if run.specimen.software_versions == software],
        [run for run in found if run.specimen.software_versions != software],
    )


def _listed(c: sa.Connection, run: SpecimenRun, reason: str | None) -> OtherRun:
    failed: dict[str, None] = {}
    for row in specimen_runs.failed_results(c, run.number) if run.verdict == "fail" else ():
        checks = load_case(c, runs.get(c, run.number), row.case_id, row.attempt).checks
        failed |= dict.fromkeys(x for y in checks if y.verdict == "fail" for x in y.covers)
    return OtherRun(
        id=run.id,
        plans=run.setup["plans"],
        verdict=run.verdict,
        at=run.at,
        failed_clauses=list(failed),
        reason=reason,
    )
