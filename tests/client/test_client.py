"""`crossline.client` and its two examples, against a real service."""

import os
import shutil
import socket
import subprocess
import sys

import pytest
from junitparser import JUnitXml

from crossline.client import BadInput, BenchError, Client, Refused
from tests.support import ROOT, is_chinese
from tests.support.harness import QUICK, TOKEN, Service, small_library, write
from tests.support.recordings import hand_overs, write_pcap

EXAMPLES = ROOT / "docs/examples"


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    home = tmp_path_factory.mktemp("served")
    small_library(home)
    slow = QUICK.replace("id: quick", "id: slow").replace("within: startup_limit", "within: 1 s")
    write(home, "plans/slow.yaml", slow.replace("[1, 2, 3]", "[1]"))
    places = {"CROSSLINE_HOME": home, "CROSSLINE_DATABASE_URL": ""}
    with Service("--rig=virtual", "--jobs=1", **places) as service:
        yield service


@pytest.fixture
def client(service):
    with Client(service.url, TOKEN) as client:
        yield client


def example(service, folder, *words, **variables):
    env = os.environ | {"BENCH": service.url, "CROSSLINE_TOKEN": TOKEN} | variables
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, timeout=280)


def test_from_starting_a_run_to_its_files(client, tmp_path):
    run = client.run("quick", cases="start[1]", idempotency_key="构建 1")
    result = run.wait()
    assert (result.verdict, result.cases[0].checks[0].name) == ("pass", "startup_time")
    assert client.run("quick", cases="start[1]", idempotency_key="构建 1").id == run.id
    assert client.get(run.id[:8]).wait(timeout=0) == result

    kinds = [update.kind for update in run.follow()]
    assert (kinds.count("case_finished"), kinds[-1], all(kinds)) == (1, "end", True)
    assert run.id in run.report(tmp_path / "run.json").read_text()
    assert "a.ctcs.self_test" in run.trace("quick/start[1]", tmp_path / "x.csv").read_text()

    with pytest.raises(Refused):
        run.trace("no such case", tmp_path / "x.csv")
    with pytest.raises(BadInput, match="no format"):
        run.report(tmp_path / "x.txt")
    assert "a.ctcs.self_test" in (tmp_path / "x.csv").read_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["run.json", "x.csv"]


def test_a_wait_that_runs_out_leaves_the_run_to_be_cancelled(client, service):
    service.api.put("/rigs/virtual/hold", json={"reason": "test"}).raise_for_status()
    try:
        run = client.run(["quick"])
        with pytest.raises(TimeoutError, match=run.id):
            run.wait(timeout=0.2)
        assert (run.result().state, run.result().verdict) == ("queued", None)
        run.cancel()
        assert run.wait().state == "cancelled"
    finally:
        service.api.delete("/rigs/virtual/hold")


def test_refusals_say_why(client, service, monkeypatch):
    with pytest.raises(Refused, match="quick") as refused:
        client.run(["quik"])
    assert (refused.value.status, refused.value.problem["errors"][0]["place"]) == (422, "plans")
    for name in ("..", "../tokens", "a?b", ""):
        with pytest.raises(Refused) as refused:
            client.get(name)
        assert refused.value.status == 404

    monkeypatch.setenv("CROSSLINE_LANG", "zh")
    with Client(service.url, "wrong") as other, pytest.raises(Refused) as refused:
        other.get("last")
    assert (refused.value.status, is_chinese(str(refused.value))) == (401, True)


def test_a_service_that_has_gone_is_the_benchs_failure():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        client = Client(f"127.0.0.1:{closed.getsockname()[1]}", TOKEN)
        with client, pytest.raises(BenchError):
            client.run(["quick"])


def test_an_analysis(client, tmp_path):
    path = write_pcap(tmp_path / "线路 1.pcap", hand_overs(5, both=(2, 3)))
    found = client.analyse(path, rig="emulated", assume={"a.master_power": True})
    assert (found.broken, found.files[0].name) == (["one-unit-in-control"], path.name)
    assert is_chinese(found.reason.zh)


def test_the_example_for_pytest(service, tmp_path):
    shutil.copy(EXAMPLES / "test_on_the_bench.py", tmp_path)
    plain = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    done = example(service, tmp_path, "-m", "pytest", "-q", **plain)
    assert "4 passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize(("plan", "status"), [("smoke", 0), ("slow", 1), ("none", 3)])
def test_the_example_for_a_ci_job(plan, status, service, tmp_path):
    done = example(service, tmp_path, EXAMPLES / "ci_job.py", plan, BUILD_ID=plan)
    assert done.returncode == status, done.stdout + done.stderr
    if status < 3:
        assert done.stdout.startswith(f"{('pass', 'fail')[status]} {plan}/")
        assert JUnitXml.fromfile(str(tmp_path / "junit.xml")).failures == status
        assert (tmp_path / "report.html").stat().st_size
