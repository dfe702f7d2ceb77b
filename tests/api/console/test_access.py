import re

import pytest

from crossline.api.http.language import preferred
from tests.support.harness import TOKEN


def test_every_page_asks_for_a_sign_in_and_then_goes_on_to_it(guest, bench):
    asked = guest.get(f"/runs/{bench.failed}?x=1")
    assert asked.headers["location"] == f"/sign-in?next=%2Fruns%2F{bench.failed}%3Fx%3D1"
    reply = guest.post("/sign-in", data={"token": TOKEN, "next": f"/runs/{bench.failed}"})
    assert guest.get(reply.headers["location"]).status_code == 200


def test_the_cookie_is_hidden_from_scripts_and_is_no_token(guest):
    cookie = guest.post("/sign-in", data={"token": TOKEN}).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie and TOKEN not in cookie
    assert guest.get("/api/v1/runs").status_code == 401


def test_a_wrong_token_is_told_so(guest):
    reply = guest.post("/sign-in", data={"token": "wrong"})
    assert reply.status_code == 401 and "not known here" in reply.text
    assert not guest.cookies


@pytest.mark.parametrize("target", ["//other.invalid", "/\\other.invalid", "/\t/x", "http://x"])
def test_signing_in_leads_to_no_other_site(guest, target):
    assert guest.post("/sign-in", data={"token": TOKEN, "next": target}).headers["location"] == "/"


def test_signing_out_and_revoking_both_end_a_session(signed_in, bench):
    leaver, revoked = signed_in("leaver", "viewer"), signed_in("revoked", "viewer")
    leaver.send_form("/sign-out")
    bench.service.api.delete("/tokens/revoked").raise_for_status()
    assert [user.get("/").headers["location"] for user in (leaver, revoked)] == ["/sign-in"] * 2


@pytest.mark.parametrize(
    ("key", "headers"),
    [
        (False, {}),
        (True, {"Origin": "http://other.invalid"}),
        (True, {"Origin": "null"}),
        (True, {"Sec-Fetch-Site": "same-site"}),
    ],
)
def test_a_form_from_elsewhere_changes_nothing(admin, bench, key, headers):
    fields = {"reason": "x", "form_key": admin.form_key if key else "猜"}
    assert admin.post("/rigs/cabinet/hold", data=fields, headers=headers).status_code == 403
    assert bench.service.get("/rigs/cabinet")["hold"] is None


def test_a_viewer_is_offered_nothing_and_refused_everything(signed_in, bench):
    viewer = signed_in("reader", "viewer")
    for page in (f"/runs/{bench.failed}", "/rigs", "/schedules/nightly", "/plans", "/specimens"):
        assert re.findall(r'method="post" action="(.*?)"', viewer.get(page).text) == ["/sign-out"]
    fields = {"plans": "smoke", "rig": "virtual", "reason": "x", "id": "x", "runs": bench.failed}
    for path in (
        *("/start", "/new-schedule", "/new-report", "/specimens", "/plans/smoke/remove"),
        *(f"/runs/{bench.failed}/{verb}" for verb in ("stop", "again", "answer")),
        *(f"/rigs/virtual/{verb}" for verb in ("hold", "release", "clear")),
        *(f"/schedules/nightly/{verb}" for verb in ("run", "pause", "resume", "edit", "remove")),
    ):
        assert viewer.send_form(path, **fields).status_code == 403, path


@pytest.mark.parametrize("path", ["/", "/sign-in", "/nowhere", "/static/console.js"])
def test_every_reply_has_the_policy(admin, path):
    policy = admin.get(path).headers["content-security-policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


def test_the_api_keeps_its_own_errors(bench):
    for reply, status in (
        (bench.service.api.get("/nowhere"), 404),
        (bench.service.api.delete("/runs"), 405),
    ):
        assert (reply.status_code, reply.json()["status"]) == (status, status)


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("zh-CN,zh;q=0.9,en;q=0.8", "zh"),
        ("en-GB,zh;q=0.5", "en"),
        ("de, en;q=0.2, zh-TW; q=0.7", "zh"),
        ("zh;q=0", "en"),
        ("zh;q=high,,", "en"),
    ],
)
def test_the_browsers_language(header, language):
    assert preferred(header) == language


def test_the_switch_overrules_the_browser(admin):
    admin.headers["Accept-Language"] = "zh-CN"
    assert "总览" in admin.text("/")
    assert admin.get("/language/en?next=/rigs").headers["location"] == "/rigs"
    assert "总览" not in admin.text("/")
