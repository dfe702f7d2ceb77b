"""A run executed by the command that asked for it, with no service."""

import socket
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass

from crossline.bench.installation.site import Site
from crossline.bench.rig import stop_on_signals
from crossline.bench.service.presence import Presence
from crossline.bench.service.rigs.driving import refuse_unless_free
from crossline.bench.service.rigs.proving import prove_abandoned
from crossline.bench.service.runs.executor import RunExecutor
from crossline.bench.service.runs.recovery import end_runs_without_worker
from crossline.bench.service.runs.request import CheckedRequest, RunRequest, check, enqueue
from crossline.bench.store import cabinets, queue
from crossline.errors import BenchError
from crossline.text import message


@dataclass(frozen=True)
class Foreground:
    run_id: str
    executing: Future[None]


@contextmanager
def foreground(site: Site, request: RunRequest, who: str, jobs: int) -> Iterator[Foreground]:
    """The run goes on beside the block. Leaving the block, SIGINT and SIGTERM cancel it."""
    presence = Presence(site, socket.gethostname())
    with RunExecutor(site, presence.id, jobs) as executor:
        # A guess, so that the case processes start up while the plans compile.
        if "virtual" in request.rig:
            executor.simulated.warm(1 if request.cases else 2)
        else:
            executor.real_time.warm(1)
        order = check(site, request, terminal=True)
        with presence, stop_on_signals(executor.stopping.set), ThreadPoolExecutor(1) as thread:
            prove_abandoned(site, again=False)
            end_runs_without_worker(site)
            run_id = _take_rig(site, order, who, presence.id)
            try:
                yield Foreground(run_id, thread.submit(executor.execute, run_id))
            finally:
                executor.stopping.set()


def _take_rig(site: Site, order: CheckedRequest, who: str, worker: str) -> str:
    rig = order.campaign.rig
    with site.db.write() as c:
        if not rig.simulated:
            cabinets.lock(c)
            if other := queue.occupant(c, rig.id):
                raise BenchError(
                    message("rig.busy-with-run", rig=rig.id, run=other.id, who=other.created_by)
                )
            refuse_unless_free(site, c, rig, who)
        run = enqueue(site, c, order, who, foreground=True, worker=worker)
        queue.begin(c, run.id, worker)
        return str(run.id)
