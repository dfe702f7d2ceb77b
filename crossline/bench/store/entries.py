"""Entries and their files. One is never edited or removed: it can gain a file, or be withdrawn."""

from typing import Any

import sqlalchemy as sa

from crossline.bench.model.entries import Entry
from crossline.bench.store.columns import SafeText, Serial, metadata
from crossline.bench.store.database import insert_new
from crossline.bench.store.errors import NotFound
from crossline.bench.store.traces import PART_BYTES
from crossline.text import message

entries = sa.Table(
    "entries",
    metadata,
    sa.Column("number", Serial, primary_key=True),
    sa.Column("specimen_id", SafeText, nullable=False, index=True),
    sa.Column("document", sa.JSON, nullable=False),
)

attachments = sa.Table(
    "attachments",
    metadata,
    sa.Column("sha256", SafeText, primary_key=True),
    sa.Column("part", sa.Integer, primary_key=True),
    sa.Column("data", sa.LargeBinary, nullable=False),
)


def add(c: sa.Connection, entry: Entry) -> Entry:
    """Under the next number, whatever number it has."""
    insert = entries.insert().values(specimen_id=entry.specimen, document=_document(entry))
    return get(c, c.execute(insert.returning(entries.c.number)).scalar_one())


def get(c: sa.Connection, number: int, *, lock: bool = False) -> Entry:
    query = entries.select().filter_by(number=number)
    row = c.execute(query.with_for_update() if lock else query).first()
    if row is None:
        raise NotFound(message("entry.not-found", number=number))
    return _entry(row)


def save(c: sa.Connection, entry: Entry) -> None:
    c.execute(entries.update().filter_by(number=entry.number).values(document=_document(entry)))


def of_specimen(c: sa.Connection, specimen_id: str | None) -> list[Entry]:
    query = entries.select().filter_by(specimen_id=specimen_id).order_by(entries.c.number)
    return [_entry(row) for row in c.execute(query)]


def save_file(c: sa.Connection, sha256: str, data: bytes) -> None:
    for part, start in enumerate(range(0, len(data), PART_BYTES)):
        insert_new(c, attachments, sha256=sha256, part=part, data=data[start : start + PART_BYTES])


def file(c: sa.Connection, sha256: str) -> bytes:
    query = sa.select(attachments.c.data).filter_by(sha256=sha256).order_by(attachments.c.part)
    return b"".join(c.scalars(query))


def _document(entry: Entry) -> dict[str, Any]:
    return entry.model_dump(mode="json", exclude={"number"})


def _entry(row: Any) -> Entry:
    return Entry(**row.document, number=row.number)
