"""Cursor paging, newest first. A page costs the same however deep it is."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

import sqlalchemy as sa
from pydantic import BaseModel, Field

T = TypeVar("T")


class Paging(BaseModel, extra="forbid"):
    limit: int = Field(default=50, ge=1, le=500)
    cursor: str | None = Field(
        default=None, pattern=r"^[0-9]{1,18}$", description="`next` of the page before"
    )


class Page(BaseModel, Generic[T]):
    items: list[T]
    next: str | None = None


def page(
    c: sa.Connection,
    query: sa.Select[*tuple[Any, ...]],
    key: sa.Column[int],
    paging: Paging,
    view: Callable[[Any], T],
) -> Page[T]:
    if paging.cursor:
        query = query.where(key < int(paging.cursor))
    rows = c.execute(query.order_by(key.desc()).limit(paging.limit + 1)).all()
    shown = rows[: paging.limit]
    more = len(rows) > len(shown)
    return Page(
        items=[view(row) for row in shown], next=str(shown[-1]._mapping[key]) if more else None
    )
