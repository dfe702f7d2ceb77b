"""How long the console takes to open the timeline of a 30-minute case, in Chromium.

The case runs on the virtual rig, with all four units powered and the train under ATO. Each figure
is from asking for the page until its signals are drawn. The service keeps the last traces that it
read, so it is restarted before each opening.
"""

import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.figures import Figure
from tests.api.console.bench import chromium
from tests.support.harness import TOKEN, Service, write

ROUNDS = 3
CASE, SHORT = "long/half-hour", "smoke/every-driver"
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
    return time.perf_counter() - start


def opening(service, page, run, case):
    """The median of some first openings."""
    times = []
    for _ in range(ROUNDS):
        service.stop()
        service.start()
        page.request.post(f"{service.url}/sign-in", form={"token": TOKEN})
        page.goto(service.url)
        times.append(timed_opening(page, f"{service.url}/runs/{run}/case?id={case}"))
    return statistics.median(times)


def measure():
    with tempfile.TemporaryDirectory() as home:
        write(Path(home), "plans/long.yaml", PLAN)
        places = {"CROSSLINE_HOME": home, "CROSSLINE_DATABASE_URL": ""}
        with Service("--rig=virtual", "--jobs=1", **places) as service, chromium() as browser:
            run = service.ended(service.submit("long", "smoke"), 900)
            lengths = {case["id"]: case["bench_seconds"] for case in run["cases"]}
            assert lengths[CASE] >= 1800
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            long, short = (opening(service, page, run["id"], case) for case in (CASE, SHORT))
    baseline = f"that of a {lengths[SHORT]:.0f} s case: {short:.2f} s"
    yield Figure("Opening the timeline of 30 minutes", long, "s", baseline, 2)
