"""Manual runs over HTTP: what they refuse, what they count for, and how they end."""

import os
import sqlite3
import threading
import time
from contextlib import closing, suppress
from signal import SIGKILL

import httpx
import pytest

from tests.support.harness import Service, eventually, frozen, small_library, write
from tests.support.lab import ENERGISED, Lab

REMEMBERS = """\
format: 2
id: remembers
cases:
  - id: start
    with: {leading: b}
    steps:
      - do: switch-on
      - remember: {volts_then: supply.voltage}
      - expect: lead.active.self_test == 'passed'
        within: startup_limit
        name: startup_time
        covers: CZJS 6.5.2
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    small_library(folder := tmp_path_factory.mktemp("manual"))
    write(folder, "plans/remembers.yaml", REMEMBERS)
    write(folder, "rigs/hand.yaml", {"extends": "virtual", "signals": {"a.desk.key": "operator"}})
    return folder


@pytest.fixture(scope="module")
def cabinet(folder):
    with Lab(folder / "rigs") as lab:
        lab.write()
        yield lab


@pytest.fixture(scope="module")
def service(folder, cabinet, tmp_path_factory):
    places = {"CROSSLINE_HOME": folder, "CROSSLINE_LOCKS": tmp_path_factory.mktemp("locks")}
    rigs = ("--rig=virtual", "--rig=lab", "--rig=hand", "--jobs=1")
    with Service(*rigs, CROSSLINE_DATABASE_URL="", **places) as service:
        yield service


class Page:
    """Starts a manual run, and sends back its stamps as the console's page does."""

    def __init__(self, service, route, **request):
        self.service, self.desk, self.stuck = service, {"live": None}, False
        self.id = service.api.post(route, json=request).raise_for_status().json()["id"]
        self.closed = threading.Event()

    def __enter__(self):
        threading.Thread(target=self._beat, daemon=True).start()
        self.until(lambda live: live["panel"]["state"] in ("running", "paused"))
        return self

    def __exit__(self, *_):
        self.closed.set()

    def _beat(self):
        api, seen = self.service.api, 0
        while not self.closed.wait(0.15):
            with suppress(httpx.HTTPError):
                reply = api.post(f"/runs/{self.id}/beats", json={"seen": seen})
                self.desk = reply.raise_for_status().json()
                if self.desk["live"] and not self.stuck:
                    seen = self.desk["live"]["panel"]["stamp"]

    def until(self, condition):
        return eventually(lambda: (live := self.desk["live"]) and condition(live) and live, 60)

    def order(self, do, status=202, headers=None, **fields):
        body = {"do": do, **fields}
        reply = self.service.api.post(f"/runs/{self.id}/orders", json=body, headers=headers)
        assert reply.status_code == status, reply.text
        return reply.json()

    def watched(self, *expressions):
        for expression in expressions:
            self.order("watch", expression=expression)
        live = self.until(lambda live: len(live["panel"]["watches"]) == len(expressions))
        return [watch["value"] for watch in live["panel"]["watches"]]


def token(service, name, role):
    made = service.api.post("/tokens", json={"name": name, "role": role}).json()
    return {"Authorization": f"Bearer {made['token']}"}


def energise(page, cabinet):
    for signal, value in ENERGISED.items():
        page.order("set", signal=signal, value=value)
    cabinet.wait_until_live()


def seconds_until_off(cabinet):
    began = time.monotonic()
    eventually(lambda: not cabinet.live, 20)
    return time.monotonic() - began


@pytest.mark.realtime
def test_what_the_desk_refuses(service, cabinet):
    other, viewer = token(service, "other", "engineer"), token(service, "viewer", "viewer")
    assert service.api.post("/drives", json={"rig": "lab"}, headers=viewer).status_code == 403
    too_high = service.api.post("/drives", json={"start": {"prepared": True, "volts": 141}})
    assert too_high.status_code == 422 and "ceiling" in too_high.text
    with Page(service, "/drives", rig="lab") as page:
        waiting = service.submit("gated", rig="lab", attended=True)
        for headers in (other, viewer):
            page.order("set", 403, headers, signal="supply.output", value=True)
            beat = service.api.post(f"/runs/{page.id}/beats", json={"seen": 1}, headers=headers)
            assert beat.status_code == 403
        for do in ("set", "hold"):
            for volts in (140.5, "１４１ V", "nan", "inf", -5, "110 km/h", True):
                page.order(do, 422, signal="supply.voltage", value=volts)
        for signal in ("a.ctcs.power", "a.vehicle.emergency_brake", "train.place", "bench.x"):
            page.order("set", 422, signal=signal, value=True)
        page.order("set", 422, signal="driver.handle", value="fly")
        page.order("set", 422, signal="supply.output")
        page.order("press", 422, signal="supply.voltage")
        page.order("watch", 422, expression="train.sped")
        page.order("pause_when", 422, expression="train.moving")
        page.order("pace", 422, pace=5)
        assert page.order("set", signal="supply.voltage", value="140 V")["value"] == 140
        live = page.until(lambda live: live["panel"]["acts"])
        assert len(live["panel"]["acts"]) == 1 and not cabinet.live
        assert service.get("/rigs/lab")["running"] == page.id
        assert service.api.post(f"/runs/{waiting}/cancel").json()["started_at"] is None
        energise(page, cabinet)
        service.api.post(f"/runs/{page.id}/cancel", headers=other).raise_for_status()
        assert service.ended(page.id)["state"] == "cancelled" and not cabinet.live
        page.order("set", 409, signal="supply.output", value=True)


