"""`Accept-Language` changes the messages of a reply, and nothing that a program reads."""

import json
import zlib
from urllib.parse import quote

import pytest
import sqlalchemy as sa

from crossline.bench.store import tables
from tests.api.http.test_api import RUN, connect  # noqa: F401
from tests.support import is_chinese
from tests.support.harness import QUICK

pytestmark = pytest.mark.usefixtures("quick_plans")

CHINESE = {"Accept-Language": "zh-CN,zh;q=0.9,en;q=0.8"}
NIGHTLY = {"name": "nightly", "cron": "0 22 * * *", "timezone": "Asia/Shanghai", **RUN}


@pytest.fixture
def api(connect, database):  # noqa: F811
    return connect()


def differences(one, other, key=""):
    """The keys whose values differ between two documents of one shape."""
    if isinstance(one, dict):
        assert one.keys() == other.keys()
        return set().union(*(differences(one[name], other[name], name) for name in one))
    if isinstance(one, list):
        return set().union(*(differences(*pair, key) for pair in zip(one, other, strict=True)))
    return set() if one == other else {key}


def test_every_kind_of_refusal_is_chinese_and_has_a_code(api):
    refused = [
        ("GET", "/runs/nothing", {}),
        ("GET", "/nowhere", {}),
        ("DELETE", "/plans", {}),
        ("GET", "/runs?limit=0&since=soon&verdict=good&cursor=x", {}),
        ("POST", "/runs", {"json": {"plans": [], "seed": "x", "rigg": 1, "priority": 1.5}}),
        ("POST", "/runs", {"json": {"plans": ["quik"]}}),
        ("POST", "/runs", {"json": RUN | {"equipment": {"startup_s": "long"}}}),
        ("POST", "/runs", {"content": b"{", "headers": {"Content-Type": "application/json"}}),
        ("POST", "/schedules", {"json": NIGHTLY | {"cron": "0 25 * * *", "stop_by": "6am"}}),
        ("POST", "/schedules", {"json": NIGHTLY | {"name": "a/b", "timezone": "Beijing"}}),
        ("PUT", "/plans/mine", {"content": QUICK.replace("id: quick", "id: my plan")}),
        ("PUT", "/plans/mine", {"content": "cases: [\n"}),
        ("GET", "/me", {"headers": {"Authorization": "Bearer wrong"}}),
    ]
    for method, path, more in refused:
        own = more.pop("headers", {})
        english, chinese = (
            api.request(method, path, headers=x | own, **more) for x in ({}, CHINESE)
        )
        assert english.status_code == chinese.status_code >= 400, path
        english, chinese = english.json(), chinese.json()
        assert differences(english, chinese) <= {"detail", "cause", "place"}
        assert not is_chinese(english["detail"]) and "^" not in english["detail"]
        assert all(map(is_chinese, chinese["detail"].splitlines())), chinese["detail"]
        assert chinese["codes"]["detail"]["code"]
        assert all(is_chinese(x["cause"]) and x["codes"]["cause"] for x in chinese["errors"])


def test_a_stored_run_reads_in_either_language_whichever_it_was_cancelled_in(api):
    api.put("/rigs/virtual/hold", json={"reason": "换线"}, headers=CHINESE)
    run = api.post("/runs", json=RUN, headers=CHINESE).json()
    assert run["waiting_for"].startswith("试验台已由 tester 挂牌至")
    assert run["codes"]["waiting_for"]["arguments"]["reason"] == "换线"
    path = f"/runs/{run['id']}"
    api.post(f"{path}/cancel", headers=CHINESE)

    english, chinese = api.get(path).json(), api.get(path, headers=CHINESE).json()
    assert differences(english, chinese) == {"reason"}
    assert {x["reason"] for x in (english, *english["cases"])} == {"cancelled by tester"}
    assert {x["reason"] for x in (chinese, *chinese["cases"])} == {"已由 tester 取消"}
    assert english["codes"] == {"reason": {"code": "run.cancelled", "arguments": {"who": "tester"}}}

    stream = api.get(f"{path}/events", headers=CHINESE).text.splitlines()
    events = [json.loads(x.removeprefix("data: ")) for x in stream if x.startswith("data: ")]
    assert {x["reason"] for x in events if x.get("reason")} == {"已由 tester 取消"}
    evidence = [api.get(f"{path}/report?format=json", headers=x).content for x in ({}, CHINESE)]
    assert evidence[0] == evidence[1]


def test_reasons_that_an_earlier_release_stored_still_show(api):
    path = f"/runs/{api.post('/runs', json=RUN).json()['id']}"
    api.post(f"{path}/cancel")
    with api.site.db.write() as c:
        c.execute(sa.text("UPDATE runs SET reason = 'the old words'"))
        case = json.loads(zlib.decompress(c.scalars(sa.select(tables.results.c.document)).first()))
        del case["codes"]
        old = json.dumps(case | {"reason": "old", "reason_zh": "旧的原因"}).encode()
        c.execute(tables.results.update().values(document=zlib.compress(old)))
    english, chinese = api.get(path).json(), api.get(path, headers=CHINESE).json()
    assert (english["reason"], english["cases"][0]["reason"]) == ("the old words", "old")
    assert (chinese["reason"], chinese["cases"][0]["reason"]) == ("the old words", "旧的原因")


def test_the_services_own_language_serves_a_request_that_names_none(api, monkeypatch):
    monkeypatch.setenv("CROSSLINE_LANG", "zh")
    assert is_chinese(api.get("/runs/nothing").json()["detail"])
    reply = api.get("/runs/nothing", headers={"Accept-Language": "en"})
    assert not is_chinese(reply.json()["detail"])


def test_a_specimen_is_named_as_its_lab_writes_it(api):
    names = ["车载设备（1号）", "YP/2026-001", "YP/2026/№ 7 #2", "A&B+C", "results", "Ⅱ型、改"]
    for name in names:
        api.post("/specimens", json={"id": name}).raise_for_status()
        for segment in (quote(name), quote(name, safe="")):
            assert api.get(f"/specimens/{segment}").json()["id"] == name
            assert api.get(f"/specimens/{segment}/results").json() == {"items": []}
        run = api.post("/runs", json=RUN | {"specimen": name}).json()
        assert [x["id"] for x in api.get("/runs", params={"specimen": name}).json()["items"]] == [
            run["id"]
        ]
        reply = api.get(f"/runs/{run['id']}/report?format=json")
        assert reply.headers["Content-Disposition"].endswith(f'"run-{run["id"]}.json"')


def test_an_id_that_a_url_or_a_page_would_misread_is_refused(api):
    names = ["", " a", "a ", "/a", "a/", "a//b", "a/../b", "a/results", "a\\b", "a?b", "a%2Fb"]
    for name in [*names, "<b>", "=1+1", "{}", "a\nb", "a\u202eb", "a\u3000b", "x" * 101]:
        assert api.post("/specimens", json={"id": name}).status_code == 422, name
