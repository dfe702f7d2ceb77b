"""Draft, tested, reviewed, issued: each step takes one signature."""

import tempfile
import unicodedata
from pathlib import Path

from crossline.bench.installation.site import Site
from crossline.bench.model.formats import FORMATS
from crossline.bench.model.metadata import ROLES, ReportMetadata, Role, Signature
from crossline.bench.report.export import Edition
from crossline.bench.report.gather import numbered_report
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
    with tempfile.TemporaryDirectory(dir=site.settings.scratch) as scratch:
        files = {format: Path(scratch, format) for format in FORMATS if metadata.issued_at}
        if files:
            report = numbered_report(site, record.model_copy(update={"particulars": metadata}))
            edition = Edition(report, record.language, site.settings.home)
            for format, path in files.items():
                with path.open("wb") as file:
                    edition.write(format, file)
        with site.db.write() as c:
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
        _require_open(record)
        reports.move(c, record, "withdrawn", record.particulars)
        audit.record(c, by, "report.withdraw", number, {"reason": reason})
        return reports.get(c, number)


def _require_open(record: NumberedReport) -> None:
    if record.state == "issued":
        raise Conflict(message("report.issued", report=record.number))
    if record.state == "withdrawn":
        raise Conflict(message("report.withdrawn", report=record.number))


def _signed(record: NumberedReport, signature: Signature) -> ReportMetadata:
    _require_open(record)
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
