import gc

import pytest
from hypothesis import HealthCheck, settings

from crossline.api.actions.actor import Actor
from crossline.bench.engine.priority import collect_less_often
from crossline.bench.installation.site import Site
from tests.support import missing
from tests.support.harness import small_library
from tests.support.lab import Lab
from tests.support.postgres import Postgres, binaries

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


def pytest_collection_finish():
    """Or each full collection stops every thread for longer than a device's timeout."""
    gc.freeze()
    collect_less_often()


@pytest.fixture(autouse=True, scope="session")
def cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """An empty data folder, so that no test touches the user's own."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("CROSSLINE_HOME", str(folder))
    monkeypatch.delenv("CROSSLINE_DATABASE_URL", raising=False)
    monkeypatch.delenv("CROSSLINE_ADMIN_TOKEN", raising=False)
    monkeypatch.delenv("CROSSLINE_LANG", raising=False)
    return folder


@pytest.fixture(scope="session")
def postgres():
    if not binaries():
        missing("PostgreSQL is not installed")
    with Postgres() as server:
        yield server


@pytest.fixture
def quick_plans(home, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("CROSSLINE_LOCKS", str(tmp_path_factory.mktemp("locks")))
    small_library(home)


@pytest.fixture
def on_postgres(postgres, monkeypatch):
    monkeypatch.setenv("CROSSLINE_DATABASE_URL", postgres.new_database())


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request):
    if request.param == "postgresql":
        request.getfixturevalue("on_postgres")


@pytest.fixture
def site(database):
    with Site.open() as site:
        yield site


@pytest.fixture
def engineer(site):
    return Actor(site, "tester", "engineer")


@pytest.fixture
def lab(home):
    """The rig `lab`: emulated cards and a supply that the bench takes for a cabinet."""
    (home / "rigs").mkdir()
    with Lab(home / "rigs") as lab:
        lab.rig(accept_unattended_risk=True)
        yield lab
