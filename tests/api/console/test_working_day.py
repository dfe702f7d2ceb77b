"""In Chromium: forms keep what they were given, and pages say what is so."""

import os
import re
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from crossline.bench.installation.site import Site
from crossline.bench.service.schedules.schedules import fire_due
from tests.api.console.bench import ASKING
from tests.api.console.test_browser import button
from tests.support.harness import QUICK, write

ONE = "quick/start[1]"
TWO = [f"end-switching/within-20-s[ctcs,{end}]" for end in "ab"]


@pytest.fixture
def api(bench):
    return bench.service.api


@pytest.fixture
def schedule(api):
    """Makes schedules that are not due for years, and removes them afterwards."""
    names = []

    def add(name, **more):
        names.append(name)
        usual = {"name": name, "cron": "0 1 29 2 *", "timezone": "UTC", "plans": ["quick"]}
        return api.post("/schedules", json=usual | more).raise_for_status().json()

    yield add
    for name in names:
        api.delete(f"/schedules/{name}")


@pytest.fixture
def hold(api):
    yield lambda: api.put("/rigs/virtual/hold", json={"reason": "relay"}).raise_for_status().json()
    api.delete("/rigs/virtual/hold")


def ticked(page):
    return page.locator("[name=cases]:checked").evaluate_all("all => all.map((x) => x.value)")


def saved_cases(page, api, name):
    button(page, "Save the schedule").click()
    page.wait_for_url(f"/schedules/{name}")
    saved = api.get(f"/schedules/{name}").json()
    request = {key: saved[key] for key in ("plans", "cases")}
    return set(api.post("/run-previews", json=request).json()["cases"])


@pytest.mark.parametrize("cases", [TWO, ["within-20-s[ctcs,*"]])
def test_editing_a_schedule_neither_loses_nor_widens_its_cases(page, api, schedule, cases):
    schedule("two", plans=["end-switching"], cases=cases)
    page.goto("/schedules/two/edit")
    expect(page.locator(".plan", has_text="end-switching")).to_contain_text("2 / ")
    assert ticked(page) == TWO
    page.get_by_label("smoke", exact=True).check()
    assert saved_cases(page, api, "two") == {*TWO, "smoke/every-driver"}

    page.goto("/schedules/two/edit")
    page.get_by_label("Find a case or clause").fill("within-20-s")
    page.locator(f'[value="{TWO[0]}"]').uncheck()
    assert saved_cases(page, api, "two") == {TWO[1], "smoke/every-driver"}


def test_the_finder_knows_plan_titles_and_a_plans_box_ticks_only_what_is_shown(page, api):
    page.goto("/start")
    page.get_by_label("Find a case or clause").fill("快速 start[2]")
    expect(page.locator(".plan:visible")).to_have_count(1)
    page.get_by_label("quick", exact=True).click()
    assert ticked(page) == ["quick/start[2]"]
    expect(page.locator("#curl")).to_contain_text('"cases": ["quick/start[2]"]')
    page.get_by_label("quick", exact=True).click()
    assert ticked(page) == []


def test_a_stale_form_overwrites_nothing(page, api, schedule, complaints):
    made = schedule("shared")
    page.goto("/schedules/shared/edit")
    seen = api.get("/schedules/shared").headers["etag"]
    theirs = {key: made[key] for key in ("name", "timezone", "plans")} | {"cron": "5 1 29 2 *"}
    statuses = [api.put("/schedules/shared", json=theirs, headers={"If-Match": seen}) for _ in "12"]
    assert [reply.status_code for reply in statuses] == [200, 409]
    button(page, "Save the schedule").click()
    expect(page.get_by_role("alert")).to_contain_text("admin changed shared")
    expect(page.get_by_role("alert")).not_to_contain_text("UTC")
    assert api.get("/schedules/shared").json()["cron"] == "5 1 29 2 *"

    api.post("/specimens", json={"id": "车载设备（1号）"}).raise_for_status()
    page.goto("/specimens?edit=车载设备（1号）")
    page.get_by_label("Declared options").fill("system_key = flase")
    button(page, "Save the specimen").click()
    expect(page.get_by_role("alert")).to_contain_text("options.system_key")
    api.post("/specimens", json={"id": "车载设备（1号）", "name": "Theirs"}).raise_for_status()
    page.get_by_label("Declared options").fill("system_key = false")
    button(page, "Save the specimen").click()
    expect(page.get_by_role("alert")).to_contain_text("after you opened it")
    page.reload()
    page.get_by_label("Maker").fill("Ours")
    button(page, "Save the specimen").click()
    expect(page.locator("tr", has_text="Theirs")).to_contain_text("Ours")
    complaints[:] = [text for text in complaints if not re.search("409|422", text)]


