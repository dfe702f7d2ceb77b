"""Whether runs can start, and a notification when they have not been able to for a while."""

import time
from typing import Any

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.service.notifications import delivery
from crossline.bench.service.notifications.notices import notice
from crossline.bench.service.runs.request import check_disk
from crossline.bench.store import deliveries, queue, rigs
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.tables import workers
from crossline.errors import BenchError, cause_of
from crossline.text import message, translate

DATABASE = translate("database")


def obstacles(site: Site) -> dict[str, str]:
    """What keeps runs from starting, by where it is. A hold is wanted, so it is no obstacle."""
    found: dict[str, str] = {}
    try:
        check_disk(site)
    except BenchError as error:
        found[translate("disk")] = cause_of(error)
    try:
        with site.db.write() as c:  # a write, since a database may answer and still refuse those
            c.execute(workers.update().where(sa.false()).values(beats=0))
        with site.db.read() as c:
            found |= _of_workers(c) | _of_rigs(c)
    except DatabaseAway:  # its message names the database, which is not for everyone to see
        found[DATABASE] = message("site.database-not-writable")
    return found


def _of_workers(c: sa.Connection) -> dict[str, str]:
    failing = c.execute(workers.select().where(workers.c.error.is_not(None)))
    return {message("site.worker", name=row.name): row.error for row in failing}


def _of_rigs(c: sa.Connection) -> dict[str, str]:
    served = {rig for names in c.scalars(sa.select(workers.c.rigs)) for rig in names}
    wanted = queue.wanted_rigs(c)
    found: dict[str, str] = {}
    for name in sorted(served | wanted):
        rig = rigs.condition(c, name)
        if (rig.fault or (name in wanted and not rig.hold)) and rig.obstacle:
            found[message("site.rig", name=name)] = rig.obstacle
    return found


class Alarm:
    """Tells each target once of an obstacle that has lasted for `timing.offline_after`."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._since: dict[str, float] = {}
        self._told: set[tuple[str, str]] = set()
        self._next_try: dict[str, float] = {}
        self._unsent: dict[str, dict[str, Any]] = {}

    def look(self) -> None:
        options = self._site.options
        if not options.notify:
            return
        found, moment = obstacles(self._site), time.monotonic()
        if DATABASE not in found:  # or else nothing is known of the others
            self._since = {where: at for where, at in self._since.items() if where in found}
            self._told = {told for told in self._told if told[0] in found}
            self._unsent.clear()
        for where, cause in found.items():
            if moment - self._since.setdefault(where, moment) >= options.timing.offline_after:
                for target in options.notify:
                    if (where, target) not in self._told and self._tell(target, where, cause):
                        self._told.add((where, target))

    def _tell(self, name: str, where: str, cause: str) -> bool:
        options = self._site.options
        title = message("notice.blocked", where=where)
        sent = notice(options.notify[name], "blocked", title, [cause])
        if where != DATABASE:
            with self._site.db.write() as c:
                deliveries.add(c, name, None, sent)
            return True
        # The outbox is in the database, so this one is sent without it.
        if time.monotonic() < self._next_try.get(name, 0):
            return False
        self._next_try[name] = time.monotonic() + options.timing.first_retry
        sent = self._unsent.pop(name, sent)  # which knows the recipients who have it
        if delivery.try_to_send(self._site, name, sent) is None:
            return True
        self._unsent[name] = sent
        return False
