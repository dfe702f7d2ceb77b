"""The register of specimens. A run keeps its own copy, so a later edit changes no record."""

import sqlalchemy as sa

from crossline.bench.model.specimen import Specimen
from crossline.bench.store.database import upsert
from crossline.bench.store.errors import NotFound
from crossline.bench.store.tables import specimens
from crossline.files import unknown


def save(c: sa.Connection, specimen: Specimen) -> None:
    upsert(c, specimens, id=specimen.id, document=specimen.model_dump())


def search(c: sa.Connection) -> list[Specimen]:
    documents = c.scalars(sa.select(specimens.c.document).order_by(specimens.c.id))
    return [Specimen(**document) for document in documents]


def get(c: sa.Connection, specimen_id: str) -> Specimen:
    document = c.scalar(sa.select(specimens.c.document).filter_by(id=specimen_id))
    if document is None:
        known = list(c.scalars(sa.select(specimens.c.id)))
        raise NotFound(unknown("specimen", specimen_id, known))
    return Specimen(**document)
