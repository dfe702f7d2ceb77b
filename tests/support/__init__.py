"""What tests need from outside the project. Missing: a skip that says why, or in CI a failure."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        missing(f"the reference file is not at {path}")
    return path


def vector(name):
    return shared(f"vectors/{name}")


def tool(name):
    return shutil.which(name) or missing(f"{name} is not installed")


def is_chinese(text):
    return any("\u4e00" <= character <= "\u9fff" for character in text)
