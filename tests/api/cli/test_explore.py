import json
import shlex
from pathlib import Path

import pytest

from crossline.api.cli.exploring import exit_status, save
from crossline.bench.plan.library import Library
from tests.support import is_chinese
from tests.support.exploring import MONITOR, forbid_moving
from tests.support.harness import crossline

pytestmark = pytest.mark.usefixtures("quick_plans")


def test_a_finding_is_saved_and_repeats_and_its_run_is_evidence(home, tmp_path):
    forbid_moving(home)
    done = crossline("explore", "--journeys=1", "--seed=1", "--emulator-seed=4", "--json")
    assert done.returncode == 1, done.stderr
    found = json.loads(done.stdout)
    assert (found["emulated"], found["seed"], found["journeys"]) == (True, 1, 1)
    assert "never-arises" in found["monitors_never_arose"]
    assert MONITOR in found["monitors_arose"]
    [finding] = [x for x in found["findings"] if x["monitor"] == MONITOR]
    assert finding["covers"] == ["VSTR 7.1.1"]
    plan = Path(finding["plan"])
    assert plan.parent == home / "findings"
    assert Library(home).check(plan.name, plan.read_bytes()).id == plan.stem

    words = shlex.split(finding["repeat"])
    assert words == ["crossline", "run", str(plan), "--seed", "4"]
    again = crossline(*words[1:])
    assert (again.returncode, MONITOR in again.stdout) == (1, True)

    run, bundle = found["run"], tmp_path / "evidence.zip"
    for command in (
        ["rejudge", run],
        ["trace", run, finding["journey"], "-o", tmp_path / "journey.csv"],
        ["report", run, "-o", tmp_path / "report.html"],
        ["report", run, "--format=bundle", "-o", bundle],
        ["verify", bundle],
    ):
        done = crossline(*command)
        assert done.returncode == 0, done.stdout + done.stderr


def test_it_says_what_was_covered_and_on_what_in_chinese_too(monkeypatch):
    monkeypatch.setenv("CROSSLINE_LANG", "zh")
    done = crossline("explore", "--journeys=1", "--seed=1")
    assert done.returncode in (0, 1), done.stdout + done.stderr
    assert all(map(is_chinese, done.stdout.splitlines()))
    assert "已覆盖" in done.stdout
    assert "仿真器" in done.stdout


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--save=taken/below", "cannot write taken/below"),
        ("--journeys=0", "explore.journeys"),
        ("--defect=no-such", "no-such"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(option, cause, tmp_path):
    (tmp_path / "taken").write_text("a file")
    done = crossline("explore", option, cwd=tmp_path)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr
    assert json.loads(crossline("runs", "--json").stdout)["items"] == []


def test_a_file_that_differs_is_never_overwritten(tmp_path):
    first = save(tmp_path, "found", "one")
    assert save(tmp_path, "found", "one") == first
    first.write_text("edited")
    second = save(tmp_path, "found", "one")
    assert (first.read_text(), second.read_text()) == ("edited", "one")
    assert save(tmp_path, "found", "one") == second


@pytest.mark.parametrize(
    ("findings", "unfinished", "run", "status"),
    [
        (0, 1, {"counts": {"pass": 1, "inconclusive": 1}}, 0),
        (0, 2, {"counts": {"inconclusive": 2}}, 1),
        (0, 1, {"counts": {"pass": 1, "error": 1}}, 3),
        (0, 0, {"counts": {"pass": 2}, "reason": "cancelled"}, 3),
        (1, 1, {"counts": {"fail": 1, "error": 1}}, 1),
    ],
)
def test_the_exit_status(findings, unfinished, run, status):
    found = {"journeys": 2, "findings": [{}] * findings, "unfinished": [{}] * unfinished}
    assert exit_status(found, {"reason": None} | run) == status


def test_a_schedule_explores_or_runs_plans():
    add = ["schedule", "add", "night", "--cron=0 22 * * *", "--timezone=UTC"]
    assert crossline(*add).returncode == 2
    assert crossline(*add, "quick", "--explore=3").returncode == 2
    made = json.loads(crossline(*add, "--explore=3", "--json").stdout)
    assert made["explore"] == {"journeys": 3, "seed": None}
    assert "explore" in crossline("schedule", "list").stdout
