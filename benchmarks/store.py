"""Reading years of results: the list of runs, one run, and a measurement's trend, over HTTP.

    python -m benchmarks store

Two services answer in turn, one with 10,000 runs of 100 cases and one with a tenth of that. Each
figure is a median. The run that is read is made of a real case's result, 100 times. The others
have empty documents and no traces, so that filling is quick; no request here reads those.
"""

import os
import statistics
import tempfile
import time
import zlib
from contextlib import ExitStack, contextmanager

import sqlalchemy as sa

from benchmarks.figures import Figure
from crossline.api.cli.running import run_here
from crossline.bench.installation.site import Site
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store.tables import measurements, results, runs
from tests.support.harness import Service
from tests.support.postgres import Postgres

RUNS = 10_000
CASES = 100
REPEATS = 21
MAX_MS = 200
REQUESTS = {
    "list of runs": "/runs",
    "list, filtered": "/runs?plan=end-switching&verdict=fail",
    "one run": f"/runs/{2:012}",
    "trend": "/measurements?name=end_switch_time",
    "trend of one case": "/measurements?name=end_switch_time&case=plan/case[8]",
}


def measure():
    with Postgres() as postgres:
        for kind, new_database in (("SQLite", str), ("PostgreSQL", postgres.new_database)):
            with ExitStack() as stack:
                sizes = (RUNS // 10, RUNS)
                services = [stack.enter_context(filled(new_database(), size)) for size in sizes]
                for name, path in REQUESTS.items():
                    tenth, whole = milliseconds(services, path)
                    baseline = f"{tenth:.1f} ms with a tenth of the data"
                    yield Figure(f"{kind}: {name}", whole, "ms", baseline, min(2 * tenth, MAX_MS))


@contextmanager
def filled(database, size):
    with tempfile.TemporaryDirectory(prefix="crossline-store-") as home:
        os.environ.update(CROSSLINE_HOME=home, CROSSLINE_DATABASE_URL=database)
        run_here(RunRequest(plans=["end-switching"], cases=["within-20-s[ctcs,a]"]), jobs=1)
        with Site.open() as site, site.db.write() as c:
            fill(c, size)
        with Service("--no-worker") as service:
            yield service


def fill(c, size):
    """Run 1 is real. Run 2 has 100 copies of its case, and the database copies those."""
    postgresql = c.dialect.name == "postgresql"
    if postgresql:
        c.exec_driver_sql("SET session_replication_role = replica")  # checks no foreign keys
    run, result, measurement = (
        dict(c.execute(table.select().limit(1)).one()._mapping)
        for table in (runs, results, measurements)
    )
    del result["number"], measurement["number"]
    fresh = [
        {"number": n, "id": f"{n:012}", "verdict": "pass" if n % 10 else "fail", "announced": True}
        for n in range(2, size + 1)
    ]
    c.execute(runs.insert(), [run | own for own in fresh])
    for n in range(CASES):
        case = {"run": 2, "case_id": f"plan/case[{n}]"}
        name = "startup_time" if n % 2 else "end_switch_time"
        c.execute(results.insert(), result | case | {"position": n})
        c.execute(measurements.insert(), measurement | case | {"name": name})
    others = {"run": runs.c.number, "document": sa.literal(zlib.compress(b"{}"))}
    for table in (results, measurements):
        names = [name for name in table.c.keys() if name != "number"]  # noqa: SIM118
        copies = sa.select(*(others.get(name, table.c[name]) for name in names))
        copies = copies.select_from(runs.join(table, table.c.run == 2)).where(runs.c.number > 2)
        c.execute(table.insert().from_select(names, copies.order_by(runs.c.number)))
    assert c.scalar(sa.select(sa.func.count()).select_from(results)) == (size - 1) * CASES + 1
    if postgresql:
        c.exec_driver_sql("ANALYZE")  # as autovacuum would have, over the years


def milliseconds(services, path):
    times = [[] for _ in services]
    for _ in range(REPEATS):
        for service, taken in zip(services, times, strict=True):
            began = time.perf_counter()
            found = service.api.get(path).raise_for_status()
            taken.append((time.perf_counter() - began) * 1000)
            assert len(found.json().get("items") or found.json()["cases"]) >= 50
    return map(statistics.median, times)
