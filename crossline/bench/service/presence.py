"""Which workers are alive. Each counts heartbeats in the database, and watches the others."""

import fcntl
import logging
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Self

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.installation.worker_locks import is_abandoned, lock_file
from crossline.bench.service.periodic import PeriodicTasks
from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.tables import workers

log = logging.getLogger(__name__)

MISSED_BEATS = 5


class Presence:
    """Silence is counted in this process's own successful beats, never by a clock.

    So a database that was away, or a wall clock that was set, makes nobody look dead.
    """

    def __init__(
        self,
        site: Site,
        name: str,
        rigs: Sequence[str] = (),
        error: Callable[[], str | None] = lambda: None,
    ) -> None:
        self.id = secrets.token_hex(8)
        self._site = site
        self._row = {"id": self.id, "name": name, "rigs": list(rigs)}
        self._beats = 0
        self._last_heard: dict[str, tuple[int, int]] = {}  # their count, and ours at the time
        self._error = error
        self._beating = PeriodicTasks(wait_first=True)
        self._beating.every(site.options.timing.offline_after / MISSED_BEATS, self._beat)

    def __enter__(self) -> Self:
        self._lock = lock_file(self._site, self.id).open("w")
        fcntl.flock(self._lock, fcntl.LOCK_EX)
        self._beat()
        self.remove_dead_workers()
        self._beating.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._beating.close()
        with suppress(DatabaseAway), self._site.db.write() as c:
            c.execute(workers.delete().filter_by(id=self.id))
            lock_file(self._site, self.id).unlink(missing_ok=True)
        self._lock.close()

    def remove_dead_workers(self) -> None:
        """A process with the same data folder is known dead at once: the kernel frees its lock."""
        with self._site.db.read() as c:
            ids = c.scalars(sa.select(workers.c.id)).all()
        if dead := [worker for worker in ids if is_abandoned(lock_file(self._site, worker))]:
            with self._site.db.write() as c:
                _remove(c, dead)

    def _beat(self) -> None:
        ours = self._beats + 1
        with self._site.db.write() as c:
            upsert(c, workers, **self._row, beats=ours, seen_at=now(), error=self._error())
            heard = {}
            for row in c.execute(sa.select(workers.c.id, workers.c.beats)):
                before = self._last_heard.get(row.id)
                heard[row.id] = before if before and before[0] == row.beats else (row.beats, ours)
            _remove(c, [worker for worker, (_, at) in heard.items() if ours - at >= MISSED_BEATS])
        self._beats, self._last_heard = ours, heard


def _remove(c: sa.Connection, dead: list[str]) -> None:
    if dead:
        # One that froze in its own beat has its row locked, and must not stop this one's beats.
        free = (
            sa.select(workers.c.id).where(workers.c.id.in_(dead)).with_for_update(skip_locked=True)
        )
        gone = workers.delete().where(workers.c.id.in_(free)).returning(workers.c.name)
        for name in c.scalars(gone):
            log.warning("a worker is gone", extra={"worker": name})
