"""A run's states: queued, begun by one worker, ended."""

import secrets
from collections.abc import Collection, Mapping
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.outline import digest_of
from crossline.bench.model.results import Verdict, run_verdict
from crossline.bench.plan.case_index import result_versions
from crossline.bench.store import audit, cabinets, events, rigs
from crossline.bench.store.columns import now
from crossline.bench.store.runs import (
    QUEUE_ORDER,
    UNFINISHED,
    Run,
    change,
    find,
    lock,
    plans_key,
    save_snapshot,
)
from crossline.bench.store.tables import last_runs, pending, results, runs, snapshots, workers
from crossline.text import Text, message

HAS_WORKER = sa.exists().where(workers.c.id == runs.c.worker)
"""A living process is in charge of the run."""
_NEEDS_RIG = ~(runs.c.foreground & runs.c.simulated)
"""A simulated run in a terminal blocks no other run."""


def setup_of(campaign: Campaign) -> dict[str, Any]:
    setup: dict[str, Any] = campaign.model_dump(mode="json", include={"emulation"})["emulation"]
    setup |= campaign.request.model_dump(include={"profile", "line", "vehicle", "every_place"})
    setup |= campaign.request.model_dump(include={"clauses", "repeat", "sweep", "warm"})
    return setup | campaign.model_dump(include={"checkouts"})


def add(
    c: sa.Connection,
    campaign: Campaign,
    least_recent_first: bool,
    rerun_of: str | None = None,
    **columns: Any,
) -> Run:
    cases = [entry.id for entry in campaign.cases]
    setup = setup_of(campaign) | {"rerun_of": rerun_of}
    if campaign.shared_with:
        setup["share_with"] = list(campaign.shared_with)
        setup["shared_files"] = {x: digest_of(campaign.files_of(x)) for x in campaign.shared_with}
    if campaign.exploration:
        setup["explore"] = campaign.exploration.state.model_dump(include={"journeys", "seed"})
    if campaign.manual:
        setup["manual"] = campaign.manual
        columns["announced"] = True  # its person has seen how it ended
    insert = runs.insert().values(
        id=secrets.token_hex(6),
        rig=campaign.rig_id,
        simulated=campaign.rig.simulated,
        emulated=campaign.rig.own_emulator,
        plans=plans_key(campaign.plans),
        setup={"plans": campaign.plans, **setup},
        snapshot=save_snapshot(c, campaign),
        state="queued",
        created_at=now(),
        total=len(cases),
        counts={},
        **columns,
    )
    run = c.execute(insert.returning(runs)).one()
    add_cases(c, run, campaign, dict.fromkeys(cases, 1), least_recent_first)
    events.emit(c, run.number, "run", state="queued", verdict=None, reason=None)
    return run


def add_cases(
    c: sa.Connection,
    run: Run,
    campaign: Campaign,
    attempts: Mapping[str, int],
    least_recent_first: bool = False,
) -> None:
    """Repeats go in rounds, so that a run that is cut short has tried each case alike.

    In a warm run, the cases that need the same units powered follow each other.
    """
    last = {}
    if least_recent_first:
        query = sa.select(last_runs.c.case_id, last_runs.c.result).filter_by(rig=run.rig)
        last = {row.case_id: row.result for row in c.execute(query)}
    order = [(at, entry) for at, entry in enumerate(campaign.cases) if entry.id in attempts]
    order.sort(key=lambda x: last.get(x[1].case, 0))
    if campaign.request.warm:
        groups = list(dict.fromkeys(entry.power for _, entry in order))
        order.sort(key=lambda x: groups.index(x[1].power))
    order.sort(key=lambda x: x[1].trial.number if x[1].trial else 1)
    versions = result_versions(campaign.cases, campaign.profile)
    rows = [
        {
            "run": run.number,
            "position": position,
            "rank": rank,
            "case_id": entry.id,
            "attempt": attempts[entry.id],
            "version": versions[entry.id],
        }
        for rank, (position, entry) in enumerate(order)
    ]
    c.execute(pending.insert(), rows)


def extend(c: sa.Connection, run: Run, campaign: Campaign) -> None:
    """Give an exploration its next snapshot, and the cases that this adds."""
    cases = [entry.id for entry in campaign.cases]
    change(c, run.number, snapshot=save_snapshot(c, campaign), total=len(cases))
    c.execute(snapshots.delete().filter_by(digest=run.snapshot))
    # The longest first, so that no core waits long for the end of the round.
    new = sorted(range(run.total, len(cases)), key=lambda at: -campaign.cases[at].longest_seconds)
    rows = [
        {"run": run.number, "position": position, "rank": rank, "case_id": cases[position]}
        for rank, position in enumerate(new, run.total)
    ]
    if rows:
        c.execute(pending.insert(), rows)


def length(c: sa.Connection) -> int:
    query = sa.select(sa.func.count()).where(runs.c.state == "queued")
    return c.execute(query).scalar_one()


def ids(c: sa.Connection, rig: str) -> list[str]:
    query = sa.select(runs.c.id).where(UNFINISHED, ~runs.c.foreground, runs.c.rig == rig)
    return list(c.scalars(query.order_by(*QUEUE_ORDER)))


def wanted_rigs(c: sa.Connection) -> set[str]:
    """Those for which a run is waiting."""
    return set(c.scalars(sa.select(runs.c.rig).where(UNFINISHED, ~runs.c.foreground, ~HAS_WORKER)))


