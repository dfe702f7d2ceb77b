"""The command line as a script sees it: exit statuses, JSON, and never a traceback."""

import json
import subprocess
import sys
from importlib.metadata import version

import pytest

from crossline.api.cli.local import local_actor
from crossline.api.cli.main import main
from crossline.bench.service.runs.processes import Pool
from crossline.bench.service.runs.protocol import Begun, Failed, Job
from crossline.bench.service.runs.request import RunRequest, check
from crossline.drivers.trdp import pd
from tests.support import is_chinese
from tests.support.harness import QUICK, write
from tests.support.records import play, start

pytestmark = pytest.mark.usefixtures("quick_plans")

TELEGRAM = pd.encode(pd.Telegram(1000, b"data")).hex()


@pytest.fixture
def crossline(monkeypatch, capfd):
    """In this process, which is quicker. Gives the exit status, standard output and error."""

    def call(*words):
        monkeypatch.setattr(sys, "argv", ["crossline", *map(str, words)])
        with pytest.raises(SystemExit) as stopped:
            main()
        out, err = capfd.readouterr()
        assert "Traceback" not in err
        return stopped.value.code, json.loads(out) if "--json" in words else out, err

    return call


def test_run_needs_no_server_and_rejudge_stores_nothing(crossline, home, tmp_path):
    write(tmp_path, "我的 plans/mine.yaml", QUICK.replace("id: quick", "id: mine"))
    plan = tmp_path / "我的 plans/mine.yaml"
    status, run, progress = crossline("run", plan, "--equipment=startup_s=9", "--json")
    assert (status, run["verdict"], run["plans"]) == (0, "pass", ["mine"])
    assert progress.count("PASS") == 3
    assert run["cases"][0]["checks"][0]["value"] == pytest.approx(9, abs=0.3)
    crossline("report", run["id"], "--format=json", "-o", tmp_path / "run")
    assert json.loads((tmp_path / "run").read_text()) == run

    strict = {"id": "strict", "title": "Strict", "extends": "default"}
    strict["parameters"] = {"startup_limit": {"value": "8 s"}}
    write(home, "parameters/strict.yaml", strict)
    status, what_if, _ = crossline("rejudge", "last", "--profile=strict")
    assert status == 1
    assert "startup_time: pass (<= 60 s) -> fail (<= 8 s)" in what_if
    _, same, _ = crossline("rejudge", run["id"], "--json")
    assert (same["verdict_before"], same["judged"], same["changes"]) == ("pass", 3, [])


def test_a_failed_run_exits_with_1_and_names_the_check(crossline):
    status, account, _ = crossline("run", "quick", "--case=*[1]", "--equipment=startup_s=61")
    assert status == 1
    assert "fail: startup_time [CZJS 6.5.2]" in account
    assert "Tested against the emulator" in account


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("run quik", "did you mean 'quick'"),
        ("run quick --rig nowhere", "unknown rig"),
        ("run quick --equipment startup_s", "KEY=VALUE"),
        ("run quick --seed -1", "seed"),
        ("run missing.yaml", "missing.yaml"),
        ("runs --verdict good", "verdict"),
        ("plans quik", "did you mean 'quick'"),
        ("compare", "there is no run"),
        ("decode link 0", "two hexadecimal digits"),
        ("qualify --defect none-such", "none-such"),
        ("schedule add n quick --cron often --timezone UTC", "five fields"),
        ("token create me --role king", "role"),
    ],
)
def test_bad_input_exits_with_2_and_says_why(crossline, words, cause):
    status, out, err = crossline(*words.split())
    assert (status, out) == (2, "")
    assert cause in err
    status, document, _ = crossline(*words.split(), "--json")
    assert (status, document["error"]) == (2, err.strip())
    assert document["mistakes"]


def test_a_failure_of_the_bench_exits_with_3(crossline, home):
    (home / "crossline.db").write_text("This is no database. " * 100)
    status, document, _ = crossline("runs", "--json")
    assert status == 3
    assert f"{home}/crossline.db cannot be used: file is not a database" in document["error"]


def test_a_fault_in_a_cases_process_is_told_without_a_traceback(tmp_path, capfd):
    with local_actor() as actor:
        campaign = check(actor.site, RunRequest(plans=["quick"])).campaign
    pool = Pool(1)
    with pool.borrow() as process:
        process.pipe.send(Job(campaign.model_dump_json().encode(), "none", 1, tmp_path / "trace"))
        begun, failed = process.pipe.recv(), process.pipe.recv()
    pool.close()
    assert isinstance(begun, Begun)
    assert failed == Failed("the run has no case 'none'")
    [line] = capfd.readouterr().err.splitlines()
    assert "a case's process failed" in line


