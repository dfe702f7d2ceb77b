"""Numbered reports. The files of an issued one are written once, and never again."""

from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO, Literal

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.formats import Format, ReportLanguage
from crossline.bench.model.forms import View
from crossline.bench.model.metadata import ReportMetadata
from crossline.bench.model.results import RunVerdict
from crossline.bench.store.columns import Moment, SafeText, Serial, metadata
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.paging import Page, Paging, page
from crossline.bench.store.traces import PART_BYTES
from crossline.text import message

State = Literal["draft", "tested", "reviewed", "issued", "withdrawn"]

reports = sa.Table(
    "reports",
    metadata,
    sa.Column("serial", Serial, primary_key=True),
    sa.Column("number", SafeText, unique=True),  # made from the serial, in the same transaction
    sa.Column("state", SafeText, nullable=False),
    sa.Column("language", SafeText, nullable=False),
    sa.Column("runs", sa.JSON, nullable=False),
    sa.Column("verdict", SafeText, nullable=False),
    sa.Column("emulated", sa.Boolean, nullable=False),
    sa.Column("particulars", sa.JSON, nullable=False),
    sa.Column("logo", sa.LargeBinary),
    sa.Column("replaced_by", SafeText),
    sa.Column("created_by", SafeText, nullable=False),
    sa.Column("created_at", Moment, nullable=False),
)

report_files = sa.Table(
    "report_files",
    metadata,
    sa.Column("report", Serial, sa.ForeignKey("reports.serial"), primary_key=True),
    sa.Column("format", SafeText, primary_key=True),
    sa.Column("part", sa.Integer, primary_key=True),
    sa.Column("data", sa.LargeBinary, nullable=False),
)

_SHOWN = sa.select(*(column for column in reports.c if column.name != "logo"))


class NumberedReport(View):
    number: str
    state: State = Field(description="Until it is `issued`, every page says DRAFT")
    language: ReportLanguage
    runs: list[str]
    verdict: RunVerdict
    emulated: bool
    particulars: ReportMetadata
    replaced_by: str | None
    created_by: str
    created_at: datetime


class ReportFilter(Paging):
    state: State | None = None


def add(c: sa.Connection, stem: str, particulars: ReportMetadata, **values: Any) -> NumberedReport:
    """Store a draft, and give it the next number that starts with `stem`."""
    insert = reports.insert().values(state="draft", particulars={}, **values)
    serial = c.execute(insert.returning(reports.c.serial)).scalar_one()
    number = f"{stem}-{serial:04d}"
    numbered = particulars.model_dump(mode="json") | {"number": number}
    c.execute(reports.update().filter_by(serial=serial).values(number=number, particulars=numbered))
    return get(c, number)


def get(c: sa.Connection, number: str) -> NumberedReport:
    row = c.execute(_SHOWN.where(reports.c.number == number)).first()
    if row is None:
        raise NotFound(message("report.not-found", number=number))
    return NumberedReport.model_validate(row)


def exists(c: sa.Connection, number: str) -> bool:
    return c.scalar(sa.select(reports.c.serial).filter_by(number=number)) is not None


def logo(c: sa.Connection, number: str) -> bytes | None:
    image: bytes | None = c.scalar(sa.select(reports.c.logo).filter_by(number=number))
    return image


def search(c: sa.Connection, wanted: ReportFilter) -> Page[NumberedReport]:
    query = _SHOWN if wanted.state is None else _SHOWN.where(reports.c.state == wanted.state)
    return page(c, query, reports.c.serial, wanted, NumberedReport.model_validate)


def move(
    c: sa.Connection, report: NumberedReport, state: State, particulars: ReportMetadata
) -> None:
    """Change a report, unless someone else has changed it since it was read."""
    row = c.execute(_SHOWN.where(reports.c.number == report.number).with_for_update()).one()
    if NumberedReport.model_validate(row) != report:
        raise Conflict(message("report.changed", report=report.number))
    update = reports.update().filter_by(number=report.number)
    c.execute(update.values(state=state, particulars=particulars.model_dump(mode="json")))


def open_correction(c: sa.Connection, number: str) -> str | None:
    """The draft that is to replace that report."""
    drafts = _SHOWN.where(reports.c.state.not_in(("issued", "withdrawn")))
    found = (row.number for row in c.execute(drafts) if row.particulars["replaces"] == number)
    return next(found, None)


def left_out_when_issued(c: sa.Connection) -> set[str]:
    """The runs that an issued report, which still stands, has left out for a reason."""
    others = reports.c.particulars["other_runs"]
    standing = sa.select(others).where(reports.c.state == "issued", reports.c.replaced_by.is_(None))
    return {run["id"] for runs in c.scalars(standing) for run in runs if run.get("reason")}


def naming(c: sa.Connection, run_id: str) -> str | None:
    """A report that draws on the run, or that was issued with a reason for leaving it out."""
    others = reports.c.particulars["other_runs"].label("others")
    for row in c.execute(sa.select(reports.c.number, reports.c.state, reports.c.runs, others)):
        excused = [x["id"] for x in row.others or () if x.get("reason") and row.state == "issued"]
        if run_id in (*row.runs, *excused):
            return str(row.number)
    return None


def mark_replaced(c: sa.Connection, number: str, by: str) -> None:
    update = reports.update().filter_by(number=number, replaced_by=None).values(replaced_by=by)
    if c.execute(update).rowcount != 1:
        raise Conflict(message("report.replaced-meanwhile", number=number))


def save_file(c: sa.Connection, number: str, format: Format, path: Path) -> None:
    key = {"report": _serial(c, number), "format": format}
    with path.open("rb") as file:
        for part, data in enumerate(iter(lambda: file.read(PART_BYTES), b"")):
            c.execute(report_files.insert(), {**key, "part": part, "data": data})


def copy_file(c: sa.Connection, number: str, format: Format, target: BinaryIO) -> None:
    query = sa.select(report_files.c.data).filter_by(report=_serial(c, number), format=format)
    part = 0
    while (data := c.scalar(query.filter_by(part=part))) is not None:
        target.write(data)
        part += 1
    if not part:
        raise Conflict(message("report.not-issued-as", number=number, format=format))


def _serial(c: sa.Connection, number: str) -> int:
    return int(c.execute(sa.select(reports.c.serial).filter_by(number=number)).scalar_one())
