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
from crossline.bench.jobs.driving import Refused, Use
from crossline.bench.jobs.keeper import file_fault
from crossline.bench.jobs.processes import CaseProcess, Pool
from crossline.bench.jobs.proving import try_safe
from crossline.bench.library import read_lab_rig
from crossline.bench.results import CaseResult
from crossline.bench.site import Site
from crossline.bench.store import attempts, cabinets, queue, rigs, runs
from crossline.bench.store.attempts import Claim
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.runs import Run
from crossline.errors import BadInput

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
        """Returns when the run has ended, or must wait: for its turn, its rig, or a restart."""
        began = time.monotonic()
        run = self._insist(lambda c: queue.begin(c, run_id, self._worker))
        if run is None:
            return
        log.info("run begun", extra={"run": run.id, "rig": run.rig})
        try:
            self._conduct(self._load(run), rig_file, began)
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

    def _conduct(self, work: Work, rig_file: Path | None, began: float) -> None:
        if rig_file and not work.campaign.rig.own_emulator:
            self._compare(work, rig_file)
        must_wait = False
        while True:
            recovery.salvage_abandoned(self._site, work.run, work.campaign, self.stopping.is_set)
            if self._insist(partial(self._review, work=work, began=began, must_wait=must_wait)):
                return
            if work.campaign.rig.is_hardware:
                must_wait = not self._drive(work)
            else:
                self._play(work)
            time.sleep(0.02)  # other workers may still be at their last cases

    def _compare(self, work: Work, rig_file: Path) -> None:
        """Nothing is driven through a map that may be outdated."""
        queued = work.campaign.rig
        try:
            if read_lab_rig(rig_file, self._site.settings.home).files != queued.files:
                self._halt(work.run, reasons.RIG_CHANGED.en)
        except BadInput as error:
            if queued.is_hardware:  # the run waits for the file to be mended
                self._insist(partial(rigs.set_fault, rig=queued.id, fault=file_fault(error)))
            else:
                self._halt(work.run, str(error))

    def _halt(self, run: Run, reason: str) -> None:
        self._insist(lambda c: runs.change(c, run.number, reason=reason))

    def _review(self, c: sa.Connection, work: Work, began: float, must_wait: bool) -> bool:
        """Settle what can be settled. True: this conductor's part is over."""
        run = runs.lock(c, work.run.number)
        if run.worker != self._worker:
            return True
        if run.foreground and self.stopping.is_set() and not run.finished_at:
            queue.cancel(c, run, run.created_by)
            run = runs.get(c, run.number)
        if run.foreground and cabinets.detach(c, run.number):
            # A command cannot wait for the proof. It ends as an error that says what is not known.
            ended = recovery.settle(c, run.number, work.campaign, reasons.unproved(run), "error")
        else:
            ended = recovery.settle(c, run.number, work.campaign, reasons.halt(run))
        if ended or self._paused(c, run) or (must_wait and not run.foreground):
            queue.leave(c, run.number, self._worker, time.monotonic() - began)
            log.info("run ended" if ended else "run paused", extra={"run": run.id})
            return True
        return False

    def _paused(self, c: sa.Connection, run: Run) -> bool:
        if run.foreground:
            return False
        rig = rigs.condition(c, run.rig)
        return self.stopping.is_set() or bool(rig.barred or rig.doubt)

    def _drive(self, work: Work) -> bool:
        """Play on a cabinet. False if it is not to be had just now."""
        run = work.run
        use = Use(
            self._site,
            work.campaign.rig,
            self._worker,
            purpose=f"run {run.id}",
            holder=run.created_by if run.foreground else None,
            run=run.number,
            give_up=self.stopping.is_set,
        )
        try:
            with use.driving():
                if run.foreground:  # a person has started it
                    self._insist(lambda c: rigs.clear_fault(c, run.rig))
                self._play(work, use)
        except Refused as refusal:
            if run.foreground:
                self._halt(run, str(refusal))
            return False
        if use.unproved and run.foreground:
            self._halt(run, str(use.unproved))
        return True

    def _play(self, work: Work, use: Use | None = None) -> None:
        pool = self.simulated if work.run.simulated else self.real_time
        lanes = min(pool.size, work.run.total) if work.run.simulated else 1
        with ThreadPoolExecutor(lanes, "lane") as threads:
            for lane in [threads.submit(self._lane, work, pool, use) for _ in range(lanes)]:
                lane.result()

    def _lane(self, work: Work, pool: Pool, use: Use | None) -> None:
        while not self.stopping.is_set():
            with pool.borrow() as process:
                token = secrets.token_hex(8)
                claim = self._insist(partial(self._claim, work=work, use=use, token=token))
                if claim is None:
                    return
                try:
                    result = self._attempt(work, claim, process, use)
                except DatabaseAway:
                    raise
                except Exception as error:
                    result = self._give_up(work, claim, process, error)
            # A device that has gone costs one case, and not every case that is left.
            if use and (result.verdict == "error" or result.stops_run) and (fault := use.prove()):
                raise Refused(str(fault))

    def _claim(self, c: sa.Connection, work: Work, use: Use | None, token: str) -> Claim | None:
        run = runs.lock(c, work.run.number)
        ours = run.simulated or run.worker == self._worker
        if use and (not use.is_ours(c) or use.others_hold()):
            ours = False
        if not ours or reasons.halt(run) or self._paused(c, run):
            return attempts.held(c, run.number, token)
        return attempts.claim(c, run.number, self._worker, token)

    def _give_up(
        self, work: Work, claim: Claim, process: CaseProcess, error: Exception
    ) -> CaseResult:
        """A fault of our own must end the case with its cause, not leave it claimed for ever."""
        log.error("a case could not be run", exc_info=error, extra={"run": work.run.id})
        process.kill()
        try_safe(work.campaign.rig)
        why = reasons.bench_failed(error)
        result = unrun(work.campaign, claim.case_id, "error", why.en, why.zh, attempt=claim.attempt)
        self._insist(lambda c: recovery.record(c, claim, result))
        return result

    def _attempt(
        self, work: Work, claim: Claim, process: CaseProcess, use: Use | None
    ) -> CaseResult:
        began, trace, rig = time.monotonic(), trace_path(self._site, claim), work.campaign.rig
        attempt = Attempt(self._site, claim, process, self.stopping, use)
        try:
            result = self._account(work, attempt, attempt.run(work.run.snapshot, work.snapshot))
        except Broken as broken:
            process.kill()
            if not attempt.dispossessed:  # else whoever took this worker for dead has the rig
                try_safe(rig)  # at once, since the database may be away
            last = bool(attempt.halt or (work.run.foreground and self.stopping.is_set()))
            result = recovery.salvage(work.campaign, claim, trace, broken.why, last)
        if result.verdict == "error" and not rig.simulated:
            process.kill()  # a driver's thread may be stuck in it, holding a port
        wall_seconds = time.monotonic() - began
        self._insist(lambda c: recovery.record(c, claim, result, trace, wall_seconds))
        trace.unlink(missing_ok=True)
        told = {"run": work.run.id, "case": result.id, "verdict": result.verdict}
        log.info("case ended", extra=told | {"attempt": result.attempt, "reason": result.reason})
        return result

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
