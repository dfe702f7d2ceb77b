"""A plan that is uploaded reads as it does from disk, and is refused for the same cause."""

import pytest
from fastapi.testclient import TestClient

from crossline.api.http.app import create_app
from crossline.bench.installation.site import Site
from tests.api.http.test_api import bearer
from tests.files.forms import SAVED_AS, refusal
from tests.files.test_every_type import PLAN, plan_of
from tests.files.test_limits import FILES


@pytest.fixture
def api():
    with Site.open() as site:
        headers = bearer(site, "engineer", "tester")
        yield TestClient(create_app(site), "http://bench/api/v1", headers=headers)


def test_every_form_gives_the_same_cases_and_is_kept_as_it_came(api):
    clean = plan_of(PLAN.encode()).model_dump(mode="json")
    for form, save in SAVED_AS.items():
        plan = api.put("/plans/own", content=save(PLAN)).json()
        assert (plan["title"], plan["cases"]) == (clean["title"], clean["cases"]), form
        assert api.get("/plans/own/file").content == save(PLAN)


def test_the_same_mistakes_come_on_the_same_lines(api):
    plan = PLAN.replace("title:", "title：").replace("20 s", "20").replace("output", "outptu")
    reply = api.put("/plans/own", content=plan.encode("gb18030"))
    assert reply.status_code == 422
    mistakes = refusal(plan_of, plan.encode())
    assert len(mistakes) == 3
    for line, cause in mistakes:
        assert f"own.yaml:{line}:" in reply.json()["detail"]
        assert cause in reply.json()["detail"]


def test_a_plan_past_a_limit_is_refused(api):
    for name in ("laughs.yaml", "tower.yaml", "recursion/big.yaml", "matrix/big.yaml"):
        text, causes = FILES[name]
        reply = api.put("/plans/big", content=text)
        assert reply.status_code == 422
        assert any(cause in reply.json()["detail"] for cause in causes.split("|"))
