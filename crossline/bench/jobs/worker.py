"""A worker serves rigs: it admits the run at the head of each queue to DBOS, and conducts it.

A run is a DBOS workflow on its rig's queue, which lets one through at a time and hands it to
another worker when its own has died. Its cases are not DBOS steps: a result and its trace are
stored in one transaction of ours, and a second record of the same fact could only disagree.
"""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import Self

from dbos import DBOS, DBOSConfig, DBOSPortableJSONSerializer, SetEnqueueOptions
from dbos import error as dbos_error

from crossline.bench.jobs import recovery
from crossline.bench.jobs.chores import Chores
from crossline.bench.jobs.conductor import Conductor
from crossline.bench.jobs.presence import Presence, living
from crossline.bench.jobs.tidying import tidy_scratch
from crossline.bench.library import read_lab_rig
from crossline.bench.site import Site
from crossline.bench.store import attempts, queue, rigs
from crossline.bench.store.runs import Run

log = logging.getLogger(__name__)

DISPATCH_SECONDS = 0.1
WARM_SIMULATED = 2
NICENESS = 5
"""Simulated cases can wait for the processor; a real-time scan beside them cannot."""
_DBOS_VERSION = "1"  # fixed, or an upgrade would strand the queued runs


class Worker:
    """DBOS is one to a process, and so is this."""

    def __init__(self, site: Site, name: str, rig_files: Mapping[str, Path], jobs: int) -> None:
        self.chores = Chores()
        self.queues = [f"rig:{rig}" for rig in rig_files]
        self._site = site
        self._files = rig_files
        self._rigs = {
            rig: read_lab_rig(path, site.settings.home) for rig, path in rig_files.items()
        }
        self._saved = {rig: _last_saved(path) for rig, path in rig_files.items()}
        self._presence = Presence(site, name, list(rig_files))
        self._real_time = not all(rig.simulated for rig in self._rigs.values())
        self._conductor = Conductor(site, self._presence.id, jobs, NICENESS * self._real_time)
        self._busy: dict[str, object] = {}  # the runs that it conducts or assists
        self._stack = ExitStack()

        # No limit on recoveries: it is each case's attempts that are counted.
        @DBOS.workflow(name="run", max_recovery_attempts=None)
        def conduct(run_id: str, rig: str) -> None:
            self._occupy(run_id, lambda: self._conductor.conduct(run_id, self._files[rig]))

        self._workflow = conduct

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            stack.enter_context(self._conductor)
            self._warm()
            stack.enter_context(self._presence)
            self._make_safe()
            DBOS(config=_dbos_config(self._site, self._presence.id))
            stack.callback(DBOS.destroy, destroy_registry=True)
            DBOS.listen_queues(self.queues)
            DBOS.launch()
            for name in self.queues:
                DBOS.register_queue(name, global_concurrency=1)
            stack.callback(self._drain)
            self.chores.every(DISPATCH_SECONDS, self._dispatch)
            self.chores.every(0.5, self._recover)
            self.chores.every(1, self._publish_edits)
            self.chores.every(3600, lambda: tidy_scratch(self._site))
            stack.enter_context(self.chores)
            self._stack = stack.pop_all()
        log.info("worker ready", extra={"rigs": list(self._files)})
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._stack.close()

    def stop(self) -> None:
        """Cut the running cases short. Their runs go on at the next start."""
        self._conductor.stopping.set()

    def _warm(self) -> None:
        if any(rig.simulated for rig in self._rigs.values()):
            self._conductor.simulated.warm(WARM_SIMULATED)
        if self._real_time:
            self._conductor.real_time.warm(1)

    def _make_safe(self) -> None:
        """Before anything else, since the last process may have died with relays on."""
        for rig in self._rigs.values():
            with self._site.db.write() as c:
                rigs.publish(c, rig)
                if queue.occupant(c, rig.id):
                    continue  # another process has it; if that one dies, its run is recovered
            if not recovery.secure(self._site, rig, give_up=lambda: True):
                with self._site.db.write() as c:
                    rigs.set_fault(c, rig.id, None)

    def _dispatch(self) -> None:
        if self._conductor.stopping.is_set():
            return
        with self._site.db.read() as c:
            heads = queue.heads(c, list(self._files))
            heads = [run for run in heads if run.id not in self._busy]
            heads = [run for run in heads if not queue.is_barred(c, run)]
            waiting = [run for run in heads if not queue.occupant(c, run.rig)]
            shared = [run for run in heads if run.conducted and run.simulated]
            shared = [run for run in shared if attempts.any_free(c, run.number)]
        for run in waiting:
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
        self._presence.bury_neighbours()
        # Listed before the living are, so that a worker that has just started is among them.
        running = DBOS.list_workflows(status="PENDING", load_input=False, load_output=False)
        with self._site.db.read() as c:
            alive = living(c)
        if dead := {flow.executor_id for flow in running if flow.executor_id} - alive:
            DBOS.recover_workflows(sorted(dead))
        recovery.end_unconducted(self._site)

    def _publish_edits(self) -> None:
        for rig, path in self._files.items():
            if (saved := _last_saved(path)) != self._saved[rig]:
                self._saved[rig] = saved
                publish = partial(rigs.publish, rig=read_lab_rig(path, self._site.settings.home))
                self._site.db.insist(publish, self._conductor.stopping.is_set)


def _last_saved(rig_file: Path) -> set[int]:
    """Changes when the rig file, or a table beside it, is saved."""
    return {path.stat().st_mtime_ns for path in rig_file.parent.iterdir() if path.is_file()}


def _dbos_config(site: Site, executor: str) -> DBOSConfig:
    url = site.db.url
    if site.db.is_sqlite:
        # A file of its own keeps its polling away from the results' write lock.
        url = url.set(database=f"{url.database}.queue")
    return {
        "name": "crossline",
        "system_database_url": url.render_as_string(hide_password=False),
        "application_version": _DBOS_VERSION,
        "executor_id": executor,
        "enable_otlp": False,
        "serializer": DBOSPortableJSONSerializer(),
        "use_listen_notify": False,
        "scheduler_polling_interval_sec": 2,
        "log_level": "WARNING",
    }
