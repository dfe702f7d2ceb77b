"""Each Chinese page tells the reader to do what its English twin does."""

import re

import pytest

from tests.manual.pages import CHINESE, README, README_ZH, Page, each

FIRST = {"getting-started", "cabinet", "safety", "writing-plans", "unattended", "reports"}


def bare(text):
    return re.sub(r"(?m)(^| +)# .*", "", text)


def outline(page):
    """All that a translation must leave alone."""
    return {
        "commands": [(bare(x.text), x.run, x.status, x.output) for x in page.commands],
        "files": list(page.saved_files),
        "examples": [bare(x.content) for x in page.tokens if x.info == "yaml"],
        "headings": [x.tag for x in page.tokens if x.type == "heading_open"],
        "table rows": sum(x.type == "tr_open" for x in page.tokens),
    }


def twin_of(page):
    return README if page is README_ZH else Page(page.path.parents[1] / page.path.name)


def test_the_pages_that_a_lab_needs_first_are_in_chinese():
    assert {page.path.stem for page in CHINESE} >= FIRST


@each([README_ZH, *CHINESE])
def test_it_has_its_twins_commands_examples_and_shape(page):
    assert outline(page) == outline(twin_of(page))


@pytest.mark.parametrize(
    ("old", "new"),
    [("--case '*[ctcs,b]'", "--case '*[ctcs,a]'"), ("  # 退出码为 1", ""), ("60 s", "61 s")],
)
def test_a_difference_is_noticed(old, new, tmp_path):
    page = next(x for x in CHINESE if x.path.stem == "writing-plans")
    (tmp_path / "page.md").write_text(page.path.read_text().replace(old, new))
    assert outline(Page(tmp_path / "page.md")) != outline(twin_of(page))
