"""An exploration as a stored run: its rounds, its workers, and what looks back at it."""

import json

import pytest
import sqlalchemy as sa

from crossline.api.actions import history, runs, schedules, summaries
from crossline.api.actions.actor import Actor
from crossline.bench.campaign.drawn_plans import Checker, as_drawn, identified
from crossline.bench.installation.site import Site
from crossline.bench.service.notifications.notices import announce_runs
from crossline.bench.service.runs import recovery
from crossline.bench.service.runs.executor import RunExecutor
from crossline.bench.service.runs.request import RunRequest, check
from crossline.bench.service.schedules.schedules import ScheduleRequest, fire_due
from crossline.bench.store import queue, tables
from crossline.errors import BadInput
from tests.api.console.conftest import Browser
from tests.support.exploring import MONITOR, forbid_moving
from tests.support.harness import GATED, TOKEN, Service, crossline, eventually, write
from tests.support.records import WORKER, begin, play, start

pytestmark = pytest.mark.usefixtures("quick_plans")

ONE = {"journeys": 1, "seed": 1}
HOOK = "http://hook.invalid"
"""Nothing is sent to it: its notices stay in the outbox."""


@pytest.fixture
def actor(home):
    write(home, "settings.yaml", {"notify": {"chat": {"runs": "all", "webhook": {"url": HOOK}}}})
    with Site.open() as site:
        yield Actor(site, "tester", "engineer")


def explore(actor, **wanted):
    return start(actor, plans=[], explore=ONE | wanted)


def first_round(site, run_id):
    """Its cases have run, and the worker has gone before it could draw any more."""
    number = begin(site, run_id)
    with RunExecutor(site, WORKER, 2) as executor:
        executor.assist(number)
    with site.db.write() as c:
        queue.leave(c, number, WORKER, 1.0)
        c.execute(tables.workers.delete())


@pytest.mark.slow
def test_another_worker_goes_on_between_rounds_with_the_same_outcome(site, engineer, home):
    forbid_moving(home)
    run_id = explore(engineer)
    first_round(site, run_id)
    recovery.end_runs_without_worker(site)
    assert runs.summary(engineer, run_id).state == "running"
    assert len(summaries.snapshot(engineer, run_id).cases) == 1
    with Service("--rig=virtual") as service:
        run = service.ended(run_id, 250)
        found = service.get(f"/runs/{run_id}/exploration")
        there = ["--server", service.url, "--journeys=1", "--seed=1", "--json"]
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("CROSSLINE_TOKEN", TOKEN)
            unbroken = json.loads(crossline("explore", *there).stdout)
        changes = service.get(f"/runs/{unbroken['run']}/comparison")
        again = service.ended(service.api.post(f"/runs/{run_id}/rerun").json()["id"], 250)
    assert (run["verdict"], run["plans"], run["explore"]) == ("fail", ["explore"], ONE)
    assert run["total"] == run["done"] == len(run["cases"]) > 1
    assert [x.id for x in summaries.snapshot(engineer, run_id).cases] == [
        x["id"] for x in run["cases"]
    ]
    [finding] = [x for x in found["findings"] if x["monitor"] == MONITOR]
    assert f"\nid: {finding['plan_id']}\n" in finding["plan"]
    assert [x["plan_id"] for x in unbroken["findings"]] == [x["plan_id"] for x in found["findings"]]
    assert (changes["other"], changes["newly_failing"]) == (run_id, [])
    assert (again["explore"], again["counts"]["fail"]) == (None, run["counts"]["fail"])
    with site.db.read() as c:
        assert c.scalar(sa.select(sa.func.count()).select_from(tables.snapshots)) == 3


def test_a_cancelled_one_keeps_and_announces_what_its_last_round_found(actor, home):
    forbid_moving(home)
    run_id = explore(actor)
    first_round(actor.site, run_id)
    runs.cancel(actor, run_id)
    recovery.end_runs_without_worker(actor.site)
    found = runs.exploration(actor, run_id)
    assert (found.state, found.reason) == ("cancelled", "cancelled by tester")
    assert MONITOR in [finding.monitor for finding in found.findings]
    announce_runs(actor.site)
    with actor.site.db.read() as c:
        assert f"\n- {MONITOR}: " in c.scalar(sa.select(tables.deliveries.c.message))["text"]


def test_over_http_it_is_queued_once_and_cancelled_like_any_run():
    with Service("--rig=virtual") as service:
        request = {"json": {"explore": {"journeys": 2000}}, "headers": {"Idempotency-Key": "once"}}
        run, twin = (service.api.post("/runs", **request).json() for _ in range(2))
        assert (twin["id"], twin["explore"]) == (run["id"], run["explore"])
        with Browser(base_url=service.url, timeout=120, trust_env=False) as browser:
            browser.sign_in(TOKEN).text(f"/runs/{run['id']}")
            eventually(lambda: service.get(f"/runs/{run['id']}")["done"])
            browser.text(f"/runs/{run['id']}")
            service.api.post(f"/runs/{run['id']}/cancel").raise_for_status()
            ended = service.ended(run["id"])
            assert ended["cases"][-1]["id"] in browser.text(f"/runs/{run['id']}")
        assert (ended["state"], ended["done"]) == ("cancelled", ended["total"])
        assert ended["verdict"] != "pass"
        found = service.get(f"/runs/{run['id']}/exploration")
        assert (found["seed"], found["journeys_asked"]) == (run["explore"]["seed"], 2000)

        other = service.submit("quick")
        assert service.api.get(f"/runs/{other}/exploration").status_code == 404
        for wrong in ({"plans": ["quick"]}, {"cases": ["*"]}, {"explore": None}):
            assert service.api.post("/runs", json={"explore": {}} | wrong).status_code == 422


def test_each_night_has_new_journeys_and_only_the_last_counts_for_the_clauses(site, engineer):
    night = {"name": "night", "cron": "0 22 * * *", "timezone": "UTC", "explore": {"journeys": 1}}
    schedules.create(engineer, ScheduleRequest(**night))
    nights = []
    for verdict in ("fail", "pass"):
        fire_due(site, schedules.get(engineer, "night").next_run_at)
        nights.append(runs.get(engineer, play(site, "last", [verdict])))
    first, second = nights
    assert first.explore.seed != second.explore.seed
    assert first.cases[0].id != second.cases[0].id
    assert history.compare(engineer, second.id).mended == []
    assert [seen.run_id for seen in history.latest_verdicts(engineer, None)] == [second.id]


def test_a_drawn_plan_is_checked_against_the_rig(actor, lab):
    request = RunRequest(plans=["gated"], rig="lab")
    checker = Checker(check(actor.site, request).campaign)
    assert checker.can_run(GATED.encode())
    too_high = GATED.replace("110 V", "150 V").encode()
    assert not checker.can_run(too_high)
    with pytest.raises(BadInput, match="150"):
        checker.entries(*identified("explore-1", too_high))
    with pytest.raises(BadInput, match=r"can run no journey: .*lacks"):
        start(actor, plans=[], rig="lab", explore=ONE)


def test_plans_that_differ_never_share_an_id():
    one, other = (identified("explore-7", b"id: explore-7\n" + x)[0] for x in (b"a", b"b"))
    assert one != other
    assert as_drawn(f"{one}/journey") == "explore-7/journey"