@pytest.mark.realtime
@pytest.mark.parametrize("fault", ["page stuck", "database locked", "service frozen"])
def test_the_cabinet_is_off_within_2_s_and_stays_off(service, cabinet, folder, fault):
    with Page(service, "/drives", rig="lab") as page:
        energise(page, cabinet)
        if fault == "page stuck":  # it still sends, and no longer shows anything new
            page.stuck = True
            took = seconds_until_off(cabinet)
            page.stuck = False
        elif fault == "database locked":
            with closing(sqlite3.connect(folder / "crossline.db", timeout=20)) as database:
                database.execute("BEGIN IMMEDIATE")
                took = seconds_until_off(cabinet)
        else:
            with frozen(service.process.pid):
                took = seconds_until_off(cabinet)
        [case] = service.ended(page.id)["cases"]
    print(fault, took)
    assert took < 2 and not cabinet.live
    assert case["verdict"] == "inconclusive" and "page went away" in case["reason"]


@pytest.mark.realtime
def test_a_pause_on_a_real_clock_holds_only_the_steps(service, cabinet):
    with Page(service, "/stepped-runs", rig="lab", case="gated/wait[1]") as page:
        assert not cabinet.live
        page.order("step")
        paused = page.until(lambda x: (x["step"], x["panel"]["state"]) == (1, "paused"))
        later = page.until(lambda live: live["seconds"] > paused["seconds"] + 1)
        assert later["step"] == 1 and len(cabinet.live) == 3
        for process in service.case_processes():
            os.kill(process, SIGKILL)
        [case] = service.ended(page.id)["cases"]  # it is not tried again, though the page is there
    assert (case["verdict"], case["superseded"]) == ("error", False) and not cabinet.live


@pytest.mark.parametrize(("startup", "verdict"), [(5, "inconclusive"), (100, "fail")])
def test_a_stepped_case_counts_for_no_clause(service, startup, verdict):
    specimen = f"unit-{startup}"
    service.api.post("/specimens", json={"id": specimen}).raise_for_status()
    setup = {"specimen": specimen, "equipment": {"startup_s": startup}}
    with Page(service, "/stepped-runs", case="remembers/start", **setup) as page:
        page.order("break", step=7)
        page.order("break", 422, step=8)
        page.order("continue")
        page.until(lambda live: (live["step"], live["panel"]["state"]) == (7, "paused"))
        looked_at = ("volts_then", "lead.master_power", "a.master_power", "1 m / train.travelled")
        assert page.watched(*looked_at, "once(supply.output, 5 s)") == [
            110,
            True,
            False,
            None,
            True,
        ]
        page.order("continue")
        if verdict == "fail":
            page.until(lambda live: live["panel"]["state"] == "missed")
            page.until(lambda live: live["judged"] and live["judged"]["missed"])
            page.order("continue")
        run = service.ended(page.id)
    [case] = run["cases"]
    assert (run["manual"], run["verdict"], case["manual"]) == ("stepped", verdict, "stepped")
    assert case["checks"] and not any(check["covers"] for check in case["checks"])
    coverage = service.get("/coverage", specimen=specimen)
    assert coverage["clauses"]["CZJS 6.5.2"]["outcome"] == "not_tested"
    assert service.get("/measurements", name="startup_time")["items"] == []
    assert service.api.post("/reports", json={"runs": [page.id]}).status_code == 409
    assert service.api.post(f"/runs/{page.id}/rerun").status_code == 409
    assert service.api.post(f"/runs/{page.id}/drive", json={"id": "x"}).status_code == 404


def test_a_saved_drive_repeats_its_acts_and_its_failure(service):
    request = {"rig": "hand", "equipment": {"startup_s": 100}, "start": {"leading": "b"}}
    with Page(service, "/drives", **request) as page:
        page.order("set", signal="a.desk.key", value=True)
        [prompt] = eventually(lambda: page.desk["prompts"])
        page.order("set", 409, signal="supply.output", value=True)
        service.api.post(f"/runs/{page.id}/prompts/{prompt['id']}", json={"value": "done"})
        page.order("set", signal="supply.voltage", value=110)
        for signal in ("supply.output", "master_power", "active.power"):
            page.order(
                "set", signal=signal if "supply" in signal else f"lead.{signal}", value="yes"
            )
        page.order("set", 422, signal="b.feedback.integrity", value=False)
        page.order("hold", signal="b.feedback.integrity", value=False)
        page.order("release", signal="b.feedback.integrity")
        page.order("set", 422, signal="b.ctcs.link.rewrite", value="${place}")
        page.order("pace", pace=100)
        page.until(lambda live: live["seconds"] > 70)
        page.order("finish")
        [driven] = service.ended(page.id)["cases"]
    report = service.api.get(f"/runs/{page.id}/report", params={"format": "html", "lang": "en"})
    assert "counts for no clause" in report.text

    save = f"/runs/{page.id}/drive"
    assert service.api.post(save, json={"id": "smoke"}).status_code == 409
    service.api.post(save, json={"id": "slow", "title": "慢: [1] #2"}).raise_for_status()
    assert service.api.post(save, json={"id": "slow"}).status_code == 409
    [again] = service.ended(service.submit("slow", equipment={"startup_s": 100}))["cases"]
    failed = [{x["name"] for x in y["checks"] if x["verdict"] == "fail"} for y in (driven, again)]
    assert failed[0] == failed[1] and "starts-in-time" in failed[0]
    assert again["title"]["zh"] == "慢: [1] #2"
    assert [step["kind"] for step in again["steps"] if step["kind"] != "wait"][-2:] == [
        "hold",
        "release",
    ]
