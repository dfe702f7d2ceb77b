"""The register of specimens. A run keeps its own copy, so a later edit changes no record."""

import sqlalchemy as sa

from crossline.bench.model.specimen import Specimen
from crossline.bench.store.database import insert_new, upsert
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.tables import specimens
from crossline.bench.store.versions import require_version, version_of
from crossline.files import unknown
from crossline.text import message

NEW = "new"
"""The version of a specimen that is not registered yet."""


def save(c: sa.Connection, specimen: Specimen, seen: str | None = None) -> None:
    """`seen` is the version that the edit began from."""
    if insert_new(c, specimens, id=specimen.id, document=specimen.model_dump()):
        return
    if seen == NEW:
        raise Conflict(message("api.specimen-exists", specimen=specimen.id))
    query = sa.select(specimens.c.document).filter_by(id=specimen.id).with_for_update()
    present = version_of(Specimen(**c.execute(query).scalar_one()))
    require_version(c, "specimen", str(specimen.id), present, seen)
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
