"""A large run cancelled, and a preview in a large library, over HTTP.

    python -m benchmarks size

Each is timed once, on a service that has just started. Meanwhile another client writes again and
again, and its longest wait shows whether anybody was blocked.
"""

import tempfile
import threading
import time
from itertools import count
from pathlib import Path

from benchmarks.figures import Figure
from tests.support.harness import QUICK, Service, write
from tests.support.postgres import Postgres

CASES, PLANS, MAX_SECONDS = 5000, 500, 2
STEPS = [{"wait": "1 s"}, {"check": "supply.power < 5000 W", "name": "low"}]
_numbers = count()


def measure():
    with Postgres() as postgres:
        for kind, new_database in (("SQLite", str), ("PostgreSQL", postgres.new_database)):
            with tempfile.TemporaryDirectory() as folder:
                home = Path(folder)
                places = {"CROSSLINE_HOME": home, "XDG_CACHE_HOME": home / "cache"}
                env = places | {"CROSSLINE_DATABASE_URL": new_database()}
                with Service("--no-worker", **env) as service:
                    yield from figures(kind, service, home)


def figures(kind, service, home):
    matrix = {"n": list(range(CASES // 5))}
    cases = [{"id": f"c{n}", "title": "C", "for": matrix, "steps": STEPS} for n in range(5)]
    write(home, "plans/large.yaml", {"id": "large", "title": "Large", "cases": cases})
    write(home, "plans/quick.yaml", QUICK)
    small, large = service.submit("quick"), service.submit("large")
    cancel = f"{kind}: cancelling a queued run of {CASES:,} cases"
    baseline, _ = timed(service, f"/runs/{small}/cancel")
    yield from both(cancel, timed(service, f"/runs/{large}/cancel"), f"3 cases: {baseline:.2f} s")
    assert service.get("/runs", limit=1)["items"][0]["counts"] == {"skipped": CASES}

    (home / "plans/large.yaml").unlink()
    baseline, _ = timed(service, "/run-previews", plans=["quick"])
    for n in range(PLANS):
        write(home, f"plans/p{n}.yaml", QUICK.replace("id: quick", f"id: p{n}"))
    preview = timed(service, "/run-previews", plans=["p0"])
    yield from both(f"{kind}: a preview with {PLANS} plans", preview, f"12: {baseline:.2f} s")


def both(name, seconds, baseline):
    yield Figure(name, seconds[0], "s", baseline, MAX_SECONDS)
    yield Figure(f"{name}, a write beside it", seconds[1], "s", "the longest", MAX_SECONDS)


def timed(service, path, **body):
    """How long the request took, and the slowest write beside it."""
    over, waits = threading.Event(), []

    def post(path, body):
        began = time.monotonic()
        service.api.post(path, json=body).raise_for_status()
        return time.monotonic() - began

    def keep_writing():
        while not (waits and over.wait(0.05)):
            waits.append(post("/specimens", {"id": f"s{next(_numbers)}"}))

    writer = threading.Thread(target=keep_writing)
    writer.start()
    took = post(path, body)
    over.set()
    writer.join()
    return took, max(waits)
