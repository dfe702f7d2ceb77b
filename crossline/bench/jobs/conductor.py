"""Takes a run through its cases. All that it knows is in the database, so anyone can go on."""

import logging
import secrets
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from crossline.bench.campaign import Campaign
from crossline.bench.execution import unrun
from crossline.bench.jobs import reasons, recovery
from crossline.bench.jobs.attempt import Attempt, Broken, trace_path
from crossline.bench.jobs.processes import CaseProcess, Pool
from crossline.bench.jobs.request import check_disk
from crossline.bench.library import read_lab_rig
from crossline.bench.results import CaseResult
from crossline.bench.rig import fault
from crossline.bench.site import Site
from crossline.bench.store import attempts, queue, rigs, runs
from crossline.bench.store.attempts import Claim
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.runs import Run
from crossline.errors import CrosslineError

log = logging.getLogger(__name__)

MOST_REAL_TIME_CASES = 64


@dataclass(frozen=True)
class Work:
    run: Run
    snapshot: bytes
    campaign: Campaign


class Conductor:
    def __init__(self, site: Site, worker: str, jobs: int, simulated_niceness: int = 0) -> None:
        self.stopping = threading.Event()
        self.simulated = Pool(jobs, simulated_niceness)
        self.real_time = Pool(MOST_REAL_TIME_CASES)
        self._site = site
        self._worker = worker
        self._insist = partial(site.db.insist, give_up=self.stopping.is_set)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.simulated.close()
        self.real_time.close()

    def conduct(self, run_id: str, rig_file: Path | None = None) -> None:
        """Returns when the run has ended, or must wait: for its turn, a hold, or a restart."""
        began = time.monotonic()
        run = self._insist(lambda c: queue.begin(c, run_id, self._worker))
        if run is None:
            return
        log.info("run begun", extra={"run": run.id, "rig": run.rig})
        try:
            work = self._load(run)
            self._halt(run, self._hindrance(work, rig_file))
            review = partial(self._review, work=work, began=began)
            while not self._insist(review):
                self._play(work)
                time.sleep(0.02)  # other workers may still be at their last cases
        except DatabaseAway:
            raise
        except Exception as error:
            log.exception("a run could not be conducted", extra={"run": run.id})
            self._insist(partial(queue.abort, number=run.number, cause=str(error)))

    def assist(self, number: int) -> None:
        """Run cases of a simulated run that another worker conducts."""
        self._play(self._load(self._insist(lambda c: runs.get(c, number))))

    def _load(self, run: Run) -> Work:
        snapshot = self._insist(lambda c: runs.snapshot_json(c, run))
        return Work(run, snapshot, Campaign.model_validate_json(snapshot))

    def _hindrance(self, work: Work, rig_file: Path | None) -> str | None:
        """Make the rig safe, by its file as it is now, and say if the run cannot go on."""
        queued = work.campaign.rig
        try:
            rig = queued
            if rig_file and not queued.own_emulator:
                rig = read_lab_rig(rig_file, self._site.settings.home)
            if unsafe := recovery.secure(self._site, rig, self.stopping.is_set):
                return unsafe
            check_disk(self._site)
        except DatabaseAway:
            raise
        except CrosslineError as error:
            return str(error)
        if work.run.foreground and not rig.own_emulator:
            self._insist(lambda c: rigs.set_fault(c, rig.id, None))
        return None if rig.files == queued.files else reasons.RIG_CHANGED.en

    def _halt(self, run: Run, reason: str | None) -> None:
        if reason:
            self._insist(lambda c: runs.change(c, run.number, reason=reason))

    def _review(self, c: sa.Connection, work: Work, began: float) -> bool:
        """Settle what can be settled. True: this conductor's part is over."""
        run = runs.lock(c, work.run.number)
        if run.worker != self._worker:
            return True
        if run.foreground and self.stopping.is_set() and not run.finished_at:
            queue.cancel(c, run, run.created_by)
            run = runs.get(c, run.number)
        ended = recovery.settle(self._site, c, run.number, work.campaign, reasons.halt(run))
        if ended or self._paused(c, run):
            queue.leave(c, run.number, self._worker, time.monotonic() - began)
            log.info("run ended" if ended else "run paused", extra={"run": run.id})
            return True
        return False

    def _paused(self, c: sa.Connection, run: Run) -> bool:
        if run.foreground:
            return False
        return self.stopping.is_set() or rigs.condition(c, run.rig).barred is not None

    def _play(self, work: Work) -> None:
        pool = self.simulated if work.run.simulated else self.real_time
        lanes = min(pool.size, work.run.total) if work.run.simulated else 1
        with ThreadPoolExecutor(lanes, "lane") as threads:
            for lane in [threads.submit(self._lane, work, pool) for _ in range(lanes)]:
                lane.result()

    def _lane(self, work: Work, pool: Pool) -> None:
        while not self.stopping.is_set():
            with pool.borrow() as process:
                claim = self._insist(partial(self._claim, work=work, token=secrets.token_hex(8)))
                if claim is None:
                    return
                try:
                    self._attempt(work, claim, process)
                except DatabaseAway:
                    raise
                except Exception as error:
                    self._give_up(work, claim, process, error)

    def _claim(self, c: sa.Connection, work: Work, token: str) -> Claim | None:
        run = runs.lock(c, work.run.number)
        ours = run.simulated or run.worker == self._worker
        if not ours or reasons.halt(run) or self._paused(c, run):
            return attempts.held(c, run.number, token)
        return attempts.claim(c, run.number, self._worker, token)

    def _give_up(self, work: Work, claim: Claim, process: CaseProcess, error: Exception) -> None:
        """A fault of our own must end the case with its cause, not leave it claimed for ever."""
        log.error("a case could not be run", exc_info=error, extra={"run": work.run.id})
        process.kill()
        self._halt(work.run, recovery.secure(self._site, work.campaign.rig, self.stopping.is_set))
        why = reasons.bench_failed(error)
        result = unrun(work.campaign, claim.case_id, "error", why.en, why.zh, attempt=claim.attempt)
        self._insist(lambda c: recovery.record(c, claim, result))

    def _attempt(self, work: Work, claim: Claim, process: CaseProcess) -> None:
        began, trace, rig = time.monotonic(), trace_path(self._site, claim), work.campaign.rig
        attempt = Attempt(self._site, claim, process, self.stopping)
        try:
            result = self._account(work, attempt, attempt.run(work.run.snapshot, work.snapshot))
            unsafe = fault(rig) if result.stops_run else None
            if unsafe:
                self._insist(lambda c: rigs.set_fault(c, rig.id, unsafe))
        except Broken as broken:
            process.kill()
            if attempt.dispossessed:
                return  # whoever took this worker for dead has the rig and the case now
            unsafe = recovery.secure(self._site, rig, self.stopping.is_set)
            self._halt(work.run, unsafe)
            last = bool(unsafe or attempt.halt or (work.run.foreground and self.stopping.is_set()))
            result = recovery.salvage(work.campaign, claim, trace, broken.why, last)
        if result.verdict == "error" and not rig.simulated:
            process.kill()  # a driver's thread may be stuck in it, holding a port
        wall_seconds = time.monotonic() - began
        self._insist(lambda c: recovery.record(c, claim, result, trace, wall_seconds))
        trace.unlink(missing_ok=True)
        told = {"run": work.run.id, "case": result.id, "verdict": result.verdict}
        log.info("case ended", extra=told | {"attempt": result.attempt, "reason": result.reason})

    def _account(self, work: Work, attempt: Attempt, result: CaseResult) -> CaseResult:
        """A case that was stopped knows only that. Say why, or that it is to be tried again."""
        if result.verdict != "skipped" or work.campaign.entry(result.id).skip:
            return result
        if attempt.halt:
            why = {"reason": attempt.halt.en, "reason_zh": attempt.halt.zh}
            return result.model_copy(update=why)
        if attempt.interrupted and not (work.run.foreground and self.stopping.is_set()):
            raise Broken(reasons.WORKER_STOPPED)
        return result
