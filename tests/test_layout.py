"""The links at the top of the checkout, and what an install gets in spite of them."""

import os
import tarfile
import zipfile
from collections import Counter
from pathlib import Path

import pytest
from hatchling import build

from tests.support import ROOT

LINKS = ("api", "bench", "drivers", "migrations", "testplans")
PACKAGE = ROOT / "crossline"


def shipped():
    walk = os.walk(PACKAGE, followlinks=True)  # the manual is linked into the package
    files = (Path(at, x) for at, _, names in walk for x in names if "__pycache__" not in at)
    return Counter(str(file.relative_to(ROOT)) for file in files)


@pytest.fixture
def at_the_root(monkeypatch):
    monkeypatch.chdir(ROOT)


def test_each_link_leads_into_the_package():
    assert {x.name: x.resolve() for x in ROOT.iterdir() if x.is_symlink()} == {
        name: (PACKAGE / name).resolve() for name in LINKS
    }


def test_the_bench_has_no_loose_module():
    assert [file.name for file in (PACKAGE / "bench").glob("*.py")] == ["__init__.py"]


def test_each_folder_of_tests_mirrors_one_of_the_source():
    folders = {x.parent.relative_to(ROOT / "tests") for x in ROOT.glob("tests/**/test_*.py")}
    assert {str(x) for x in folders if not (PACKAGE / x).is_dir()} == {"released"}


def test_a_wheel_has_each_file_once_and_adds_one_name(at_the_root, tmp_path):
    with zipfile.ZipFile(tmp_path / build.build_wheel(tmp_path)) as wheel:
        assert Counter(x for x in wheel.namelist() if ".dist-info/" not in x) == shipped()


def test_a_source_archive_has_each_file_once(at_the_root, tmp_path):
    with tarfile.open(tmp_path / build.build_sdist(tmp_path)) as archive:
        names = [name.partition("/")[2] for name in archive.getnames()]
    assert Counter(x for x in names if x.partition("/")[0] in ("crossline", *LINKS)) == shipped()
