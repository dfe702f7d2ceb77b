"""Plans sent over HTTP. They live in the database, and never touch the server's folders."""

import sqlalchemy as sa

from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.errors import NotFound
from crossline.bench.store.tables import uploads
from crossline.text import message


def save(c: sa.Connection, plan_id: str, data: bytes, who: str) -> None:
    upsert(c, uploads, id=plan_id, data=data, uploaded_by=who, uploaded_at=now())


def ids(c: sa.Connection) -> set[str]:
    return set(c.scalars(sa.select(uploads.c.id)))


def files(c: sa.Connection) -> dict[str, bytes]:
    return {f"{row.id}.yaml": row.data for row in c.execute(uploads.select())}


def remove(c: sa.Connection, plan_id: str) -> None:
    if not c.execute(uploads.delete().filter_by(id=plan_id)).rowcount:
        raise NotFound(message("api.no-such-upload", plan=plan_id))
