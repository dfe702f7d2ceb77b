"""Who is alive. Each process that runs cases beats in the database, and watches the others."""

import fcntl
import logging
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from crossline.bench.jobs.chores import Chores
from crossline.bench.site import Site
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
        trouble: Callable[[], str | None] = lambda: None,
    ) -> None:
        self.id = secrets.token_hex(8)
        self._site = site
        self._row = {"id": self.id, "name": name, "rigs": list(rigs)}
        self._beats = 0
        self._last_heard: dict[str, tuple[int, int]] = {}  # their count, and ours at the time
        self._trouble = trouble
        self._heart = Chores(wait_first=True)
        self._heart.every(site.options.timing.offline_after / MISSED_BEATS, self._beat)

    def __enter__(self) -> Self:
        self._lock = lock_file(self._site, self.id).open("w")
        fcntl.flock(self._lock, fcntl.LOCK_EX)
        self._beat()
        self.bury_neighbours()
        self._heart.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._heart.close()
        with suppress(DatabaseAway), self._site.db.write() as c:
            c.execute(workers.delete().filter_by(id=self.id))
            lock_file(self._site, self.id).unlink(missing_ok=True)
        self._lock.close()

    def bury_neighbours(self) -> None:
        """A process with the same data folder is known dead at once: the kernel frees its lock."""
        with self._site.db.read() as c:
            ids = c.scalars(sa.select(workers.c.id)).all()
        if dead := [worker for worker in ids if is_abandoned(lock_file(self._site, worker))]:
            with self._site.db.write() as c:
                _bury(c, dead)

    def _beat(self) -> None:
        ours = self._beats + 1
        with self._site.db.write() as c:
            upsert(c, workers, **self._row, beats=ours, seen_at=now(), trouble=self._trouble())
            heard = {}
            for row in c.execute(sa.select(workers.c.id, workers.c.beats)):
                before = self._last_heard.get(row.id)
                heard[row.id] = before if before and before[0] == row.beats else (row.beats, ours)
            _bury(c, [worker for worker, (_, at) in heard.items() if ours - at >= MISSED_BEATS])
        self._beats, self._last_heard = ours, heard


def living(c: sa.Connection) -> set[str]:
    return set(c.scalars(sa.select(workers.c.id)))


def lock_file(site: Site, worker: str) -> Path:
    return site.settings.scratch / f"{worker}.lock"


def is_abandoned(path: Path) -> bool:
    try:
        with path.open() as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _bury(c: sa.Connection, dead: list[str]) -> None:
    if dead:
        # One that froze in its own beat has its row locked, and must not stop this one's beats.
        free = (
            sa.select(workers.c.id).where(workers.c.id.in_(dead)).with_for_update(skip_locked=True)
        )
        gone = workers.delete().where(workers.c.id.in_(free)).returning(workers.c.name)
        for name in c.scalars(gone):
            log.warning("a worker is gone", extra={"worker": name})
