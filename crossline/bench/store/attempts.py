"""Claiming a case, and storing how it went. A claim yields one result at most."""

import zlib
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from crossline.bench.results import CaseResult, Scan, run_scan
from crossline.bench.store import events, prompts, runs, traces
from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.runs import Run
from crossline.bench.store.tables import last_runs, measurements, pending, results, workers

Claim = sa.Row[*tuple[Any, ...]]
"""A row of `pending`."""

_ALIVE = sa.exists().where(workers.c.id == pending.c.worker)
_TOLD = ("verdict", "reason", "reason_zh", "attempt", "superseded")


def claim(c: sa.Connection, run: int, worker: str, token: str) -> Claim | None:
    """Take the next case. Asking again with the same token gives the same one."""
    runs.lock(c, run)
    if taken := held(c, run, token):
        return taken
    free = sa.select(pending.c.position).where(pending.c.run == run, pending.c.worker.is_(None))
    position = c.scalar(free.order_by(pending.c.rank).limit(1))
    if position is None:
        return None
    take = pending.update().filter_by(run=run, position=position).values(worker=worker, claim=token)
    row = c.execute(take.returning(pending)).one()
    events.emit(c, run, "case_started", case=row.case_id, attempt=row.attempt)
    return row


def held(c: sa.Connection, run: int, token: str) -> Claim | None:
    query = pending.select().where(pending.c.run == run, pending.c.worker.is_not(None))
    return c.execute(query.where(pending.c.claim == token)).first()


def any_left(c: sa.Connection, run: int) -> bool:
    return bool(c.scalar(sa.select(sa.exists().where(pending.c.run == run))))


def of_dead_workers(c: sa.Connection, run: int) -> list[Claim]:
    query = pending.select().where(pending.c.run == run, pending.c.worker.is_not(None), ~_ALIVE)
    return list(c.execute(query.order_by(pending.c.rank)))


def any_free(c: sa.Connection, run: int) -> bool:
    free = sa.exists().where(pending.c.run == run, pending.c.worker.is_(None))
    return bool(c.scalar(sa.select(free)))


def claims(c: sa.Connection) -> set[str]:
    return set(c.scalars(sa.select(pending.c.claim).where(pending.c.worker.is_not(None))))


def show(c: sa.Connection, taken: Claim, live: dict[str, Any]) -> None:
    row = pending.update().filter_by(run=taken.run, position=taken.position, claim=taken.claim)
    c.execute(row.values(live=live))


def live(c: sa.Connection, run: int) -> list[dict[str, Any]]:
    query = sa.select(pending.c.live).where(pending.c.run == run, pending.c.worker.is_not(None))
    return [values for values in c.scalars(query.order_by(pending.c.rank)) if values]


def finish(
    c: sa.Connection,
    taken: Claim,
    result: CaseResult,
    trace: Path | None = None,
    wall_seconds: float | None = None,
) -> bool:
    """Store a result with its trace. A superseded attempt puts its case back, to run next.

    False if the claim has been settled already, by this worker or one that took it for dead.
    """
    run = runs.lock(c, taken.run)
    row = (pending.c.run == taken.run) & (pending.c.position == taken.position)
    row &= (pending.c.attempt == taken.attempt) & pending.c.claim.is_not_distinct_from(taken.claim)
    again = pending.update().values(attempt=taken.attempt + 1, worker=None, claim=None, live=None)
    if not c.execute((again if result.superseded else pending.delete()).where(row)).rowcount:
        return False
    insert = results.insert().values(_row(taken, result))
    number = c.execute(insert.returning(results.c.number)).scalar_one()
    if trace and trace.exists():
        traces.save(c, number, trace)
    if taken.claim:
        prompts.close_all(c, run.number, taken.claim)
    if not result.superseded:
        _measure(c, run, result)
    if wall_seconds is not None and not result.superseded and result.verdict != "skipped":
        last = {"result": number, "wall_seconds": wall_seconds}
        upsert(c, last_runs, rig=run.rig, case_id=taken.case_id, **last)
    if not run.simulated:
        traces.forget_live(c)
    _count(c, run, [result])
    return True


def skip_unclaimed(c: sa.Connection, number: int, skipped: Callable[[Claim], CaseResult]) -> None:
    """In a few statements however many cases there are, since other writers wait meanwhile."""
    run = runs.lock(c, number)
    free = pending.delete().where(pending.c.run == number, pending.c.worker.is_(None))
    if cases := sorted(c.execute(free.returning(pending)), key=lambda case: case.rank):
        found = list(map(skipped, cases))
        c.execute(results.insert(), list(map(_row, cases, found)))
        _count(c, run, found)


def _row(taken: Claim, result: CaseResult) -> dict[str, Any]:
    return {
        "run": taken.run,
        "position": taken.position,
        "attempt": taken.attempt,
        "case_id": taken.case_id,
        "verdict": result.verdict,
        "superseded": result.superseded,
        "finished_at": now(),
        "document": zlib.compress(result.model_dump_json().encode(), 3),
    }


def _measure(c: sa.Connection, run: Run, result: CaseResult) -> None:
    shared = {"run": run.number, "rig": run.rig, "specimen_id": run.specimen_id}
    fields = {"name", "verdict", "value", "low", "high", "unit", "limit"}
    rows = [
        {**shared, **check.model_dump(include=fields), "case_id": result.id, "margin": check.margin}
        for check in result.checks
        if check.value is not None
    ]
    if rows:
        c.execute(measurements.insert(), rows)


def _count(c: sa.Connection, run: Run, found: list[CaseResult]) -> None:
    counts, news = Counter(run.counts), []
    for result in found:
        counts.update([] if result.superseded else [result.verdict])
        told = {name: getattr(result, name) for name in _TOLD}
        news.append({"case": result.id, "done": counts.total(), "total": run.total, **told})
    scan = run_scan([Scan(**run.scan) if run.scan else None, *(result.scan for result in found)])
    runs.change(
        c,
        run.number,
        counts=dict(counts),
        scan=scan and scan.model_dump(),
        emulated=run.emulated or any(result.emulated for result in found),
        bench_seconds=round(run.bench_seconds + sum(result.bench_seconds for result in found), 6),
    )
    events.emit_all(c, run.number, "case_finished", news)
