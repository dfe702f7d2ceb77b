"""Reading years of results: the list of runs, one run, and a measurement's trend, over HTTP.

    python -m benchmarks.store [--runs 10000]

Each figure is the median of nine requests, first with a tenth of the runs and then with all, at
100 cases a run. The run that is read is made of a real case's result. The others have short
documents, so that the benchmark fits on a small disk; no query here reads those.
"""

import argparse
import os
import statistics
import tempfile
import time
import zlib
from contextlib import ExitStack

from crossline.api.cli.running import run_here
from crossline.bench.jobs.request import RunRequest
from crossline.bench.site import Site
from crossline.bench.store import tables
from tests.service.harness import Service
from tests.service.postgres import Postgres

CASES = 100
MEASUREMENTS = ("end_switch_time", "startup_time")
REQUESTS = {
    "list of runs": "/runs",
    "list, filtered": "/runs?plan=end-switching&verdict=fail",
    "one run": "/runs/last",
    "trend": "/measurements?name=end_switch_time",
    "trend of one case": "/measurements?name=end_switch_time&case=plan/case[7]&limit=100",
}


def grow(site, runs):
    """Copy the first run's rows until there are so many."""
    with site.db.write() as c:
        run, result, measurement = (
            dict(c.execute(table.select().limit(1)).one()._mapping)
            for table in (tables.runs, tables.results, tables.measurements)
        )
        del result["number"], measurement["number"]
        first = c.execute(tables.runs.select().order_by(tables.runs.c.number.desc())).first().number
        cases, short = [f"plan/case[{n}]" for n in range(CASES)], zlib.compress(b"{}")
        for number in range(first + 1, runs + 1):
            verdict = "pass" if number % 10 else "fail"
            fresh = {"number": number, "id": f"{number:012}", "verdict": verdict, "announced": True}
            c.execute(tables.runs.insert(), run | fresh)
            shared = result | {"run": number} | ({} if number == runs else {"document": short})
            rows = [shared | {"position": n, "case_id": case} for n, case in enumerate(cases)]
            c.execute(tables.results.insert(), rows)
            shared = measurement | {"run": number}
            rows = [shared | {"case_id": x, "name": name} for x in cases for name in MEASUREMENTS]
            c.execute(tables.measurements.insert(), rows)
        if not site.db.is_sqlite:
            c.exec_driver_sql("ANALYZE")  # as autovacuum would have, over the years


def milliseconds(service, path):
    times = []
    for _ in range(9):
        began = time.perf_counter()
        service.api.get(path).raise_for_status()
        times.append((time.perf_counter() - began) * 1000)
    return statistics.median(times)


def measure(database, runs):
    """{request: [with a tenth, with all]}, in milliseconds."""
    figures = {name: [] for name in REQUESTS}
    with ExitStack() as stack:
        os.environ["CROSSLINE_HOME"] = stack.enter_context(tempfile.TemporaryDirectory())
        os.environ.pop("CROSSLINE_DATABASE_URL", None)
        if database == "PostgreSQL":
            os.environ["CROSSLINE_DATABASE_URL"] = stack.enter_context(Postgres()).new_database()
        run_here(RunRequest(plans=["end-switching"], cases=["within-20-s[ctcs,a]"]), jobs=1)
        site = stack.enter_context(Site.open())
        for size in (runs // 10, runs):
            grow(site, size)
            with Service("--no-worker") as service:
                for name, path in REQUESTS.items():
                    figures[name].append(milliseconds(service, path))
    return figures


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--runs", type=int, default=10_000)
    runs = parser.parse_args().runs
    for database in ("SQLite", "PostgreSQL"):
        for name, (tenth, whole) in measure(database, runs).items():
            print(f"{database:10} {name:18} {tenth:6.1f} ms with a tenth, {whole:6.1f} ms with all")


if __name__ == "__main__":
    main()
