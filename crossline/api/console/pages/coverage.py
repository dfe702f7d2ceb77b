"""How each clause stands for a specimen, down to the case."""

from fastapi import APIRouter, Response

from crossline.api.actions import plans, runs, specimens, summaries
from crossline.api.console.page_request import PageRequest, User
from crossline.bench.plan.requirements import requirements, standards
from crossline.bench.store.errors import NotFound
from crossline.bench.store.runs import RunFilter
from crossline.files import unknown

router = APIRouter()


@router.get("/coverage")
def clauses(page_request: User) -> Response:
    specimen = _specimen(page_request)
    return page_request.render(
        "coverage.html",
        specimen=specimen,
        specimens=specimens.search(page_request.actor),
        standards=standards(),
        unreadable=[plan.id for plan in plans.search(page_request.actor) if plan.problem],
        clause_statuses=summaries.clause_statuses(page_request.actor, specimen),
    )


@router.get("/coverage/clause")
def clause(page_request: User, id: str) -> Response:
    if id not in requirements():
        raise NotFound(unknown("clause", id, requirements()))
    specimen = _specimen(page_request)
    status = next(
        s for s in summaries.clause_statuses(page_request.actor, specimen) if s.requirement.id == id
    )
    standard = standards()[status.requirement.standard]
    return page_request.render("clause.html", specimen=specimen, status=status, standard=standard)


def _specimen(page_request: PageRequest) -> str | None:
    """Unless one is chosen, that of the last run. Blank means the runs that named none."""
    if "specimen" in page_request.request.query_params:
        return page_request.fields.text("specimen") or None
    last = runs.search(page_request.actor, RunFilter(limit=1)).items
    return last[0].specimen.id if last and last[0].specimen else None
