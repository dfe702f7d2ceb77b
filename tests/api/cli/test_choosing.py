"""Repeats, sweeps and resuming, through real commands and the emulator."""

import json

import pytest

from crossline.api.actions import coverage, reports, runs
from crossline.api.actions.coverage import CoverageQuery
from crossline.api.cli.local import local_actor
from crossline.bench.model.metadata import ReportRequest
from crossline.bench.report.clauses import judge_clauses
from crossline.bench.report.evidence.verify import inspect
from crossline.bench.report.gather import report_of_run
from crossline.bench.store.errors import Conflict
from tests.support.harness import Process, crossline, eventually, write

pytestmark = pytest.mark.usefixtures("quick_plans")

CASE = "quick/start[1]"
ASKS = """\
format: 1
id: asks
title: Asks
cases:
  - id: listen
    for: {n: [1, 2, 3]}
    steps:
      - {check: a.ctcs.display.sound == 'none', name: silent, covers: VSTR 5.8}
"""


def run(*words, status, **options):
    done = crossline("run", *words, "--json", "--jobs=1", **options)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def verified(run_id, folder):
    done = crossline("report", run_id, "--format=bundle", "--lang=en", "-o", folder / "run.zip")
    assert done.returncode == 0, done.stderr
    return inspect(folder / "run.zip")


def test_a_sweep_of_repeats_shows_rates_and_its_turn_and_meets_no_clause(tmp_path):
    words = ("quick", "--case", CASE, "--repeat=2", "--seed=7", "--sweep=startup_limit=1 min,500ms")
    swept = run(*words, status=1)
    assert [(case["id"], case["trial"]["seed"], case["verdict"]) for case in swept["cases"]] == [
        (CASE + "{startup_limit=1min}", 7, "pass"),
        (CASE + "{startup_limit=1min}#2", 8, "pass"),
        (CASE + "{startup_limit=500ms}", 7, "fail"),
        (CASE + "{startup_limit=500ms}#2", 8, "fail"),
    ]
    [case] = swept["statistics"]["cases"]
    assert case["turns"] == [{"values": ["500ms", "1 min"], "verdicts": ["fail", "pass"]}]
    strict, usual = case["points"]
    assert (strict["failure_rate"], usual["failure_rate"]) == (1, 0)
    assert usual["rate_at_most"] == pytest.approx(1 - 0.05**0.5, abs=1e-6)
    [spread] = usual["measurements"]
    first, second = (each["checks"][0] for each in swept["cases"][:2])
    assert first["value"] != second["value"]
    assert spread["deviation"] == pytest.approx(abs(first["value"] - second["value"]) / 2**0.5)
    assert spread["margin"] == pytest.approx(60 - max(first["high"], second["high"]))

    alone = run("quick", "--case", CASE, "--seed=8", status=0)
    assert alone["cases"][0]["checks"][0]["value"] == second["value"]
    assert "Turns from fail to pass" in crossline("statistics", swept["id"]).stdout
    assert verified(swept["id"], tmp_path).problems == []
    with local_actor() as actor:
        assert runs.rejudge(actor, swept["id"]).changes == []
        assert [x.id for x in coverage.of_specimen(actor, CoverageQuery()).runs] == [alone["id"]]
        with pytest.raises(Conflict, match="is a sweep"):
            reports.draft(actor, ReportRequest(runs=[swept["id"]]))


def test_a_setting_of_the_emulator_is_swept_and_a_pass_still_meets_nothing():
    swept = run("quick", "--case", CASE, "--sweep=startup_s=3,5", status=0)
    times = [case["checks"][0]["value"] for case in swept["cases"]]
    assert times[1] - times[0] == pytest.approx(2, abs=0.2)
    with local_actor() as actor:
        clauses = judge_clauses(report_of_run(actor.site, swept["id"]))
    assert {x.outcome for x in clauses if x.requirement.method == "test"} == {"deviation"}


def test_a_run_that_is_killed_half_way_and_resumed_gives_one_complete_result(home, tmp_path):
    """The second case waits for an operator, so the kill comes in the same place every time."""
    write(home, "plans/asks.yaml", ASKS)
    write(
        home,
        "rigs/hand.yaml",
        {"extends": "virtual", "signals": {"a.ctcs.display.sound": "operator"}},
    )
    words = ("quick", "asks", "--case=start[1]", "--case=asks/*", "--rig=hand", "--jobs=1")
    with Process("run", *words, "--attended") as command:
        eventually(lambda: "a.ctcs.display.sound" in command.log)
        command.kill()
    (home / "plans/asks.yaml").write_text("its frozen copy is what goes on")

    resumed = run("--resume=last", status=0, input="none\n" * 3)
    assert [
        (x["id"], x["attempt"], x["verdict"]) for x in resumed["cases"] if not x["superseded"]
    ] == [
        (CASE, 1, "pass"),
        ("asks/listen[1]", 2, "pass"),
        ("asks/listen[2]", 1, "pass"),
        ("asks/listen[3]", 1, "pass"),
    ]
    assert (resumed["state"], resumed["reason"], resumed["counts"]) == (
        "finished",
        None,
        {"pass": 4},
    )
    assert (
        len(json.loads(crossline("runs", "--json").stdout)["items"]) == len(resumed["resumed"]) == 1
    )
    found = verified(resumed["id"], tmp_path)
    assert (found.problems, found.verdict) == ([], "pass")
