"""Draft, tested, reviewed, issued: each step takes one signature."""

import tempfile
import unicodedata
from pathlib import Path

from crossline.bench.report.export import Edition
from crossline.bench.report.formats import FORMATS
from crossline.bench.report.gather import numbered_report
from crossline.bench.report.particulars import ROLES, Particulars, Role, Signature
from crossline.bench.site import Site
from crossline.bench.store import audit, reports
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.bench.store.reports import NumberedReport, State

_AFTER: dict[Role, State] = {"tester": "tested", "reviewer": "reviewed", "approver": "issued"}


def sign(site: Site, number: str, role: Role, name: str) -> NumberedReport:
    """The approver's signature issues the report: every format is rendered, once and for all."""
    with site.db.read() as c:
        record = reports.get(c, number)
    particulars = _signed(record, Signature(role=role, name=name, at=now()))
    with tempfile.TemporaryDirectory(dir=site.settings.scratch) as scratch:
        files = {format: Path(scratch, format) for format in FORMATS if particulars.issued_at}
        if files:
            report = numbered_report(site, record.model_copy(update={"particulars": particulars}))
            edition = Edition(report, record.language, site.settings.home)
            for format, path in files.items():
                with path.open("wb") as file:
                    edition.write(format, file)
        with site.db.write() as c:
            reports.move(c, record, _AFTER[role], particulars)
            if particulars.issued_at and particulars.replaces:
                reports.mark_replaced(c, particulars.replaces, by=number)
            for format, path in files.items():
                reports.save_file(c, number, format, path)
            action = "report.approve" if particulars.issued_at else "report.sign"
            audit.record(c, name, action, number, {"role": role})
            return reports.get(c, number)


def withdraw(site: Site, number: str, by: str, reason: str) -> NumberedReport:
    """Send a draft back. Nobody edits one: the tester makes another, with another number."""
    with site.db.write() as c:
        record = reports.get(c, number)
        _require_open(record)
        reports.move(c, record, "withdrawn", record.particulars)
        audit.record(c, by, "report.withdraw", number, {"reason": reason})
        return reports.get(c, number)


def _require_open(record: NumberedReport) -> None:
    if record.state == "issued":
        raise Conflict(f"report {record.number} is issued; correct it by a report that replaces it")
    if record.state == "withdrawn":
        raise Conflict(f"report {record.number} was withdrawn")


def _signed(record: NumberedReport, signature: Signature) -> Particulars:
    _require_open(record)
    particulars = record.particulars
    awaited = ROLES[len(particulars.signatures)]
    if signature.role != awaited:
        raise Conflict(f"report {record.number} awaits its {awaited}, not its {signature.role}")
    for earlier in particulars.signatures:
        if particulars.lab.separate_signers and _person(earlier) == _person(signature):
            raise Conflict(
                f"{earlier.name} signed as {earlier.role}; the {awaited} is someone else"
            )
    return particulars.model_copy(
        update={
            "signatures": [*particulars.signatures, signature],
            "issued_at": signature.at if signature.role == ROLES[-1] else None,
        }
    )


def _person(signature: Signature) -> str:
    return unicodedata.normalize("NFKC", signature.name).casefold()
