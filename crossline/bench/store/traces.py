"""Traces, kept in the database beside their results, and the rule that removes old ones."""

from datetime import datetime
from pathlib import Path
from typing import IO

import sqlalchemy as sa

from crossline.bench.store.database import upsert
from crossline.bench.store.tables import live_traces, pending, results, runs, traces

PART_BYTES = 1 << 20


def save(c: sa.Connection, result: int, path: Path) -> None:
    with path.open("rb") as file:
        for part, data in enumerate(iter(lambda: file.read(PART_BYTES), b"")):
            c.execute(traces.insert(), {"result": result, "part": part, "data": data})


def copy(c: sa.Connection, result: int, target: IO[bytes]) -> bool:
    """Write a trace out. Says whether there was one."""
    query = sa.select(traces.c.data).where(traces.c.result == result)
    part = 0
    while (data := c.scalar(query.where(traces.c.part == part))) is not None:
        target.write(data)
        part += 1
    return part > 0


def save_live(c: sa.Connection, lease: str, start: int, data: bytes) -> None:
    upsert(c, live_traces, lease=lease, start=start, data=data)


def live(c: sa.Connection, lease: str) -> bytes:
    query = sa.select(live_traces.c.data).filter_by(lease=lease).order_by(live_traces.c.start)
    return b"".join(c.scalars(query))


def forget_live(c: sa.Connection) -> None:
    """Those of attempts that have ended."""
    running = sa.exists().where(
        pending.c.lease == live_traces.c.lease, pending.c.worker.is_not(None)
    )
    c.execute(live_traces.delete().where(~running))


def keep(c: sa.Connection, run_id: str) -> None:
    """Exempt a run from retention, permanently."""
    c.execute(runs.update().where(runs.c.id == run_id).values(kept=True))


def prune_one(c: sa.Connection, before: datetime, failures_too: bool) -> str | None:
    """Remove the traces of one run that ended before the date, and name it."""
    old = sa.select(runs.c.number, runs.c.id).where(
        runs.c.created_at < before, runs.c.finished_at < before, ~runs.c.kept, ~runs.c.pruned
    )
    run = c.execute(old.limit(1).with_for_update()).first()
    if run is None:
        return None
    expired = sa.select(results.c.number).where(results.c.run == run.number)
    if not failures_too:
        expired = expired.where(results.c.verdict != "fail")
    c.execute(traces.delete().where(traces.c.result.in_(expired)))
    c.execute(runs.update().where(runs.c.number == run.number).values(pruned=True))
    return str(run.id)
