"""How long the console takes to open the timeline of a 30-minute case, in Chromium.

    python -m benchmarks.timeline

The case runs on the virtual rig, with all four units powered and the train under ATO. Each figure
is from asking for the page until its signals are drawn. The service keeps the last traces that it
read, so it is restarted before each first opening. Exits 1 if the median of those is over 2 s.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests.console.bench import chromium
from tests.service.harness import TOKEN, Service, write

LIMIT_SECONDS = 2
ROUNDS = 3
CASE = "long/half-hour"
PLAN = """\
format: 1
id: long
title: Half an hour
cases:
  - id: half-hour
    title: Half an hour under way
    steps:
      - do: switch-on
      - do: select
      - do: test-brake
      - do: get-under-way
        with: {speed: 30 km/h}
      - wait: 30 min
      - check: train.speed > 100 km/h and lead.active.speed > 100 km/h
        name: fails_at_the_end
        covers: VSTR 5.5
"""


def timed_opening(page, url):
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_selector("#timeline[data-ready]")
    drawn = time.perf_counter() - start
    page.wait_for_selector("#frames .list")
    return drawn, time.perf_counter() - start


def timed_zoom(page):
    start = time.perf_counter()
    with page.expect_response("**/signals*") as answer:
        page.click("[data-do=whole]")
    answer.value.body()
    return time.perf_counter() - start


def main():
    with tempfile.TemporaryDirectory() as home:
        os.environ["CROSSLINE_HOME"] = home
        os.environ.pop("CROSSLINE_DATABASE_URL", None)
        write(Path(home), "plans/long.yaml", PLAN)
        with Service("--rig=virtual", "--jobs=1") as service, chromium() as browser:
            run = service.ended(service.submit("long"), 900)
            trace = service.api.get(f"/runs/{run['id']}/trace", params={"case": CASE}).content
            print(f"{run['bench_seconds']:.0f} s of bench time, {len(trace) / 1e6:.1f} MB of trace")
            page, rounds = browser.new_page(viewport={"width": 1366, "height": 768}), []
            for _ in range(ROUNDS):
                service.stop()
                service.start()
                page.request.post(f"{service.url}/sign-in", form={"token": TOKEN})
                url = f"{service.url}/runs/{run['id']}/case?id={CASE}"
                first, again = timed_opening(page, url), timed_opening(page, url)
                rounds.append((*first, again[0], timed_zoom(page)))
    medians = [statistics.median(column) for column in zip(*rounds, strict=True)]
    names = ("first opening", "with its frames", "second opening", "zoom to the whole case")
    for name, seconds in zip(names, medians, strict=True):
        print(f"{name:24}{seconds:6.2f} s")
    print(f"load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
    return medians[0] > LIMIT_SECONDS


if __name__ == "__main__":
    sys.exit(main())
