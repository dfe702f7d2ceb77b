import html
import json
import re
import shlex

import pytest

from tests.api.console.bench import ASKING, CASE

MARKUP = '"><script>alert(1)</script>'


def test_every_link_leads_to_a_page_in_both_languages(admin):
    """Follows one link of each kind, from the overview on."""
    for language, word in (("en", "Overview"), ("zh", "总览")):
        admin.headers["Accept-Language"] = language
        waiting, kinds = ["/"], set()
        while waiting:
            reply = admin.get(path := waiting.pop())
            assert reply.status_code == 200 and word in reply.text, path
            for link in map(html.unescape, re.findall(r'<a [^>]*href="(/.*?)"', reply.text)):
                kind = re.sub(r"=[^&]*|(?<=^/plans/).*", "", link)
                if kind not in kinds and not re.search("/language|/file", link):
                    kinds.add(kind)
                    waiting.append(link)
        assert {"/compare?runs", "/coverage/clause?id&specimen", "/trends?name&case"} < kinds


def test_the_overview_tells_the_cause_of_the_nights_failure(admin):
    text = admin.text("/")
    assert re.search(r"nightly ✕ Fail Emulated .* no earlier run like it", text)
    assert re.search(r"VSTR 5\.8.* was 20\.\d.* must be ≤ 20 s \(.* s into the case", text)


def test_a_schedule_shows_how_its_runs_went(admin, bench):
    assert f"Fail Emulated {bench.failed}" in admin.text("/schedules")
    assert f"{bench.failed} ✕ Fail" in admin.text("/schedules/nightly")


@pytest.fixture(scope="module")
def slow(bench):
    """A specimen that has failed one case, and passed one of the two for VSTR 9.1.2."""
    for name in ("slow", "another"):
        bench.service.api.post("/specimens", json={"id": name}).raise_for_status()
    wanted = {"cases": [CASE, "master-switch[a]"], "equipment": {"end_switch_s": 20.5}}
    run = bench.service.submit("end-switching", "power-up", specimen="slow", **wanted)
    bench.service.ended(run)
    return "slow"


def test_results_from_the_emulator_say_so_everywhere(admin, bench, slow):
    for path, query in (
        ("/runs", {}),
        (f"/runs/{bench.failed}", {}),
        (f"/runs/{bench.failed}/case", {"id": CASE}),
        ("/compare", {"runs": [bench.passed, bench.failed]}),
        ("/trends", {"name": "end_switch_time"}),
        ("/coverage", {"specimen": slow}),
        ("/coverage/clause", {"id": "VSTR 5.8", "specimen": slow}),
    ):
        assert re.search("(Fail|Not met) Emulated", admin.text(path, **query)), path


def test_a_clause_is_condemned_by_its_own_checks_and_never_met_by_part_of_its_cases(admin, slow):
    def standing(clause):
        text = admin.text("/coverage/clause", id=clause, specimen=slow)
        return re.search(rf"{clause} [✕✓△–] (Not met|Undecided|Not tested|Met)", text)[1]

    assert standing("VSTR 5.8") == "Not met"
    assert standing("VSTR 9.1.2") == "Undecided"
    assert "Not tested" in admin.text("/coverage/clause", id="VSTR 9.1.2", specimen="another")


def test_the_trend_draws_each_value_on_its_side_of_the_limit(admin):
    page = admin.get("/trends", params={"name": "end_switch_time", "case": CASE}).text
    limit = float(re.search(r'class="curve limit" .*? y1="(.*?)"', page)[1])
    passed = float(re.search(r'class="dot" cx=".*?" cy="(.*?)"', page)[1])
    failed = float(re.search(r'class="cross" d="M\S+ (.*?)l', page)[1]) + 5
    assert failed < limit < passed  # down the page is less


def test_the_history_is_filtered_by_the_browsers_days(admin, bench):
    assert bench.passed not in admin.text("/runs", verdict="fail")
    day, hour = re.match(
        r"(.*)T(..)", bench.service.get(f"/runs/{bench.failed}")["created_at"]
    ).groups()
    other_day = "Etc/GMT-14" if int(hour) >= 10 else "Etc/GMT+12"
    days = {"from": day, "to": day}
    assert bench.failed in admin.text("/runs", **days, zone="UTC")
    assert bench.failed not in admin.text("/runs", **days, zone=other_day)


def test_the_curl_line_asks_for_what_was_ticked(admin, bench):
    fields = {"plans": "smoke", "cases": CASE, "equipment": "end_switch_s = 19", "seed": "3"}
    page = admin.send_form("/start/preview", **fields).text
    words = shlex.split(html.unescape(re.search(r'id="curl".*?>(.*?)</pre>', page, re.S)[1]))
    assert words[1] == f"{bench.service.url}/api/v1/runs"
    body = json.loads(words[-1])
    assert (body["equipment"], body["seed"]) == ({"end_switch_s": 19}, 3)
    preview = bench.service.api.post("/run-previews", json=body).json()
    assert preview["cases"] == ["smoke/every-driver", CASE]


def test_hardware_starts_only_with_its_own_confirmation_and_only_once(admin, bench):
    fields = {"plans": "smoke", "rig": "cabinet", "once": "form-1"}
    for wrong in ({}, {"confirmed": "virtual"}):
        assert "drives real equipment" in admin.send_form("/start", **fields, **wrong).text
    assert bench.service.get("/runs", rig="cabinet")["items"] == []
    first, second = (admin.send_form("/start", **fields, confirmed="cabinet") for _ in range(2))
    run = first.headers["location"]
    assert run == second.headers["location"]
    assert "no worker serves it" in admin.text(run)
    admin.send_form(f"{run}/stop")
    assert bench.service.get(run)["state"] == "cancelled"
    assert "Bench error" not in admin.text(run)


