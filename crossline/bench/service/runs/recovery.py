"""After a crash or a stop: records the broken attempt, and ends the run."""

import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path

import sqlalchemy as sa

from crossline.bench.campaign.execution import judge_trace, unrun
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.installation.site import Site
from crossline.bench.installation.worker_locks import lock_file
from crossline.bench.model.results import NOT_PASSED, CaseResult, Verdict
from crossline.bench.rig import EMERGENCY_STOP
from crossline.bench.service.periodic import for_each
from crossline.bench.service.rigs.proving import at_once
from crossline.bench.service.runs import reasons
from crossline.bench.service.runs.attempt import trace_path
from crossline.bench.store import attempts, cabinets, queue, rigs, runs, traces
from crossline.bench.store.attempts import Lease
from crossline.bench.store.columns import now
from crossline.bench.store.runs import Run
from crossline.errors import CrosslineError
from crossline.text import Text, message

log = logging.getLogger(__name__)

MAX_ATTEMPTS = 2


def result_of_broken(
    campaign: Campaign, lease: Lease, trace: Path, why: Text, last: bool
) -> CaseResult:
    """The result of a broken attempt: the verdict of its trace if that has one, else an error."""
    result = unrun(campaign, lease.case_id, "error", why, lease.attempt)
    try:
        if trace.exists():
            result = judge_trace(campaign, lease.case_id, trace, attempt=lease.attempt)
    except CrosslineError as error:
        log.warning("a broken attempt's trace is unreadable", extra={"cause": str(error)})
    if result.verdict in ("pass", "fail", "inconclusive") or result.stops_run:
        return result
    again = not (last or campaign.manual) and lease.attempt < MAX_ATTEMPTS
    return result.changed(verdict="error", reason=why, superseded=again)


def record_abandoned(
    site: Site, run: Run, campaign: Campaign, give_up: Callable[[], bool] = at_once
) -> None:
    """Record the attempts of dead workers. They are judged outside of any transaction."""
    for lease, last in site.db.write_with_retry(partial(_abandoned, number=run.number), give_up):
        trace = trace_path(site, lease)
        if not trace.exists():  # it ran on another computer
            sent = site.db.write_with_retry(partial(traces.live, lease=lease.lease), give_up)
            if sent:
                trace.write_bytes(sent)
        result = result_of_broken(campaign, lease, trace, reasons.WORKER_DIED, last)
        site.db.write_with_retry(partial(record, lease=lease, result=result, trace=trace), give_up)


def _abandoned(c: sa.Connection, number: int) -> list[tuple[Lease, bool]]:
    """None before the proof, since a case may still be writing its trace until then."""
    if cabinets.used_by(c, number):
        return []
    run = runs.get(c, number)
    last = bool(run.foreground or reasons.halt(run))
    return [(lease, last) for lease in attempts.of_dead_workers(c, number)]


def settle(
    c: sa.Connection, run: int, campaign: Campaign, halt: Text | None, *more: Verdict
) -> bool:
    """Given a reason to halt, skip what has not run.

    Ends the run once no case is left or to come, and its cabinet is proved safe. Says whether it
    has ended.
    """
    if runs.lock(c, run).finished_at:
        return True
    if halt:
        skipped = partial(unrun, campaign, verdict="skipped", why=halt)
        attempts.skip_unleased(c, run, lambda case: skipped(case.case_id, attempt=case.attempt))
    elif campaign.will_grow:
        return False
    if attempts.any_left(c, run) or cabinets.used_by(c, run):
        return False
    queue.end(c, run, halt, *more)
    return True


def cancel(c: sa.Connection, number: int, who: str) -> None:
    """A queued run ends at once. A running one does when its rig is proved safe."""
    run = runs.lock(c, number)
    if not run.finished_at:
        queue.cancel(c, run, who)
    if run.state == "queued":
        settle(c, number, runs.campaign(c, run), reasons.halt(runs.get(c, number)))


def record(
    c: sa.Connection,
    lease: Lease,
    result: CaseResult,
    trace: Path | None = None,
    wall_seconds: float | None = None,
) -> None:
    """After an emergency stop, nothing starts again until a person says so."""
    if is_stopped := result.stops_run and EMERGENCY_STOP in (result.reason or ""):
        rigs.set_fault(c, result.rig or runs.get(c, lease.run).rig, reasons.EMERGENCY, stays=True)
    if result.warm and result.verdict in NOT_PASSED and not result.stops_run:
        result = result.changed(superseded=True)  # its next attempt starts cold
    if attempts.finish(c, lease, result, trace, wall_seconds) and is_stopped:
        runs.change(
            c, lease.run, reason=message("run.stopped-after", case=result.id, reason=result.reason)
        )


def record_emergency(c: sa.Connection, number: int, rig: str) -> None:
    """For a stop that was pressed on a warm rig, after its last case."""
    rigs.set_fault(c, rig, reasons.EMERGENCY, stays=True)
    runs.change(c, number, reason=reasons.EMERGENCY)


def end_runs_without_worker(site: Site) -> None:
    """End the runs that have no worker and were cancelled, ran out of time or lost a terminal."""
    with site.db.read() as c:
        found = queue.without_worker(c, now())
    for_each(found, partial(_end_without_worker, site))


def _end_without_worker(site: Site, run: Run) -> None:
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
    record_abandoned(site, run, campaign)
    with site.db.write() as c:
        settle(c, run.number, campaign, halt or reasons.INTERRUPTED)
