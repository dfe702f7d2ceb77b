"""The service and the commands as their users meet them."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from crossline.bench.settings import Options, Settings
from tests.service.harness import (
    QUICK,
    TOKEN,
    Process,
    Service,
    crossline,
    eventually,
    write,
)
from tests.support import ROOT, tool

ASKING = """\
format: 1
id: asking
title: Asking
cases:
  - id: ask
    title: The operator switches on
    steps:
      - set: {a.ctcs.brake_test_key: true}
      - check: a.ctcs.display.sound == 'none'
        name: quiet
        covers: VSTR 7.1.1
"""
DESK = {"a.ctcs.brake_test_key": "operator", "a.ctcs.display.sound": "operator"}


def examples(page, language):
    text = (ROOT / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_examples_in_the_manual_work(tmp_path, home):
    tool("curl")
    pages = ("api.md", "access.md", "unattended.md", "operations.md")
    script = "".join(block for page in pages for block in examples(page, "sh"))
    with Service("--rig=virtual", CROSSLINE_ADMIN_TOKEN="") as service:
        token = (home / "admin-token").read_text().strip()
        assert service.output.count(token) == 1
        assert (home / "admin-token").stat().st_mode & 0o777 == 0o600
        path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
        env = os.environ | {"BENCH": service.url, "CROSSLINE_TOKEN": token, "PATH": path}
        shell = ["bash", "-e", "-o", "pipefail", "-c", script]
        done = subprocess.run(shell, cwd=tmp_path, env=env | {"no_proxy": "*"}, capture_output=True)
        assert done.returncode == 0, (done.stdout[-2000:].decode(), done.stderr.decode())
        assert "startup_time" in (tmp_path / "report.html").read_text()

        assert service.stop() == 0
        service.start()
        assert token not in service.output
        service.api.headers["Authorization"] = f"Bearer {token}"
        verdicts = [(run["state"], run["verdict"]) for run in service.get("/runs")["items"]]
        assert verdicts == [("cancelled", "error"), ("finished", "fail"), ("finished", "pass")]


def test_the_settings_in_the_manual_are_valid_and_are_the_defaults(home):
    write(home, "settings.yaml", *examples("unattended.md", "yaml"))
    assert list(Settings.load().options.notify) == ["team", "chat"]
    write(home, "settings.yaml", *examples("operations.md", "yaml"))
    assert Settings.load().options == Options()


def test_run_needs_no_server_and_rejudge_stores_nothing(home, tmp_path):
    write(tmp_path, "我的 plans/mine.yaml", QUICK.replace("id: quick", "id: mine"))
    done = crossline("run", tmp_path / "我的 plans/mine.yaml", "--equipment=startup_s=9", "--json")
    run = json.loads(done.stdout)
    assert (done.returncode, run["verdict"], run["plans"]) == (0, "pass", ["mine"])
    assert done.stderr.count("PASS") == 3
    assert run["cases"][0]["checks"][0]["value"] == pytest.approx(9, abs=0.3)

    strict = {"id": "strict", "title": "Strict", "extends": "default"}
    write(
        home, "parameters/strict.yaml", strict | {"parameters": {"startup_limit": {"value": "8 s"}}}
    )
    what_if = crossline("rejudge", "last", "--profile=strict")
    assert what_if.returncode == 1
    assert "startup_time: pass (<= 60 s) -> fail (<= 8 s)" in what_if.stdout
    same = json.loads(crossline("rejudge", run["id"], "--json").stdout)
    assert (same["verdict_before"], same["judged"], same["changes"]) == ("pass", 3, [])

    refused = crossline("run", "quick", "--equipment=startup_s")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "KEY=VALUE" in refused.stderr


@pytest.mark.realtime
def test_row_19_a_prompt_lasts_until_it_is_answered_or_over(home, lab):
    write(home, "plans/asking.yaml", ASKING)
    lab.rig(DESK, accept_unattended_risk=True)
    with Service("--rig=lab") as service:

        def waiting(run_id):
            return service.get(f"/runs/{run_id}/prompts")["items"]

        def answer(run_id, prompt, value):
            return service.api.post(f"/runs/{run_id}/prompts/{prompt['id']}", json={"value": value})

        [case] = service.ended(service.submit("asking", rig="lab"))["cases"]
        assert (case["verdict"], "operator" in case["reason"]) == ("skipped", True)

        run_id = service.submit("asking", rig="lab", attended=True)
        [action] = eventually(lambda: waiting(run_id))
        assert waiting(run_id) == [action]  # a reload finds it again
        assert answer(run_id, action, "done").json()["answered_by"] == "admin"
        assert answer(run_id, action, "done").status_code == 409
        [reading] = eventually(lambda: waiting(run_id))
        assert answer(run_id, reading, "a yodel").status_code == 422
        assert answer(run_id, reading, "none").status_code == 200
        [case] = service.ended(run_id)["cases"]
        assert (case["verdict"], {a["by"] for a in case["answers"]}) == ("pass", {"admin"})

        run_id = service.submit("asking", rig="lab", attended=True)
        [action] = eventually(lambda: waiting(run_id))
        service.api.post(f"/runs/{run_id}/cancel")
        service.ended(run_id)
        assert (waiting(run_id), answer(run_id, action, "done").status_code) == ([], 409)

        lab.rig(DESK, operator_timeout="1 s")
        run = service.ended(service.submit("asking", rig="lab", attended=True))
        assert run["verdict"] != "pass"
        assert "event: prompt_closed" in service.api.get(f"/runs/{run['id']}/events").text

    lab.rig(DESK)
    typed = crossline("run", "asking", "--rig=lab", "--attended", "--json", input="\nyodel\nnone\n")
    assert typed.returncode == 0, typed.stderr
    assert json.loads(typed.stdout)["cases"][0]["answers"][-1]["by"].endswith("(terminal)")


def test_two_services_fire_each_slot_once_and_share_a_runs_cases(database, home):
    write(
        home,
        "plans/many.yaml",
        QUICK.replace("quick", "many").replace("[1, 2, 3]", str([*range(12)])),
    )
    options = ("--rig=virtual", "--jobs=1")
    with (
        Process("serve", "--port=0", *options, CROSSLINE_ADMIN_TOKEN=TOKEN) as other,
        Service(*options) as service,
    ):
        eventually(lambda: "serving" in other.output)
        run = service.ended(service.submit("many"))
        assert (run["verdict"], len(run["cases"])) == ("pass", 12)
        eventually(lambda: (service.log + other.log).count("case ended") == 12)
        assert "case ended" in service.log
        assert "case ended" in other.log

        every_second = {"name": "often", "cron": "* * * * * *", "timezone": "UTC"}
        reply = service.api.post("/schedules", json=every_second | {"plans": ["quick"]})
        assert (reply.status_code, bool(reply.json()["next_run_at"])) == (201, True)
        eventually(lambda: len(service.get("/runs", schedule="often")["items"]) >= 2)
        service.api.post("/schedules/often/pause")
        slots = service.get("/schedules/often/slots")["items"]
        started = [slot["run_id"] for slot in slots if slot["outcome"] == "started"]
        assert started == [run["id"] for run in service.get("/runs", schedule="often")["items"]]
        assert service.ended(started[0])["verdict"] == "pass"
