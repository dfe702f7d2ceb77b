"""Starting, following and stopping runs."""

from dataclasses import dataclass
from typing import Any

from pydantic import Field

from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign import rejudging
from crossline.bench.campaign.rejudging import Rejudged
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.forms import View
from crossline.bench.model.results import RunResult
from crossline.bench.model.trials import Trial
from crossline.bench.plan.cases import without_place
from crossline.bench.service.runs import recovery
from crossline.bench.service.runs.again import check_rerun, check_resumption
from crossline.bench.service.runs.explored import Explored, explored
from crossline.bench.service.runs.request import (
    RunRequest,
    check,
    enqueue,
    site_library,
)
from crossline.bench.store import attempts, budget, cabinets, events, queue, resuming, runs
from crossline.bench.store.errors import Conflict
from crossline.bench.store.events import Event
from crossline.bench.store.paging import Page
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.stored import StoredRun, load_case, load_run
from crossline.bench.store.views import RunDocument, RunSummary, StoredCase
from crossline.errors import BadInput, Mistake
from crossline.messages.schema import Message, WithMessages
from crossline.text import message


class Preview(View, WithMessages):
    cases: list[str]
    skipped: dict[str, Message] = Field(description="The cases that the rig cannot run, and why")
    hardware: bool = Field(description="The rig does not bring its own emulator")
    estimate_seconds: float | None = Field(
        description="From the cases' last durations on this rig. Null on a virtual rig with none"
    )
    from_history: int = Field(description="The cases in the estimate that have run on this rig")
    left_out: dict[str, Message] = Field(description="Asked for, but not among `cases`, and why")
    longest_seconds: float = Field(description="Bench time, if every wait ran to its limit")


@dataclass(frozen=True)
class Progress:
    run: RunSummary
    events: list[Event]
    live: list[dict[str, Any]]


@needs("engineer")
def start(actor: Actor, request: RunRequest, idempotency_key: str | None = None) -> RunSummary:
    """With a key, the same request from the same person gives the same run again."""
    if repeated := _repeated(actor, request, idempotency_key):
        return repeated
    order = check(actor.site, request)
    with actor.site.db.write() as c:
        cabinets.lock(c)  # so that two tries at once cannot both be the first
        if not (idempotency_key and queue.by_key(c, actor.name, idempotency_key)):
            run = enqueue(actor.site, c, order, actor.name, idempotency_key=idempotency_key)
            return runs.summary(c, run)
    return start(actor, request, idempotency_key)


def _repeated(actor: Actor, request: RunRequest, key: str | None) -> RunSummary | None:
    with actor.site.db.read() as c:
        run = queue.by_key(c, actor.name, key) if key else None
        if run and RunRequest(**run.request) != request:
            raise BadInput(Mistake(message("api.key-reused"), place="Idempotency-Key"))
        return runs.summary(c, run) if run else None


@needs("viewer")
def preview(actor: Actor, request: RunRequest, *, terminal: bool = False) -> Preview:
    campaign = check(actor.site, request, terminal=terminal, preview=True).campaign
    with actor.site.db.read() as c:
        seconds, from_history = budget.estimate(c, campaign)
    runnable = [case for case in campaign.cases if case.applicable and not case.skip]
    each_rig = sum(seconds.values()) / (1 + len(campaign.shared_with))
    return Preview(
        cases=[case.id for case in campaign.cases],
        skipped={case.id: case.skip for case in campaign.cases if case.skip},
        hardware=not campaign.rig.own_emulator,
        estimate_seconds=round(each_rig, 1) if seconds else None,
        from_history=from_history,
        left_out={case.id: case.left_out for case in campaign.catalogue if case.left_out},
        longest_seconds=sum(case.longest_seconds for case in runnable),
    )


@needs("viewer")
def search(actor: Actor, wanted: RunFilter) -> Page[RunSummary]:
    with actor.site.db.read() as c:
        return runs.search(c, wanted)


@needs("viewer")
def summary(actor: Actor, run_id: str) -> RunSummary:
    with actor.site.db.read() as c:
        return runs.summary(c, runs.find(c, run_id))


@needs("viewer")
def stored(actor: Actor, run_id: str) -> StoredRun:
    return load_run(actor.site.db, run_id)


@needs("viewer")
def get(actor: Actor, run_id: str) -> RunDocument:
    return stored(actor, run_id).model


@needs("viewer")
def exploration(actor: Actor, run_id: str) -> Explored:
    return explored(actor.site.db, run_id)


@needs("viewer")
def case(actor: Actor, run_id: str, case_id: str, attempt: int | None = None) -> StoredCase:
    with actor.site.db.read() as c:
        return load_case(c, runs.find(c, run_id), case_id, attempt)


@needs("viewer")
def progress(actor: Actor, run_id: str, after: int = 0) -> Progress:
    with actor.site.db.read() as c:
        run = runs.find(c, run_id)
        updates = events.since(c, run.number, after)
        return Progress(runs.summary(c, run), updates, attempts.live(c, run.number))


@needs("engineer")
def cancel(actor: Actor, run_id: str) -> RunSummary:
    """A queued run ends at once. A running one does when its rig is proved safe."""
    with actor.site.db.write() as c:
        run = runs.lock(c, runs.find(c, run_id).number)
        if run.state == "finished":
            raise Conflict(message("run.finished-already", run=run.id))
        recovery.cancel(c, run.number, actor.name)
        return runs.summary(c, runs.get(c, run.number))


@needs("engineer")
def rerun_failed(actor: Actor, run_id: str) -> RunSummary:
    """A new run of the cases that did not pass, with the very same plans and parameters."""
    order = check_rerun(actor.site, stored(actor, run_id))
    with actor.site.db.write() as c:
        return runs.summary(c, enqueue(actor.site, c, order, actor.name))


@needs("engineer")
def resume(actor: Actor, run_id: str) -> RunSummary:
    """The same run goes on, with the cases that it did not decide."""
    resumption = check_resumption(actor.site, run_id)
    with actor.site.db.write() as c:
        return runs.summary(c, resumption.enqueue(actor.site, c, actor.name))


@needs("viewer")
def request_for_case(actor: Actor, run_id: str, case_id: str) -> RunRequest:
    """One case as that run had it, with its own seed and swept value, for today's files."""
    with actor.site.db.read() as c:
        run = runs.find(c, run_id)
        result = load_case(c, run, case_id)
    trial = result.trial or Trial(case=result.id, seed=run.request["seed"])
    sweep = run.setup.get("sweep")
    own = {
        "explore": None,
        "plans": [result.plan],
        "cases": [trial.case],
        "clauses": [],
        "every_place": without_place(trial.case) != trial.case,
        "rig": run.rig,
        "repeat": 1,
        "seed": trial.seed,
        "sweep": sweep and sweep | {"values": list(trial.swept.values())},
        "stop_by": None,
        "hours": None,
        "share_with": [],
    }
    return RunRequest(**run.request | own)


@needs("viewer")
def undecided(actor: Actor, run_id: str, campaign: Campaign) -> list[str]:
    with actor.site.db.read() as c:
        return resuming.undecided(c, runs.find(c, run_id), campaign)


@needs("viewer")
def rejudge(actor: Actor, run_id: str, profile: str | None = None) -> Rejudged:
    run = stored(actor, run_id)
    if not run.model.ended:
        raise Conflict(message("run.not-ended", run=run.row.id))
    options = run.snapshot.request.options
    other = site_library(actor.site).profile(profile, options=options) if profile else None
    return rejudging.rejudge(RunResult.model_validate(run.document), run.snapshot, run.trace, other)
