"""Two workers on PostgreSQL take short runs, while faults are dealt at random.

    python -m benchmarks.soak [--faults 300] [--seed 1]

The cabinet is `crossline emulate`, under two rig files. Holds, cancels and `rig set` come among
the runs. The rigs' states are read all the time, and compared afterwards with the emulator's log.
"""

import argparse
import json
import math
import os
import random
import signal
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import ExitStack, suppress
from itertools import pairwise
from pathlib import Path

import httpx

from tests.support.harness import Process, Service, eventually, frozen, small_library, write
from tests.support.postgres import Postgres

CABINET = ("cab", "cab-2")
OUTPUTS = ("a.master_power", "a.desk.key", "supply.output", "supply.live")
QUEUED = 4
"""Unfinished runs are topped up to this many before each fault."""
TIMING = {"offline_after": "4 s", "hung_after": "6 s"}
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
      - wait: 0.8 s
      - {check: supply.power < 5000 W, name: low, covers: VSTR 9.1.1}
"""
FAULTS = {
    "kill a case": 3,
    "kill a worker": 2,
    "kill a worker and its cases": 3,
    "kill the service": 1,
    "kill `rig set`": 1,
    "freeze a case": 1,
    "freeze a worker": 3,
    "freeze a worker and its cases": 2,
    "freeze the service": 1,
    "freeze `rig set`": 1,
    "make the database read-only": 2,
    "pause the database": 2,
}


class Truth:
    """When any output was on, by the emulator's own log."""

    def __init__(self, path):
        self.path, self.spans, self._on, self._read = path, [], set(), 0

    @property
    def on(self):
        with self.path.open("rb") as file:
            file.seek(self._read)
            while (line := file.readline()).endswith(b"\n"):
                self._read += len(line)
                self._hear(json.loads(line))
        return set(self._on)

    def _hear(self, entry):
        before = bool(self._on)
        for name in entry["values"].keys() & OUTPUTS:
            (self._on.add if entry["values"][name] else self._on.discard)(name)
        if self._on and not before:
            self.spans.append([entry["earliest"] / 1e6, math.inf])
        if before and not self._on:
            self.spans[-1][1] = entry["latest"] / 1e6


