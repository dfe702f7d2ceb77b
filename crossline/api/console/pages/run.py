"""One run: live while it lasts, and its cases afterwards."""

from functools import lru_cache
from typing import Any

from fastapi import APIRouter, Response

from crossline.api.actions import briefs, history, prompts, runs
from crossline.api.actions.actor import Actor
from crossline.api.console import selection
from crossline.api.console.plots import Scale
from crossline.api.console.rendering import link
from crossline.api.console.visit import User
from crossline.bench.plan.signals import SYSTEMS
from crossline.bench.results import Wording, merge_off
from crossline.bench.store.briefs import Brief
from crossline.bench.world.line import Line

router = APIRouter()

NO_EVENTS = 2**31 - 1
WORST_FIRST = ("fail", "error", "inconclusive", "skipped", "pass", "not_applicable")
LIVE_ROWS = 30


@router.get("/runs/{run_id}")
def show(visit: User, run_id: str) -> Response:
    """The page of a live run asks for itself again, so it needs no state to survive a restart."""
    actor = visit.actor
    progress = runs.progress(actor, run_id, after=NO_EVENTS)
    run, cases = progress.run, sorted(briefs.cases(actor, progress.run.id), key=_worst_first)
    if run.ended:
        changes, rig = history.compare(actor, run.id), briefs.snapshot(actor, run.id).rig_record
        return visit.page(
            "run.html",
            run=run,
            cases=cases,
            changes=changes,
            hardware=not rig.own_emulator,
            monitors_off=merge_off(off for case in cases for off in case.monitors_off),
        )
    questions = prompts.waiting(actor, run.id)
    return visit.page(
        "live.html",
        run=run,
        cases=cases[:LIVE_ROWS],
        questions=questions,
        Scale=Scale,
        **_present(actor, progress, {question.case for question in questions}),
    )


def _worst_first(case: Brief) -> tuple[bool, int, bool]:
    return case.superseded, WORST_FIRST.index(case.verdict), not case.advisories


def _present(actor: Actor, progress: runs.Progress, asking: set[str]) -> dict[str, Any]:
    """Of cases that run side by side, the one that waits for the operator is shown."""
    run, left = progress.run, briefs.seconds_left(actor, progress.run)
    if not progress.live:
        return {"live": None, "left": left, "line": None, "permitted": None}
    live = min(progress.live, key=lambda each: each["case"] not in asking)
    campaign = briefs.snapshot(actor, run.id)
    return {
        "live": live,
        "step": Wording(**live["text"]),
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
    return briefs.snapshot(actor, run_id).line(case_id)


@router.post("/runs/{run_id}/stop")
def stop(visit: User, run_id: str) -> Response:
    return visit.go(link("runs", runs.cancel(visit.actor, run_id).id))


@router.post("/runs/{run_id}/answer")
def answer(visit: User, run_id: str) -> Response:
    prompts.answer(visit.actor, run_id, visit.fields.text("prompt"), visit.fields.text("value"))
    return visit.go(link("runs", run_id))


@router.post("/runs/{run_id}/again")
def again(visit: User, run_id: str) -> Response:
    selection.require_confirmation(visit, runs.summary(visit.actor, run_id).rig)
    return visit.go(link("runs", runs.rerun_failed(visit.actor, run_id).id))
