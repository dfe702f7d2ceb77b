"""Real processes, killed. The tests look at the emulated cards' own outputs."""

import json
import os
import signal
import time

import pytest

from crossline.api.actions import runs
from crossline.api.cli.local import local_actor
from crossline.bench.store.runs import RunFilter
from tests.support.harness import (
    Process,
    Service,
    attempts,
    crossline,
    eventually,
    is_running,
    write,
)

pytestmark = [pytest.mark.realtime, pytest.mark.usefixtures("quick_plans")]


def let_pass(lab, service, run_id):
    """Close the contact that the running case waits for, and let no later case through."""
    lab.wait_until_live()
    done = service.get(f"/runs/{run_id}")["done"]
    service.api.put("/rigs/lab/hold", json={"reason": "between cases"}).raise_for_status()
    lab.cards["two"].set({"di0": True})
    eventually(lambda: service.get("/rigs/lab")["state"] == "held")
    assert (service.get(f"/runs/{run_id}")["done"], lab.live) == (done + 1, set())
    lab.cards["two"].set({"di0": False})
    service.api.delete("/rigs/lab/hold").raise_for_status()


def running(service, run_id, label, attempt):
    """Wait for an attempt to start."""
    wanted = f'"case": "gated/wait[{label}]", "attempt": {attempt}}}'
    with service.api.stream("GET", f"/runs/{run_id}/events") as events:
        assert any(line.endswith(wanted) for line in events.iter_lines())


def test_row_17b_a_run_goes_on_after_each_kind_of_kill(lab):
    with Service("--rig=lab") as service:
        run_id = service.submit("gated", rig="lab")
        let_pass(lab, service, run_id)
        waiting = service.submit("gated", rig="lab", cases=["*[1]"], priority=9)

        lab.wait_until_live()
        [case] = service.case_processes()
        os.kill(case, signal.SIGKILL)
        running(service, run_id, 2, attempt=2)

        lab.wait_until_live()
        children = service.children()
        service.kill()
        eventually(lambda: not any(map(is_running, children)), 10)
        assert lab.live == set()
        report = crossline("report", run_id, "--format", "json", "-o", lab.path.parent / "r.txt")
        assert report.returncode == 0, report.stderr

        lab.cards["one"].write("coil", 0, [1])
        service.start()
        running(service, run_id, 3, attempt=1)
        lab.wait_until_live()
        assert service.stop() == 0
        assert lab.live == set()

        lab.cards["two"].set({"di0": True})
        service.start()
        run, next_run = service.ended(run_id), service.ended(waiting)
        assert attempts(run) == [
            ("1", 1, "pass"),
            ("2", 1, "error"),
            ("2", 2, "error"),
            ("3", 1, "error"),
            ("3", 2, "pass"),
        ]
        assert [case["reason"] for case in run["cases"][1:4]] == [
            "the case's process died (signal 9)",
            "the worker died while this case ran",
            "the worker was stopped during this case",
        ]
        assert (run["verdict"], run["counts"]) == ("error", {"pass": 2, "error": 1})
        assert run["emulated"]  # as the cards said, though the rig file does not
        assert next_run["started_at"] >= run["finished_at"]
        assert (next_run["verdict"], lab.live) == ("pass", set())
        assert all(json.loads(line)["level"] for line in service.log.splitlines())
    assert crossline("rejudge", run_id).returncode == 0


def test_a_hang_a_failure_a_cancel_an_edit_and_a_fault(lab, home):
    write(home, "settings.yaml", {"timing": {"hung_after": "4 s"}})
    watch = "      - {watch: not a.desk.key, name: never, covers: VSTR 7.1.1}\n      - set:"
    gated = (home / "plans/gated.yaml").read_text()
    write(home, "plans/bad.yaml", gated.replace("gated", "bad").replace("      - set:", watch))
    with Service("--rig=lab") as service:
        run_id = service.submit("gated", rig="lab")
        lab.wait_until_live()
        [hung] = service.case_processes()
        os.kill(hung, signal.SIGSTOP)
        running(service, run_id, 1, attempt=2)
        assert not is_running(hung)
        lab.wait_until_live()
        service.api.post(f"/runs/{run_id}/cancel")
        run = service.ended(run_id)
        assert (run["state"], run["verdict"], lab.live) == ("cancelled", "error", set())
        assert "hung" in run["cases"][0]["reason"]
        assert {case["reason"] for case in run["cases"][1:]} == {"cancelled by admin"}

        # A failure that is already in the trace is not wiped out by a second try.
        run_id = service.submit("bad", rig="lab", cases=["*[1]"])
        assert service.wait_for_bench_time(run_id, 2.5)["step"] == 2
        os.kill(*service.case_processes(), signal.SIGKILL)
        assert attempts(service.ended(run_id)) == [("1", 1, "fail")]
        assert lab.live == set()

        service.api.put("/rigs/lab/hold", json={"reason": "rewiring"})
        run_id = service.submit("gated", rig="lab")
        lab.rig({"a.master_power": "one do1"}, accept_unattended_risk=True)
        service.api.delete("/rigs/lab/hold")
        assert "file has changed" in service.ended(run_id)["reason"]

        lab.servers["one"].close()
        run_id = service.submit("gated", rig="lab")
        eventually(lambda: service.get("/rigs/lab")["state"] == "faulted")
        assert "could not be made safe" in service.get(f"/runs/{run_id}")["waiting_for"]
        refused = service.api.post("/runs", json={"plans": ["gated"], "rig": "lab"})
        assert (refused.status_code, "state of one is unknown" in refused.text) == (409, True)
        service.api.post(f"/runs/{run_id}/cancel")  # it has energised nothing, so it can end
        assert service.ended(run_id)["counts"] == {"skipped": 3}


