"""PostgreSQL connections on which nothing waits for ever."""

import logging
import time
from collections.abc import Callable, Generator
from typing import Any

import psycopg
import sqlalchemy as sa

log = logging.getLogger(__name__)

PING_SECONDS = 4
"""For a connection to be made, or to show that it is alive."""
FROZEN_SECONDS = 8
"""A client that blocks others, and sends nothing for so long, is disconnected."""
LOCK_SECONDS = 15
ANSWER_SECONDS = 25
"""Kept by the client, since a paused server keeps no limit of its own."""

_CUT_OFF = sa.text("""
    SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE usename = current_user AND datname = current_database() AND wait_event_type = 'Client'
      AND state_change < clock_timestamp() - make_interval(secs => :seconds)
      AND pid IN (
        SELECT unnest(pg_blocking_pids(pid)) FROM pg_stat_activity WHERE wait_event_type = 'Lock'
      )
""")


class _Connection(psycopg.Connection[Any]):
    limit: float | None = PING_SECONDS

    def wait(self, gen: Any, *more: Any, **options: Any) -> Any:
        """Every exchange with the server passes through here."""
        return super().wait(self._timed(gen, self.limit) if self.limit else gen, *more, **options)

    def _timed(self, exchange: Generator[Any, Any, Any], limit: float) -> Generator[Any, Any, Any]:
        deadline = time.monotonic() + limit
        try:
            wanted = next(exchange)
            while (ready := (yield wanted)) or time.monotonic() < deadline:
                wanted = exchange.send(ready)
        except StopIteration as end:
            return end.value
        self.pgconn.finish()
        raise psycopg.OperationalError(f"no answer within {limit:g} s")


def engine(url: sa.URL) -> sa.Engine:
    # Keepalives notice a cable that was pulled while the connection was idle.
    options = {"connect_timeout": PING_SECONDS, "keepalives_idle": 10, "tcp_user_timeout": 30_000}
    made = sa.create_engine(
        url, pool_pre_ping=True, max_overflow=20, pool_timeout=LOCK_SECONDS, connect_args=options
    )

    @sa.event.listens_for(made, "do_connect")
    def connect(_: object, __: object, arguments: Any, keywords: Any) -> _Connection:
        connection = _Connection.connect(*arguments, **keywords)
        connection.execute(f"SET lock_timeout = '{LOCK_SECONDS}s'")
        connection.commit()
        return connection

    # The pool pings a connection before it hands it out, so that is under the shorter limit.
    sa.event.listen(made, "checkout", _limiting(ANSWER_SECONDS))
    sa.event.listen(made, "checkin", _limiting(PING_SECONDS))
    return made


def allow_long_work(c: sa.Connection) -> None:
    """For a change of schema, which takes as long as the database is large."""
    _limiting(None)(c.connection.dbapi_connection)
    c.exec_driver_sql("SET LOCAL lock_timeout = 0")


def cut_off_frozen(c: sa.Connection) -> None:
    for row in c.execute(_CUT_OFF, {"seconds": FROZEN_SECONDS}):
        log.warning("a frozen client held a lock, and is cut off", extra={"backend": row.pid})


def _limiting(seconds: float | None) -> Callable[..., None]:
    def limit(connection: object, *_: object) -> None:
        if isinstance(connection, _Connection):
            connection.limit = seconds

    return limit
