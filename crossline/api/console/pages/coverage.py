"""How each clause stands for a specimen, down to the case."""

from collections import Counter

from fastapi import APIRouter, Response

from crossline.api.actions import coverage, plans, rigs, runs, specimens
from crossline.api.actions.coverage import CoverageQuery, CoverageRun
from crossline.api.console import selection
from crossline.api.console.page_request import PageRequest, User
from crossline.api.console.rendering import link
from crossline.bench.plan.requirements import requirements, standards
from crossline.bench.store.errors import NotFound
from crossline.bench.store.runs import RunFilter
from crossline.files import unknown

router = APIRouter()


@router.get("/coverage")
def clauses(page_request: User) -> Response:
    actor, query = page_request.actor, _query(page_request)
    found = coverage.of_specimen(actor, query)
    last_rig = runs.summary(actor, found.last_run.id).rig if found.last_run else None
    return page_request.render(
        "coverage.html",
        specimen=query.specimen,
        specimens=specimens.search(actor),
        profiles=plans.profiles(actor),
        standards=standards(),
        found=found,
        conclusions=coverage.conclusions(actor, found),
        reasons=Counter(found.to_run.values()),
        rig=next((rig for rig in rigs.search(actor) if rig.id == last_rig), None),
    )


@router.post("/coverage/run")
def run_the_rest(page_request: User) -> Response:
    wanted = page_request.fields.model(CoverageRun, "specimen", "profile", "rig", "everything")
    request = coverage.request_for_the_rest(page_request.actor, wanted)
    selection.require_confirmation(page_request, request.rig)
    return page_request.redirect(link("runs", runs.start(page_request.actor, request).id))


@router.get("/coverage/clause")
def clause(page_request: User, id: str) -> Response:
    if id not in requirements():
        raise NotFound(unknown("clause", id, requirements()))
    query = _query(page_request)
    found = coverage.of_specimen(page_request.actor, query)
    status = next(each for each in found.clauses if each.requirement.id == id)
    standard = standards()[status.requirement.standard]
    return page_request.render(
        "clause.html", specimen=query.specimen, found=found, status=status, standard=standard
    )


def _query(page_request: PageRequest) -> CoverageQuery:
    """Unless a specimen is chosen, that of the last run. Blank means the runs that named none."""
    if "specimen" in page_request.request.query_params:
        return page_request.fields.model(CoverageQuery, "specimen", "profile")
    last = runs.search(page_request.actor, RunFilter(limit=1)).items
    named = last[0].specimen.id if last and last[0].specimen else None
    return page_request.fields.model(CoverageQuery, "profile", specimen=named)
