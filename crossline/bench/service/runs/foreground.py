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
from crossline.bench.service.runs.again import Resumption, check_resumption
from crossline.bench.service.runs.executor import RunExecutor
from crossline.bench.service.runs.recovery import end_runs_without_worker
from crossline.bench.service.runs.request import CheckedRequest, RunRequest, check, enqueue
from crossline.bench.store import cabinets, queue, rigs, runs
from crossline.errors import BenchError
from crossline.text import message


@dataclass(frozen=True)
class Foreground:
    run_id: str
    executing: Future[None]


@contextmanager
def foreground(site: Site, request: RunRequest | str, who: str, jobs: int) -> Iterator[Foreground]:
    """The run goes on beside the block. Leaving the block, SIGINT and SIGTERM cancel it.

    In place of a request, it takes the id of a run to resume.
    """
    presence = Presence(site, socket.gethostname())
    with RunExecutor(site, presence.id, jobs) as executor:
        order: CheckedRequest | Resumption
        if isinstance(request, str):
            order = check_resumption(site, request, terminal=True)
        else:
            # A guess, so that the case processes start up while the plans compile.
            if "virtual" in request.rig:
                executor.lanes.simulated.warm(1 if request.cases else 2)
            else:
                executor.lanes.real_time.warm(1)
            order = check(site, request, terminal=True)
        with presence, stop_on_signals(executor.stopping.set), ThreadPoolExecutor(1) as thread:
            prove_abandoned(site, again=False)
            if isinstance(order, Resumption):
                _adopt(site, order.run)
            end_runs_without_worker(site)
            run_id = _take_rig(site, order, who, presence.id)
            try:
                yield Foreground(run_id, thread.submit(executor.execute, run_id))
            finally:
                executor.stopping.set()


def _adopt(site: Site, run: runs.Run) -> None:
    """A run whose service is gone would wait for it. As a command's own run, it is ended now."""
    with site.db.write() as c:
        is_begun = runs.lock(c, run.number).state == "running"
        if is_begun and not rigs.condition(c, run.rig).workers:
            runs.change(c, run.number, foreground=True)


def _take_rig(site: Site, order: CheckedRequest | Resumption, who: str, worker: str) -> str:
    rig = order.campaign.rig
    with site.db.write() as c:
        if not rig.simulated:
            cabinets.lock(c)
            if other := queue.occupant(c, rig.id):
                raise BenchError(
                    message("rig.busy-with-run", rig=rig.id, run=other.id, who=other.created_by)
                )
            refuse_unless_free(site, c, rig, who)
        if isinstance(order, Resumption):
            run = order.enqueue(site, c, who, foreground=True, worker=worker)
        else:
            run = enqueue(site, c, order, who, foreground=True, worker=worker)
        queue.begin(c, run.id, worker)
        return str(run.id)
