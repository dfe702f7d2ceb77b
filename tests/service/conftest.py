import pytest

from crossline.api.actions.actor import Actor
from crossline.bench.site import Site
from tests.rig.lab import Lab
from tests.service.harness import small_library
from tests.service.postgres import Postgres, binaries
from tests.support import missing


@pytest.fixture(scope="session")
def postgres():
    if not binaries():
        missing("PostgreSQL is not installed")
    with Postgres() as server:
        yield server


@pytest.fixture(autouse=True)
def plans(home, tmp_path_factory, monkeypatch):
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
