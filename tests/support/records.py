"""Runs with chosen results, stored through the same calls that a worker makes."""

import secrets

from crossline.api.actions import runs as actions
from crossline.bench.model.results import CaseResult, CheckResult
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store import attempts, queue, runs
from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.tables import workers
from crossline.text import Text

WORKER = "worker"
WORDS = Text(en="text", zh="文字")


def start(actor, **more):
    return actions.start(actor, RunRequest(**{"plans": ["quick"]} | more)).id


def appear(c, worker=WORKER):
    upsert(c, workers, id=worker, name=worker, rigs=["virtual"], beats=1, seen_at=now())


def result(lease, verdict="pass", value=40.0, **more):
    check = CheckResult(
        name="startup_time",
        kind="expect",
        verdict=verdict if verdict in ("pass", "fail") else "error",
        value=value,
        low=value - 0.01,
        high=value + 0.01,
        unit="s",
        limit="<= 60 s",
        limit_high=60,
        sentence=WORDS,
    )
    fields = {"attempt": lease.attempt, "title": WORDS, "checks": [check]} | more
    return CaseResult(id=lease.case_id, verdict=verdict, **fields)


def begin(site, run_id):
    with site.db.write() as c:
        appear(c)
        return queue.begin(c, run_id, WORKER).number


def lease(site, number):
    with site.db.write() as c:
        return attempts.take_next(c, number, WORKER, secrets.token_hex(8))


def play(site, run_id, verdicts=("pass",) * 3, value=40.0, trace=None):
    """Give the next cases these verdicts, and end the run if none is left."""
    number = begin(site, run_id)
    for verdict in verdicts:
        taken = lease(site, number)
        with site.db.write() as c:
            assert attempts.finish(c, taken, result(taken, verdict, value), trace, 1.0)
    with site.db.write() as c:
        if not attempts.any_left(c, number):
            queue.end(c, number, None)
        queue.leave(c, runs.find(c, run_id).number, WORKER, 1.0)
    return run_id
