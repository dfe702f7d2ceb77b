"""After a crash or a stop: the broken attempt recorded, and the run wound up."""

import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path

import sqlalchemy as sa

from crossline.bench.campaign import Campaign
from crossline.bench.execution import judge_trace, unrun
from crossline.bench.jobs import reasons
from crossline.bench.jobs.attempt import trace_path
from crossline.bench.jobs.chores import for_each
from crossline.bench.jobs.presence import lock_file
from crossline.bench.jobs.proving import at_once
from crossline.bench.results import CaseResult, Verdict, Wording
from crossline.bench.rig import EMERGENCY_STOP
from crossline.bench.site import Site
from crossline.bench.store import attempts, cabinets, queue, rigs, runs, traces
from crossline.bench.store.attempts import Claim
from crossline.bench.store.columns import now
from crossline.bench.store.runs import Run
from crossline.errors import CrosslineError

log = logging.getLogger(__name__)

MOST_ATTEMPTS = 2


def salvage(campaign: Campaign, claim: Claim, trace: Path, why: Wording, last: bool) -> CaseResult:
    """The result of a broken attempt. What its trace has decided stands; else it is an error."""
    result = unrun(campaign, claim.case_id, "error", why.en, why.zh, attempt=claim.attempt)
    try:
        if trace.exists():
            result = judge_trace(campaign, claim.case_id, trace, attempt=claim.attempt)
    except CrosslineError as error:
        log.warning("a broken attempt's trace is unreadable", extra={"cause": str(error)})
    if result.verdict in ("pass", "fail", "inconclusive") or result.stops_run:
        return result
    again = not last and claim.attempt < MOST_ATTEMPTS
    broken = {"verdict": "error", "reason": why.en, "reason_zh": why.zh, "superseded": again}
    return result.model_copy(update=broken)


def salvage_abandoned(
    site: Site, run: Run, campaign: Campaign, give_up: Callable[[], bool] = at_once
) -> None:
    """Record the attempts of dead workers. They are judged outside of any transaction."""
    for claim, last in site.db.insist(partial(_abandoned, number=run.number), give_up):
        trace = trace_path(site, claim)
        if not trace.exists():  # it ran on another computer
            sent = site.db.insist(partial(traces.live, claim=claim.claim), give_up)
            if sent:
                trace.write_bytes(sent)
        result = salvage(campaign, claim, trace, reasons.WORKER_DIED, last)
        site.db.insist(partial(record, claim=claim, result=result, trace=trace), give_up)


def _abandoned(c: sa.Connection, number: int) -> list[tuple[Claim, bool]]:
    """None before the proof, since a case may still be writing its trace until then."""
    if cabinets.used_by(c, number):
        return []
    run = runs.get(c, number)
    last = bool(run.foreground or reasons.halt(run))
    return [(claim, last) for claim in attempts.of_dead_workers(c, number)]


def settle(
    c: sa.Connection, run: int, campaign: Campaign, halt: Wording | None, *more: Verdict
) -> bool:
    """Given a reason to halt, skip what has not run.

    Ends the run once no case is left and its cabinet is proved safe, and says whether it has ended.
    """
    if runs.lock(c, run).finished_at:
        return True
    if halt:
        skipped = partial(unrun, campaign, verdict="skipped", reason=halt.en, reason_zh=halt.zh)
        attempts.skip_unclaimed(c, run, lambda case: skipped(case.case_id, attempt=case.attempt))
    if attempts.any_left(c, run) or cabinets.used_by(c, run):
        return False
    queue.end(c, run, halt.en if halt else None, *more)
    return True


def record(
    c: sa.Connection,
    claim: Claim,
    result: CaseResult,
    trace: Path | None = None,
    wall_seconds: float | None = None,
) -> None:
    """After an emergency stop, nothing starts again until a person says so."""
    if is_stopped := result.stops_run and EMERGENCY_STOP in (result.reason or ""):
        rigs.set_fault(c, runs.get(c, claim.run).rig, reasons.EMERGENCY, stays=True)
    if attempts.finish(c, claim, result, trace, wall_seconds) and is_stopped:
        runs.change(c, claim.run, reason=f"stopped after {result.id}: {result.reason}")


def end_unconducted(site: Site) -> None:
    """End the runs that were cancelled, ran out of time or lost their terminal, unattended."""
    with site.db.read() as c:
        found = queue.unconducted(c, now())
    for_each(found, partial(_end_unconducted, site))


def _end_unconducted(site: Site, run: Run) -> None:
    halt = reasons.halt(run)
    ran_here = run.worker is not None and lock_file(site, run.worker).exists()
    with site.db.read() as c:
        rig = rigs.condition(c, run.rig)
        will_be_taken = rig.workers and not (run.foreground or rig.doubt or rig.in_use)
        if run.worker and not ran_here and (will_be_taken or not halt):
            return  # left to a process that may have the whole of its trace
        if cabinets.used_by(c, run.number):
            return
        campaign = runs.campaign(c, run)
    salvage_abandoned(site, run, campaign)
    with site.db.write() as c:
        settle(c, run.number, campaign, halt or reasons.INTERRUPTED)
