"""After a crash or a stop: the rig made safe, the broken attempt recorded, the run wound up."""

import logging
import time
from collections.abc import Callable
from pathlib import Path

import sqlalchemy as sa

from crossline.bench.campaign import Campaign
from crossline.bench.execution import judge_trace, unrun
from crossline.bench.jobs import reasons
from crossline.bench.jobs.attempt import trace_path
from crossline.bench.jobs.presence import lock_file
from crossline.bench.results import CaseResult, Wording
from crossline.bench.rig import Rig, RigBusy, make_safe
from crossline.bench.site import Site
from crossline.bench.store import attempts, queue, rigs, runs
from crossline.bench.store.attempts import Claim
from crossline.bench.store.columns import now
from crossline.errors import BenchError, CrosslineError

log = logging.getLogger(__name__)

MOST_ATTEMPTS = 2
LOCK_SECONDS = 8
"""How long to wait for a dying case process to let go of the rig."""


def secure(site: Site, rig: Rig, give_up: Callable[[], bool]) -> str | None:
    """Make the rig safe, or say why not. A rig that is ours and cannot be made safe is faulted."""
    deadline = time.monotonic() + LOCK_SECONDS
    while True:
        try:
            make_safe(rig)
            return None
        except RigBusy as error:
            if time.monotonic() > deadline:
                return str(error)
            time.sleep(0.1)
        except BenchError as error:
            fault = str(error)
            break
    log.error("the rig cannot be made safe", extra={"rig": rig.id, "cause": fault})
    site.db.insist(lambda c: rigs.set_fault(c, rig.id, fault), give_up)
    return fault


def salvage(campaign: Campaign, claim: Claim, trace: Path, why: Wording, last: bool) -> CaseResult:
    """The result of a broken attempt. What its trace has decided stands; else it is an error."""
    result = unrun(campaign, claim.case_id, "error", why.en, why.zh, attempt=claim.attempt)
    try:
        if trace.exists():
            result = judge_trace(campaign, claim.case_id, trace, attempt=claim.attempt)
    except CrosslineError as error:
        log.warning("a broken attempt's trace is unreadable", extra={"cause": str(error)})
    if result.verdict in ("pass", "fail", "inconclusive"):
        return result
    again = not (last or result.stops_run) and claim.attempt < MOST_ATTEMPTS
    broken = {"verdict": "error", "reason": why.en, "reason_zh": why.zh, "superseded": again}
    return result.model_copy(update=broken)


def settle(
    site: Site, c: sa.Connection, run: int, campaign: Campaign, halt: Wording | None
) -> bool:
    """Record the attempts of dead workers and, given a reason to halt, skip what has not run.

    Ends the run when no case is left, and says whether it has ended.
    """
    if runs.lock(c, run).finished_at:
        return True
    for claim in attempts.remaining(c, run):
        if claim.worker and not claim.alive:
            trace = trace_path(site, claim)
            result = salvage(campaign, claim, trace, reasons.WORKER_DIED, last=bool(halt))
            record(c, claim, result, trace)
        elif halt and not claim.worker:
            skipped = unrun(
                campaign, claim.case_id, "skipped", halt.en, halt.zh, attempt=claim.attempt
            )
            record(c, claim, skipped)
    if attempts.remaining(c, run):
        return False
    queue.end(c, run, halt.en if halt else None)
    return True


def record(
    c: sa.Connection,
    claim: Claim,
    result: CaseResult,
    trace: Path | None = None,
    wall_seconds: float | None = None,
) -> None:
    if attempts.finish(c, claim, result, trace, wall_seconds) and result.stops_run:
        runs.change(c, claim.run, reason=f"stopped after {result.id}: {result.reason}")


def end_unconducted(site: Site) -> None:
    """End the runs that were cancelled, ran out of time or lost their terminal, unattended."""
    with site.db.read() as c:
        found = queue.unconducted(c, now())
    for run in found:
        halt = reasons.halt(run)
        # Only the PC that ran it has its trace, and can reach its rig.
        ran_here = run.worker is not None and lock_file(site, run.worker).exists()
        with site.db.read() as c:
            served = not run.foreground and rigs.condition(c, run.rig).workers
            if run.worker and (served or not (halt or ran_here)):
                continue  # left to a process that can make its rig safe
            campaign, taken = runs.campaign(c, run), queue.occupant(c, run.rig)
        if ran_here and not taken:
            secure(site, campaign.rig, give_up=lambda: True)
        with site.db.write() as c:
            settle(site, c, run.number, campaign, halt or reasons.INTERRUPTED)
