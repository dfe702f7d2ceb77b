"""Faults that pass, and faults that need a person."""

import time

import pytest
import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.store import postgres as limits
from crossline.bench.store import runs
from crossline.bench.store.errors import DatabaseAway
from tests.bench.service.test_notifications import Hook, listening
from tests.bench.service.test_proof import becomes
from tests.support.harness import Service, eventually, write

pytestmark = [pytest.mark.realtime, pytest.mark.usefixtures("quick_plans")]


@pytest.fixture
def hook(home):
    with listening(Hook) as hook:
        chat = {"webhook": {"url": f"http://127.0.0.1:{hook.port}/"}}
        write(home, "settings.yaml", {"notify": {"chat": chat}, "timing": {"offline_after": "2 s"}})
        yield hook


def test_a_cabinet_that_comes_late_or_goes_for_a_while_costs_one_case(lab, hook):
    lab.servers["two"].fault = "unplugged"
    with Service("--rig=lab") as service:
        ready = service.api.get("/readyz")
        assert (ready.status_code, "a.desk.key (do0)" in ready.text) == (503, True)
        assert "\ncrossline_ready 0.0" in service.api.get("/metrics").text
        eventually(lambda: hook.heard)
        lab.servers["two"].fault = None
        becomes(service, "idle")
        assert service.api.get("/readyz").is_success
        assert "\ncrossline_ready 1.0" in service.api.get("/metrics").text
        [notice] = hook.heard
        assert (notice["kind"], "rig lab" in notice["title"]) == ("blocked", True)

        first, second = (service.submit("gated", rig="lab") for _ in range(2))
        lab.wait_until_live()
        lab.servers["one"].fault = "unplugged"
        becomes(service, "faulted")
        lab.cards["two"].set({"di0": True})
        lab.servers["one"].fault = None
        assert service.ended(first)["counts"] == {"error": 1, "pass": 2}
        assert service.ended(second)["verdict"] == "pass"


def test_an_emergency_stop_and_a_stuck_output_wait_for_a_person(lab, monkeypatch):
    stop = {"bench.emergency_stop": {"device": "two", "channel": "di7"}}
    lab.rig(stop, accept_unattended_risk=True)
    with Service("--rig=lab") as service:
        first, second = (service.submit("gated", rig="lab", cases=["*[1]"]) for _ in range(2))
        lab.wait_until_live()
        lab.cards["two"].set({"di7": True})
        assert "emergency stop" in service.ended(first)["reason"]
        lab.cards["two"].set({"di7": False, "di0": True})
        service.stop()
        service.start()
        status = service.get("/rigs/lab")
        assert (status["state"], status["fault_stays"], status["safe"]) == ("faulted", True, True)
        assert service.get(f"/runs/{second}")["state"] == "queued"
        service.api.delete("/rigs/lab/fault")
        assert service.ended(second)["verdict"] == "pass"

        with monkeypatch.context() as patch:
            lab.cards["one"].write("coil", 0, [1])
            patch.setattr(lab.cards["one"], "write", lambda *_: None)
            service.api.put("/rigs/lab/hold", json={"reason": "hands in"})
            becomes(service, "faulted")
        service.api.delete("/rigs/lab/hold")
        eventually(lambda: service.get("/rigs/lab")["safe"])
        status = service.get("/rigs/lab")
        assert (status["state"], lab.live) == ("faulted", set())
        assert "reads back True" in status["fault"]


def test_a_read_only_database_is_told_of_and_outlived(postgres, on_postgres, hook):
    with Service("--rig=virtual") as service:
        waiting = [service.submit("quick") for _ in range(3)]
        eventually(lambda: service.get(f"/runs/{waiting[0]}")["done"])
        with postgres.read_only():
            eventually(lambda: service.api.get("/readyz").status_code == 503)
            eventually(lambda: hook.heard)
        assert [service.ended(run)["counts"] for run in waiting] == [{"pass": 3}] * 3
        assert "database" in hook.heard[0]["title"]
        [seen] = service.get("/rigs/virtual")["workers"]
        eventually(lambda: service.get("/rigs/virtual")["workers"][0]["seen_at"] > seen["seen_at"])


def test_a_paused_database_holds_no_call_for_ever(postgres, on_postgres, monkeypatch):
    monkeypatch.setattr(limits, "ANSWER_SECONDS", 0.5)
    with Site.open() as site:
        with pytest.raises(DatabaseAway, match="no answer"), site.db.read() as c, postgres.paused():
            c.execute(sa.select(1))
        with site.db.read() as c:
            assert c.scalar(sa.select(1)) == 1


def test_only_a_silent_client_that_holds_others_up_is_cut_off(on_postgres, monkeypatch):
    monkeypatch.setattr(limits, "FROZEN_SECONDS", 0.2)
    with Service("--no-worker") as service, Site.open() as site:
        run_id = service.submit("quick")
        with pytest.raises(DatabaseAway), site.db.write() as c:
            runs.lock(c, runs.find(c, run_id).number)
            time.sleep(0.3)
            site.db.cut_off_frozen()
            held = c.scalar(sa.select(1))
            cancelled = service.api.post(f"/runs/{run_id}/cancel")
        assert (held, cancelled.json()["state"]) == (1, "cancelled")
