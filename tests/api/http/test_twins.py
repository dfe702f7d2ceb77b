"""A request that is repeated, or races its twin, gets a clear answer."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient

from crossline.api.http.app import create_app
from tests.api.http.test_api import RUN, bearer
from tests.support.harness import QUICK

pytestmark = pytest.mark.usefixtures("quick_plans")

SCHEDULE = RUN | {"name": "night", "cron": "0 22 * * *", "timezone": "UTC"}
PLAN = {"content": QUICK.replace("id: quick", "id: mine")}
REQUESTS = [
    ("POST", "/runs", {"json": RUN, "headers": {"Idempotency-Key": "once"}}),
    ("POST", "/runs/last/cancel", {}),
    ("POST", "/runs/last/rerun", {}),
    ("POST", "/specimens", {"json": {"id": "one"}}),
    ("POST", "/schedules", {"json": SCHEDULE}),
    ("PUT", "/schedules/night", {"json": SCHEDULE}),
    ("POST", "/schedules/night/pause", {}),
    ("POST", "/schedules/night/resume", {}),
    ("DELETE", "/schedules/night", {}),
    ("PUT", "/plans/mine", PLAN),
    ("DELETE", "/plans/mine", {}),
    ("PUT", "/rigs/virtual/hold", {"json": {"reason": "twice"}}),
    ("DELETE", "/rigs/virtual/hold", {}),
    ("DELETE", "/rigs/virtual/fault", {}),
    ("POST", "/tokens", {"json": {"name": "twin", "role": "viewer"}}),
    ("DELETE", "/tokens/twin", {}),
]


def test_every_change_sent_six_times_at_once(site):
    client = TestClient(create_app(site), "http://bench/api/v1", headers=bearer(site, "admin"))
    with ThreadPoolExecutor(6) as pool:
        for method, path, options in REQUESTS:
            twins = [pool.submit(client.request, method, path, **options) for _ in range(6)]
            statuses = {twin.result().status_code for twin in twins}
            assert statuses <= {200, 201, 202, 204, 404, 409}, path
            assert min(statuses) < 300 or "rerun" in path, path
        [run] = client.get("/runs").json()["items"]
        assert (run["done"], run["counts"]) == (3, {"skipped": 3})

        key = {"Idempotency-Key": "two rigs"}
        bodies = [RUN, RUN | {"rig": "virtual-mvb"}]
        replies = pool.map(lambda body: client.post("/runs", json=body, headers=key), bodies)
        assert sorted(reply.status_code for reply in replies) == [202, 422]
