from typing import Annotated

from fastapi import APIRouter, Query, Response

from crossline.api.actions import coverage
from crossline.api.actions.coverage import CoverageDocument, CoverageQuery, CoverageRun
from crossline.api.http.deps import Session, role_of
from crossline.api.http.request_guard import PREFIX
from crossline.bench.store.views import RunSummary

router = APIRouter(prefix="/coverage", tags=["coverage"])


@router.get("", dependencies=[role_of(coverage.document)])
def get_coverage(actor: Session, query: Annotated[CoverageQuery, Query()]) -> CoverageDocument:
    """Each clause for a specimen with its present software, by the rule of reports."""
    return coverage.document(actor, query)


@router.post("/run", status_code=202, dependencies=[role_of(coverage.run_the_rest)])
def run_the_rest(actor: Session, wanted: CoverageRun, response: Response) -> RunSummary:
    """Start the cases that have to be run again."""
    run = coverage.run_the_rest(actor, wanted)
    response.headers["Location"] = f"{PREFIX}/runs/{run.id}"
    return run