@pytest.mark.parametrize(("digits", "status"), [(TELEGRAM, 0), (TELEGRAM[:20], 1)])
def test_decode_says_the_same_with_and_without_the_parser(crossline, digits, status):
    for options in ([], ["--json"]):
        short_cut = crossline("decode", "trdp", *options, digits)
        assert short_cut == crossline("decode", "trdp", *options, "--", digits)
        assert short_cut[0] == status


@pytest.mark.parametrize(
    "words", [["--help"], ["decode", "trdp", TELEGRAM], ["decode", "link", "00"]]
)
def test_the_quick_commands_load_no_large_library(words):
    command = [sys.executable, "-X", "importtime", "-m", "crossline", *words]
    lines = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "typer" in loaded
    assert loaded & {"pydantic", "sqlalchemy", "rich", "yaml"} == set()


def test_the_version_the_plans_and_their_cases_are_listed(crossline):
    assert crossline("--version")[:2] == (0, f"crossline {version('crossline')}\n")
    assert ["quick", "lab", "3", "快速"] in map(
        str.split, crossline("plans", "--lang=zh")[1].splitlines()
    )
    cases = crossline("plans", "quick", "--json")[1]["items"]
    assert [case["id"] for case in cases] == [f"quick/start[{n}]" for n in "123"]


def test_the_morning_after_at_the_terminal(crossline):
    with local_actor() as actor:
        first = play(actor.site, start(actor))
        second = play(actor.site, start(actor), ["pass", "fail", "pass"])
    assert [run["id"] for run in crossline("runs", "--json")[1]["items"]] == [second, first]
    [_, row] = crossline("runs", "--verdict=fail")[1].splitlines()
    assert row.startswith(second)
    assert "2 pass, 1 fail" in row
    assert crossline("compare")[1].splitlines() == [
        f"Run {second}, against {first}",
        "",
        "Newly failing (1)",
        "- quick/start[2]",
    ]
    assert len(crossline("compare", first, second, "--json")[1]["mended"]) == 1


def test_a_schedule_is_kept_from_the_terminal(crossline):
    when = ("--cron=0 22 * * *", "--timezone=Asia/Shanghai")
    _, made, _ = crossline("schedule", "add", "night", "quick", *when, "--json")
    assert made["next_run_at"].endswith("T14:00:00Z")
    _, run, _ = crossline("schedule", "run", "night", "--json")
    assert (run["schedule"], run["place"]) == ("night", 1)
    [virtual] = [rig for rig in crossline("rigs", "--json")[1]["items"] if rig["id"] == "virtual"]
    assert (virtual["state"], virtual["queue"]) == ("offline", [run["id"]])
    assert "22:00 +0800" in crossline("schedule", "list")[1]
    assert crossline("schedule", "remove", "night")[0] == 0
    assert crossline("schedule", "list", "--json")[1] == {"items": []}


@pytest.mark.parametrize(
    "words",
    [
        ["run", "quik"],
        ["run"],
        ["run", "quick", "--sede", "1"],
        ["run", "quick", "--seed", "x"],
        ["run", "quick", "--defect", "nothing-like-it"],
        ["rnu"],
        ["check", "missing.yaml"],
        ["report", "last", "-o", "report.doc"],
        ["hold", "virtual", "--reason", "x", "--minutes", "0"],
        ["schedule", "add", "n", "quick", "--cron", "0 25 * * *", "--timezone", "UTC"],
        ["decode", "link", "xyz"],
    ],
)
def test_a_refusal_is_in_the_language_that_the_environment_names(crossline, monkeypatch, words):
    status, _, english = crossline(*words)
    monkeypatch.setenv("CROSSLINE_LANG", "zh")
    again, _, chinese = crossline(*words)
    assert (status, again) == (2, 2)
    assert english and not is_chinese(english)
    assert chinese and all(map(is_chinese, chinese.splitlines()))


def test_in_chinese_json_keeps_what_programs_read(crossline, monkeypatch, tmp_path):
    write(tmp_path, "mine.yaml", QUICK.replace("id: quick", "id: mine\nlien: reference"))
    _, english, _ = crossline("check", tmp_path / "mine.yaml", "--json")
    monkeypatch.setenv("CROSSLINE_LANG", "zh")
    _, chinese, _ = crossline("check", tmp_path / "mine.yaml", "--json")
    [one], [other] = english["mistakes"], chinese["mistakes"]
    assert one.pop("cause") == "unknown key 'lien'; did you mean 'line'?"
    assert other.pop("cause") == "未知的键 'lien'；是否应为 'line'？"
    assert one["codes"]["cause"]["code"] == "file.unknown"
    assert english == chinese
