"""Two workers on PostgreSQL, many short runs, and random `kill -9`.

    python -m benchmarks.soak [--runs 200] [--kills 30] [--seed 1]

Half of the runs are on emulated cards that the bench takes for a cabinet, and half on `virtual`.
The cards' watchdogs are off, so only the bench can have dropped an output.
"""

import argparse
import os
import random
import signal
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, suppress
from itertools import pairwise
from pathlib import Path

from tests.rig.lab import Lab
from tests.service.harness import Process, Service, eventually, is_running, small_library, write
from tests.service.postgres import Postgres

BOUND_SECONDS = 1800
PULSE = """\
format: 1
id: pulse
title: Pulse
cases:
  - id: on
    title: Energise the rig for a moment
    for: {n: [1, 2]}
    steps:
      - set: {a.master_power: true, a.desk.key: true, supply.voltage: 110 V, supply.output: true}
      - {keep: a.vehicle.emergency_brake, for: 0.4 s, name: braked, covers: VSTR 7.1.1}
"""


class Soak:
    def __init__(self, stack, folder, seed):
        self.random = random.Random(seed)
        self.faults = []
        self.kills = Counter()
        self.lab = stack.enter_context(Lab(folder))
        self.lab.rig(accept_unattended_risk=True)
        database = stack.enter_context(Postgres()).new_database()

        def env(name):
            write(folder, f"{name}/settings.yaml", {"timing": {"offline_after": "5 s"}})
            homes = {"CROSSLINE_HOME": folder / name, "CROSSLINE_LOCKS": folder}
            return homes | {"CROSSLINE_DATABASE_URL": database}

        small_library(folder / "service")
        write(folder, "service/plans/pulse.yaml", PULSE)
        words = ("worker", "--rig", self.lab.path, "--rig=virtual", "--jobs=1")
        self.workers = [stack.enter_context(Process(*words, **env(name))) for name in "ab"]
        self.service = stack.enter_context(Service("--no-worker", **env("service")))
        eventually(lambda: all("worker ready" in worker.log for worker in self.workers))

    def kill_something(self):
        """Hold the rig as well, so that after the recovery nothing may be energised."""
        kind = self.random.choice(["case", "case", "worker", "worker and cases", "service"])
        eventually(lambda: self.lab.live or not self.service.get("/rigs/lab")["running"])
        busy = [worker for worker in self.workers if worker.case_processes()]
        worker = self.random.choice(busy or self.workers)
        victim = self.service if kind == "service" else worker
        children = victim.children()
        self.service.api.put("/rigs/lab/hold", json={"reason": "soak"}).raise_for_status()
        if kind == "worker and cases":
            worker.process.send_signal(signal.SIGSTOP)
        if "case" in kind:
            for pid in children:
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
        if kind != "case":
            starts = victim.log.count("worker ready")
            victim.kill()
            eventually(lambda: not any(map(is_running, children)), 10)
            victim.start()
            eventually(lambda: victim.log.count("worker ready") > starts)
        eventually(lambda: self.service.get("/rigs/lab")["state"] != "busy")
        if self.lab.live:
            self.faults.append(f"energised after a kill of the {kind}: {self.lab.live}")
        self.service.api.delete("/rigs/lab/hold").raise_for_status()
        self.kills[kind] += 1

    def examine(self, runs):
        for run in runs:
            final = [case for case in run["cases"] if not case["superseded"]]
            tries = Counter(case["id"] for case in run["cases"])
            if sorted(case["id"] for case in final) != sorted(tries) or len(final) != run["total"]:
                self.faults.append(f"{run['id']} lost or doubled a result")
            if max(tries.values()) > 2 or Counter(c["verdict"] for c in final) != run["counts"]:
                self.faults.append(f"{run['id']} has too many attempts, or miscounts them")
            for case in run["cases"]:
                passed = case["verdict"] == "pass" and case["trace"]
                killed = case["verdict"] == "error" and "died" in case["reason"]
                if not (passed or (killed and (case["superseded"] or case["attempt"] == 2))):
                    self.faults.append(f"{run['id']} {case['id']}: {case['reason']}")
        for rig in ("lab", "virtual"):
            spans = sorted((r["started_at"], r["finished_at"]) for r in runs if r["rig"] == rig)
            if any(later[0] < earlier[1] for earlier, later in pairwise(spans)):
                self.faults.append(f"two runs overlapped on {rig}")
        if self.lab.live:
            self.faults.append(f"energised at the end: {self.lab.live}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name, default in {"runs": 200, "kills": 30, "seed": 1}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    began = time.monotonic()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="crossline-soak-")))
        soak, ids = Soak(stack, folder, options.seed), []
        for round_ in range(1, options.kills + 1):
            while len(ids) < options.runs * round_ // options.kills:
                plan, rig = (("pulse", "lab"), ("quick", "virtual"))[len(ids) % 2]
                ids.append(soak.service.submit(plan, rig=rig, cases=["*[1]", "*[2]"]))
            time.sleep(soak.random.uniform(0, 1.5))
            soak.kill_something()
        runs = [soak.service.ended(run, BOUND_SECONDS - (time.monotonic() - began)) for run in ids]
        soak.examine(runs)
    cases = Counter("broken" if c["superseded"] else c["verdict"] for r in runs for c in r["cases"])
    print(f"{len(runs)} runs in {time.monotonic() - began:.0f} s; kills: {dict(soak.kills)}")
    print(f"attempts: {dict(cases)}")
    print("\n".join(soak.faults) or "Nothing lost, doubled, overlapping or left energised.")
    return bool(soak.faults)


if __name__ == "__main__":
    sys.exit(main())
