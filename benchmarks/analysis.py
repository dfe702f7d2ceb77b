"""Whether analysing a recording ten times as long takes ten times the time, and no more memory.

The recordings are made up: a capture of two units that hand over control every 4 s, a log of their
link, and a recorder's table, each at 10 Hz. Each analysis has a fresh process. Its time is CPU
time, less that of a recording of 2 s, which is all loading and compiling.
"""

import multiprocessing
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.report import peak_megabytes
from crossline.bench.installation.site import Site
from crossline.bench.model.analysis import AnalysisRequest
from crossline.bench.service import analyses
from tests.support.recordings import EPOCH, hand_overs, link_frames, write_pcap

EMPTY, SHORT, LONG = 2, 15 * 60, 150 * 60
HEADINGS = "time,a.master_power,a.ctcs.power,a.cbtc.power,supply.output,supply.voltage,train.speed"


def record(folder, seconds):
    write_pcap(folder / "bus.pcap", hand_overs(seconds))
    with (folder / "link_a.txt").open("w") as file:
        file.writelines(f"{at:.3f} {data.hex()}\n" for at, _, data in link_frames(seconds, EPOCH))
    with (folder / "recorder.csv").open("w") as file:
        file.write(HEADINGS + "\n")
        ticks = range(10 * seconds)
        file.writelines(f"{EPOCH + n / 10:.1f},1,1,1,1,110,{n % 800 / 10}\n" for n in ticks)
    return [(name, folder / name) for name in ("bus.pcap", "link_a.txt", "recorder.csv")]


def analysed(folder, seconds):
    os.environ["CROSSLINE_HOME"] = folder
    os.environ.pop("CROSSLINE_DATABASE_URL", None)
    recordings = record(Path(folder), seconds)
    clocks = {name: {"uncertainty": "20 ms"} for name, _ in recordings[1:]}
    with Site.open() as site:
        start = time.process_time()
        found = analyses.make(site, AnalysisRequest(rig="emulated", files=clocks), recordings, "")
        spent = time.process_time() - start
    assert found.seconds > seconds - 1 and not any(file.stopped for file in found.files)
    assert seconds == EMPTY or (found.verdict == "pass" and len(found.checks) > 4), found.reason
    return spent, peak_megabytes(os.getpid())


def measure():
    spawn = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as pool,
    ):
        (fixed, _), (short, small), (long, large) = (
            pool.submit(analysed, folder, seconds).result() for seconds in (EMPTY, SHORT, LONG)
        )
    times = f"{long:.1f} s and {short:.1f} s, each less {fixed:.1f} s"
    yield Figure(
        "Analysis of 150 min over 15 min, time", (long - fixed) / (short - fixed), "x", times, 12
    )
    sizes = f"{large:.0f} MB and {small:.0f} MB"
    yield Figure("Analysis of 150 min over 15 min, peak memory", large / small, "x", sizes, 1.5)
