"""The overview: the latest results, the rigs and the coming runs."""

from dataclasses import dataclass

from fastapi import APIRouter, Response

from crossline.api.actions import history, prompts, rigs, runs, schedules, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console.page_request import User
from crossline.bench.service.schedules.schedules import Schedule
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.summaries import CaseSummary
from crossline.bench.store.views import RunSummary

router = APIRouter()

MAX_RESULTS = 3
RECENT = 8
NOT_PASSED = ("fail", "error", "inconclusive", "skipped")


@dataclass(frozen=True)
class Result:
    run: RunSummary
    changes: Comparison
    not_passed: list[CaseSummary]
    """The worst first, and among the failures the new ones."""


@router.get("/")
def overview(page_request: User) -> Response:
    actor = page_request.actor
    planned, recent = schedules.search(actor), runs.search(actor, RunFilter()).items
    running = runs.search(actor, RunFilter(state="running")).items
    slots = {each.name: schedules.slots(actor, each.name, 1) for each in planned}
    return page_request.render(
        "overview.html",
        results=[_result(actor, run) for run in _last_night(actor, planned, recent)],
        rigs=rigs.search(actor),
        running={run.id: run for run in running},
        asking=[run for run in running if prompts.waiting(actor, run.id)],
        upcoming=sorted((s for s in planned if s.next_run_at), key=lambda s: s.next_run_at or 0),
        missed={name: last[0] for name, last in slots.items() if last and last[0].reason},
        recent=recent[:RECENT],
    )


def _last_night(
    actor: Actor, planned: list[Schedule], recent: list[RunSummary]
) -> list[RunSummary]:
    """Each schedule's last run, and after them the last one that somebody started."""
    groups = [runs.search(actor, RunFilter(schedule=s.name, limit=3)).items for s in planned]
    last = [run for group in groups for run in _last_ended(group)]
    last.sort(key=lambda run: run.created_at, reverse=True)
    return last[:MAX_RESULTS] + _last_ended([run for run in recent if not run.schedule])


def _last_ended(newest_first: list[RunSummary]) -> list[RunSummary]:
    return [run for run in newest_first if run.ended and run.started_at][:1]


def _result(actor: Actor, run: RunSummary) -> Result:
    changes = history.compare(actor, run.id)
    old = {change.case for change in changes.still_failing}
    cases = [
        c for c in summaries.cases(actor, run.id) if c.verdict in NOT_PASSED and not c.superseded
    ]
    cases.sort(key=lambda case: (NOT_PASSED.index(case.verdict), case.id in old))
    return Result(run, changes, cases)
