"""A worker serves rigs: it admits the run at the head of each queue to DBOS, and conducts it.

A run is a DBOS workflow on its rig's queue, which lets one through at a time and hands it to
another worker when its own has died. Its cases are not DBOS steps: a result and its trace are
stored in one transaction of ours, and a second record of the same fact could only disagree.
"""

import logging
import threading
import time
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from dbos import DBOS, SetEnqueueOptions, WorkflowStatus
from dbos import error as dbos_error

from crossline.bench.jobs import recovery
from crossline.bench.jobs.chores import Chores
from crossline.bench.jobs.conductor import Conductor
from crossline.bench.jobs.driving import others_hold
from crossline.bench.jobs.keeper import Keeper, keep_unserved
from crossline.bench.jobs.presence import Presence, living
from crossline.bench.jobs.request import check_disk
from crossline.bench.jobs.tidying import tidy_scratch
from crossline.bench.jobs.workflows import Workflows
from crossline.bench.site import Site
from crossline.bench.store import attempts, queue
from crossline.bench.store.runs import Run

log = logging.getLogger(__name__)

DISPATCH_SECONDS = 0.1
WARM_SIMULATED = 2
NICENESS = 5
"""Simulated cases can wait for the processor; a real-time scan beside them cannot."""
STUCK_AFTER = 4
"""Looks at a workflow of this worker's that is marked as running, and is not."""


class Worker:
    """DBOS is one to a process, and so is this."""

    def __init__(self, site: Site, name: str, rig_files: Mapping[str, Path], jobs: int) -> None:
        self.chores = Chores()
        self._site = site
        self._keepers = {rig: Keeper(site, path) for rig, path in rig_files.items()}
        self._presence = Presence(site, name, list(rig_files), self.chores.trouble)
        self.workflows = Workflows(site.db, self._presence.id)
        self.workflows.queues += [f"rig:{rig}" for rig in rig_files]
        self._real_time = not all(keeper.rig.simulated for keeper in self._keepers.values())
        self._conductor = Conductor(site, self._presence.id, jobs, NICENESS * self._real_time)
        self._busy: dict[str, object] = {}  # the runs that it conducts or assists
        self._flows: set[str | None] = set()  # the workflows that it is in
        self._stuck: Counter[str] = Counter()
        self._stack = ExitStack()

        # No limit on recoveries: it is each case's attempts that are counted.
        @DBOS.workflow(name="run", max_recovery_attempts=None)
        def conduct(run_id: str, rig: str) -> None:
            self._flows.add(flow := DBOS.workflow_id)
            try:
                self._occupy(run_id, lambda: self._conductor.conduct(run_id, rig_files[rig]))
            finally:
                self._flows.discard(flow)

        self._workflow = conduct

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self._conductor)
            self._warm()
            stack.enter_context(self._presence)
            for keeper in self._keepers.values():
                keeper.start()
                keeper.keep()
                self.chores.every(0.2 if keeper.rig.is_hardware else 1, keeper.keep, vital=True)
            stack.callback(self.workflows.stop)
            self.workflows.start()
            stack.callback(self._drain)
            self.chores.every(DISPATCH_SECONDS, self._dispatch, vital=True)
            self.chores.every(0.5, self._recover, vital=True)
            self.chores.every(0.5, self._presence.bury_neighbours)
            self.chores.every(0.5, lambda: recovery.end_unconducted(self._site))
            self.chores.every(1, lambda: keep_unserved(self._site))
            self.chores.every(1, self._site.db.cut_off_frozen)
            self.chores.every(3600, lambda: tidy_scratch(self._site))
            stack.enter_context(self.chores)
            self._stack = stack.pop_all()
        log.info("worker ready", extra={"rigs": list(self._keepers)})
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._stack.close()

    def stop(self) -> None:
        """Cut the running cases short. Their runs go on at the next start."""
        self._conductor.stopping.set()

    def _warm(self) -> None:
        if any(keeper.rig.simulated for keeper in self._keepers.values()):
            self._conductor.simulated.warm(WARM_SIMULATED)
        if self._real_time:
            self._conductor.real_time.warm(1)

    def _dispatch(self) -> None:
        if self._conductor.stopping.is_set():
            return
        with self._site.db.read() as c:
            heads = queue.heads(c, list(self._keepers))
            heads = [run for run in heads if run.id not in self._busy]
            heads = [run for run in heads if not queue.is_barred(c, run)]
            waiting = [run for run in heads if not queue.occupant(c, run.rig)]
            shared = [run for run in heads if run.conducted and run.simulated]
            shared = [run for run in shared if attempts.any_free(c, run.number)]
        for run in waiting:
            check_disk(self._site)
            if not others_hold(self._site, self._keepers[run.rig].rig):
                with self.workflows.mending():
                    self._admit(run)
        for run in shared:
            self._assist(run)

    def _admit(self, run: Run) -> None:
        name = f"rig:{run.rig}"
        admitted_already = suppress(dbos_error.DBOSQueueDeduplicatedError)
        with admitted_already, SetEnqueueOptions(deduplication_id=run.id):
            DBOS.enqueue_workflow(name, self._workflow, run.id, run.rig)
        DBOS.wake_queue(name)

    def _assist(self, run: Run) -> None:
        def assist() -> None:
            self._occupy(run.id, lambda: self._conductor.assist(run.number))

        threading.Thread(target=assist, name="assistant", daemon=True).start()

    def _occupy(self, run_id: str, work: Callable[[], None]) -> None:
        # A worker that stalled and was taken for dead can be handed its own run a second time.
        mine = object()
        if self._conductor.stopping.is_set() or self._busy.setdefault(run_id, mine) is not mine:
            return
        try:
            work()
        finally:
            del self._busy[run_id]

    def _drain(self) -> None:
        self.stop()
        while self._busy:
            time.sleep(0.05)

    def _recover(self) -> None:
        with self.workflows.mending():
            # Listed before the living are, so that a worker that has just started is among them.
            running = DBOS.list_workflows(status="PENDING", load_input=False, load_output=False)
            with self._site.db.read() as c:
                alive = living(c)
            if dead := {flow.executor_id for flow in running if flow.executor_id} - alive:
                DBOS.recover_workflows(sorted(dead))
            ours = {flow.workflow_id for flow in running if self._is_our_run(flow)}
            self._cancel_stuck(ours - self._flows)

    def _is_our_run(self, flow: WorkflowStatus) -> bool:
        return flow.executor_id == self._presence.id and flow.name == "run"

    def _cancel_stuck(self, absent: set[str]) -> None:
        """If the end of a workflow could not be written, it would keep its rig's queue for ever."""
        self._stuck = Counter({flow: self._stuck[flow] + 1 for flow in absent})
        for flow, looks in self._stuck.items():
            if looks >= STUCK_AFTER:
                DBOS.cancel_workflow(flow)
