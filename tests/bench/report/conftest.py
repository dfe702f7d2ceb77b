import json
from types import SimpleNamespace

import pytest

from crossline.bench.installation.site import Site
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
