import pytest

from tests.support.lab import Lab


@pytest.fixture(autouse=True)
def locks(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("locks")
    monkeypatch.setenv("CROSSLINE_LOCKS", str(folder))
    return folder


@pytest.fixture
def lab(tmp_path):
    with Lab(tmp_path) as lab:
        yield lab
