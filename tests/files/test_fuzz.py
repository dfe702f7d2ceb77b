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
    [
        ("expressions", b"a.cbtc.mode in ('AM', 2 V)"),
        ("makers_files", b'VERSION ""\nBO_ 1 M: 8 A\n SG_ s : -7|32@1+ (1,0) [1|5] "" A\n'),
    ],
)
def test_a_finding_stays_mended(name, data):
    importlib.import_module(f"fuzz.targets.{name}").check(data)
