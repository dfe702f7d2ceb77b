"""How soon things start: a run on an idle rig, and the command line.

    python -m benchmarks starting

A run is timed from just before `POST /runs`, with the shipped plans, on a service that has been
idle. On `lab` (emulated cards that the bench takes for a cabinet) the time ends when the card
closes the relay of the first step. On `virtual` and `emulated` it ends when the trace's header
reaches the disk: the rig is open then, and the first step follows at once.
"""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import crossline
from benchmarks.figures import Figure
from crossline.drivers.link import frame
from crossline.drivers.trdp import pd
from tests.support.harness import GATED, Service, write
from tests.support.lab import Lab

RUNS = 5
CALLS = 15
MAX_SECONDS = 2
MAX_TIMES = 3
FRAME = "013001555500000000ffffffffffff0000000000ffffffff000000000000000000000000aa".ljust(96, "0")


def measure():
    compileall.compile_dir(Path(crossline.__file__).parent, quiet=1)  # as an installer does
    yield from commands()
    yield from runs()


def commands():
    command = Path(sys.executable).with_name("crossline")
    calls = {
        "typer": [sys.executable, "-c", "import typer"],
        "--help": [command, "--help"],
        "decode link": [
            command,
            "decode",
            "link",
            frame.sealed(bytes.fromhex(FRAME)).hex(),
            "--json",
        ],
        "decode trdp": [
            command,
            "decode",
            "trdp",
            pd.encode(pd.Telegram(1000, bytes(64))).hex(),
            "--json",
        ],
    }
    times = {name: [] for name in calls}
    for _ in range(CALLS):  # in turn, so that a busy moment slows them all
        for name, words in calls.items():
            began = time.perf_counter()
            subprocess.run(words, check=True, capture_output=True)
            times[name].append(time.perf_counter() - began)
    bare = statistics.median(times.pop("typer"))
    for name, taken in times.items():
        own = statistics.median(taken)
        baseline = f"{own * 1000:.0f} ms, against {bare * 1000:.0f} ms to import typer"
        yield Figure(f"crossline {name}", own / bare, "times", baseline, MAX_TIMES)


def runs():
    with tempfile.TemporaryDirectory(prefix="crossline-starting-") as folder:
        home = Path(folder)
        write(home, "plans/gated.yaml", GATED)
        (home / "rigs").mkdir()
        env = {"CROSSLINE_HOME": home, "CROSSLINE_LOCKS": home, "CROSSLINE_DATABASE_URL": ""}

        def tracing():
            with suppress(FileNotFoundError):
                return any(path.stat().st_size for path in home.glob("scratch/*.mcap"))

        with Lab(home / "rigs") as lab:
            lab.rig(accept_unattended_risk=True)
            rigs = {
                "lab": ("gated", lambda: lab.live),
                "virtual": ("non-stop-switching", tracing),
                "emulated": ("smoke", tracing),
            }
            with Service(*(f"--rig={rig}" for rig in rigs), **env) as service:
                for rig, (plan, begun) in rigs.items():
                    times = [delay(service, plan, rig, begun) for _ in range(RUNS)]
                    name = f"POST /runs to the first step, {rig}"
                    spread = f"median of {RUNS}; the first {times[0]:.2f} s"
                    yield Figure(name, statistics.median(times), "s", spread, MAX_SECONDS)


def delay(service, plan, rig, begun):
    time.sleep(1.5)
    assert not begun()
    began = time.perf_counter()
    run = service.submit(plan, rig=rig)
    while not begun():
        assert time.perf_counter() - began < 60, service.get(f"/runs/{run}")
        time.sleep(0.003)
    taken = time.perf_counter() - began
    service.api.post(f"/runs/{run}/cancel")
    service.ended(run)
    return taken
