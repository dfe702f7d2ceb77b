"""Puts the cases that an ended run did not decide back in its queue."""

from collections.abc import Collection
from typing import Any

import sqlalchemy as sa

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.store import audit, events, queue, reports, runs, tables
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.bench.store.runs import Run
from crossline.bench.store.stored import load_results, stored_form
from crossline.bench.store.tables import measurements, results
from crossline.text import message

DECIDED = ("pass", "fail", "not_applicable")
_BATCH = 500


def undecided(c: sa.Connection, run: Run, campaign: Campaign) -> list[str]:
    """Without those that the rig cannot run, and an exploration's rounds that are over."""
    done = sa.select(results.c.case_id).filter_by(run=run.number, superseded=False)
    decided = set(c.scalars(done.where(results.c.verdict.in_(DECIDED))))
    rounds = campaign.exploration
    return [
        entry.id
        for entry in campaign.cases
        if entry.id not in decided and not entry.skip and (not rounds or entry.id in rounds.running)
    ]


def reopen(c: sa.Connection, number: int, campaign: Campaign, who: str, **columns: Any) -> Run:
    run = runs.lock(c, number)
    if not run.finished_at:
        raise Conflict(message("run.not-ended", run=run.id))
    if report := reports.naming(c, run.id):
        raise Conflict(message("run.resume-reported", run=run.id, report=report))
    if not (cases := undecided(c, run, campaign)):
        raise Conflict(message("run.nothing-to-resume", run=run.id))
    for start in range(0, len(cases), _BATCH):
        _set_aside(c, run, cases[start : start + _BATCH])
    last = sa.select(results.c.case_id, sa.func.max(results.c.attempt)).filter_by(run=number)
    tried = dict(c.execute(last.group_by(results.c.case_id)).all())
    queue.add_cases(c, run, campaign, {case: tried.get(case, 0) + 1 for case in cases})
    counts = sa.select(results.c.verdict, sa.func.count()).filter_by(run=number, superseded=False)
    resumed = [*run.setup.get("resumed", []), {"by": who, "at": now().isoformat()}]
    runs.change(
        c,
        number,
        **dict.fromkeys(("verdict", "reason", "finished_at", "cancelled_by", "stop_by", "worker"))
        | columns,
        state="queued",
        counts=dict(c.execute(counts.group_by(results.c.verdict)).all()),
        setup=run.setup | {"resumed": resumed},
        announced=False,
        pruned=False,
    )
    # A follower must not hear that the run has ended, nor of prompts that are over.
    c.execute(tables.events.delete().filter_by(run=number))
    events.emit(c, number, "run", state="queued", verdict=None, reason=None)
    detail = {"cases": len(cases), "verdict": run.verdict, "reason": run.reason}
    audit.record(c, who, "run.resume", run.id, detail)
    return runs.get(c, number)


def _set_aside(c: sa.Connection, run: Run, cases: Collection[str]) -> None:
    """An attempt that began is kept as superseded. A note that a case never began is dropped."""
    own = (results.c.run == run.number) & ~results.c.superseded
    has_trace = sa.exists().where(tables.traces.c.result == results.c.number)
    never_began = (results.c.verdict == "skipped") & ~has_trace
    c.execute(results.delete().where(own, results.c.case_id.in_(cases), never_began))
    for result in load_results(c, run, cases):
        document = stored_form(result.changed(superseded=True))
        change = results.update().where(own, results.c.case_id == result.id)
        c.execute(change.values(superseded=True, document=document))
    c.execute(
        measurements.delete().filter_by(run=run.number).where(measurements.c.case_id.in_(cases))
    )
