"""The fuzz targets still run, and what they once found stays mended."""

import importlib

import pytest

from fuzz import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_a_target_accepts_its_seeds(name):
    target = importlib.import_module(f"fuzz.targets.{name}")
    seeds = target.seeds()
    assert seeds
    for seed in seeds:
        target.check(seed)


@pytest.mark.parametrize(
    ("name", "data"),
    [("expressions", b"a.cbtc.mode in ('AM', 2 V)")],
)
def test_a_finding_stays_mended(name, data):
    importlib.import_module(f"fuzz.targets.{name}").check(data)
