"""The register of nonconformities. A record only ever gains evidence, answers and its retest."""

import sqlalchemy as sa

from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.store.columns import SafeText, Serial, metadata
from crossline.bench.store.errors import NotFound
from crossline.bench.store.paging import Page, Paging, page
from crossline.text import message

nonconformities = sa.Table(
    "nonconformities",
    metadata,
    sa.Column("serial", Serial, primary_key=True),
    sa.Column("number", SafeText, unique=True),  # made from the serial, in the same transaction
    sa.Column("specimen_id", SafeText, nullable=False, index=True),
    sa.Column("document", sa.JSON, nullable=False),
)


class NonconformityFilter(Paging):
    specimen: str | None = None


def add(c: sa.Connection, stem: str, record: Nonconformity) -> Nonconformity:
    """Under the next number that starts with `stem`."""
    insert = nonconformities.insert().values(specimen_id=record.specimen, document={})
    serial = c.execute(insert.returning(nonconformities.c.serial)).scalar_one()
    record = record.model_copy(update={"number": f"{stem}-{serial:04d}"})
    c.execute(nonconformities.update().filter_by(serial=serial).values(number=record.number))
    save(c, record)
    return record


def save(c: sa.Connection, record: Nonconformity) -> None:
    update = nonconformities.update().filter_by(number=record.number)
    c.execute(update.values(document=record.model_dump(mode="json")))


def get(c: sa.Connection, number: str, *, lock: bool = False) -> Nonconformity:
    query = sa.select(nonconformities.c.document).filter_by(number=number)
    document = c.scalar(query.with_for_update() if lock else query)
    if document is None:
        raise NotFound(message("nonconformity.not-found", number=number))
    return Nonconformity(**document)


def of_specimen(
    c: sa.Connection, specimen_id: str | None, emulated: bool, *, lock: bool = False
) -> list[Nonconformity]:
    """What the emulator did in a specimen's name says nothing of the real one, or the reverse."""
    query = sa.select(nonconformities.c.document).filter_by(specimen_id=specimen_id)
    query = query.order_by(nonconformities.c.serial)
    found = (
        Nonconformity(**each) for each in c.scalars(query.with_for_update() if lock else query)
    )
    return [record for record in found if record.emulated == emulated]


def search(c: sa.Connection, wanted: NonconformityFilter) -> Page[Nonconformity]:
    query = nonconformities.select()
    if wanted.specimen is not None:
        query = query.filter_by(specimen_id=wanted.specimen)
    return page(c, query, nonconformities.c.serial, wanted, lambda x: Nonconformity(**x.document))
