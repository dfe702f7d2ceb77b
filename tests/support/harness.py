"""Real processes for tests and benchmarks: the service, workers and commands."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx

from crossline.testplans import SHIPPED

TOKEN = "the-first-administrators-token"

# Each case starts a unit, which takes the emulator a few seconds of bench time.
QUICK = """\
format: 1
id: quick
title: {en: Quick, zh: 快速}
cases:
  - id: start
    title: {en: A unit starts, zh: 启动}
    for: {n: [1, 2, 3]}
    steps:
      - do: switch-on
      - expect: lead.active.self_test == 'passed'
        within: startup_limit
        since: supplied
        name: startup_time
        covers: CZJS 6.5.2
"""

# Each case energises the rig, and then waits until the test closes a contact.
GATED = """\
format: 1
id: gated
title: {en: Gated, zh: 受控}
cases:
  - id: wait
    title: {en: Wait for a contact, zh: 等待接点}
    for: {n: [1, 2, 3]}
    steps:
      - set: {a.master_power: true, a.desk.key: true, supply.voltage: 110 V, supply.output: true}
      - expect: not a.vehicle.emergency_brake
        within: 200 s
        name: released
        covers: VSTR 7.1.1
"""


def eventually(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(0.05)
    return outcome


def write(home, name, text):
    (home / name).parent.mkdir(parents=True, exist_ok=True)
    (home / name).write_text(text if isinstance(text, str) else json.dumps({"format": 1} | text))


def small_library(home):
    """Our two plans, and stand-ins for the large shipped ones, which every start would compile."""
    write(home, "plans/quick.yaml", QUICK)
    write(home, "plans/gated.yaml", GATED)
    for plan in {path.stem for path in (SHIPPED / "plans").glob("*.yaml")} - {"smoke", "power-up"}:
        write(home, f"plans/{plan}.yaml", GATED.replace("id: gated", f"id: {plan}"))


def crossline(*words, **options):
    command = [sys.executable, "-m", "crossline", *map(str, words)]
    options = options if "input" in options else {"stdin": subprocess.DEVNULL} | options
    return subprocess.run(command, capture_output=True, text=True, timeout=280, **options)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@contextmanager
def frozen(*pids):
    def send(number):
        for pid in pids:
            with suppress(ProcessLookupError):
                os.kill(pid, number)

    send(signal.SIGSTOP)
    try:
        yield
    finally:
        send(signal.SIGCONT)


class Process:
    """`crossline WORDS…`, until the block ends."""

    def __init__(self, *words, **env):
        self.command = [sys.executable, "-m", "crossline", *map(str, words)]
        self.env = os.environ | {name: str(value) for name, value in env.items()}

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="crossline-process-")
        self._files = [Path(self._folder.name, name) for name in ("out", "err")]
        self.start()
        return self

    def __exit__(self, failure, *_):
        if failure:
            print(self.log[-6000:])
        self.kill()
        self._folder.cleanup()

    def start(self):
        with self._files[0].open("w") as out, self._files[1].open("a") as err:
            self.process = subprocess.Popen(
                self.command, env=self.env, stdin=subprocess.DEVNULL, stdout=out, stderr=err
            )

    def stop(self, number=signal.SIGTERM):
        self.process.send_signal(number)
        return self.process.wait(60)

    def kill(self):
        self.stop(signal.SIGKILL)

    def children(self):
        pids = []
        for thread in Path(f"/proc/{self.process.pid}/task").glob("*/children"):
            with suppress(OSError):
                pids += map(int, thread.read_text().split())
        return [pid for pid in pids if is_running(pid)]

    def case_processes(self):
        """The children that are writing a trace."""
        busy = []
        for pid in self.children():
            with suppress(OSError):
                if any(fd.readlink().suffix == ".mcap" for fd in Path(f"/proc/{pid}/fd").iterdir()):
                    busy.append(pid)
        return busy

    @property
    def output(self):
        return self._files[0].read_text()

    @property
    def log(self):
        return self._files[1].read_text()


class Service(Process):
    """`crossline serve` on a free port. `api` is a client with the administrator's token."""

    def __init__(self, *options, **env):
        super().__init__("serve", "--port=0", *options, **{"CROSSLINE_ADMIN_TOKEN": TOKEN} | env)

    def start(self):
        super().start()
        found = eventually(lambda: re.search(r"http://\S+", self.output) or self.process.poll())
        assert self.process.poll() is None, self.log
        self.url = found[0]
        self.api = httpx.Client(
            base_url=f"{self.url}/api/v1",
            headers={"Authorization": f"Bearer {TOKEN}"},
            timeout=120,
            trust_env=False,
        )

    def get(self, path, **query):
        return self.api.get(path, params=query).raise_for_status().json()

    def submit(self, *plans, **more):
        reply = self.api.post("/runs", json={"plans": plans, **more})
        assert reply.status_code == 202, reply.text
        return reply.json()["id"]

    def wait_for_bench_time(self, run_id, seconds):
        """Until the running case has lasted so long."""
        with self.api.stream("GET", f"/runs/{run_id}/events") as events:
            live = (json.loads(x[6:]) for x in events.iter_lines() if x.startswith("data: [{"))
            return next(x for [x] in live if x["seconds"] > seconds)

    def ended(self, run_id, seconds=90):
        eventually(lambda: self.get(f"/runs/{run_id}")["verdict"], seconds)
        return self.get(f"/runs/{run_id}")


def attempts(run):
    """As `[("1", 1, "error"), …]`: each attempt's label, number and verdict."""
    return [(c["id"].split("[")[-1][:-1], c["attempt"], c["verdict"]) for c in run["cases"]]