def test_the_overview_is_true(page, bench, api, schedule, hold, monkeypatch):
    def run_now(name):
        return api.post(f"/schedules/{name}/run").json()["id"]

    def card(name):
        return page.locator("#results section", has=page.get_by_role("link", name=name, exact=True))

    schedule("failing", cases=[ONE], equipment={"startup_s": 61})
    due = schedule("missed", cases=[ONE], cron="0 0 29 2 *")["next_run_at"]
    for name in ("waiting", "stopped"):
        schedule(name, cases=[ONE])
    for name in ("failing", "missed", "waiting", "stopped"):
        bench.service.ended(run_now(name))
    until = datetime.fromisoformat(hold()["hold"]["until"]).astimezone(ZoneInfo("Asia/Shanghai"))
    waiting = run_now("waiting")
    api.post(f"/runs/{run_now('stopped')}/cancel").raise_for_status()
    monkeypatch.setenv("CROSSLINE_HOME", bench.service.env["CROSSLINE_HOME"])
    with Site.open() as site:
        fire_due(site, datetime.fromisoformat(due) + timedelta(minutes=30))

    page.goto("/")
    expect(card("failing").locator("header")).to_contain_text("Fail")
    expect(card("missed")).to_contain_text(re.compile("Did not run.*was not running", re.S))
    expect(card("stopped")).to_contain_text(re.compile("Did not run.*cancelled by", re.S))
    expect(card("waiting")).to_contain_text(
        f"not started. the rig is held by admin until {until:%Y-%m-%d %H:%M}:"
    )
    for name in ("missed", "stopped", "waiting"):
        expect(card(name)).not_to_contain_text("Pass")

    page.goto("/schedules/waiting")
    page.get_by_text("Remove", exact=True).click()
    button(page, "Yes, remove it").click()
    page.wait_for_url("/schedules")
    assert api.get(f"/runs/{waiting}").json()["state"] == "cancelled"


def test_a_run_that_a_hold_kept_out_is_no_bench_error_and_can_be_resumed(page, bench, api, hold):
    hold()
    soon = datetime.now().astimezone() + timedelta(seconds=4)
    run = bench.service.submit("quick", cases=[ONE], stop_by=soon.isoformat())
    page.goto(f"/runs/{run}")
    expect(page.locator("#result")).to_contain_text("Did not run")
    expect(page.locator("main")).not_to_contain_text(re.compile("Bench error|UTC"))
    api.delete("/rigs/virtual/hold")
    button(page, "Resume (1 left)").click()
    expect(page.locator("#result")).to_contain_text("Pass")
    assert page.url.endswith(run)


def test_a_prompt_counts_down_takes_full_width_digits_and_is_no_bench_error(page, bench):
    home = Path(bench.service.env["CROSSLINE_HOME"])
    rig = (home / "rigs/attended.yaml").read_text()
    write(
        home,
        "plans/reading.yaml",
        ASKING.replace("id: asking", "id: reading").replace(
            "a.ctcs.display.sound == 'none'", "supply.power < 20 W"
        ),
    )
    try:
        for seconds in (300, 1):
            by_hand = {"signals": {"supply.power": "operator"}, "operator_timeout": f"{seconds} s"}
            write(home, "rigs/attended.yaml", {"extends": "virtual"} | by_hand)
            page.goto(
                "/runs/" + (run := bench.service.submit("reading", rig="attended", attended=True))
            )
            if seconds == 300:
                timer = page.get_by_role("timer")
                expect(timer).to_have_text(re.compile(r"4:\d\d"))
                page.get_by_label("Your reading").fill("１２．５")
                expect(timer).not_to_have_text(timer.inner_text())
                button(page, "Answer").click()
                assert bench.service.ended(run)["cases"][0]["answers"][0]["value"] == 12.5
        expect(page.locator("#result")).to_contain_text("Nothing decided")
    finally:
        write(home, "rigs/attended.yaml", rig)
        (home / "plans/reading.yaml").unlink()


