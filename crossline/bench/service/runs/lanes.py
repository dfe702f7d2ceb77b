"""Runs a run's free cases. Each lane leases one case at a time, and records its result."""

import logging
import secrets
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property, partial

import sqlalchemy as sa

from crossline.bench.campaign.execution import unrun
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.installation.site import Site
from crossline.bench.model.results import NOT_PASSED, CaseResult
from crossline.bench.service.rigs.driving import Refused, Use
from crossline.bench.service.rigs.proving import try_safe
from crossline.bench.service.runs import reasons, recovery
from crossline.bench.service.runs.attempt import (
    STOP_SECONDS,
    Attempt,
    Broken,
    trace_path,
)
from crossline.bench.service.runs.processes import CaseProcess, Pool
from crossline.bench.store import attempts, queue, rigs, runs
from crossline.bench.store.attempts import Lease
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.runs import Run
from crossline.errors import cause_of

log = logging.getLogger(__name__)

MAX_REAL_TIME_CASES = 64


@dataclass(frozen=True)
class Work:
    run: Run
    campaign: Campaign

    @property
    def rig(self) -> str:
        """The run's own, or one that it shares."""
        return self.campaign.rig_id

    @cached_property
    def snapshot(self) -> bytes:
        return self.campaign.for_case_process().model_dump_json().encode()


class Lanes:
    def __init__(self, site: Site, worker: str, jobs: int, simulated_niceness: int) -> None:
        self.stopping = threading.Event()
        self.simulated = Pool(jobs, simulated_niceness)
        self.real_time = Pool(MAX_REAL_TIME_CASES)
        self._site = site
        self._worker = worker
        self._write_with_retry = partial(site.db.write_with_retry, give_up=self.stopping.is_set)

    def close(self) -> None:
        self.simulated.close()
        self.real_time.close()

    def must_pause(self, c: sa.Connection, run: Run, rig: str) -> bool:
        if run.foreground:
            return False
        condition = rigs.condition(c, rig)
        is_wanted = rig != run.rig and queue.ids(c, rig)  # a rig's own runs come first
        return self.stopping.is_set() or bool(condition.barred or condition.doubt or is_wanted)

    def run(self, work: Work, use: Use | None = None) -> None:
        # A person's case lasts long and needs little, so it takes no simulated case's place.
        pool = self.simulated if work.run.simulated and not work.campaign.manual else self.real_time
        lanes = min(pool.size, work.run.total) if work.run.simulated else 1
        with ThreadPoolExecutor(lanes, "lane") as threads:
            for lane in [threads.submit(self._lane, work, pool, use) for _ in range(lanes)]:
                lane.result()

    def _lane(self, work: Work, pool: Pool, use: Use | None) -> None:
        while not self.stopping.is_set():
            with pool.borrow() as process:
                run_in = self._warm_cases if work.campaign.request.warm else self._next_case
                if (result := run_in(work, process, use)) is None:
                    return
            # A device that has gone spoils one case. The cases that are left wait for it.
            if use and (result.verdict == "error" or result.stops_run) and (fault := use.prove()):
                raise Refused(cause_of(fault))

    def _next_case(self, work: Work, process: CaseProcess, use: Use | None) -> CaseResult | None:
        token = secrets.token_hex(8)
        lease = self._write_with_retry(partial(self._take_next, work=work, use=use, token=token))
        if lease is None:
            return None
        try:
            return self._attempt(work, lease, process, use)
        except DatabaseAway:
            raise
        except Exception as error:
            return self._give_up(work, lease, process, error)

    def _warm_cases(self, work: Work, process: CaseProcess, use: Use | None) -> CaseResult | None:
        """Keeps the process, which keeps the rig powered. Gives the last case's result."""
        try:
            while (result := self._next_case(work, process, use)) and process.alive:
                if result.verdict in NOT_PASSED or self.stopping.is_set():
                    break
            return result
        finally:
            if not (answer := process.switch_off(STOP_SECONDS)):
                process.kill()
                if not use or use.is_still_ours():
                    try_safe(work.campaign.rig)
            elif answer.emergency_stop:
                record = partial(recovery.record_emergency, number=work.run.number, rig=work.rig)
                self._write_with_retry(record)

    def _take_next(self, c: sa.Connection, work: Work, use: Use | None, token: str) -> Lease | None:
        run = runs.lock(c, work.run.number)
        ours = run.simulated or run.worker == self._worker or work.rig != run.rig
        if use and (not use.is_ours(c) or use.others_hold()):
            ours = False
        if run.snapshot != work.run.snapshot:  # its cases are of a later round than we have loaded
            ours = False
        if not ours or reasons.halt(run) or self.must_pause(c, run, work.rig):
            return attempts.by_token(c, run.number, token)
        return attempts.take_next(c, run.number, self._worker, token)

    def _give_up(
        self, work: Work, lease: Lease, process: CaseProcess, error: Exception
    ) -> CaseResult:
        """After a fault in our own code, end the case with its cause, so that its lease ends."""
        log.error("a case could not be run", exc_info=error, extra={"run": work.run.id})
        process.kill()
        try_safe(work.campaign.rig)
        why = reasons.bench_failed(error)
        result = unrun(work.campaign, lease.case_id, "error", why, lease.attempt)
        self._write_with_retry(lambda c: recovery.record(c, lease, result))
        return result

    def _attempt(
        self, work: Work, lease: Lease, process: CaseProcess, use: Use | None
    ) -> CaseResult:
        began, trace, rig = time.monotonic(), trace_path(self._site, lease), work.campaign.rig
        attempt = Attempt(self._site, lease, process, self.stopping, use)
        try:
            result = self._with_stop_reason(
                work,
                attempt,
                attempt.run(
                    f"{work.run.snapshot} {work.rig}", work.snapshot, bool(work.campaign.manual)
                ),
            )
        except Broken as broken:
            process.kill()
            # With the lease lost, the process that treated this worker as dead has the rig.
            if not attempt.lease_lost:
                try_safe(rig)  # at once, since the database may be away
            last = bool(attempt.halt or (work.run.foreground and self.stopping.is_set()))
            result = recovery.result_of_broken(work.campaign, lease, trace, broken.why, last)
        if result.verdict == "error" and not rig.simulated:
            process.kill()  # a driver's thread may be stuck in it, holding a port
        wall_seconds = time.monotonic() - began
        self._write_with_retry(lambda c: recovery.record(c, lease, result, trace, wall_seconds))
        trace.unlink(missing_ok=True)
        told = {"run": work.run.id, "case": result.id, "verdict": result.verdict}
        log.info("case ended", extra=told | {"attempt": result.attempt, "reason": result.reason})
        return result

    def _with_stop_reason(self, work: Work, attempt: Attempt, result: CaseResult) -> CaseResult:
        """Adds why a case was stopped: only the worker knows. Raises if it is to run again."""
        if result.verdict != "skipped" or work.campaign.entry(result.id).skip:
            return result
        if attempt.halt:
            return result.changed(reason=attempt.halt)
        if attempt.interrupted and not (work.run.foreground and self.stopping.is_set()):
            raise Broken(reasons.WORKER_STOPPED)
        return result
