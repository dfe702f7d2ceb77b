"""`held`, `idle` and the end of a run, against the emulated cards' own outputs."""

import os
import signal

import pytest

from tests.support.harness import (
    GATED,
    Process,
    Service,
    attempts,
    crossline,
    eventually,
    frozen,
    write,
)

pytestmark = [pytest.mark.realtime, pytest.mark.usefixtures("quick_plans")]

HOLD = {"reason": "hands in"}
SET = ("a.master_power=on", "--for=100 s")
QUICKLY = {"timing": {"offline_after": "2.5 s"}}
NEVER = "      - {watch: not a.desk.key, name: never, covers: VSTR 7.1.1}\n      - set:"
FAILING = GATED.replace("gated", "bad").replace("      - set:", NEVER)


def state(service, rig="lab"):
    return service.get(f"/rigs/{rig}")["state"]


def becomes(service, wanted, rig="lab"):
    eventually(lambda: state(service, rig) == wanted)


def kill_with_its_cases(process):
    with frozen(process.process.pid, *(children := process.children())):
        for pid in children:
            os.kill(pid, signal.SIGKILL)
        process.kill()


def test_rig_files_that_share_a_device_are_one_cabinet(lab, home):
    write(home, "rigs/twin.yaml", {"extends": "lab.yaml"})
    with Service("--rig=twin") as service:
        assert service.api.put("/rigs/lab/hold", json=HOLD).json()["hold"]
        becomes(service, "held", "twin")
        first = service.submit("gated", rig="twin", cases=["*[1]"])
        assert "held by admin" in service.get(f"/runs/{first}")["waiting_for"]
        for command in (("rig", "set", "twin", *SET), ("run", "gated", "--rig=twin")):
            refused = crossline(*command)
            assert (refused.returncode, "held by admin" in refused.stderr) == (3, True)
        assert (service.get(f"/runs/{first}")["state"], lab.live) == ("queued", set())

        service.api.delete("/rigs/lab/hold")
        lab.wait_until_live()
        status = service.api.put("/rigs/lab/hold", json=HOLD).json()
        assert (status["state"], status["safe"]) == ("busy", False)
        assert f"not known to be safe: run {first}" in status["doubt"]
        lab.cards["two"].set({"di0": True})
        becomes(service, "held")
        assert (service.ended(first)["verdict"], lab.live) == ("pass", set())


@pytest.mark.parametrize("shares_the_database", [True, False])
def test_work_by_hand_is_seen_and_cleared_up_after(lab, home, tmp_path, shares_the_database):
    own = {"CROSSLINE_HOME": home if shares_the_database else tmp_path / "another-user"}
    write(home, "settings.yaml", QUICKLY)
    with Service("--rig=lab") as service:
        with Process("rig", "set", lab.path, *SET, **own) as command:
            eventually(lambda: lab.live)
            status = service.api.put("/rigs/lab/hold", json=HOLD).json()
            assert status["state"] == ("busy" if shares_the_database else "unproved")
            assert "not known to be safe" in status["doubt"]
            with frozen(command.process.pid):
                becomes(service, "held")
                assert lab.live == set()
            assert (command.process.wait(60), lab.live) == (3, set())
        refused = crossline("rig", "set", lab.path, *SET, env=command.env)
        assert (refused.returncode, "held by admin: hands in" in refused.stderr) == (3, True)
        with Process("rig", "set", lab.path, *SET, "--held-by=admin", **own):
            eventually(lambda: lab.live)
            assert state(service) != "held"
        becomes(service, "held")
        assert lab.live == set()


def test_a_killed_calibration_is_cleared_up_on_a_channel_that_the_rig_does_not_map(lab):
    card = lab.cards["one"]
    with Process("rig", "calibrate", "lab", "one:do5", "one:di5", "--pause=0.1 s") as command:
        eventually(lambda: card.outputs["do5"])
        command.kill()
    assert card.outputs["do5"]
    assert crossline("hold", "lab", "--reason=rewiring").returncode == 0
    assert not card.outputs["do5"]