def test_a_sweep_is_plotted_and_its_failing_case_fails_again(page, bench, api):
    api.post("/specimens", json={"id": "S-7", "name": "Seventh"}).raise_for_status()
    page.goto(f"/start?cases={ONE}")
    page.get_by_label("Only the cases of these clauses").fill("CZJS 6.5.2")
    page.get_by_label("Times to run each case").fill("２")
    page.get_by_label(re.compile("^Sweep")).fill("startup_s＝61，3")
    page.locator("[name=specimen]").select_option(label="S-7 Seventh")
    page.get_by_text("Emulator: defects and settings").click()
    page.get_by_label("slow-from-end-b").check()
    page.get_by_label("Seed for varied timings").fill("40")
    expect(page.locator("#preview b").first).to_have_text("4")
    button(page, "Start the run").click()
    expect(page.locator("#trials")).to_contain_text("pass to fail between startup_s = 3 and 61")
    expect(page.locator(".facts")).to_contain_text("S-7 Seventh")
    page.get_by_role("link", name="Spread and margins").click()
    expect(page.locator("#rates")).to_contain_text("failed 2 of 2 (100 %)")
    assert [page.locator(f"svg .{mark}").count() for mark in ("dot", "cross")] == [2, 2]

    page.get_by_role("link", name="#2 (seed 41)").click()
    page.set_viewport_size({"width": 800, "height": 700})
    assert page.locator("#plot").bounding_box()["width"] > 450
    page.get_by_role("link", name="Step through…").click()
    kept = [page.locator(f"[name={name}]").input_value() for name in ("case", "sweep", "seed")]
    assert kept == [ONE, "startup_s=61", "41"]
    page.go_back()
    page.get_by_role("link", name="Run this case…").click()
    button(page, "Start the run").click()
    expect(page.locator("#result")).to_contain_text("Fail")
    again = bench.service.get("/runs/last")
    assert [case["id"] for case in again["cases"]] == [ONE + "{startup_s=61}"]
    assert (again["seed"], again["defects"]) == (41, ["slow-from-end-b"])
    assert again["specimen"]["id"] == "S-7"


def test_a_mended_plan_is_uploaded_from_the_same_form(page, api, tmp_path, complaints):
    file = tmp_path / "mended.yaml"
    file.write_text("id: mended\ncases: [")
    page.goto("/plans")
    page.get_by_text("Upload a plan").click()
    page.locator("[type=file]").set_input_files(file)
    button(page, "Check and upload").click()
    expect(page.get_by_role("alert")).to_contain_text("Something needs correcting")
    file.write_text(QUICK.replace("id: quick", "id: mended"))
    os.utime(file, (0, file.stat().st_mtime + 60))
    button(page, "Check and upload").click()
    expect(page.get_by_role("alert")).to_contain_text("Choose it again")

    page.locator("[type=file]").set_input_files(file)
    page.context.set_offline(True)
    button(page, "Check and upload").click()
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
    page.context.set_offline(False)
    expect(page.get_by_role("alert")).to_contain_text("The service is back")
    button(page, "Check and upload").click()
    page.wait_for_url("/plans/mended")
    api.delete("/plans/mended").raise_for_status()
    complaints[:] = [text for text in complaints if not re.search("422|net::ERR_", text)]


def test_a_copied_cookie_ends_with_its_session(page, admin):
    copy = page.context.cookies()
    button(page, "Sign out").click()
    page.wait_for_url("/sign-in")
    page.context.add_cookies(copy)
    page.goto("/runs")
    expect(page).to_have_url(re.compile("/sign-in"))
    assert admin.get("/runs").status_code == 200  # another session of the same token
