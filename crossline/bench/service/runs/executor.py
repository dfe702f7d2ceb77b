"""Takes a run from start to end. All state is in the database, so any worker can continue."""

import logging
import time
from functools import partial
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from crossline.bench.campaign.exploring import next_round
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.installation.site import Site
from crossline.bench.model.results import CaseResult
from crossline.bench.rig.lookup import read_lab_rig
from crossline.bench.service.rigs.driving import Refused, Use
from crossline.bench.service.rigs.supervisor import file_fault
from crossline.bench.service.runs import reasons, recovery
from crossline.bench.service.runs.attempt import (
    POLL_SECONDS,
)
from crossline.bench.service.runs.lanes import Lanes, Work
from crossline.bench.store import attempts, cabinets, queue, rigs, runs
from crossline.bench.store.errors import DatabaseAway
from crossline.bench.store.runs import Run
from crossline.bench.store.stored import load_results
from crossline.errors import BadInput, cause_of, unexpected
from crossline.text import Text, message

log = logging.getLogger(__name__)


class RunExecutor:
    def __init__(self, site: Site, worker: str, jobs: int, simulated_niceness: int = 0) -> None:
        self.lanes = Lanes(site, worker, jobs, simulated_niceness)
        self.stopping = self.lanes.stopping
        self._site = site
        self._worker = worker
        self._write_with_retry = partial(site.db.write_with_retry, give_up=self.stopping.is_set)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.lanes.close()

    def execute(self, run_id: str, rig_file: Path | None = None) -> None:
        """Returns when the run has ended, or must wait: for its turn, its rig, or a restart."""
        began = time.monotonic()
        run = self._write_with_retry(lambda c: queue.begin(c, run_id, self._worker))
        if run is None:
            return
        log.info("run begun", extra={"run": run.id, "rig": run.rig})
        try:
            self._execute(self._load(run.number), rig_file, began)
        except DatabaseAway:
            raise
        except Exception as error:
            log.exception("a run could not be conducted", extra={"run": run.id})
            self._write_with_retry(partial(queue.abort, number=run.number, cause=unexpected(error)))

    def assist(self, number: int) -> None:
        """Run cases of a simulated run that belongs to another worker."""
        self.lanes.run(self._load(number))

    def share(self, number: int, rig: str) -> None:
        """Run cases of a shared run on one of its other rigs, until that is wanted elsewhere."""
        whole = self._load(number)
        work = Work(whole.run, whole.campaign.on_rig(rig))
        if work.campaign.rig.is_hardware:
            self._drive(work)
        else:
            self.lanes.run(work)

        def end_if_left(c: sa.Connection) -> None:
            if (run := runs.lock(c, number)).worker is None:  # its own rig is held or faulted
                recovery.settle(c, number, whole.campaign, reasons.halt(run))

        self._write_with_retry(end_if_left)

    def _has_free_case(self, work: Work) -> bool:
        return self._write_with_retry(partial(attempts.any_free, run=work.run.number))

    def _load(self, number: int) -> Work:
        def read(c: sa.Connection) -> tuple[Run, bytes]:
            run = runs.lock(c, number)
            return run, runs.snapshot_json(c, run)

        run, snapshot = self._write_with_retry(read)
        return Work(run, Campaign.model_validate_json(snapshot))

    def _execute(self, work: Work, rig_file: Path | None, began: float) -> None:
        if rig_file and not work.campaign.rig.own_emulator:
            self._compare(work, rig_file)
        must_wait = False
        while True:
            recovery.record_abandoned(self._site, work.run, work.campaign, self.stopping.is_set)
            work = self._grown(work)
            if self._write_with_retry(
                partial(self._review, work=work, began=began, must_wait=must_wait)
            ):
                return
            if work.campaign.shared_with and not self._has_free_case(work):
                time.sleep(POLL_SECONDS)  # the other rigs are at their last cases
            elif work.campaign.rig.is_hardware:
                must_wait = not self._drive(work)
            else:
                self.lanes.run(work)
            time.sleep(0.02)  # other workers may still be at their last cases

    def _grown(self, work: Work) -> Work:
        """With an exploration's next round, once the last one has all its results."""
        rounds = work.campaign.exploration
        if not (rounds and rounds.running):
            return work

        def results_of_round(c: sa.Connection) -> list[CaseResult]:
            is_over = not attempts.any_left(c, work.run.number)
            return load_results(c, work.run, rounds.running) if is_over else []

        def extend(c: sa.Connection) -> Run:
            run = runs.lock(c, work.run.number)
            is_ours = run.worker == self._worker and not run.finished_at
            if is_ours and run.snapshot == work.run.snapshot:
                queue.extend(c, run, campaign)
            return runs.get(c, run.number)

        # Also when the run must stop: the new cases are then skipped, so that it does not pass.
        if not (results := self._write_with_retry(results_of_round)):
            return work
        campaign = next_round(work.campaign, rounds, results)
        return Work(self._write_with_retry(extend), campaign)

    def _compare(self, work: Work, rig_file: Path) -> None:
        """Nothing is driven through a map that may be outdated."""
        queued = work.campaign.rig
        try:
            if read_lab_rig(rig_file, self._site.settings.home).files != queued.files:
                self._halt(work.run, reasons.RIG_CHANGED)
        except BadInput as error:
            if queued.is_hardware:  # the run waits for the file to be mended
                self._write_with_retry(
                    partial(rigs.set_fault, rig=queued.id, fault=file_fault(error))
                )
            else:
                self._halt(work.run, cause_of(error))

    def _halt(self, run: Run, reason: Text) -> None:
        self._write_with_retry(lambda c: runs.change(c, run.number, reason=reason))

    def _review(self, c: sa.Connection, work: Work, began: float, must_wait: bool) -> bool:
        """Skip the cases and end the run if it must stop. True: this worker is done with it."""
        run = runs.lock(c, work.run.number)
        if run.worker != self._worker:
            return True
        if run.foreground and self.stopping.is_set() and not run.finished_at:
            queue.cancel(c, run, runs.started_by(run))
            run = runs.get(c, run.number)
        if run.foreground and cabinets.detach(c, run.number):
            # A command cannot wait for the proof. It ends as an error that says what is not known.
            ended = recovery.settle(c, run.number, work.campaign, reasons.unproved(run), "error")
        else:
            ended = recovery.settle(c, run.number, work.campaign, reasons.halt(run))
        if ended or self.lanes.must_pause(c, run, run.rig) or (must_wait and not run.foreground):
            queue.leave(c, run.number, self._worker, time.monotonic() - began)
            log.info("run ended" if ended else "run paused", extra={"run": run.id})
            return True
        return False

    def _drive(self, work: Work) -> bool:
        """Run cases on a cabinet. False if it is not available now."""
        run = work.run
        use = Use(
            self._site,
            work.campaign.rig,
            self._worker,
            purpose=message("rig.use-by-run", run=run.id),
            holder=runs.started_by(run) if run.foreground else None,
            run=run.number,
            give_up=self.stopping.is_set,
        )
        try:
            with use.driving():
                if run.foreground:  # a person has started it
                    self._write_with_retry(lambda c: rigs.clear_fault(c, run.rig))
                self.lanes.run(work, use)
        except Refused as refusal:
            if run.foreground:
                self._halt(run, cause_of(refusal))
            return False
        if use.unproved and run.foreground:
            self._halt(run, cause_of(use.unproved))
        return True
