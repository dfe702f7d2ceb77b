"""The routes, in this process and with no worker: runs stay queued."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

from crossline.api.actions import access
from crossline.api.actions.actor import Actor
from crossline.api.http.app import create_app
from crossline.bench.installation.site import Site
from crossline.bench.store import tables
from crossline.bench.store.columns import now
from crossline.bench.store.tokens import TokenRequest
from tests.support.harness import QUICK, write
from tests.support.records import play

pytestmark = pytest.mark.usefixtures("quick_plans")

ROLES = ["viewer", "engineer", "approver", "admin"]
RUN = {"plans": ["quick"], "rig": "virtual"}
OTHER_ROLES = {
    "POST /outline-drafts": "viewer",
    "GET /audit": "approver",
    "GET /tokens": "admin",
    "POST /tokens": "admin",
    "DELETE /tokens/{name}": "admin",
    "POST /run-previews": "viewer",
}
"""The rule: a viewer reads, and an engineer changes."""


def bearer(site, role, name=None):
    token = access.create_token(Actor.local(site), TokenRequest(name=name or role, role=role)).token
    return {"Authorization": f"Bearer {token}"}


@pytest.fixture
def connect(home):
    with ExitStack() as stack:

        def connect(**limits):
            write(home, "settings.yaml", {"limits": limits})
            site = stack.enter_context(Site.open())
            client = TestClient(create_app(site), "http://bench/api/v1")
            client.site = site
            client.headers.update(bearer(site, "admin", "tester"))
            return client

        yield connect


def refusal(reply, status):
    assert reply.status_code == status, reply.text
    assert reply.headers["Content-Type"] == "application/problem+json"
    assert reply.json()["status"] == status
    return reply.json()["detail"]


def test_every_route_with_no_token_and_with_each_role(connect):
    api = connect(failed_sign_ins=1000)
    tokens = {role: bearer(api.site, role) for role in ROLES}
    del api.headers["Authorization"]
    paths = api.get("http://bench/openapi.json").json()["paths"]
    assert api.get("http://bench/healthz").json() == {"status": "ok"}
    del paths["/healthz"]
    assert len(paths) > 30
    for path, operations in paths.items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path.removeprefix('/api/v1')}"
            needed = OTHER_ROLES.get(route, "viewer" if method == "get" else "engineer")
            assert operation["security"] == [{"token": [needed]}], route
            url = "http://bench" + re.sub(r"{\w+}", "1", path)
            for headers in ({}, {"Authorization": "Bearer wrong"}):
                reply = api.request(method, url, headers=headers, content="{")
                refusal(reply, 401)
                assert reply.headers["WWW-Authenticate"] == "Bearer"
            for role, headers in tokens.items():
                status = api.request(method, url, headers=headers).status_code
                assert (status == 403) == (ROLES.index(role) < ROLES.index(needed)), (route, role)
                assert status < 500 and status != 401, (route, role)


def test_the_description_loads_nothing_from_another_host(connect):
    api = connect()
    del api.headers["Authorization"]
    links = re.findall(r'(?:src|href)="([^"]+)"', api.get("http://bench/docs").text)
    assert len(links) >= 2
    assert all(link.startswith("/") and api.get(f"http://bench{link}").is_success for link in links)


def test_a_token_is_stored_hashed_and_ends_when_revoked_or_expired(database, connect):
    api = connect()
    made = {
        name: api.post("/tokens", json={"name": name, "role": "viewer"}).json()["token"]
        for name in ("主检", "old")
    }

    def me(name):
        return api.get("/me", headers={"Authorization": f"Bearer {made[name]}"})

    assert me("主检").json() == {"name": "主检", "role": "viewer"}
    refusal(api.post("/tokens", json={"name": "old", "role": "admin"}), 409)
    api.delete("/tokens/主检")
    with api.site.db.write() as c:
        c.execute(tables.tokens.update().filter_by(name="old").values(expires_at=now()))
        stored = repr([c.execute(t.select()).all() for t in (tables.tokens, tables.audit)])
    assert not any(secret in stored + api.get("/tokens").text for secret in made.values())
    assert "revoked" in refusal(me("主检"), 401)
    assert "expired" in refusal(me("old"), 401)
    log = api.get("/audit", params={"subject": "主检"}).json()["items"]
    assert [(x["who"], x["action"]) for x in log] == [
        ("tester", "token.revoke"),
        ("tester", "token.create"),
    ]


def test_guessing_is_stopped_without_locking_out_those_at_work(connect):
    api = connect(failed_sign_ins=3)
    newcomer = bearer(api.site, "viewer")
    assert api.get("/me").is_success
    guesses = [api.get("/me", headers={"Authorization": f"Bearer {n}"}) for n in range(5)]
    assert [reply.status_code for reply in guesses] == [401, 401, 401, 429, 429]
    assert guesses[-1].headers["Retry-After"] == "60"
    refusal(api.get("/me", headers=newcomer), 429)  # or a right guess would stand out
    assert api.get("/audit").json()["items"][0]["action"] == "sign_in.blocked"


def test_a_bad_request_is_refused_with_its_cause(connect):
    api = connect()
    for wrong, cause in [
        ({"plans": ["quik"]}, "did you mean 'quick'"),
        ({"plans": []}, "plans: "),
        ({"rig": "virtal"}, "did you mean 'virtual'"),
        ({"cases": ["nothing*"]}, "nothing*"),
        ({"defects": ["none-such"]}, "none-such"),
        ({"equipment": {"startup": 3}}, "startup"),
        ({"profile": "nil"}, "nil"),
        ({"specimen": "s-9"}, "unknown specimen"),
        ({"defect": ["x"]}, "defect: unknown field"),
        ({"stop_by": "0001-01-01T00:00+08:00"}, "has passed"),
        ({"stop_by": "2030-01-01T07:00"}, "stop_by: "),
    ]:
        assert cause in refusal(api.post("/runs", json=RUN | wrong), 422)
    assert api.get("/runs").json() == {"items": [], "next": None}


def test_plans_and_rigs_are_ids_and_never_paths(connect, home, lab):
    api = connect()
    assert api.post("/runs", json={"plans": ["gated"], "rig": "lab"}).status_code == 202
    refusal(api.post("/runs", json={"plans": ["gated"], "rig": str(lab.path)}), 422)
    refusal(api.post("/runs", json={"plans": [str(home / "plans/quick.yaml")]}), 422)
    refusal(api.post("/runs", json={"plans": ["gated"], "rig": "lab", "seed": 1}), 422)
    assert "not JSON" in refusal(
        api.post("/runs", content="{", headers={"Content-Type": "application/json"}), 422
    )


def test_a_retry_with_the_same_key_makes_no_second_run(database, connect):
    api, key = connect(), {"Idempotency-Key": "build-17"}
    with ThreadPoolExecutor(4) as threads:
        replies = list(threads.map(lambda _: api.post("/runs", json=RUN, headers=key), range(4)))
    [run] = api.get("/runs").json()["items"]
    assert {(x.status_code, x.headers["Location"]) for x in replies} == {
        (202, f"/api/v1/runs/{run['id']}")
    }
    assert "another request" in refusal(api.post("/runs", json=RUN | {"seed": 1}, headers=key), 422)


def test_a_queued_run_is_cancelled_at_once_and_its_events_can_be_resumed(connect):
    api = connect()
    run = api.post("/runs", json=RUN).json()
    assert (run["place"], run["waiting_for"]) == (1, "the rig is offline: no worker serves it")
    path = f"/runs/{run['id']}"
    assert api.post(f"{path}/cancel").json()["state"] == "cancelled"
    assert {case["reason"] for case in api.get(path).json()["cases"]} == {"cancelled by tester"}
    whole = api.get(f"{path}/events").text
    assert re.findall("event: (.*)", whole) == ["run", *["case_finished"] * 3, "run", "end"]
    rest = api.get(f"{path}/events", headers={"Last-Event-ID": "3"}).text
    assert re.findall("^id: (.*)", rest, re.MULTILINE) == ["4", "5"]
    finished = play(api.site, api.post("/runs", json=RUN).json()["id"])
    refusal(api.post(f"/runs/{finished}/cancel"), 409)
    refusal(api.post(f"/runs/{finished}/rerun"), 409)


def test_a_run_keeps_the_plan_and_specimen_that_it_was_started_with(database, connect):
    api, mine = connect(), QUICK.replace("id: quick", "id: mine")
    assert "mine.yaml:10" in refusal(
        api.put("/plans/mine", content=mine.replace("self_", "x")), 422
    )
    assert len(api.post("/plans/mine/check", content=mine).json()["cases"]) == 3
    refusal(api.get("/plans/mine"), 404)
    refusal(api.put("/plans/other", content=mine), 422)
    refusal(api.put("/plans/smoke", content=QUICK.replace("id: quick", "id: smoke")), 409)
    assert api.put("/plans/mine", content=mine.encode("gb18030")).json()["origin"] == "uploaded"
    origins = {plan["id"]: plan["origin"] for plan in api.get("/plans").json()["items"]}
    # The lab's folder has a stand-in for `brake-test`.
    assert [origins[plan] for plan in ("smoke", "brake-test", "quick")] == ["shipped", "lab", "lab"]
    specimen = {"id": "s-1", "maker": "制造商", "software_versions": {"ctcs": "1.0"}}
    assert api.post("/specimens", json=specimen).status_code == 201
    refusal(api.post("/specimens", json=specimen | {"options": {"none_such": True}}), 422)
    run_id = api.post("/runs", json={"plans": ["mine"], "specimen": "s-1"}).json()["id"]

    api.post("/specimens", json=specimen | {"software_versions": {"ctcs": "1.1"}})
    assert api.delete("/plans/mine").status_code == 204
    play(api.site, run_id, ["fail", "pass", "pass"])
    again = api.post(f"/runs/{run_id}/rerun").json()
    assert (again["total"], again["specimen"]["software_versions"]) == (1, {"ctcs": "1.0"})


def test_an_uploaded_plan_cannot_name_a_file(connect, tmp_path):
    api, mine = connect(), QUICK.replace("id: quick", "id: mine")
    (secret := tmp_path / "secret.yaml").write_text("format: 1\nunmistakable: 1\n")
    for text in (mine + f"line: {secret}\n", mine.replace("switch-on", str(secret))):
        assert "unmistakable" not in refusal(api.put("/plans/mine", content=text), 422)
    refusal(api.put("/plans/..%5Cmine", content=mine), 422)


def test_each_limit_gives_a_clear_refusal(connect):
    api = connect(request_bytes=2000, queued_runs=2, uploaded_plans=1)
    assert "2000 bytes" in refusal(api.put("/plans/big", content=b"#" * 2001), 413)
    undeclared = iter([b'{"plans": ["', b"x" * 3000, b'"]}'])
    refusal(api.post("/runs", content=undeclared), 413)
    assert [api.post("/runs", json=RUN).status_code for _ in range(3)] == [202, 202, 429]
    uploads = [
        api.put(f"/plans/{name}", content=QUICK.replace("id: quick", f"id: {name}")).status_code
        for name in ("one", "one", "two")
    ]
    assert uploads == [200, 200, 429]
    deep = api.post("/runs", content="[" * 1999, headers={"Content-Type": "application/json"})
    assert deep.status_code in (400, 422)


def test_a_nearly_full_disk_refuses_new_runs_and_says_so(connect):
    api = connect(free_megabytes=10**12)
    assert "nearly full" in refusal(api.post("/runs", json=RUN), 503)
    assert "nearly full" in refusal(api.get("/readyz"), 503)
    assert api.get("/runs").is_success


def test_metrics_count_runs_and_rigs(database, connect):
    api = connect()
    play(api.site, api.post("/runs", json=RUN).json()["id"], ["fail"] * 3)
    api.post("/runs", json=RUN)
    lines = api.get("/metrics").text.splitlines()
    assert 'crossline_runs{rig="virtual",state="finished",verdict="fail"} 1.0' in lines
    assert 'crossline_queue_length{rig="virtual"} 1.0' in lines
    assert 'crossline_rig{rig="emulated",state="offline"} 1.0' in lines
    assert api.post("/run-previews", json=RUN).json()["estimate_seconds"] == 3
