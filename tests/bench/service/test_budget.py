"""A night's hours, and one run on several rigs."""

import pytest

from crossline.api.actions import runs
from crossline.bench.model.specimen import Specimen
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store import attempts as leases
from crossline.bench.store import queue
from crossline.bench.store.runs import find
from crossline.errors import BadInput
from tests.support.harness import QUICK, Service, crossline, eventually, write
from tests.support.lab import Lab
from tests.support.records import result

pytestmark = pytest.mark.usefixtures("quick_plans")

SIX = QUICK.replace("[1, 2, 3]", "[1, 2, 3, 4, 5, 6]")
UNIT = Specimen(name="unit", serial_numbers={"ctcs": "1"}, software_versions={"ctcs": "1.0"})


def night(actor, failing=(), warm_seconds=None, **request):
    """Plays a run in which each case takes an hour, and gives its cases in their order."""
    request = {"plans": ["quick"], "rig": "emulated", "specimen": UNIT} | request
    run_id, taken = runs.start(actor, RunRequest(**request)).id, ""
    with actor.site.db.write() as c:
        run = queue.begin(c, run_id, "worker")
        while lease := leases.take_next(c, run.number, "worker", f"token {taken}"):
            taken += (label := lease.case_id[-2])
            found = result(lease, "fail" if label in failing else "pass", warm=bool(warm_seconds))
            leases.finish(c, lease, found, wall_seconds=warm_seconds or 3600)
        queue.end(c, run.number, None)
    return taken


def preview(actor, **request):
    return runs.preview(actor, RunRequest(**{"plans": ["quick"], "rig": "emulated"} | request))


def test_each_night_takes_failed_changed_never_run_and_then_the_oldest(engineer, home):
    write(home, "plans/quick.yaml", SIX)
    assert night(engineer, failing="2", cases=["*[1]", "*[2]", "*[3]"]) == "123"
    assert night(engineer, hours=3.2) == "245"
    assert night(engineer, hours=3.2) == "613"
    assert night(engineer, hours=0.5) == "2"

    newer = UNIT.model_copy(update={"software_versions": {"ctcs": "1.1"}})
    assert night(engineer, failing="1", hours=4.3, specimen=newer) == "4561"
    assert night(engineer, hours=4.3, specimen=newer) == "1324"
    write(home, "plans/quick.yaml", SIX.replace("6]", "6, 7]").replace("name: ", "name: x_"))
    assert night(engineer, hours=9, specimen=newer) == "5613247"
    other = Specimen(name="other", serial_numbers={"ctcs": "2"})
    assert night(engineer, hours=2.2, specimen=other) == "12"


def test_a_run_stops_when_its_hours_are_spent_counted_from_its_start(engineer):
    run = runs.start(engineer, RunRequest(plans=["quick"], rig="emulated", hours=2))
    assert run.stop_by is None
    with engineer.site.db.write() as c:
        begun = queue.begin(c, run.id, "worker")
        assert (find(c, run.id).stop_by - begun.started_at).total_seconds() == pytest.approx(
            7200, 1e-3
        )


def test_a_preview_goes_by_the_rigs_history_cold_and_warm(engineer):
    guessed = preview(engineer)
    assert guessed.from_history == 0 and 0 < guessed.estimate_seconds < guessed.longest_seconds
    assert preview(engineer, rig="virtual").estimate_seconds is None

    night(engineer, cases=["*[1]", "*[2]"])
    night(engineer, cases=["*[1]"], warm=True, warm_seconds=600)
    assert (preview(engineer).estimate_seconds, preview(engineer).from_history) == (10800, 2)
    assert preview(engineer, warm=True).estimate_seconds == 600 + 3600 + 2100
    short = preview(engineer, hours=2.2)
    assert (len(short.cases), list(short.left_out)) == (2, ["quick/start[3]"])


def test_the_command_previews_and_runs_nothing():
    done = crossline("run", "quick", "--rig=emulated", "--hours=0.005", "--preview")
    assert (done.returncode, "Left out: 1." in done.stdout) == (0, True), done.stdout + done.stderr
    assert crossline("runs", "--json").stdout.count('"id"') == 0


@pytest.mark.parametrize(
    ("others", "cause"),
    [
        (["second-make"], "They differ in"),
        (["emulated"], "both be emulated or both be hardware"),
        (["virtual"], "name each rig once"),
        (["nowhere"], "nowhere"),
    ],
)
def test_only_like_rigs_share_a_run(engineer, others, cause):
    with pytest.raises(BadInput, match=cause):
        runs.start(engineer, RunRequest(plans=["quick"], share_with=others))


@pytest.mark.realtime
def test_two_cabinets_share_a_run_and_one_that_is_held_gives_its_cases_up(lab, home, tmp_path):
    with Lab(home / "rigs") as other:
        other.path = home / "rigs/other.yaml"
        other.rig(accept_unattended_risk=True)
        with Service("--rig=lab", "--rig=other") as service:
            run_id = service.submit("gated", rig="lab", share_with=["other"])
            lab.wait_until_live()
            other.wait_until_live()
            assert service.get("/rigs/other")["state"] == "busy"
            service.api.put("/rigs/lab/hold", json={"reason": "hands in"})
            lab.cards["two"].set({"di0": True})
            eventually(lambda: service.get("/rigs/lab")["state"] == "held")
            other.cards["two"].set({"di0": True})
            run = service.ended(run_id)
            assert (run["verdict"], lab.live, other.live) == ("pass", set(), set())
            assert sorted(case["rig"] for case in run["cases"]) == ["lab", "other", "other"]
            report = service.api.get(f"/runs/{run_id}/report", params={"format": "html"})
            assert "Cases by rig" in report.text
    assert crossline("report", run_id, "--format=bundle", "-o", tmp_path / "r.zip").returncode == 0
    assert crossline("verify", tmp_path / "r.zip").returncode == 0
