"""Connections and transactions."""

import logging
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from crossline.bench.store.errors import Conflict, DatabaseAway
from crossline.errors import BadInput
from crossline.text import message

log = logging.getLogger(__name__)

BUSY_SECONDS = 20
"""How long a writer waits for another one."""

_RACED = message("site.raced")

T = TypeVar("T")


class Database:
    def __init__(self, url: str) -> None:
        self.url = parse_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.engine = _sqlite(self.url) if self.is_sqlite else _postgresql(self.url)

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """One consistent view, which blocks no writer however long it lasts."""
        with self._connect() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    @contextmanager
    def write(self) -> Iterator[sa.Connection]:
        """One transaction: all of it is kept, or none."""
        with self._connect() as connection:
            if self.is_sqlite:
                # A reader that turns writer later cannot wait for the lock, so take it first.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            connection.commit()

    def write_with_retry(
        self, work: Callable[[sa.Connection], T], give_up: Callable[[], bool]
    ) -> T:
        """Write, and retry while the database is unreachable. `work` must be safe to do twice."""
        warned = False
        while True:
            try:
                with self.write() as connection:
                    return work(connection)
            except DatabaseAway as error:
                if give_up():
                    raise
                if not warned:
                    log.warning("waiting for the database", extra={"cause": str(error)})
                    warned = True
                time.sleep(0.5)

    def cut_off_frozen(self) -> None:
        """Free the locks of a client that froze in a transaction. SQLite has no way to."""
        if not self.is_sqlite:
            from crossline.bench.store import postgres

            with self.read() as connection:
                postgres.cut_off_frozen(connection)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _connect(self) -> Iterator[sa.Connection]:
        try:
            with self.engine.connect() as connection:
                yield connection
        except (sa.exc.DBAPIError, sa.exc.TimeoutError) as error:
            if _is_duplicate(error):
                raise Conflict(_RACED) from error
            if not _is_outage(error):
                raise
            if _is_read_only(error):
                self.engine.dispose()  # after a failover, new connections reach the new server
            cause = str(getattr(error, "orig", error)).strip().partition("\n")[0]
            raise DatabaseAway(
                message("site.database-unusable", url=self.url, cause=cause)
            ) from error


def upsert(connection: sa.Connection, table: sa.Table, **values: Any) -> None:
    """Insert a row, or change the given columns of the row with the same key."""
    keys = table.primary_key.columns.keys()
    changes = {name: value for name, value in values.items() if name not in keys}
    insert = _insert(connection, table).values(values)
    connection.execute(insert.on_conflict_do_update(index_elements=keys, set_=changes))


def insert_new(connection: sa.Connection, table: sa.Table, **values: Any) -> bool:
    """Insert a row unless it would repeat a unique key. Says whether it did."""
    insert = _insert(connection, table).values(values).on_conflict_do_nothing()
    return connection.execute(insert.returning(*table.primary_key)).first() is not None


def parse_url(text: str) -> sa.URL:
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        raise BadInput(message("site.bad-database-url")) from None
    if url.get_backend_name() in ("postgresql", "postgres"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise BadInput(message("site.other-database"))
    return url


def _is_damage(error: BaseException) -> bool:
    """Whether SQLite says that the file is not a sound database."""
    return type(getattr(error, "orig", error)) is sqlite3.DatabaseError


def _is_duplicate(error: Exception) -> bool:
    cause = getattr(error, "orig", None)
    code = getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorname", None)
    return code in ("23505", "SQLITE_CONSTRAINT_UNIQUE", "SQLITE_CONSTRAINT_PRIMARYKEY")


def _insert(connection: sa.Connection, table: sa.Table) -> postgresql.Insert | sqlite.Insert:
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def _is_outage(error: Exception) -> bool:
    outages = (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError)
    lost = getattr(error, "connection_invalidated", False)
    return isinstance(error, outages) or _is_damage(error) or _is_read_only(error) or lost


def _is_read_only(error: Exception) -> bool:
    return getattr(getattr(error, "orig", None), "sqlstate", None) == "25006"


def _postgresql(url: sa.URL) -> sa.Engine:
    from crossline.bench.store import postgres  # its driver is slow to import

    return postgres.engine(url)


def _sqlite(url: sa.URL) -> sa.Engine:
    options = {"timeout": BUSY_SECONDS, "isolation_level": None}
    engine = sa.create_engine(url, max_overflow=-1, connect_args=options)

    @sa.event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        _use_write_ahead_log(connection)
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA journal_size_limit = 67108864")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """Changing the journal mode ignores the busy timeout, so two first starts can collide."""
    deadline = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
