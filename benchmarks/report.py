"""The PDF of `run all`, fetched over HTTP: its time, its memory, and the API meanwhile.

    python -m benchmarks.report [DATA_FOLDER]

Given a data folder, it reports on the last run in a copy of it. Otherwise it runs `all` first.
"""

import os
import re
import shutil
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from tests.service.harness import Service

LIMIT_SECONDS, LIMIT_MEGABYTES = 30, 1000
LIMIT_REPLY_SECONDS = 1


def reply_time(service):
    start = time.perf_counter()
    service.get("/runs", limit=1)
    return time.perf_counter() - start


def usage(pid):
    """A process's peak resident megabytes, and its CPU seconds."""
    peak = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()[11:13]
    return int(peak[1]) * 1024 / 1e6, (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def measure(service, run):
    idle = [reply_time(service) for _ in range(50)]
    others, busy, peak, cpu = set(service.children()), [], 0, 0
    with ThreadPoolExecutor(1) as thread:
        start = time.perf_counter()
        url = f"/runs/{run['id']}/report?format=pdf&lang=both"
        download = thread.submit(service.api.get, url, timeout=1800)
        while not download.done():
            busy.append(reply_time(service))
            for pid in set(service.children()) - others:
                with suppress(OSError, TypeError):  # it has just ended
                    peak, cpu = map(max, (peak, cpu), usage(pid))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
    pdf = download.result().raise_for_status().content
    pages = max(map(int, re.findall(rb"/Count (\d+)", pdf)))
    print(f"{run['total']} cases ({run['verdict']}): {pages} pages, {len(pdf) / 1e6:.1f} MB")
    print(f"{seconds:.1f} s ({cpu:.1f} s of CPU), {peak:.0f} MB at the peak")
    for name, times in (("idle", idle), ("meanwhile", busy)):
        middle, worst = statistics.median(times) * 1e3, max(times) * 1e3
        print(f"GET /runs, {name}: median {middle:.0f} ms, longest {worst:.0f} ms")
    print(f"load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
    return (
        seconds <= LIMIT_SECONDS and 0 < peak <= LIMIT_MEGABYTES and max(busy) < LIMIT_REPLY_SECONDS
    )


def main(folder=None):
    with tempfile.TemporaryDirectory() as home:
        os.environ["CROSSLINE_HOME"] = home
        os.environ.pop("CROSSLINE_DATABASE_URL", None)
        if folder:
            shutil.copytree(folder, home, dirs_exist_ok=True)
        with Service("--rig=virtual") as service:
            if not folder:
                service.submit("all")
            while not (run := service.get("/runs", limit=1)["items"][0])["verdict"]:
                time.sleep(2)
            return not measure(service, run)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
