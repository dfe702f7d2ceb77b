"""The counts that the manual gives are those of the shipped files."""

import re
from collections import Counter
from functools import cache

import pytest

from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Request
from crossline.bench.plan.library import Library
from crossline.emulator.defects import DEFECTS
from crossline.emulator.variants import VARIANTS
from tests.support import ROOT


@cache
def counts():
    """By the page that a README's row links to, in the row's order."""
    library = Library()
    campaign = prepare(Request(plans=["smoke"]), library)
    monitors = campaign.file_set.shipped_monitors(2).values()
    clauses = campaign.file_set.requirements.values()
    methods = Counter(clause.method for clause in clauses)
    in_part = sum(bool(clause.part) for clause in clauses if clause.method == "test")
    standing = sum(monitor.model.standing for monitor in monitors)
    return {
        "plans": [len(library.plan_ids), len(campaign.catalogue), standing],
        "coverage": [len(clauses), methods["test"], in_part, methods["layout"], methods["outside"]],
        "qualification": [len(DEFECTS.all), len(VARIANTS.all)],
    }


@pytest.mark.parametrize("readme", ["README.md", "README.zh.md"])
def test_the_readme_counts_truly(readme):
    text = (ROOT / readme).read_text(encoding="utf-8")
    for page, expected in counts().items():
        figure = re.search(rf"^\|[^|]*\(docs/{page}\.md\)[^|]*\|([^|]*)\| `", text, re.MULTILINE)
        assert list(map(int, re.findall(r"\d+", figure[1]))) == expected, page


def test_the_page_on_qualification_counts_truly():
    text = (ROOT / "docs/qualification.md").read_text(encoding="utf-8")
    stated = re.findall(r"tries all (\d+)|has (\d+) \[conforming", text)
    assert [int(a or b) for a, b in stated] == counts()["qualification"]
