"""One run: live while it lasts, and its cases afterwards."""

import logging
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from fastapi import APIRouter, Response

from crossline.api.actions import history, prompts, runs, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console import selection
from crossline.api.console.page_request import User
from crossline.api.console.plots import spread_plots
from crossline.api.console.rendering import link
from crossline.bench.model.results import WORST_FIRST, failed_only_warm, merge_off
from crossline.bench.plan.signals import SYSTEMS
from crossline.bench.report.pictures.svg import Scale
from crossline.bench.service.runs.explored import Explored
from crossline.bench.store.columns import now
from crossline.bench.store.errors import NotFound
from crossline.bench.store.summaries import CaseSummary
from crossline.bench.world.line import Line
from crossline.files import unknown
from crossline.messages.documents import unpack

log = logging.getLogger(__name__)
router = APIRouter()

NO_EVENTS = 2**31 - 1
LIVE_ROWS = 30


@router.get("/runs/{run_id}")
def show(page_request: User, run_id: str) -> Response:
    """The page of a live run asks for itself again, so it needs no state to survive a restart."""
    actor = page_request.actor
    progress = runs.progress(actor, run_id, after=NO_EVENTS)
    run, cases = progress.run, sorted(summaries.cases(actor, progress.run.id), key=_worst_first)
    if run.ended:
        campaign = summaries.snapshot(actor, run.id)
        return page_request.render(
            "run.html",
            run=run,
            cases=cases,
            only_warm=failed_only_warm((x.id, x.verdict, x.warm) for x in cases),
            changes=history.compare(actor, run.id),
            undecided=len(runs.undecided(actor, run.id, campaign)),
            found=history.statistics(actor, run.id) if run.has_trials else None,
            explored=_explored(actor, run.id) if run.explore else None,
            hardware=not campaign.rig_record.own_emulator,
            monitors_off=merge_off(off for case in cases for off in case.monitors_off),
        )
    questions = prompts.waiting(actor, run.id)
    return page_request.render(
        "live.html",
        run=run,
        cases=cases[:LIVE_ROWS],
        questions=questions,
        Scale=Scale,
        now=now(),
        **_present(actor, progress, {question.case for question in questions}),
    )


def _explored(actor: Actor, run_id: str) -> Explored | None:
    """The summary plays the stored journeys again. Should that fail, the cases must still open."""
    try:
        return runs.exploration(actor, run_id)
    except Exception:
        log.exception("an exploration could not be summed up", extra={"run": run_id})
        return None


def _worst_first(case: CaseSummary) -> tuple[bool, int, bool]:
    return not case.counts, WORST_FIRST.index(case.verdict), not case.advisories


def _present(actor: Actor, progress: runs.Progress, asking: set[str]) -> dict[str, Any]:
    """Of cases that run side by side, the one that waits for the operator is shown."""
    run, left = progress.run, summaries.seconds_left(actor, progress.run)
    if not progress.live:
        return {"live": None, "left": left, "line": None, "permitted": None}
    live = min(progress.live, key=lambda each: each["case"] not in asking)
    campaign = summaries.snapshot(actor, run.id)
    return {
        "live": live,
        "step": unpack(live["text"]),
        "left": left
        if not left or campaign.rig_record.simulated
        else max(left - live["seconds"], 0),
        "beside": len(progress.live) - 1,
        "title": campaign.entry(live["case"]).title,
        "line": _line(actor, run.id, live["case"]),
        "permitted": _permitted(live["values"]),
    }


def _permitted(values: dict[str, Any]) -> float | None:
    """As the unit in control at the leading end shows it."""
    units = (f"{values.get('train.leading')}.{system}" for system in SYSTEMS)
    shown = (values.get(f"{u}.permitted_speed") for u in units if values.get(f"{u}.in_control"))
    return next(shown, None)


@lru_cache(maxsize=16)
def _line(actor: Actor, run_id: str, case_id: str) -> Line:
    return summaries.snapshot(actor, run_id).line(case_id)


@router.get("/runs/{run_id}/statistics")
def statistics(page_request: User, run_id: str, case: str) -> Response:
    found = history.statistics(page_request.actor, run_id)
    if case not in (cases := {each.case: each for each in found.cases}):
        raise NotFound(unknown("case", case, cases))
    return page_request.render(
        "statistics.html",
        run=runs.summary(page_request.actor, found.run),
        found=found,
        case=cases[case],
        plots=spread_plots(cases[case]),
    )


@router.get("/runs/{run_id}/finding")
def finding_plan(page_request: User, run_id: str) -> Response:
    found = {each.monitor: each for each in runs.exploration(page_request.actor, run_id).findings}
    if (monitor := page_request.fields.text("monitor")) not in found:
        raise NotFound(unknown("finding", monitor, found))
    name = quote(f"{found[monitor].plan_id}.yaml", safe="")  # a lab's monitor may be in Chinese
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{name}"}
    return Response(found[monitor].plan, media_type="application/yaml", headers=headers)


@router.post("/runs/{run_id}/stop")
def stop(page_request: User, run_id: str) -> Response:
    return page_request.redirect(link("runs", runs.cancel(page_request.actor, run_id).id))


@router.post("/runs/{run_id}/answer")
def answer(page_request: User, run_id: str) -> Response:
    prompts.answer(
        page_request.actor,
        run_id,
        page_request.fields.text("prompt"),
        page_request.fields.text("value"),
    )
    return page_request.redirect(link("runs", run_id))


@router.post("/runs/{run_id}/again")
def again(page_request: User, run_id: str) -> Response:
    selection.require_confirmation(page_request, runs.summary(page_request.actor, run_id).rig)
    return page_request.redirect(link("runs", runs.rerun_failed(page_request.actor, run_id).id))


@router.post("/runs/{run_id}/resume")
def resume(page_request: User, run_id: str) -> Response:
    selection.require_confirmation(page_request, runs.summary(page_request.actor, run_id).rig)
    return page_request.redirect(link("runs", runs.resume(page_request.actor, run_id).id))
