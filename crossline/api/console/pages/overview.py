"""The overview: what each schedule last did, the rigs and the coming runs."""

from dataclasses import dataclass

from fastapi import APIRouter, Response

from crossline.api.actions import history, prompts, rigs, runs, schedules, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console.page_request import User
from crossline.bench.service.schedules.schedules import Schedule, Slot
from crossline.bench.store.comparison import Comparison
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.summaries import CaseSummary
from crossline.bench.store.views import RunSummary

router = APIRouter()

RECENT = 8
NOT_PASSED = ("fail", "error", "inconclusive", "skipped")


@dataclass(frozen=True)
class Night:
    """The last thing that a schedule was to do. An older result never stands in for it."""

    schedule: Schedule | None
    run: RunSummary | None
    missed: Slot | None = None
    """A slot that came after `run`, and started none."""
    changes: Comparison | None = None
    not_passed: tuple[CaseSummary, ...] = ()
    """The worst first, and among the failures the new ones."""

    @property
    def urgency(self) -> tuple[bool, bool, bool]:
        """What needs a person comes first."""
        is_paused = bool(self.schedule and self.schedule.paused)
        is_good = not self.missed and (not self.run or self.run.verdict == "pass")
        return is_paused, is_good, not (self.changes and self.changes.newly_failing)


@router.get("/")
def overview(page_request: User) -> Response:
    actor = page_request.actor
    planned, recent = schedules.search(actor), runs.search(actor, RunFilter()).items
    running = runs.search(actor, RunFilter(state="running")).items
    nights = sorted((_night(actor, each) for each in planned), key=lambda night: night.urgency)
    asked = [x for x in recent if x.ended and x.started_at and not (x.schedule or x.manual)]
    return page_request.render(
        "overview.html",
        nights=[x for x in nights if x.run or x.missed]
        + [_ended(actor, None, run) for run in asked[:1]],
        rigs=rigs.search(actor),
        running={run.id: run for run in running},
        asking=[run for run in running if prompts.waiting(actor, run.id)],
        upcoming=sorted((s for s in planned if s.next_run_at), key=lambda s: s.next_run_at or 0),
        recent=recent[:RECENT],
    )


def _night(actor: Actor, schedule: Schedule) -> Night:
    # A removed schedule of the same name has left its runs in the history.
    own = RunFilter(schedule=schedule.name, since=schedule.created_at, limit=1)
    run = next(iter(runs.search(actor, own).items), None)
    slot = next(iter(schedules.slots(actor, schedule.name, 1)), None)
    if slot and not slot.run_id and not (run and run.created_at > slot.due_at):
        return Night(schedule, run, missed=slot)
    if run and run.ended and run.started_at:
        return _ended(actor, schedule, run)
    return Night(schedule, run)


def _ended(actor: Actor, schedule: Schedule | None, run: RunSummary) -> Night:
    changes = history.compare(actor, run.id)
    old = {change.case for change in changes.still_failing}
    cases = [c for c in summaries.cases(actor, run.id) if c.verdict in NOT_PASSED and c.counts]
    cases.sort(key=lambda case: (NOT_PASSED.index(case.verdict), case.id in old))
    return Night(schedule, run, None, changes, tuple(cases))
