from typing import Annotated

from fastapi import APIRouter, Query

from crossline.api.actions import history
from crossline.api.http.deps import Items, Session, role_of
from crossline.bench.campaign.file_changes import FileChanges
from crossline.bench.report.spread import Statistics
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.history import CaseFilter, CaseSeen, Point, TrendFilter

router = APIRouter(tags=["history"])


@router.get("/runs/{run_id}/comparison", dependencies=[role_of(history.compare)])
def compare_runs(actor: Session, run_id: str, other: str | None = None) -> Comparison:
    """With `other`, or by default with the last finished run that was like it."""
    return history.compare(actor, run_id, other)


@router.get("/runs/{run_id}/file-changes", dependencies=[role_of(history.files)])
def compare_files(actor: Session, run_id: str, other: str | None = None) -> FileChanges:
    """How its plans, rig and other files differ from those of the run it is compared with."""
    return history.files(actor, run_id, other)


@router.get("/runs/{run_id}/statistics", dependencies=[role_of(history.statistics)])
def get_statistics(actor: Session, run_id: str) -> Statistics:
    """Each case's failure rate and measurements over its repeats, and where a sweep turns it."""
    return history.statistics(actor, run_id)


@router.get("/measurements", dependencies=[role_of(history.trend)])
def measurement_history(actor: Session, wanted: Annotated[TrendFilter, Query()]) -> Items[Point]:
    """The latest values of one check, oldest first."""
    return Items(items=history.trend(actor, wanted))


@router.get("/results", dependencies=[role_of(history.case_history)])
def case_history(actor: Session, wanted: Annotated[CaseFilter, Query()]) -> Items[CaseSeen]:
    """The verdicts of one case, newest first."""
    return Items(items=history.case_history(actor, wanted))
