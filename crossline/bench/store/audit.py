"""Who did what. An entry is written in the same transaction as the action."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.forms import View
from crossline.bench.store.columns import now
from crossline.bench.store.paging import Page, Paging, page
from crossline.bench.store.tables import audit


class AuditEntry(View):
    id: int
    at: datetime
    who: str
    action: str
    subject: str
    detail: dict[str, Any]


class AuditFilter(Paging):
    who: str | None = None
    action: str | None = None
    subject: str | None = None


def record(
    c: sa.Connection, who: str, action: str, subject: str, detail: dict[str, Any] | None = None
) -> None:
    values = {"who": who, "action": action, "subject": subject, "detail": detail or {}}
    c.execute(audit.insert().values(at=now(), **values))


def search(c: sa.Connection, wanted: AuditFilter) -> Page[AuditEntry]:
    equal = wanted.model_dump(include={"who", "action", "subject"}, exclude_none=True)
    return page(c, audit.select().filter_by(**equal), audit.c.id, wanted, AuditEntry.model_validate)