def test_a_schedule_is_made_changed_paused_and_removed(admin, bench):
    fields = {"name": "夜间", "cron": "0 3 29 2 *", "timezone": "UTC", "plans": "smoke"}
    path = admin.send_form("/new-schedule", **fields).headers["location"]
    assert admin.send_form(f"{path}/edit", **fields | {"cron": "61 * * * *"}).status_code == 422
    admin.send_form(f"{path}/edit", **fields, stop_by="07:00")
    admin.send_form(f"{path}/pause")
    saved = bench.service.get(path)
    assert (saved["stop_by"], saved["paused"]) == ("07:00", True)
    admin.send_form(f"{path}/remove")
    assert admin.get(path).status_code == 404


def test_a_plan_is_uploaded_or_refused_with_its_line(admin):
    good = ASKING.replace("id: asking", "id: mine")
    refused = admin.send_form("/plans", {"file": ("mine.yaml", good.replace("sound", "sond"))})
    assert refused.status_code == 422 and "mine.yaml:8" in refused.text
    assert admin.send_form("/plans", {"file": ("mine.yaml", good)}).status_code == 303
    assert "mine/listen" in admin.text("/plans/mine")
    admin.send_form("/plans/mine/remove")
    assert admin.get("/plans/mine").status_code == 404


def test_what_people_type_stays_text(admin):
    admin.send_form("/rigs/cabinet/hold", reason=MARKUP)
    admin.send_form("/specimens", id="one", name=MARKUP, software_versions=f"ctcs = {MARKUP}")
    for path in (
        "/",
        "/rigs",
        "/specimens?edit=one",
        f"/runs?rig={MARKUP}",
        f"/trends?name={MARKUP}",
    ):
        page = admin.get(path).text
        assert "<script>alert" not in page and "&lt;script&gt;alert" in page, path
    admin.send_form("/rigs/cabinet/release")
    assert admin.send_form("/specimens", id="one").status_code == 409


def test_a_report_is_signed_by_three_people(signed_in, bench):
    roles = {"tester": "engineer", "reviewer": "engineer", "approver": "approver"}
    tester, reviewer, approver = (signed_in(*person) for person in roles.items())
    path = tester.send_form("/new-report", runs=bench.passed, language="en").headers["location"]
    tester.send_form(f"{path}/sign", role="tester")
    reviewer.send_form(f"{path}/sign", role="reviewer")
    assert "Approve and issue" not in reviewer.text(path)
    assert reviewer.send_form(f"{path}/sign", role="approver").status_code == 403
    approver.send_form(f"{path}/sign", role="approver")
    assert "Issued ✓ Pass Emulated" in tester.text("/reports")
    assert re.search(r"A partial test\. Its runs selected 1 of", tester.text(path))
    assert tester.get(f"{path}/file").content == bench.service.api.get(f"{path}/file").content


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/nowhere", 404),
        ("/runs/nothing", 404),
        ("/runs/{run}/case?id=x", 404),
        ("/runs/{run}/case", 422),
        ("/runs/{run}/signals?case=x&attempt=1&start=nan&end=1", 422),
        ("/runs/{run}/report?format=doc", 422),
        ("/runs?from=yesterday", 422),
        ("/runs?to=9999-12-31", 422),
        ("/runs?cursor=x", 422),
        ("/compare", 422),
        ("/coverage/clause?id=x", 404),
        ("/start?equipment=x", 422),
        ("/sign-out", 405),
    ],
)
def test_an_error_is_a_page_that_says_what_to_do(admin, bench, path, status):
    reply = admin.get(path.format(run=bench.failed))
    assert reply.status_code == status
    assert re.search(r'role="alert">.*<p>\w.*Go to the overview', reply.text, re.S)


def test_a_rigs_page_says_what_it_can_run(admin, bench):
    assert re.search(r"Can run unattended 0 .* Add next .* \+\d+ a\.", admin.text("/rigs/cabinet"))
    text = admin.text("/rigs/second-make")
    unattended = bench.service.get("/rigs/second-make/readiness")["cases"]["unattended"]
    assert unattended and f"Can run unattended {unattended} " in text
    assert "one-claim" in text.partition("Monitors that are off")[2]
    assert admin.get("/rigs/second-make/missing-signals").content.startswith(b"PK")


def test_a_specimens_operations_outlast_an_edit(admin, bench):
    written = "start-mission:\n  steps:\n    - instruct: {en: <b>Log in, zh: 输入司机号}"
    assert admin.send_form("/specimens", id="asks", operations=written).status_code == 303
    stored = bench.service.get("/specimens/asks")["operations"]
    assert stored["start-mission"]["steps"][0]["instruct"]["en"] == "<b>Log in"
    page = admin.get("/specimens", params={"edit": "asks"}).text
    shown = html.unescape(re.search(r'name="operations"[^>]*>([^<]*)</textarea>', page)[1])
    admin.send_form("/specimens", id="asks", editing="true", name="Asks", operations=shown)
    assert bench.service.get("/specimens/asks")["operations"] == stored
    refused = admin.send_form("/specimens", id="bad", operations=written.replace("instruct", "x"))
    assert refused.status_code >= 400 and "operations.start-mission.steps" in refused.text
