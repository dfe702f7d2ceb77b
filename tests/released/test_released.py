"""What each release made still opens, whole, and is judged the same. Mend the code, not these."""

import json
import lzma
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

from crossline.api.actions import (
    access,
    analyses,
    outlines,
    plans,
    records,
    reports,
    runs,
    schedules,
    specimens,
)
from crossline.api.cli.local import local_actor
from crossline.api.cli.main import build
from crossline.bench.campaign.execution import judge_trace
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.method import method_of
from crossline.bench.report.gather import stored_run
from crossline.bench.store.errors import Conflict

RELEASES = sorted(path for path in Path(__file__).parent.glob("[0-9]*") if path.is_dir())
BEGINNINGS = {"pdf": b"%PDF", "html": b"<!", "xlsx": b"PK", "junit": b"<?xml", "bundle": b"PK"}


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return json.loads(lzma.decompress((release / "expected.json.xz").read_bytes()))


@pytest.fixture
def database(release, home):
    (home / "crossline.db").write_bytes(lzma.decompress((release / "crossline.db.xz").read_bytes()))


def crossline(*words):
    done = CliRunner().invoke(build(), [*map(str, words)], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return json.loads(done.stdout) if "--json" in words else done.stdout


def as_then(now, then):
    """What is read now, without the fields that have been added since."""
    if isinstance(then, dict):
        return {key: as_then(now[key], value) for key, value in then.items()}
    if isinstance(then, list):
        return [as_then(*pair) for pair in zip(now, then, strict=True)]
    return now


def findings(case):
    return [(x["name"], x["verdict"], x["low"], x["high"]) for x in case["checks"]]


def test_there_is_a_release():
    assert RELEASES


@pytest.mark.parametrize("source", ["database", "backup"])
def test_everything_is_listed_and_judged_the_same(release, expected, source, request, tmp_path):
    if source == "backup":
        crossline("restore", release / "backup.zip")
    else:
        request.getfixturevalue("database")
    listed = crossline("runs", "--json")["items"]
    assert [run["id"] for run in listed] == [run["id"] for run in reversed(expected["runs"])]
    for then in expected["runs"]:
        crossline("report", then["id"], "-o", tmp_path / "run.json")
        assert as_then(json.loads((tmp_path / "run.json").read_bytes()), then) == then
        again = crossline("rejudge", then["id"], "--json")
        assert (again["verdict"], again["changes"]) == (then["verdict"], [])
        assert again["judged"] == sum(case["trace"] for case in then["cases"])
    with local_actor() as actor:
        assert [(x.name, x.paused) for x in schedules.search(actor)] == [("夜间", True)]
        assert [(x.name, x.role) for x in access.tokens(actor)] == [("审核", "approver")]
        assert [x.name for x in specimens.search(actor)] == ["双制式车载设备"]
        assert len(plans.get(actor, "quick").cases) == 3
        assert runs.rerun_failed(actor, expected["runs"][1]["id"]).total == 1


def test_its_runs_are_reported_in_every_format(database, expected, tmp_path):
    passed, *others = (run["id"] for run in expected["runs"])
    for run, format in [*((passed, x) for x in BEGINNINGS), *((x, "html") for x in others)]:
        crossline("report", run, "--format", format, "-o", tmp_path / format)
        assert (tmp_path / format).read_bytes().startswith(BEGINNINGS[format])
    assert crossline("verify", tmp_path / "bundle", "--json")["traces_judged"] == 1


def test_its_issued_report_has_the_same_bytes_and_still_verifies(
    release, database, expected, tmp_path
):
    crossline("report", expected["report"], "-o", tmp_path / "evidence.zip")
    assert (tmp_path / "evidence.zip").read_bytes() == (release / "evidence.zip").read_bytes()
    key = release / "public-key.pem"
    found = crossline("verify", release / "evidence.zip", "--key", key, "--json")
    assert (found["report"], found["verdict"]) == (expected["report"], "pass")
    assert (found["issued"], found["signer_confirmed"], found["traces_judged"]) == (True, True, 1)


@pytest.mark.parametrize("release", RELEASES[:1], ids=lambda path: path.name)
def test_an_issued_report_gains_no_later_format(database, expected):
    with local_actor() as actor, pytest.raises(Conflict, match="not issued as docx"):
        reports.report_file(actor, expected["report"], "docx")


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda path: path.name)
def test_its_records_and_the_files_of_a_lab_open(release, expected):
    crossline("restore", release / "backup.zip")
    with local_actor() as actor:
        for kind, key, get in (
            ("outline", "number", outlines.get),
            ("entry", "number", records.entry),
            ("nonconformity", "number", records.nonconformity),
            ("analysis", "id", analyses.get),
        ):
            then = expected[kind]
            assert as_then(get(actor, then[key]).model_dump(mode="json"), then) == then
    kinds = [crossline("check", file, "--json")["kind"] for file in release.glob("files/*")]
    assert len(set(kinds)) >= 7


def test_its_runs_are_judged_against_what_that_release_shipped(database, expected):
    with local_actor() as actor:
        run = stored_run(actor.site, expected["runs"][0]["id"])
    assert run.method.deviations == []
    profile = run.campaign.profile
    limit = profile.parameters["end_switch_limit"].with_value("30 s")
    looser = replace(profile, parameters=profile.parameters | {"end_switch_limit": limit})
    (deviation,) = method_of(run.campaign.file_set, looser).deviations
    assert "VSTR 5.8" in deviation.clauses
    edited = run.campaign.files | {"plans/end-switching.yaml": b"id: end-switching"}
    assert "VSTR 5.8" in method_of(FileSet(edited), profile).deviations[0].clauses


def test_its_trace_is_judged_the_same_and_exported(release, database, expected, tmp_path):
    run = expected["runs"][0]
    [case] = run["cases"]
    with local_actor() as actor:
        campaign = runs.stored(actor, run["id"]).snapshot
    again = judge_trace(campaign, case["id"], release / "trace.mcap").model_dump()
    assert (again["verdict"], findings(again)) == (case["verdict"], findings(case))
    crossline("trace", run["id"], case["id"], "-o", tmp_path / "trace.csv")
    assert "b.ctcs.in_control" in (tmp_path / "trace.csv").read_text(encoding="utf-8")


def test_its_plan_still_runs_and_its_rig_files_are_valid(release, expected):
    [case] = expected["runs"][0]["cases"]
    run = crossline("run", release / "plans/end-switching.yaml", "--case", case["id"], "--json")
    assert [now["verdict"] for now in run["cases"]] == ["pass"]
    for rig in ("lab", "emulated", *["second-make"] * (release.name != "0.1.0")):
        assert crossline("check", release / f"rigs/{rig}.yaml", "--json")["kind"] == "rig"
