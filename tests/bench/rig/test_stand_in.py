"""The main job, over HTTP, on a cabinet that shares no code with the bench."""

from contextlib import contextmanager

import pytest

from tests.support import shared
from tests.support.harness import Service, eventually
from tests.support.lab import running

pytestmark = pytest.mark.realtime

CRC, TIMEOUT = "illegal-frame[ctcs,crc]", "timeout[ctcs]"
SINGLE = "{device: io, channel: di1, invert: true}"


@contextmanager
def bench(home, *options, paired=False):
    path = home / "rigs/stand-in.yaml"
    path.parent.mkdir()
    with running(shared("reproductions/cabinet/stand_in.py"), path, *options):
        eventually(path.exists)
        if paired:
            path.write_text(path.read_text().replace(SINGLE, "= pair(not io.di30, io.di31, 50 ms)"))
        with Service("--rig=stand-in", CROSSLINE_LOCKS=home) as service:
            yield service


def run(service, *cases):
    return service.ended(service.submit("unit-link", cases=cases, rig="stand-in"), 200)


def test_it_passes_and_is_reported(home):
    with bench(home, paired=True) as service:
        assert service.get("/rigs/stand-in/readiness")["cases"]["unattended"] >= 24
        done = run(service, CRC, TIMEOUT)
        assert [case["verdict"] for case in done["cases"]] == ["pass", "pass"]
        page = service.api.get(f"/runs/{done['id']}/report", params={"lang": "en"}).text
        assert "pair(not io.di30, io.di31, 50 ms)" in page
        assert "At most one unit of an end reports being in control" in page  # as off


@pytest.mark.parametrize(
    ("bug", "case", "check"),
    [
        ("no-crc", CRC, "discarded"),
        ("bad-tx", TIMEOUT, "only-legal-frames"),
        ("welded", TIMEOUT, "pair:a.vehicle.emergency_brake"),
    ],
)
def test_its_faults_fail(home, bug, case, check):
    with bench(home, "--bug", bug, paired=bug == "welded") as service:
        done = run(service, case)
    assert (done["verdict"], done["cases"][0]["reason"].split(": ")[0]) == ("fail", check)
