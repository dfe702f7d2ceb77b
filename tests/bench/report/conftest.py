import json
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

from crossline.api.actions import access
from crossline.api.actions.actor import Actor
from crossline.api.http.app import create_app
from crossline.bench.installation.site import Site
from crossline.bench.store import tokens
from tests.bench.report.support import (
    AWKWARD,
    AWKWARD_PLAN,
    CONTROLS,
    END_SWITCH,
    SPECIMEN,
    copy_home,
    store_run,
)


@pytest.fixture(scope="session")
def runs(tmp_path_factory):
    """A data folder with three runs: a pass, a failure, and one full of awkward names."""
    home = tmp_path_factory.mktemp("reported")
    plan = home / "awkward.yaml"
    plan.write_text(json.dumps(AWKWARD_PLAN, ensure_ascii=False), encoding="utf-8")
    one_case = ("end-switching", "--case", END_SWITCH)
    awkward = {"id": "awkward", "name": AWKWARD, "model": f"{CONTROLS}_x0041_🚆"}
    return SimpleNamespace(
        home=home,
        passing=store_run(home, SPECIMEN, *one_case),
        failing=store_run(home, SPECIMEN, *one_case, "--equipment", "end_switch_s=20.5"),
        awkward=store_run(home, awkward, plan),
    )


@pytest.fixture
def site(runs, home):
    copy_home(runs.home, home)
    with Site.open() as site:
        yield site


@pytest.fixture
def clients(site):
    app, made = create_app(site), {}
    for name, role in (("tester", "engineer"), ("reviewer", "engineer"), ("approver", "approver")):
        token = access.create_token(
            Actor.local(site), tokens.TokenRequest(name=name, role=role)
        ).token
        made[name] = TestClient(
            app, "http://lab/api/v1", headers={"Authorization": f"Bearer {token}"}
        )
    return made
