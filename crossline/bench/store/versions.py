"""Keeps an edit from overwriting one that was saved after its form was opened."""

import hashlib

import sqlalchemy as sa
from pydantic import BaseModel

from crossline.bench.store.errors import Conflict
from crossline.bench.store.tables import audit
from crossline.text import in_utc, message


def version_of(record: BaseModel) -> str:
    return hashlib.sha256(record.model_dump_json().encode()).hexdigest()[:16]


def require_version(c: sa.Connection, kind: str, name: str, present: str, seen: str | None) -> None:
    """The caller has locked the record. With no version `seen`, anything may be replaced."""
    if seen in (None, present):
        return
    edits = [f"{kind}.{action}" for action in ("create", "change", "save")]
    query = audit.select().where(audit.c.subject == name, audit.c.action.in_(edits))
    last = c.execute(query.order_by(audit.c.id.desc()).limit(1)).first()
    who, at = (last.who, in_utc(last.at)) if last else ("?", "?")
    raise Conflict(message("api.edited-meanwhile", name=name, who=who, at=at))
