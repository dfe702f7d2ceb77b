"""DBOS, which passes runs to workers and wakes the schedules. Its state is made from our tables."""

import logging
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer

from crossline.bench.store import postgres
from crossline.bench.store.database import Database
from crossline.bench.store.errors import DatabaseAway

log = logging.getLogger(__name__)

_VERSION = "1"  # fixed, or an upgrade would strand the queued runs


class Workflows:
    def __init__(self, db: Database, executor: str) -> None:
        self.queues: list[str] = []
        self._db = db
        self._executor = executor
        # A file of its own keeps its polling away from the results' write lock.
        self._file = Path(f"{db.url.database}.queue") if db.is_sqlite else None
        self._restarting = threading.Lock()

    def start(self) -> None:
        if self._file and self._file.exists() and not _is_sound(self._file):
            log.warning("a damaged queue file is rebuilt", extra={"file": str(self._file)})
            for suffix in ("", "-wal", "-shm", "-journal"):
                Path(f"{self._file}{suffix}").unlink(missing_ok=True)
        DBOS(config=self._config())
        DBOS.listen_queues(self.queues)
        DBOS.launch()
        for name in self.queues:
            DBOS.register_queue(name, global_concurrency=1)

    def stop(self) -> None:
        with self._restarting:
            DBOS.destroy(destroy_registry=True)

    @contextmanager
    def mending(self) -> Iterator[None]:
        """Start afresh if the queue's file is damaged or removed meanwhile."""
        try:
            with self._restarting if self._file else nullcontext():
                yield
        except Exception as error:
            if self._file and not isinstance(error, DatabaseAway):
                with self._restarting:
                    DBOS.destroy()
                    self.start()
            raise

    def _config(self) -> DBOSConfig:
        url = self._db.url.set(database=str(self._file)) if self._file else self._db.url
        return {
            "name": "crossline",
            "system_database_url": url.render_as_string(hide_password=False),
            # With our time limits, and a pool of its own.
            "system_database_engine": None if self._file else postgres.engine(url),
            "application_version": _VERSION,
            "executor_id": self._executor,
            "enable_otlp": False,
            "serializer": DBOSPortableJSONSerializer(),
            "use_listen_notify": False,
            "scheduler_polling_interval_sec": 2,
            "log_level": "WARNING",
        }


def _is_sound(file: Path) -> bool:
    try:
        with closing(sqlite3.connect(file)) as connection:
            return bool(connection.execute("PRAGMA quick_check(1)").fetchone() == ("ok",))
    except sqlite3.OperationalError:
        return True  # only busy, or not ours to open
    except sqlite3.DatabaseError:
        return False
