"""How each clause stands for a specimen, down to the case."""

from fastapi import APIRouter, Response

from crossline.api.actions import briefs, plans, runs, specimens
from crossline.api.console.visit import User, Visit
from crossline.bench.plan.requirements import requirements, standards
from crossline.bench.store.errors import NotFound
from crossline.bench.store.runs import RunFilter
from crossline.files import unknown

router = APIRouter()


@router.get("/coverage")
def clauses(visit: User) -> Response:
    specimen = _specimen(visit)
    return visit.page(
        "coverage.html",
        specimen=specimen,
        specimens=specimens.search(visit.actor),
        standards=standards(),
        unreadable=[plan.id for plan in plans.search(visit.actor) if plan.problem],
        standings=briefs.standings(visit.actor, specimen),
    )


@router.get("/coverage/clause")
def clause(visit: User, id: str) -> Response:
    if id not in requirements():
        raise NotFound(unknown("clause", id, requirements()))
    specimen = _specimen(visit)
    standing = next(s for s in briefs.standings(visit.actor, specimen) if s.requirement.id == id)
    standard = standards()[standing.requirement.standard]
    return visit.page("clause.html", specimen=specimen, standing=standing, standard=standard)


def _specimen(visit: Visit) -> str | None:
    """Unless one is chosen, that of the last run. Blank means the runs that named none."""
    if "specimen" in visit.request.query_params:
        return visit.fields.text("specimen") or None
    last = runs.search(visit.actor, RunFilter(limit=1)).items
    return last[0].specimen.id if last and last[0].specimen else None
