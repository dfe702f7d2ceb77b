"""Draft, tested, reviewed, issued: each step takes one signature."""

import tempfile
import unicodedata
from pathlib import Path

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.formats import FORMATS
from crossline.bench.model.forms import Remark
from crossline.bench.model.metadata import ROLES, ReportMetadata, Role, Signature
from crossline.bench.model.specimen import Specimen
from crossline.bench.report.export import Edition
from crossline.bench.report.gather import numbered_report
from crossline.bench.report.records import disclosure
from crossline.bench.store import audit, reports
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.bench.store.reports import NumberedReport, State
from crossline.text import message, translate

_AFTER: dict[Role, State] = {"tester": "tested", "reviewer": "reviewed", "approver": "issued"}


def sign(site: Site, number: str, role: Role, name: str) -> NumberedReport:
    """The approver's signature issues the report: every format is rendered once, and stored."""
    with site.db.read() as c:
        record = reports.get(c, number)
        metadata = _signed(record, Signature(role=role, name=name, at=now()))
        _require_sound(c, record)
    with tempfile.TemporaryDirectory(dir=site.settings.scratch) as scratch:
        files = {format: Path(scratch, format) for format in FORMATS if metadata.issued_at}
        if files:
            report = numbered_report(site, record.model_copy(update={"particulars": metadata}))
            edition = Edition(report, record.language, site.settings.home)
            for format, path in files.items():
                with path.open("wb") as file:
                    edition.write(format, file)
        with site.db.write() as c:
            _require_sound(c, record)  # again, since rendering takes a while
            reports.move(c, record, _AFTER[role], metadata)
            if metadata.issued_at and metadata.replaces:
                reports.mark_replaced(c, metadata.replaces, by=number)
            for format, path in files.items():
                reports.save_file(c, number, format, path)
            action = "report.approve" if metadata.issued_at else "report.sign"
            audit.record(c, name, action, number, {"role": role})
            return reports.get(c, number)


def withdraw(site: Site, number: str, by: str, reason: str) -> NumberedReport:
    """Reject a draft. Nobody edits one: the tester makes another, with another number."""
    with site.db.write() as c:
        record = reports.get(c, number)
        require_open(record)
        withdrawal = {"withdrawal": Remark(text=reason, by=by, at=now())}
        reports.move(c, record, "withdrawn", record.particulars.model_copy(update=withdrawal))
        audit.record(c, by, "report.withdraw", number, {"reason": reason})
        return reports.get(c, number)


def require_same_specimen(
    c: sa.Connection, old: NumberedReport, specimen: Specimen, emulated: bool
) -> None:
    if old.emulated != emulated or not disclosure.specimen_of(c, old).is_same_unit(specimen):
        raise Conflict(message("report.other-specimen", report=old.number))


def _require_sound(c: sa.Connection, record: NumberedReport) -> None:
    if cause := disclosure.obstacle(record, disclosure.present_state(c, record)):
        raise Conflict(cause)
    if replaces := record.particulars.replaces:  # a draft of 0.1.0 was not checked for this
        specimen = disclosure.specimen_of(c, record)
        require_same_specimen(c, reports.get(c, replaces), specimen, record.emulated)


def require_open(record: NumberedReport) -> None:
    if record.state == "issued":
        raise Conflict(message("report.issued", report=record.number))
    if record.state == "withdrawn":
        raise Conflict(message("report.withdrawn", report=record.number))


def _signed(record: NumberedReport, signature: Signature) -> ReportMetadata:
    require_open(record)
    metadata = record.particulars
    awaited = ROLES[len(metadata.signatures)]
    if signature.role != awaited:
        raise Conflict(
            message(
                "report.other-signer-first",
                report=record.number,
                awaited=translate(awaited),
                role=translate(signature.role),
            )
        )
    for earlier in metadata.signatures:
        if metadata.lab.separate_signers and _person(earlier) == _person(signature):
            raise Conflict(
                message(
                    "report.same-signer",
                    name=earlier.name,
                    role=translate(earlier.role),
                    awaited=translate(awaited),
                )
            )
    return metadata.model_copy(
        update={
            "signatures": [*metadata.signatures, signature],
            "issued_at": signature.at if signature.role == ROLES[-1] else None,
        }
    )


def _person(signature: Signature) -> str:
    return unicodedata.normalize("NFKC", signature.name).casefold()
