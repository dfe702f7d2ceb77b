"""A run conducted by the command that asked for it, with no service."""

import socket
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass

from crossline.bench.jobs.conductor import Conductor
from crossline.bench.jobs.driving import refuse_unless_free
from crossline.bench.jobs.presence import Presence
from crossline.bench.jobs.proving import prove_abandoned
from crossline.bench.jobs.recovery import end_unconducted
from crossline.bench.jobs.request import Order, RunRequest, check, enqueue
from crossline.bench.rig import stop_on_signals
from crossline.bench.site import Site
from crossline.bench.store import cabinets, queue
from crossline.errors import BenchError


@dataclass(frozen=True)
class Foreground:
    run_id: str
    conducting: Future[None]


@contextmanager
def foreground(site: Site, request: RunRequest, who: str, jobs: int) -> Iterator[Foreground]:
    """The run goes on beside the block. Leaving the block, SIGINT and SIGTERM cancel it."""
    presence = Presence(site, socket.gethostname())
    with Conductor(site, presence.id, jobs) as conductor:
        # A guess, so that the case processes start up while the plans compile.
        if "virtual" in request.rig:
            conductor.simulated.warm(1 if request.cases else 2)
        else:
            conductor.real_time.warm(1)
        order = check(site, request, terminal=True)
        with presence, stop_on_signals(conductor.stopping.set), ThreadPoolExecutor(1) as thread:
            prove_abandoned(site, again=False)
            end_unconducted(site)
            run_id = _take_rig(site, order, who, presence.id)
            try:
                yield Foreground(run_id, thread.submit(conductor.conduct, run_id))
            finally:
                conductor.stopping.set()


def _take_rig(site: Site, order: Order, who: str, worker: str) -> str:
    rig = order.campaign.rig
    with site.db.write() as c:
        if not rig.simulated:
            cabinets.lock(c)
            if other := queue.occupant(c, rig.id):
                raise BenchError(f"{rig.id} is busy with run {other.id}, by {other.created_by}.")
            refuse_unless_free(site, c, rig, who)
        run = enqueue(site, c, order, who, foreground=True, worker=worker)
        queue.begin(c, run.id, worker)
        return str(run.id)
