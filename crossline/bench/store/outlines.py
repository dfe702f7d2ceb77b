"""Numbered outlines. Each is written once with its files, and later gains only its agreement."""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.outline import AgreedOutline, Agreement, Outline, OutlineFormat
from crossline.bench.store.columns import SafeText, Serial, metadata
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.paging import Page, Paging, page
from crossline.text import message

outlines = sa.Table(
    "outlines",
    metadata,
    sa.Column("serial", Serial, primary_key=True),
    sa.Column("number", SafeText, nullable=False, unique=True),
    sa.Column("specimen_id", SafeText),
    sa.Column("document", sa.JSON, nullable=False),
    sa.Column("agreement", sa.JSON(none_as_null=True)),
)

outline_files = sa.Table(
    "outline_files",
    metadata,
    sa.Column("outline", Serial, sa.ForeignKey("outlines.serial"), primary_key=True),
    sa.Column("format", SafeText, primary_key=True),
    sa.Column("data", sa.LargeBinary, nullable=False),
)


class OutlineFilter(Paging):
    specimen: str | None = None


def next_number(c: sa.Connection, stem: str) -> str:
    """It is not reserved: if another outline takes it meanwhile, `add` is refused."""
    count = c.execute(sa.select(sa.func.count()).select_from(outlines)).scalar_one()
    return f"{stem}-{count + 1:04d}"


def add(c: sa.Connection, outline: Outline, files: Mapping[OutlineFormat, bytes]) -> None:
    insert = outlines.insert().values(
        number=outline.number,
        specimen_id=outline.specimen_id,
        document=outline.model_dump(mode="json", exclude={"agreement"}),
    )
    serial = c.execute(insert.returning(outlines.c.serial)).scalar_one()
    for format, data in files.items():
        c.execute(outline_files.insert(), {"outline": serial, "format": format, "data": data})


def agree(c: sa.Connection, number: str, agreement: Agreement) -> None:
    serial = _row(c, number).serial
    update = outlines.update().where(outlines.c.serial == serial, outlines.c.agreement.is_(None))
    if c.execute(update.values(agreement=agreement.model_dump(mode="json"))).rowcount != 1:
        raise Conflict(message("outline.agreed-already", number=number))


def exists(c: sa.Connection, number: str) -> bool:
    return c.scalar(sa.select(outlines.c.serial).filter_by(number=number)) is not None


def find(c: sa.Connection, number: str) -> Outline:
    """Whether or not it has been agreed."""
    return _outline(_row(c, number))


def get(c: sa.Connection, number: str) -> AgreedOutline:
    row = _row(c, number)
    if row.agreement is None:
        raise Conflict(message("outline.not-agreed", number=number))
    return _agreed(row)


def of_specimen(c: sa.Connection, specimen_id: str) -> list[AgreedOutline]:
    """Those that have been agreed, newest first."""
    query = outlines.select().where(
        outlines.c.specimen_id == specimen_id, outlines.c.agreement.is_not(None)
    )
    return [_agreed(row) for row in c.execute(query.order_by(outlines.c.serial.desc()))]


def search(c: sa.Connection, wanted: OutlineFilter) -> Page[Outline]:
    query = outlines.select()
    if wanted.specimen is not None:
        query = query.filter_by(specimen_id=wanted.specimen)
    return page(c, query, outlines.c.serial, wanted, _outline)


def file(c: sa.Connection, number: str, format: OutlineFormat) -> bytes:
    query = sa.select(outline_files.c.data).filter_by(outline=_row(c, number).serial, format=format)
    return bytes(c.execute(query).scalar_one())


def _row(c: sa.Connection, number: str) -> Any:
    row = c.execute(outlines.select().filter_by(number=number)).first()
    if row is None:
        raise NotFound(message("outline.not-found", number=number))
    return row


def _outline(row: Any) -> Outline:
    return Outline(**row.document, agreement=row.agreement)


def _agreed(row: Any) -> AgreedOutline:
    return AgreedOutline(**row.document, agreement=row.agreement)
