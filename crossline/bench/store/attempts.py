"""Leasing a case to a worker, and storing its result. A lease gives one result at most."""

import hashlib
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.results import CaseResult, Scan, run_scan
from crossline.bench.store import events, prompts, runs, traces
from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.runs import Run
from crossline.bench.store.stored import stored_form
from crossline.bench.store.tables import last_runs, measurements, pending, results, workers

Lease = sa.Row[*tuple[Any, ...]]
"""A row of `pending`."""

_ALIVE = sa.exists().where(workers.c.id == pending.c.worker)
_TOLD = ("verdict", "reason", "reason_zh", "attempt", "superseded")


def take_next(c: sa.Connection, run: int, worker: str, token: str) -> Lease | None:
    """Take the next case. Asking again with the same token gives the same one."""
    runs.lock(c, run)
    if taken := by_token(c, run, token):
        return taken
    free = sa.select(pending.c.position).where(pending.c.run == run, pending.c.worker.is_(None))
    position = c.scalar(free.order_by(pending.c.rank).limit(1))
    if position is None:
        return None
    take = pending.update().filter_by(run=run, position=position).values(worker=worker, lease=token)
    row = c.execute(take.returning(pending)).one()
    events.emit(c, run, "case_started", case=row.case_id, attempt=row.attempt)
    return row


def by_token(c: sa.Connection, run: int, token: str) -> Lease | None:
    query = pending.select().where(pending.c.run == run, pending.c.worker.is_not(None))
    return c.execute(query.where(pending.c.lease == token)).first()


def any_left(c: sa.Connection, run: int) -> bool:
    return bool(c.scalar(sa.select(sa.exists().where(pending.c.run == run))))


def of_dead_workers(c: sa.Connection, run: int) -> list[Lease]:
    query = pending.select().where(pending.c.run == run, pending.c.worker.is_not(None), ~_ALIVE)
    return list(c.execute(query.order_by(pending.c.rank)))


def any_free(c: sa.Connection, run: int) -> bool:
    free = sa.exists().where(pending.c.run == run, pending.c.worker.is_(None))
    return bool(c.scalar(sa.select(free)))


def leases(c: sa.Connection) -> set[str]:
    return set(c.scalars(sa.select(pending.c.lease).where(pending.c.worker.is_not(None))))


def show(c: sa.Connection, taken: Lease, live: dict[str, Any]) -> None:
    row = pending.update().filter_by(run=taken.run, position=taken.position, lease=taken.lease)
    c.execute(row.values(live=live))


def live(c: sa.Connection, run: int) -> list[dict[str, Any]]:
    query = sa.select(pending.c.live).where(pending.c.run == run, pending.c.worker.is_not(None))
    return [values for values in c.scalars(query.order_by(pending.c.rank)) if values]


def finish(
    c: sa.Connection,
    taken: Lease,
    result: CaseResult,
    trace: Path | None = None,
    wall_seconds: float | None = None,
) -> bool:
    """Store a result with its trace. A superseded attempt puts its case back, to run next.

    False if the lease has its result already, from this worker or one that treated it as dead.
    """
    run = runs.lock(c, taken.run)
    row = (pending.c.run == taken.run) & (pending.c.position == taken.position)
    row &= (pending.c.attempt == taken.attempt) & pending.c.lease.is_not_distinct_from(taken.lease)
    again = pending.update().values(attempt=taken.attempt + 1, worker=None, lease=None, live=None)
    if not c.execute((again if result.superseded else pending.delete()).where(row)).rowcount:
        return False
    insert = results.insert().values(_row(taken, result))
    number = c.execute(insert.returning(results.c.number)).scalar_one()
    if trace and trace.exists():
        traces.save(c, number, trace)
    if taken.lease:
        prompts.close_all(c, run.number, taken.lease)
    counts = not result.superseded and "manual" not in run.setup
    if counts:
        _measure(c, run, result)
    is_timed = wall_seconds is not None and "explore" not in run.setup  # a journey runs only once
    if is_timed and counts and result.verdict != "skipped":
        last = {"result": number, "warm_seconds" if result.warm else "wall_seconds": wall_seconds}
        case = result.trial.case if result.trial else taken.case_id
        upsert(c, last_runs, rig=result.rig or run.rig, case_id=case, **last)
    if not run.simulated:
        traces.forget_live(c)
    _count(c, run, [result])
    return True


def skip_unleased(c: sa.Connection, number: int, skipped: Callable[[Lease], CaseResult]) -> None:
    """In a few statements however many cases there are, since other writers wait meanwhile."""
    run = runs.lock(c, number)
    free = pending.delete().where(pending.c.run == number, pending.c.worker.is_(None))
    if cases := sorted(c.execute(free.returning(pending)), key=lambda case: case.rank):
        found = list(map(skipped, cases))
        c.execute(results.insert(), list(map(_row, cases, found)))
        _count(c, run, found)


def _row(taken: Lease, result: CaseResult) -> dict[str, Any]:
    return {
        "run": taken.run,
        "position": taken.position,
        "attempt": taken.attempt,
        "case_id": taken.case_id,
        "verdict": result.verdict,
        "superseded": result.superseded,
        "finished_at": now(),
        "version": taken.version,
        "misses": _misses(result),
        "document": stored_form(result),
    }


def _misses(result: CaseResult) -> str:
    missed = {x for c in result.checks if c.verdict in ("fail", "advisory") for x in c.covers}
    found = sorted(missed | {monitor.name for monitor in result.monitors_off})
    return hashlib.sha256(repr(found).encode()).hexdigest()[:12] if found else ""


def _measure(c: sa.Connection, run: Run, result: CaseResult) -> None:
    shared = {"run": run.number, "rig": result.rig or run.rig, "specimen_id": run.specimen_id}
    fields = {"name", "verdict", "value", "low", "high", "unit", "limit"}
    rows = [
        {**shared, **check.model_dump(include=fields), "case_id": result.id, "margin": check.margin}
        for check in result.checks
        if check.value is not None
    ]
    if rows:
        c.execute(measurements.insert(), rows)


def _count(c: sa.Connection, run: Run, found: list[CaseResult]) -> None:
    counts, updates = Counter(run.counts), []
    for result in found:
        counts.update([] if result.superseded else [result.verdict])
        told = {name: getattr(result, name) for name in _TOLD}
        updates.append({"case": result.id, "done": counts.total(), "total": run.total, **told})
    scan = run_scan([Scan(**run.scan) if run.scan else None, *(result.scan for result in found)])
    runs.change(
        c,
        run.number,
        counts=dict(counts),
        scan=scan and scan.model_dump(),
        emulated=run.emulated or any(result.emulated for result in found),
        bench_seconds=round(run.bench_seconds + sum(result.bench_seconds for result in found), 6),
    )
    events.emit_all(c, run.number, "case_finished", updates)
