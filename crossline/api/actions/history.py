"""Comparisons of runs, and trends of measurements."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.store import comparison, history, runs
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.history import CaseFilter, CaseSeen, Point, TrendFilter


@needs("viewer")
def compare(actor: Actor, run_id: str, other: str | None = None) -> Comparison:
    with actor.site.db.read() as c:
        return comparison.compare(c, runs.find(c, run_id), runs.find(c, other) if other else None)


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
