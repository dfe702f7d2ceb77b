"""The scan's lateness, a publication's jitter and the link's delay, with the API under load.

    python -m benchmarks punctuality

The service runs a non-stop switch on the emulated rig, with every driver at work. The rig has two
devices more: a TRDP publisher with a 10 ms cycle, and a link between two ptys. Their baselines run
beside them, and count over the same stretch of time.
"""

import json
import socket
import statistics
import tempfile
import threading
from contextlib import ExitStack
from itertools import cycle, pairwise
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.floors import PERIOD, arrivals, relay, sampling, sleep_loop, transits
from crossline.emulator.devices.pty import Pty
from crossline.testplans import SHIPPED
from tests.support.harness import Service, write
from tests.support.lab import emulator

CASE = "non-stop-switching/switch[ctcs,a,ato,160km/h]"
CLIENTS = 4
SETTLING = 2
"""Seconds at each end in which the rig is being opened or made safe, and no case runs."""


def add_rig(home, subscriber, ctcs, cbtc):
    xml = (SHIPPED / "rigs" / "vehicle-bus.xml").read_text(encoding="utf-8")
    write(home, "rigs/fast.xml", xml.replace('cycle="100000"', 'cycle="10000"'))
    addresses = {"listen": "127.0.0.1:0", "peer": "{}:{}".format(*subscriber.getsockname())}
    devices = {
        "publisher": {"driver": "trdp", "file": "fast.xml", "publish": ["a.tcms"], **addresses},
        "tap": {"driver": "link", "mode": "in_line", "ctcs": ctcs.path, "cbtc": cbtc.path},
    }
    write(home, "rigs/timed.yaml", json.dumps({"extends": "served", "devices": devices}))


def under_load(service):
    """The finished run, and how many requests were answered meanwhile."""
    run_id = service.submit(CASE.partition("/")[0], rig="timed", cases=[CASE])
    over, answered = threading.Event(), []

    def ask():
        for path in cycle(["/runs", f"/runs/{run_id}", "/plans", "/rigs", "/requirements"]):
            if over.is_set():
                return
            answered.append(service.api.get(path).raise_for_status().status_code)

    clients = [threading.Thread(target=ask) for _ in range(CLIENTS)]
    for client in clients:
        client.start()
    try:
        return service.ended(run_id, 600), len(answered)
    finally:
        over.set()
        for client in clients:
            client.join()


def p99(seconds):
    return 1e3 * statistics.quantiles(seconds, n=100)[-1]


def measure():
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="crossline-")))
        ours, bare = ([stack.enter_context(Pty()) for _ in range(2)] for _ in range(2))
        sockets = [stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(2)]
        for listener in sockets:
            listener.bind(("127.0.0.1", 0))
        add_rig(home, sockets[0], *ours)
        stack.enter_context(emulator(home / "rigs" / "served.yaml"))
        service = stack.enter_context(Service("--rig=timed", CROSSLINE_HOME=home))
        published, sent = (stack.enter_context(sampling(arrivals, each)) for each in sockets)
        slept = stack.enter_context(sampling(sleep_loop, sockets[1]))
        stack.enter_context(sampling(relay, *bare))
        tapped, relayed = (stack.enter_context(sampling(transits, *ptys)) for ptys in (ours, bare))
        run, requests = under_load(service)
    if run["verdict"] != "pass":
        raise RuntimeError(f"the case gave {run['verdict']}: {run['cases'][0]['reason']}")

    def during(samples):
        first, last = published[0][0] + SETTLING, published[-1][0] - SETTLING
        return [value for moment, value in samples if first <= moment <= last]

    def jitter(samples):
        return p99([abs(later - earlier - PERIOD) for earlier, later in pairwise(during(samples))])

    scan, loop = run["scan"], p99(during(slept))
    granted = "real-time priority" if scan["realtime_priority"] else "no real-time priority"
    yield Figure(
        "Lateness of the 10 ms scan, p99",
        scan["late_p99_ms"],
        "ms",
        f"a bare sleep loop {loop:.2f} ms; {granted}; {requests} requests answered",
        must=2 * loop + 2,
    )
    yield Figure(
        "Jitter of a 10 ms TRDP publication, p99",
        jitter(published),
        "ms",
        f"a bare sleep loop {jitter(sent):.2f} ms",
        must=2 * jitter(sent) + 2,
    )
    yield Figure(
        "Delay of sitting in line on the link, p99",
        p99(during(tapped)),
        "ms",
        f"a bare byte relay {p99(during(relayed)):.2f} ms",
        must=p99(during(relayed)) + 5,
    )
