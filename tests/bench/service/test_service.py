"""The service and the commands as their users meet them."""

import json
import re

import pytest

from crossline.bench.installation.settings import Options, Settings
from tests.support import ROOT
from tests.support.harness import QUICK, TOKEN, Process, Service, crossline, eventually, write

pytestmark = pytest.mark.usefixtures("quick_plans")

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


def test_a_first_start_a_run_from_a_script_and_a_restart(home):
    with Service("--rig=virtual", CROSSLINE_ADMIN_TOKEN="") as service:
        token = (home / "admin-token").read_text().strip()
        assert service.output.count(token) == 1
        assert (home / "admin-token").stat().st_mode & 0o777 == 0o600
        service.api.headers["Authorization"] = f"Bearer {token}"
        words = ("run", "quick", "--case=*[1]", "--equipment=startup_s=61", "--json")
        done = crossline(*words, "--server", service.url)
        run = json.loads(done.stdout)
        assert (done.returncode, run["verdict"]) == (1, "fail")
        assert service.get(f"/runs/{run['id']}/report", format="json") == run
        service.api.put("/rigs/virtual/hold", json={"reason": "until the restart"})
        queued = service.submit("quick")

        assert service.stop() == 0
        service.start()
        assert token not in service.output
        service.api.headers["Authorization"] = f"Bearer {token}"
        assert service.get(f"/runs/{run['id']}") == run
        assert service.get(f"/runs/{queued}")["state"] == "queued"
        service.api.delete("/rigs/virtual/hold")
        assert service.ended(queued)["counts"] == {"pass": 3}


def test_the_settings_in_the_manual_are_valid_and_are_the_defaults(home):
    write(home, "settings.yaml", *examples("unattended.md", "yaml"))
    assert list(Settings.load().options.notify) == ["team", "chat"]
    write(home, "settings.yaml", *examples("operations.md", "yaml"))
    assert Settings.load().options == Options()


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