class Soak:
    def __init__(self, stack, folder, seed):
        self.random, self.folder = random.Random(seed), folder
        self.problems, self.dealt, self.runs = [], Counter(), []
        self.readings, self.holds = [], []  # each with the moments between which it was so
        self.truth = Truth(folder / "truth")
        self.postgres = stack.enter_context(Postgres())
        self.database = self.postgres.new_database()
        self.rig = folder / "rigs/cab.yaml"
        write(folder, "rigs/cab-2.yaml", {"extends": "cab.yaml"})
        stack.enter_context(Process("emulate", "-o", self.rig, "--truth", self.truth.path))
        eventually(self.rig.exists)
        small_library(folder / "service")
        write(folder, "service/plans/pulse.yaml", PULSE)
        words = ("worker", "--rig", self.rig, "--rig", self.rig.with_stem("cab-2"), "--rig=virtual")
        self.workers = [
            stack.enter_context(Process(*words, "--jobs=1", **self.env(name))) for name in "ab"
        ]
        self.service = stack.enter_context(Service("--no-worker", **self.env("service")))
        eventually(lambda: all("worker ready" in worker.log for worker in self.workers))
        over = threading.Event()
        threading.Thread(target=self.read_states, args=[over], daemon=True).start()
        stack.callback(over.set)

    def env(self, name):
        write(self.folder, f"{name}/settings.yaml", {"timing": TIMING})
        homes = {"CROSSLINE_HOME": self.folder / name, "CROSSLINE_LOCKS": self.folder}
        return homes | {"CROSSLINE_DATABASE_URL": self.database}

    def call(self, method, path, **options):
        """Asks again while the service or its database is away."""

        def answer():
            with suppress(httpx.TransportError):
                reply = self.service.api.request(method, path, **options)
                if reply.status_code == 500:
                    self.problems.append(f"{method} {path} gave 500")
                return reply.status_code != 503 and reply

        return eventually(answer)

    def read_states(self, over):
        while not over.wait(0.05):
            for rig in CABINET:
                with suppress(httpx.TransportError):
                    asked, reply = time.monotonic(), self.service.api.get(f"/rigs/{rig}")
                    if reply.is_success:
                        self.readings.append((reply.json()["state"], asked, time.monotonic()))

    def unfinished(self):
        states = ({"state": "queued"}, {"state": "running"})
        return [
            x["id"] for s in states for x in self.call("GET", "/runs", params=s).json()["items"]
        ]

    def top_up(self):
        for _ in range(QUEUED - len(self.unfinished())):
            rig = self.random.choice([*CABINET, "cab", "virtual"])
            request = {"plans": ["quick" if rig == "virtual" else "pulse"], "rig": rig}
            if (reply := self.call("POST", "/runs", json=request)).is_success:
                self.runs.append(reply.json()["id"])

    def round(self):
        [fault] = self.random.choices(list(FAULTS), list(FAULTS.values()))
        with ExitStack() as stack:
            if "rig set" in fault or self.random.random() < 0.1:
                command = self.set_by_hand(stack)
            else:
                command = None
                self.top_up()
                self.wait_for(lambda: self.truth.on, 8)
            time.sleep(self.random.uniform(0, 0.6))
            if self.random.random() < 0.15 and (runs := self.unfinished()):
                self.call("POST", f"/runs/{self.random.choice(runs)}/cancel")
                self.dealt["(cancels)"] += 1
            if is_held := self.random.random() < 0.5:
                self.call("PUT", "/rigs/cab/hold", json={"reason": "soak"}).raise_for_status()
                self.dealt["(holds)"] += 1
            asked = time.monotonic()
            self.deal(fault, command)
            if is_held:
                self.work_in_the_cabinet(asked)
        self.dealt[fault] += 1

    def set_by_hand(self, stack):
        """Once the queue is empty, so that the rig reads `idle` beforehand."""
        self.wait_for(lambda: not self.unfinished(), 60)
        words = ("rig", "set", self.rig, "a.master_power=on", "supply.output=on", "--for=2 s")
        command = stack.enter_context(Process(*words, **self.env("terminal")))
        stack.callback(command.process.wait, 60)
        self.wait_for(lambda: self.truth.on or command.process.poll() is not None, 30)
        self.dealt["(rig set)"] += 1
        return command

    def deal(self, fault, command):
        seconds = self.random.choice([1.3, 3, 7, 12])
        busy = [worker for worker in self.workers if worker.case_processes()]
        victim = self.random.choice(busy or self.workers)
        victim = command if "rig set" in fault else self.service if "service" in fault else victim
        pids = [] if fault.endswith("a case") else [victim.process.pid]
        pids += victim.children() if "case" in fault else []
        if fault.startswith("freeze"):
            with frozen(*pids):
                time.sleep(seconds)
        elif fault.startswith("kill"):
            starts = victim.log.count("worker ready")
            with frozen(*pids):  # so that none of them can tidy up after another
                for pid in pids:
                    with suppress(ProcessLookupError):
                        os.kill(pid, signal.SIGKILL)
            if victim is not command and victim.process.pid in pids:
                victim.kill()
                victim.start()
                eventually(lambda: victim.log.count("worker ready") > starts)
        else:
            with self.postgres.paused() if "pause" in fault else self.postgres.read_only():
                time.sleep(seconds)

    def work_in_the_cabinet(self, asked):
        if not self.wait_for(lambda: self.call("GET", "/rigs/cab").json()["state"] == "held", 90):
            self.problems.append(f"never held: {self.call('GET', '/rigs/cab').text}")
        else:
            seen = (end for state, start, end in self.readings if state == "held" and start > asked)
            began = min(seen, default=time.monotonic())
            time.sleep(0.7)
            self.holds.append((began, time.monotonic()))
        self.call("DELETE", "/rigs/cab/hold").raise_for_status()

    def wait_for(self, condition, seconds):
        with suppress(AssertionError):
            return eventually(condition, seconds)

    def examine_runs(self):
        runs = [self.service.ended(run, 300) for run in self.runs]
        for run in runs:
            final = [case for case in run["cases"] if not case["superseded"]]
            tries = Counter(case["id"] for case in run["cases"])
            if sorted(case["id"] for case in final) != sorted(tries) or len(final) != run["total"]:
                self.problems.append(f"{run['id']} lost or doubled a result")
            if max(tries.values()) > 2 or Counter(c["verdict"] for c in final) != run["counts"]:
                self.problems.append(f"{run['id']} has too many attempts, or miscounts them")
            for case in run["cases"]:
                passed = case["verdict"] == "pass" and case["trace"]
                cancelled = case["verdict"] == "skipped" and run["cancelled_by"]
                if not (passed or cancelled or case["verdict"] == "error"):
                    self.problems.append(f"{run['id']} {case['id']}: {case['reason']}")
        for rig in (*CABINET, "virtual"):
            begun = [run for run in runs if run["rig"] == rig and run["started_at"]]
            spans = sorted((run["started_at"], run["finished_at"]) for run in begun)
            if any(later[0] < earlier[1] for earlier, later in pairwise(spans)):
                self.problems.append(f"two runs overlapped on {rig}")
        return Counter(
            "tried again" if c["superseded"] else c["verdict"] for r in runs for c in r["cases"]
        )

    def examine_states(self):
        eventually(lambda: self.call("GET", "/rigs/cab").json()["state"] == "idle")
        if on := self.truth.on:
            self.problems.append(f"on at the end: {on}")
        for start, end in self.truth.spans:
            # A state was read at some moment between its request and its answer.
            for state, asked, answered in self.readings:
                if state in ("held", "idle") and start <= asked and answered <= end:
                    self.problems.append(f"{state} at {asked:.3f}, and on from {start} to {end}")
            for began, released in self.holds:
                if start <= released and began <= end:
                    self.problems.append(f"held from {began:.3f}, and on from {start} to {end}")
        return Counter(state for state, *_ in self.readings)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for name, default in {"faults": 300, "seed": 1}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    began = time.monotonic()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="crossline-soak-")))
        soak = Soak(stack, folder, options.seed)
        for number in range(1, options.faults + 1):
            soak.round()
            if number % 10 == 0:
                print(f"{number} faults in {time.monotonic() - began:.0f} s", file=sys.stderr)
        cases, states = soak.examine_runs(), soak.examine_states()
    print(f"{len(soak.runs)} runs in {time.monotonic() - began:.0f} s; attempts: {dict(cases)}")
    print(f"dealt: {dict(sorted(soak.dealt.items()))}")
    print(f"energised {len(soak.truth.spans)} times; states read: {dict(states)}")
    print("\n".join(soak.problems) or "Nothing lost or doubled, and never on while held or idle.")
    return bool(soak.problems)


if __name__ == "__main__":
    sys.exit(main())