def by_key(c: sa.Connection, who: str, key: str) -> Run | None:
    return c.execute(runs.select().filter_by(created_by=who, idempotency_key=key)).first()


def heads(c: sa.Connection, rig_ids: Collection[str]) -> list[Run]:
    """The run at the front of each rig's queue, with whether it `has_worker`."""
    place = sa.func.row_number().over(partition_by=runs.c.rig, order_by=QUEUE_ORDER)
    columns = (runs.c.number, runs.c.id, runs.c.rig, runs.c.simulated, runs.c.worker)
    ranked = (
        sa.select(*columns, HAS_WORKER.label("has_worker"), place.label("place"))
        .where(UNFINISHED, ~runs.c.foreground, runs.c.rig.in_(rig_ids))
        .subquery()
    )
    return list(c.execute(sa.select(ranked).where(ranked.c.place == 1)))


def shared(c: sa.Connection) -> list[Run]:
    """The runs under way that other rigs may help with."""
    wants_help = runs.c.setup["share_with", 0].as_string().is_not(None)
    going = (runs.c.state == "running", runs.c.cancelled_by.is_(None), runs.c.reason.is_(None))
    return list(c.execute(runs.select().where(*going, wants_help).order_by(*QUEUE_ORDER)))


def is_idle(c: sa.Connection, rig: str) -> bool:
    condition = rigs.condition(c, rig)
    is_taken = condition.barred or condition.doubt or condition.in_use
    return not (is_taken or ids(c, rig) or occupant(c, rig))


def occupant(c: sa.Connection, rig: str) -> Run | None:
    """The run that has the rig."""
    query = runs.select().where(runs.c.state == "running", runs.c.rig == rig, HAS_WORKER)
    return c.execute(query.where(_NEEDS_RIG)).first()


def abandoned(c: sa.Connection, rig: str) -> bool:
    """Whether a run on the rig has lost its worker, and has no new one yet."""
    dead = sa.exists().where(UNFINISHED, runs.c.rig == rig, runs.c.worker.is_not(None), ~HAS_WORKER)
    return bool(c.scalar(sa.select(dead.where(_NEEDS_RIG))))


def is_barred(c: sa.Connection, run: Run) -> bool:
    """Neither a hold nor a fault keeps a worker from recording the attempt of one that died."""
    rig = rigs.condition(c, run.rig)
    return bool(rig.doubt or rig.in_use or (rig.barred and run.worker is None))


def begin(c: sa.Connection, run_id: str, worker: str) -> Run | None:
    """Take charge of a run, if it is its turn and its rig is free."""
    run = find(c, run_id)
    cabinets.lock(c)
    run = lock(c, run.number)
    if run.finished_at:
        return None
    if not run.foreground:
        other = occupant(c, run.rig)
        if other and (other.number, other.worker) != (run.number, worker):
            return None
        if is_barred(c, run) or heads(c, [run.rig])[0].number != run.number:
            return None
    change(c, run.number, state="running", worker=worker, started_at=run.started_at or now())
    if (hours := run.request.get("hours")) and not run.started_at:
        spent = now() + timedelta(hours=hours)
        change(c, run.number, stop_by=min(run.stop_by or spent, spent))
    if run.state == "queued":
        events.emit(c, run.number, "run", state="running", verdict=None, reason=None)
    return lock(c, run.number)


def leave(c: sa.Connection, number: int, worker: str, wall_seconds: float) -> None:
    """Give up charge of a run. Unless it has ended, it goes on when its rig can."""
    mine = runs.update().where(runs.c.number == number, runs.c.worker == worker)
    c.execute(mine.values(worker=None, wall_seconds=runs.c.wall_seconds + round(wall_seconds, 3)))


def end(c: sa.Connection, number: int, reason: Text | None, *more: Verdict) -> None:
    run = lock(c, number)
    state = "cancelled" if run.cancelled_by else "finished"
    failed_warm = sa.select(results.c.verdict).filter_by(run=number, verdict="fail").limit(1)
    found = [*run.counts, *more, *c.scalars(failed_warm)]
    verdict = run_verdict(found, cancelled=state == "cancelled")
    change(c, number, state=state, verdict=verdict, reason=reason, finished_at=now())
    events.emit(c, number, "run", state=state, verdict=verdict, reason=reason)


def cancel(c: sa.Connection, run: Run, who: str) -> None:
    """Ask for the run to stop. Its worker sees this within a moment."""
    if not run.cancelled_by:
        change(c, run.number, cancelled_by=who)
        audit.record(c, who, "run.cancel", run.id)


def abort(c: sa.Connection, number: int, cause: Text) -> None:
    """End a run whose cases cannot even be recorded as skipped."""
    run = lock(c, number)
    if not run.finished_at:
        c.execute(pending.delete().filter_by(run=number))
        end(c, number, message("run.bench-failed", cause=cause), "error")


def waiting_of_schedule(c: sa.Connection, schedule: str) -> list[Run]:
    """Its runs that no worker is executing."""
    return list(
        c.execute(runs.select().where(UNFINISHED, ~HAS_WORKER).filter_by(schedule=schedule))
    )


def without_worker(c: sa.Connection, moment: datetime) -> list[Run]:
    """Runs that must end, and have no worker to end them."""
    must_end = runs.c.cancelled_by.is_not(None) | (runs.c.stop_by <= moment) | runs.c.foreground
    return list(c.execute(runs.select().where(UNFINISHED, ~HAS_WORKER, must_end)))
