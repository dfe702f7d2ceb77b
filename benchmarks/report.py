"""The PDF of `run all`, fetched over HTTP: its time, its memory, and the API meanwhile.

It runs `all` first, unless STORED_RUN names a data folder whose last run is one: that is copied.
"""

import os
import re
import shutil
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from benchmarks.figures import Figure
from tests.support.harness import Service


def reply_time(service):
    start = time.perf_counter()
    service.get("/runs", limit=1)
    return time.perf_counter() - start


def peak_megabytes(pid):
    kibibytes = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]
    return int(kibibytes) * 1024 / 1e6


def download(service, run, format):
    """The file, its seconds, its process's peak memory, and the API's reply times meanwhile."""
    others, replies, peak = set(service.children()), [], 0
    url = f"/runs/{run['id']}/report?format={format}&lang=both"
    with ThreadPoolExecutor(1) as thread:
        start = time.perf_counter()
        reply = thread.submit(service.api.get, url, timeout=1800)
        while not reply.done():
            replies.append(reply_time(service))
            for pid in set(service.children()) - others:
                with suppress(OSError, TypeError):  # it has just ended
                    peak = max(peak, peak_megabytes(pid))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
    assert peak, "no process of its own was seen writing the report"
    return reply.result().raise_for_status().content, seconds, peak, replies


def measure():
    stored = os.environ.get("STORED_RUN")
    with tempfile.TemporaryDirectory() as home:
        if stored:
            shutil.copytree(stored, home, dirs_exist_ok=True)
        with Service("--rig=virtual", CROSSLINE_HOME=home, CROSSLINE_DATABASE_URL="") as service:
            if not stored:
                service.submit("all")
            while not (run := service.get("/runs", limit=1)["items"][0])["verdict"]:
                time.sleep(2)
            assert run["total"] > 500, "the last run is not one of `all`"
            idle = max(reply_time(service) for _ in range(50))
            _, html_seconds, html_peak, _ = download(service, run, "html")
            pdf, seconds, peak, replies = download(service, run, "pdf")
    pages = max(map(int, re.findall(rb"/Count (\d+)", pdf)))
    name = f"PDF of {run['total']} cases, {pages} pages"
    yield Figure(name, seconds, "s", f"the same as HTML: {html_seconds:.1f} s", 30)
    yield Figure("Its peak memory", peak, "MB", f"the same as HTML: {html_peak:.0f} MB", 1000)
    longest = max(replies) * 1e3
    yield Figure("Longest GET /runs meanwhile", longest, "ms", f"idle: {idle * 1e3:.0f} ms", 1000)
