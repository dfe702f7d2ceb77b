"""Column types that behave alike on SQLite and PostgreSQL."""

import re
from datetime import UTC, datetime

import sqlalchemy as sa

from crossline.messages.documents import dumps, loads
from crossline.text import Text

metadata = sa.MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "pk": "pk_%(table_name)s",
    }
)

# SQLite numbers rows by itself only in a column declared exactly INTEGER.
Serial = sa.BigInteger().with_variant(sa.Integer(), "sqlite")

# At the very ends of the calendar, a change of zone overflows.
_EARLIEST, _LATEST = datetime(2, 1, 1, tzinfo=UTC), datetime(9998, 1, 1, tzinfo=UTC)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def now() -> datetime:
    """The wall clock, for dates shown to people. Never for durations."""
    return datetime.now(UTC)


class Moment(sa.TypeDecorator[datetime]):
    """A moment, stored in UTC and read back with its zone."""

    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return value and min(max(value, _EARLIEST), _LATEST).astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class SafeText(sa.TypeDecorator[str]):
    """Text. PostgreSQL refuses NUL, and UTF-8 has no lone surrogates: both become U+FFFD."""

    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: sa.Dialect) -> str | None:
        return value and _UNSTORABLE.sub("\ufffd", value)


class StoredMessage(sa.TypeDecorator[Text]):
    """A message with its code and arguments, as JSON. Older rows have its English alone."""

    impl = SafeText
    cache_ok = True

    def process_bind_param(self, value: Text | None, dialect: sa.Dialect) -> str | None:
        return dumps(value) if value else None

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> Text | None:
        return loads(value) if value else None
