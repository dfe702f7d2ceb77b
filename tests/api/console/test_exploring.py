"""Exploring from the console: the forms, the schedules, and a run's findings."""

import html
import json
import re
import shlex
from types import SimpleNamespace
from urllib.parse import unquote

import pytest
from fastapi import Request

from crossline.api.actions import runs
from crossline.api.console.page_request import PageRequest
from crossline.api.console.pages.run import show
from tests.api.console.conftest import Browser
from tests.api.console.test_pages import MARKUP
from tests.support.exploring import MONITOR, STANDS_STILL
from tests.support.harness import TOKEN, Service, write
from tests.support.records import start

WANTED = {"explore": "true", "journeys": "1", "explore_seed": "1"}


def page_of(actor, run_id):
    """In this process, with no worker that could begin the run."""
    request = Request({"type": "http", "path": "/", "headers": []})
    session = SimpleNamespace(form_key="")
    return show(PageRequest(request, None, actor, session), run_id).body.decode()


def test_a_finding_is_shown_with_its_case_and_its_plan(quick_plans, home):
    ours = STANDS_STILL.replace("The train stands still", f"'{MARKUP}'").replace(MONITOR, "静止")
    write(home, "monitors.yaml", ours)
    with (
        Service("--rig=virtual", "--jobs=1") as service,
        Browser(base_url=service.url, timeout=120, trust_env=False) as browser,
    ):
        path = browser.sign_in(TOKEN).send_form("/start", **WANTED).headers["location"]
        assert "the total grows" in browser.text(path)
        run = service.ended(path.rpartition("/")[2], 250)
        assert run["explore"] == {"journeys": 1, "seed": 1}
        found = service.get(f"{path}/exploration")
        finding = next(each for each in found["findings"] if each["monitor"] == "静止")

        page, text = browser.get(path).text, html.unescape(browser.text(path))
        assert "<script>alert" not in page
        assert re.search(
            rf"{re.escape(MARKUP)} 静止 VSTR 7.1.1 \S.* {finding['steps']} Where", text
        )
        assert (
            "Pairs of situations seen {pairs_seen} / {pairs_possible}".format(**found["coverage"])
            in text
        )
        assert re.search(r"never arose: \d+ [^:]*never-arises", text)

        row = page.partition(">静止<")[2]
        case, plan = map(html.unescape, re.findall(r'href="(.*?)"', row)[:2])
        assert finding["journey"] in browser.text(case)
        download = browser.get(plan)
        assert download.text == finding["plan"]
        name = unquote(download.headers["content-disposition"].partition("''")[2])
        assert name == f"{finding['plan_id']}.yaml"
        assert browser.send_form("/plans", {"file": (name, download.content)}).status_code == 303
        missing = browser.get(f"{path}/finding", params={"monitor": MARKUP})
        assert missing.status_code == 404 and "<script>alert" not in missing.text

        browser.headers["Accept-Language"] = "zh"
        chinese = browser.text(path)
    assert "列车保持静止 静止" in chinese and "探索 1 次行程" in chinese
    assert "None" not in text + chinese


def test_an_exploration_that_never_began_claims_nothing(quick_plans, site, engineer):
    run_id = start(engineer, plans=[], explore={"journeys": 2, "seed": 1})
    runs.cancel(engineer, run_id)
    text = page_of(engineer, run_id)
    assert "No journey finished" in text and "0 / 2" in text


def test_the_page_opens_though_the_summary_fails(quick_plans, site, engineer, monkeypatch):
    run_id = start(engineer, plans=[], explore={"journeys": 1, "seed": 1})
    runs.cancel(engineer, run_id)
    monkeypatch.setattr(runs, "explored", lambda *_: 1 / 0)
    text = page_of(engineer, run_id)
    assert "could not be summed up" in text and 'id="findings"' not in text


def test_an_ordinary_run_has_no_findings(admin, bench):
    assert "Findings" not in admin.text(f"/runs/{bench.failed}")
    assert admin.get(f"/runs/{bench.failed}/finding").status_code == 404


def test_the_preview_counts_journeys_and_gives_the_request(admin):
    page = admin.send_form("/start/preview", explore="true", seed="3").text
    assert "<b>50</b>" in page and "Should take about" not in page
    curl = html.unescape(re.search(r'id="curl".*?>(.*?)</pre>', page, re.S)[1])
    body = {"explore": {"journeys": 50}, "rig": "virtual", "seed": 3}
    assert json.loads(shlex.split(curl)[-1]) == body


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"journeys": "0"}, "explore.journeys"),
        ({"journeys": "2001"}, "explore.journeys"),
        ({"explore_seed": MARKUP}, "explore.seed"),
        ({"plans": "smoke"}, "plans"),
    ],
)
def test_a_mistake_in_exploring_is_refused(admin, fields, place):
    refused = admin.send_form("/start", **WANTED | fields)
    assert refused.status_code == 422 and f"{place}: " in refused.text
    assert "<script>alert" not in refused.text
    assert (
        "<script>alert" not in admin.get("/start", params=WANTED | fields).raise_for_status().text
    )
