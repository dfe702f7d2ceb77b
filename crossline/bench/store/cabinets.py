"""Which rigs are one cabinet, and who may have left its outputs on.

A use is written before anything is energised. It is removed only once the safe state has been read
back, so it outlives a process that dies.
"""

from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from crossline.bench.store.tables import rigs, uses, workers

Row = sa.Row[*tuple[Any, ...]]

_LOCK = 0x52494753  # any number, the same in every process
_LIVING = sa.exists().where(workers.c.id == uses.c.worker)


@dataclass(frozen=True)
class Cabinet:
    rigs: dict[str, Row]
    """Without their files."""
    uses: list[Row]
    """Without their files. `living` says that its process is still at work."""


def lock(c: sa.Connection) -> None:
    """Whoever starts, holds or proves anything takes this first. SQLite has one writer anyway."""
    if c.dialect.name == "postgresql":
        c.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK)))


def cabinet(c: sa.Connection, rig: str, addresses: list[str] | None = None) -> Cabinet:
    """The rig, and all that share a device with it, directly or through others."""
    known = c.execute(sa.select(*_without_files(rigs))).all()
    used = c.execute(sa.select(*_without_files(uses), _LIVING.label("living"))).all()
    links = [{f"rig {row.id}", *(row.addresses or ())} for row in known]
    links += [{f"rig {use.rig}", *use.addresses} for use in used]
    joined = {f"rig {rig}", *(addresses or ())}
    while more := [link for link in links if link & joined and not link <= joined]:
        joined.update(*more)
    return Cabinet(
        {row.id: row for row in known if f"rig {row.id}" in joined},
        [use for use in used if f"rig {use.rig}" in joined],
    )


def owns(c: sa.Connection, use: str, worker: str) -> bool:
    mine = sa.exists().where(uses.c.id == use, uses.c.worker == worker, _LIVING)
    return bool(c.scalar(sa.select(mine)))


def abandoned(c: sa.Connection) -> list[Row]:
    return list(c.execute(uses.select().where(~_LIVING)))


def revoke_abandoned(c: sa.Connection) -> None:
    """A process that was treated as dead, and comes back, must not continue its use."""
    lock(c)
    c.execute(uses.update().where(~_LIVING).values(worker=None))


def abandon(c: sa.Connection, use: str) -> None:
    c.execute(uses.update().filter_by(id=use).values(worker=None))


def detach(c: sa.Connection, run: int) -> bool:
    """Let a run end although its use has no proof yet. Says whether there is such a use."""
    return bool(c.execute(uses.update().filter_by(run=run).values(run=None)).rowcount)


def remove(c: sa.Connection, ids: list[str]) -> None:
    c.execute(uses.delete().where(uses.c.id.in_(ids)))


def used_by(c: sa.Connection, run: int) -> bool:
    return bool(c.scalar(sa.select(sa.exists().where(uses.c.run == run))))


def _without_files(table: sa.Table) -> list[sa.Column[Any]]:
    return [column for column in table.columns if column.name != "files"]
