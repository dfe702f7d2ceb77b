from typing import Annotated

from fastapi import APIRouter, Query

from crossline.api.actions import history
from crossline.api.http.deps import Items, Session, role_of
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.history import CaseFilter, CaseSeen, Point, TrendFilter

router = APIRouter(tags=["history"])


@router.get("/runs/{run_id}/comparison", dependencies=[role_of(history.compare)])
def compare_runs(actor: Session, run_id: str, other: str | None = None) -> Comparison:
    """With `other`, or by default with the last finished run of the same plans and rig."""
    return history.compare(actor, run_id, other)


@router.get("/measurements", dependencies=[role_of(history.trend)])
def measurement_history(actor: Session, wanted: Annotated[TrendFilter, Query()]) -> Items[Point]:
    """The latest values of one check, oldest first."""
    return Items(items=history.trend(actor, wanted))


@router.get("/results", dependencies=[role_of(history.case_history)])
def case_history(actor: Session, wanted: Annotated[CaseFilter, Query()]) -> Items[CaseSeen]:
    """The verdicts of one case, newest first."""
    return Items(items=history.case_history(actor, wanted))