def test_another_pc_takes_over_and_a_database_outage_loses_nothing(
    lab, home, tmp_path, postgres, on_postgres
):
    for folder in ("server", "first", "second"):
        write(tmp_path, f"{folder}/settings.yaml", {"timing": {"offline_after": "2.5 s"}})
    (home / "plans").rename(tmp_path / "server/plans")
    words = ("worker", "--rig", lab.path)
    with (
        Process(*words, CROSSLINE_HOME=tmp_path / "first") as first,
        Service("--no-worker", CROSSLINE_HOME=tmp_path / "server") as service,
    ):
        eventually(lambda: "worker ready" in first.log)
        run_id = service.submit("gated", rig="lab")
        lab.wait_until_live()
        with Process(*words, CROSSLINE_HOME=tmp_path / "second") as second:
            first.kill()
            running(service, run_id, 1, attempt=2)
            lab.wait_until_live()

            postgres.stop("immediate")
            try:
                lab.cards["two"].set({"di0": True})
                eventually(lambda: not lab.live and "waiting for the database" in second.log)
                assert service.api.get("/readyz").status_code == 503
                time.sleep(3)  # longer than a worker may be silent
            finally:
                postgres.start()
            eventually(lambda: service.api.get("/readyz").is_success)
            run = service.ended(run_id)
            assert attempts(run)[:2] == [("1", 1, "error"), ("1", 2, "pass")]
            assert (run["verdict"], run["counts"]) == ("pass", {"pass": 3})
            assert all(case["trace"] for case in run["cases"][1:])
            second.kill()
            eventually(lambda: service.get("/rigs/lab")["state"] == "offline")


def test_a_hold_from_the_terminal_makes_a_killed_runs_rig_safe_and_lets_its_holder_in(lab):
    with Process("run", "gated", "--rig=lab") as command:
        lab.wait_until_live()
        command.process.send_signal(signal.SIGSTOP)
        os.kill(*command.case_processes(), signal.SIGKILL)
        command.kill()
    assert lab.live
    held = crossline("hold", "lab", "--reason=rewiring")
    assert (held.returncode, "lab is held until" in held.stdout, lab.live) == (0, True, set())
    lab.cards["two"].set({"di0": True})
    assert crossline("run", "gated", "--rig=lab", "--case=*[1]").returncode == 0


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_rows_10_and_11_the_command_is_stopped_with_relays_on(lab, number):
    with Process("run", "gated", "--rig=lab", "--json") as command:
        lab.wait_until_live()
        if number == signal.SIGKILL:
            command.process.send_signal(signal.SIGSTOP)  # so that neither can tidy up
            os.kill(*command.case_processes(), number)
            command.kill()
            lab.cards["one"].write("coil", 0, [1])
            assert crossline("run", "quick", "--case=*[1]").returncode == 0
        else:
            # The case is held, so that the second signal comes while the relays are still on.
            [case] = command.case_processes()
            os.kill(case, signal.SIGSTOP)
            for _ in range(2):
                command.process.send_signal(number)
                time.sleep(0.03)
            os.kill(case, signal.SIGCONT)
            assert command.process.wait(60) == 3
        assert lab.live == set()
    with local_actor() as actor:
        [run] = runs.search(actor, RunFilter(rig="lab")).items
    if number == signal.SIGKILL:
        assert (run.verdict, run.counts) == ("error", {"error": 1, "skipped": 2})
        assert run.reason.startswith("interrupted")
    else:
        assert (run.state, run.counts) == ("cancelled", {"skipped": 3})
