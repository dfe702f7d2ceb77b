"""A worker serves rigs: it takes the run at the head of each rig's queue, and executes it.

The database alone says which run is next (`QUEUE_ORDER`), who has a run (`runs.worker`) and who is
alive (`workers`). So each of these changes in one transaction with the results and the proofs
that depend on it. Several workers may try for a run, and `queue.begin` gives it to one.
"""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.outline import digest_of
from crossline.bench.service.periodic import PeriodicTasks
from crossline.bench.service.presence import Presence
from crossline.bench.service.retention import tidy_scratch
from crossline.bench.service.rigs.driving import others_hold
from crossline.bench.service.rigs.supervisor import RigSupervisor, supervise_unserved
from crossline.bench.service.runs import recovery
from crossline.bench.service.runs.executor import RunExecutor
from crossline.bench.service.runs.request import check_disk
from crossline.bench.store import attempts, queue
from crossline.bench.store.runs import Run

log = logging.getLogger(__name__)

DISPATCH_SECONDS = 0.1
RETRY_SECONDS = 1
WARM_SIMULATED = 2
NICENESS = 5
"""Simulated cases can wait for the processor; a real-time scan beside them cannot."""


class Worker:
    def __init__(self, site: Site, name: str, rig_files: Mapping[str, Path], jobs: int) -> None:
        self.tasks = PeriodicTasks()
        self._site = site
        self._supervisors = {rig: RigSupervisor(site, path) for rig, path in rig_files.items()}
        self._presence = Presence(site, name, list(rig_files), self.tasks.error)
        self._real_time = not all(
            supervisor.rig.simulated for supervisor in self._supervisors.values()
        )
        self._executor = RunExecutor(site, self._presence.id, jobs, NICENESS * self._real_time)
        self._busy: set[str] = set()  # the runs that it executes or assists
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self._executor)
            self._warm()
            stack.enter_context(self._presence)
            for supervisor in self._supervisors.values():
                supervisor.start()
                supervisor.keep()
                self.tasks.every(
                    0.2 if supervisor.rig.is_hardware else 1, supervisor.keep, vital=True
                )
            stack.callback(self._drain)
            self.tasks.every(DISPATCH_SECONDS, self._dispatch, vital=True)
            self.tasks.every(0.5, self._presence.remove_dead_workers)
            self.tasks.every(0.5, lambda: recovery.end_runs_without_worker(self._site))
            self.tasks.every(1, lambda: supervise_unserved(self._site))
            self.tasks.every(1, self._site.db.cut_off_frozen)
            self.tasks.every(3600, lambda: tidy_scratch(self._site))
            stack.enter_context(self.tasks)
            self._stack = stack.pop_all()
        log.info("worker ready", extra={"rigs": list(self._supervisors)})
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._stack.close()

    def stop(self) -> None:
        """Cut the running cases short. Their runs go on at the next start."""
        self._executor.stopping.set()

    def _warm(self) -> None:
        if any(supervisor.rig.simulated for supervisor in self._supervisors.values()):
            self._executor.lanes.simulated.warm(WARM_SIMULATED)
        if self._real_time:
            self._executor.lanes.real_time.warm(1)

    def _dispatch(self) -> None:
        if self._executor.stopping.is_set():
            return
        with self._site.db.read() as c:
            heads = queue.heads(c, list(self._supervisors))
            heads = [run for run in heads if run.id not in self._busy]
            heads = [run for run in heads if not queue.is_barred(c, run)]
            waiting = [run for run in heads if self._is_free(c, run)]
            assisted = [run for run in heads if run.has_worker and run.simulated]
            assisted = [run for run in assisted if attempts.any_free(c, run.number)]
            shared = self._to_share(c)
        for run in waiting:
            check_disk(self._site)
            supervisor = self._supervisors[run.rig]
            if not others_hold(self._site, supervisor.rig):
                self._start(run.id, partial(self._executor.execute, run.id, supervisor.path))
        for run in assisted:
            self._start(run.id, partial(self._executor.assist, run.number))
        for rig, number in shared.items():
            check_disk(self._site)
            if not others_hold(self._site, self._supervisors[rig].rig):
                self._start(f"shared with {rig}", partial(self._executor.share, number, rig))

    def _to_share(self, c: sa.Connection) -> dict[str, int]:
        """For each idle rig, the first run that wants it. Its files must be as they were then."""
        found: dict[str, int] = {}
        for run in queue.shared(c):
            for rig, digest in run.setup["shared_files"].items():
                supervisor = self._supervisors.get(rig)
                is_same = supervisor and digest_of(supervisor.rig.files) == digest
                if is_same and queue.is_idle(c, rig) and attempts.any_free(c, run.number):
                    found.setdefault(rig, run.number)
        return found

    def _is_free(self, c: sa.Connection, run: Run) -> bool:
        """A run is still this worker's if its thread ended on an error."""
        other = queue.occupant(c, run.rig)
        return not other or (other.id, other.worker) == (run.id, self._presence.id)

    def _start(self, name: str, work: Callable[[], None]) -> None:
        def occupied() -> None:
            try:
                work()
            except Exception:
                log.exception("a run was interrupted", extra={"run": name})
                self._executor.stopping.wait(RETRY_SECONDS)
            finally:
                self._busy.remove(name)

        if name not in self._busy:
            self._busy.add(name)
            threading.Thread(target=occupied, name=f"run {name}", daemon=True).start()

    def _drain(self) -> None:
        self.stop()
        while self._busy:
            time.sleep(0.05)
