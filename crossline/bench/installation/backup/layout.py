"""The zip's layout: `manifest.json`, `tables/NAME.jsonl` with a row a line, and `home/…`."""

import base64
from datetime import datetime
from typing import Any, Literal

import sqlalchemy as sa
from pydantic import BaseModel

from crossline.text import Text, in_utc, message

MANIFEST = "manifest.json"
HOME = "home/"
_LEFT_OUT = ("alembic_version", "workers", "uses", "live_traces")


class Manifest(BaseModel):
    format: Literal[1]
    revision: str
    taken_at: datetime
    rows: dict[str, int]
    files: list[str]
    left_out: dict[str, str] = {}
    """The files that could not be read, each with the cause."""

    def contents(self) -> Text:
        return message(
            "site.backup-contents",
            runs=self.rows["runs"],
            results=self.rows["results"],
            files=len(self.files),
            moment=in_utc(self.taken_at),
        )


def schema(c: sa.Connection) -> sa.MetaData:
    """As the database has it, so that a backup of any revision is read by its own columns."""
    found = sa.MetaData()
    found.reflect(c)
    for table in found.tables.values():
        for column in table.columns:
            if isinstance(column.type, sa.JSON):
                column.type.none_as_null = True
    return found


def kept_tables(c: sa.Connection) -> list[sa.Table]:
    """Those that others refer to come first."""
    return [table for table in schema(c).sorted_tables if table.name not in _LEFT_OUT]


def member(table: sa.Table) -> str:
    return f"tables/{table.name}.jsonl"


def to_text(value: bytes | datetime) -> str:
    return value.isoformat() if isinstance(value, datetime) else base64.b64encode(value).decode()


def from_text(column: sa.Column[Any], value: Any) -> Any:
    if value is not None and isinstance(column.type, sa.DateTime):
        return datetime.fromisoformat(value)
    if value is not None and column.type.python_type is bytes:
        return base64.b64decode(value)
    return value
