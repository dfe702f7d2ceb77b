"""Summaries of runs: their cases, and the time that is left."""

from functools import lru_cache

from crossline.api.actions import runs
from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.store import budget, summaries
from crossline.bench.store import runs as stored
from crossline.bench.store.columns import now
from crossline.bench.store.database import Database
from crossline.bench.store.summaries import CaseSummary
from crossline.bench.store.views import RunSummary


@needs("viewer")
def cases(actor: Actor, run_id: str) -> list[CaseSummary]:
    return summaries.of_run(actor.site.db, run_id)


@needs("viewer")
def snapshot(actor: Actor, run_id: str) -> Campaign:
    run = runs.summary(actor, run_id)
    return _snapshot(actor.site.db, run.id, run.total)


@needs("viewer")
def extent(actor: Actor, run_ids: list[str]) -> tuple[int, int]:
    """How many applicable cases the runs selected between them, and how many the library had."""
    entries = [e for run_id in run_ids for e in snapshot(actor, run_id).catalogue if e.applicable]
    return len({e.id for e in entries if e.selected}), len({e.id for e in entries})


@needs("viewer")
def measured_names(actor: Actor) -> list[str]:
    with actor.site.db.read() as c:
        return summaries.measured_names(c)


@needs("viewer")
def seconds_left(actor: Actor, run: RunSummary) -> float | None:
    """From how long its cases took last time, or else from its speed so far. None if unknown."""
    campaign = snapshot(actor, run.id)
    with actor.site.db.read() as c:
        seconds = budget.estimate(c, campaign).seconds
    finished = {
        case_summary.id for case_summary in cases(actor, run.id) if not case_summary.superseded
    }
    left = [c.id for c in campaign.cases if c.applicable and not c.skip and c.id not in finished]
    if run.explore and run.started_at and run.done:
        to_come = max(len(left), run.explore.journeys - run.done)
        return (now() - run.started_at).total_seconds() / run.done * to_come
    # Simulated cases run side by side, so their durations do not add up.
    if campaign.rig_record.simulated and run.started_at and run.done and not run.resumed:
        return (now() - run.started_at).total_seconds() / run.done * len(left)
    return sum(map(seconds.__getitem__, left)) / (1 + len(run.share_with)) if seconds else None


@lru_cache(maxsize=8)
def _snapshot(db: Database, run_id: str, total: int) -> Campaign:
    """Kept by its number of cases too, since an exploration grows."""
    with db.read() as c:
        return stored.campaign(c, stored.find(c, run_id))
