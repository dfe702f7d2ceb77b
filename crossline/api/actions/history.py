"""Comparisons of runs, the spread of repeats, and trends of measurements."""

from functools import lru_cache

from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign.file_changes import FileChanges, file_changes
from crossline.bench.report import spread
from crossline.bench.report.spread import Statistics
from crossline.bench.store import comparison, history, runs
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.database import Database
from crossline.bench.store.history import CaseFilter, CaseSeen, Point, TrendFilter
from crossline.bench.store.stored import each_result


@needs("viewer")
def compare(actor: Actor, run_id: str, other: str | None = None) -> Comparison:
    with actor.site.db.read() as c:
        return comparison.compare(c, runs.find(c, run_id), runs.find(c, other) if other else None)


@needs("viewer")
def files(actor: Actor, run_id: str, other: str | None = None) -> FileChanges:
    with actor.site.db.read() as c:
        run = runs.find(c, run_id)
        earlier = runs.find(c, other) if other else comparison.baseline(c, run)
        now, before = runs.campaign(c, run), runs.campaign(c, earlier) if earlier else None
    return FileChanges(
        run=run.id,
        other=earlier.id if earlier else None,
        checkouts=now.checkouts,
        checkouts_before=before.checkouts if before else [],
        files=file_changes(before, now) if before else [],
    )


@needs("viewer")
def statistics(actor: Actor, run_id: str) -> Statistics:
    with actor.site.db.read() as c:
        run = runs.find(c, run_id)
    return _statistics(actor.site.db, run.id, run.last_event)


@lru_cache(maxsize=4)
def _statistics(db: Database, run_id: str, last_event: int) -> Statistics:
    """Kept until the run has another result."""
    with db.read() as c:
        run = runs.find(c, run_id)
        swept = (run.setup.get("sweep") or {}).get("name")
        varies = not run.simulated or run.setup["seed"] is not None
        return spread.statistics(run.id, each_result(c, run), swept, varies)


@needs("viewer")
def trend(actor: Actor, wanted: TrendFilter) -> list[Point]:
    with actor.site.db.read() as c:
        return history.trend(c, wanted)


@needs("viewer")
def case_history(actor: Actor, wanted: CaseFilter) -> list[CaseSeen]:
    with actor.site.db.read() as c:
        return history.case_history(c, wanted)


@needs("viewer")
def latest_verdicts(actor: Actor, specimen: str | None) -> list[CaseSeen]:
    with actor.site.db.read() as c:
        return history.latest_verdicts(c, specimen)
