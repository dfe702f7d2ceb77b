"""The files and devices that the manual shows are valid as they stand."""

import re
from textwrap import indent

from crossline.bench.checking import check_file
from tests.manual.pages import DOCS, each


def files_of(page):
    """Each example that has a `format`, and a rig around each example of devices."""
    for block in page.tokens:
        if block.type == "fence" and block.info == "yaml":
            if re.search(r"^format:", block.content, re.MULTILINE):
                yield block.content
            elif re.match(r"\w+:\s+\{?driver:", block.content):
                yield "devices:\n" + indent(block.content, "  ")


# The executive's tests check plan-reference.md, without compiling every plan against its examples.
@each([page for page in DOCS if page.path.name != "plan-reference.md" and any(files_of(page))])
def test_the_examples_are_valid(page, tmp_path):
    for text in files_of(page):
        (tmp_path / "example.yaml").write_text(text, encoding="utf-8")
        check_file(tmp_path / "example.yaml")  # raises with the example's mistakes