@pytest.mark.parametrize("edit", ["a mistake", "another channel"])
def test_what_a_dead_run_drove_is_made_safe_whatever_became_of_the_file(lab, edit):
    with Process("run", "gated", "--rig=lab") as command:
        lab.wait_until_live()
        kill_with_its_cases(command)
    keys = {"titel": "oops"} if edit == "a mistake" else {}
    lab.write({"a.master_power": "one do1"}, **keys)
    done = crossline("rig", "safe", "lab")
    assert (done.returncode, lab.live) == (0, set()), done.stderr
    assert ("titel" in done.stderr) == bool(keys)


def test_a_broken_file_keeps_no_relay_on_and_costs_no_run(lab):
    good = lab.path.read_bytes()
    with Service("--rig=lab") as service:
        run_id = service.submit("gated", rig="lab", cases=["*[1]"])
        lab.wait_until_live()
        kill_with_its_cases(service)
        lab.path.write_text("devices: [")
        service.start()
        assert lab.live == set()
        becomes(service, "faulted")
        lab.cards["two"].set({"di0": True})
        lab.path.write_bytes(good)
        assert attempts(service.ended(run_id)) == [("1", 1, "error"), ("1", 2, "pass")]


def test_a_run_cancelled_from_elsewhere_waits_for_the_proof_and_keeps_its_failure(
    lab, home, tmp_path, on_postgres
):
    def computer(name):
        write(tmp_path, f"{name}/settings.yaml", QUICKLY)
        return {"CROSSLINE_HOME": tmp_path / name, "CROSSLINE_LOCKS": tmp_path / name}

    write(home, "plans/bad.yaml", FAILING)
    server = computer("server")
    (home / "plans").rename(tmp_path / "server/plans")
    words = ("worker", "--rig", lab.path)
    with Service("--no-worker", **server) as service:
        with Process(*words, **computer("first")) as first:
            eventually(lambda: "worker ready" in first.log)
            run_id, queued = service.submit("bad", rig="lab"), service.submit("gated", rig="lab")
            service.wait_for_bench_time(run_id, 4)
            kill_with_its_cases(first)
        becomes(service, "offline")
        service.api.post(f"/runs/{run_id}/cancel")
        status = service.api.put("/rigs/lab/hold", json=HOLD).json()
        run = service.get(f"/runs/{run_id}")
        assert (status["state"], status["safe"], len(lab.live)) == ("offline", False, 3)
        assert run["state"] == "running" and "not known to be safe" in run["waiting_for"]
        with Process(*words, **computer("second")):
            run = service.ended(run_id)
            assert (run["state"], run["verdict"], lab.live) == ("cancelled", "fail", set())
            assert run["counts"] == {"fail": 1, "skipped": 2}
            becomes(service, "held")
            assert service.get(f"/runs/{queued}")["state"] == "queued"


def test_a_frozen_workers_case_ends_by_itself_and_no_run_is_lost(lab, home, on_postgres):
    write(home, "settings.yaml", QUICKLY)
    with Service("--no-worker") as service, Process("worker", "--rig=lab") as first:
        runs = [service.submit("gated", rig="lab", cases=["*[1]"]) for _ in range(2)]
        lab.wait_until_live()
        service.api.put("/rigs/lab/hold", json=HOLD)
        with frozen(first.process.pid):
            eventually(lambda: not lab.live)
            with Process("worker", "--rig=lab"):
                becomes(service, "held")
                lab.cards["two"].set({"di0": True})
                service.api.delete("/rigs/lab/hold")
                assert [service.ended(run)["verdict"] for run in runs] == ["pass", "pass"]


def test_a_cabinet_that_nobody_can_reach_is_given_up_only_on_a_persons_word(lab):
    with Service("--rig=lab") as service:
        run_id = service.submit("gated", rig="lab")
        lab.wait_until_live()
        lab.servers["one"].fault = "unplugged"
        becomes(service, "faulted")
        service.api.post(f"/runs/{run_id}/cancel")
        status = service.api.delete("/rigs/lab/fault").json()
        assert status["state"] in ("faulted", "unproved") and lab.live == {"one"}
        failed = crossline("rig", "safe", "lab")
        assert (failed.returncode, "a.master_power (do0)" in failed.stderr) == (3, True)
        assert service.get(f"/runs/{run_id}")["state"] == "running"
        service.api.delete("/rigs/lab/fault", params={"isolated": True})
        assert "never proved safe" in service.ended(run_id)["reason"]
        assert not service.get("/rigs/lab")["safe"]
