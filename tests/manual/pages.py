"""The manual, parsed: each page's links, headings, code and commands."""

import re
import subprocess
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from crossline.api.console.manual import anchor
from tests.support import ROOT

NOT_RUN = re.compile(r"# (not run in CI: |CI 中不执行：)\S", re.IGNORECASE)


@dataclass(frozen=True)
class Command:
    line: int
    text: str
    run: bool
    output: str | None = None

    @property
    def status(self):
        stated = re.search(r"# (?:exits|退出码为) (\d)", self.text)
        return int(stated[1]) if stated else 0


@dataclass(frozen=True)
class Page:
    path: Path

    @cached_property
    def tokens(self):
        return MarkdownIt().enable("table").parse(self.path.read_text(encoding="utf-8"))

    def _inline(self, *kinds):
        return [c for token in self.tokens for c in token.children or [] if c.type in kinds]

    @property
    def links(self):
        return [t.attrs.get("href") or t.attrs["src"] for t in self._inline("link_open", "image")]

    @property
    def table_links(self):
        cells = [cell for before, cell in pairwise(self.tokens) if before.type == "td_open"]
        return [t.attrs["href"] for cell in cells for t in cell.children if t.type == "link_open"]

    @property
    def anchors(self):
        titles = [t.content for before, t in pairwise(self.tokens) if before.type == "heading_open"]
        return set(map(anchor, titles))

    @property
    def inline_code(self):
        return [token.content for token in self._inline("code_inline")]

    @property
    def saved_files(self):
        """A block that follows the words "Save this as `NAME`"."""
        return {
            name[1]: block.content
            for words, block in zip(self.tokens, self.tokens[2:], strict=False)
            if block.type == "fence"
            and (name := re.search(r"(?:[Ss]ave this as|保存为) `([^`]+)`", words.content))
        }

    @cached_property
    def commands(self):
        readers = {"sh": _script, "console": _transcript}
        return [
            command
            for block in self.tokens
            if block.type == "fence" and block.info in readers
            for command in readers[block.info](block.content, block.map[0] + 2)
        ]


def _script(block, first_line):
    text, running = "", True
    for number, line in enumerate(block.splitlines(keepends=True), first_line):
        if not text and (not line.strip() or line.startswith("#")):
            running = running and not NOT_RUN.match(line)
            continue
        text += line
        if _is_whole(text):
            yield Command(number + 1 - text.count("\n"), text, running and not NOT_RUN.search(text))
            text = ""
    assert not text, f"bash cannot read the block at line {first_line}: {text}"


def _is_whole(text):
    if text.endswith("\\\n"):
        return False
    parsed = subprocess.run(["bash", "-n"], input=text.encode(), capture_output=True)
    return not parsed.stderr  # an open here-document is only a warning


def _transcript(block, first_line):
    for found in re.finditer(r"^\$ (.*\n)((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        line = first_line + block.count("\n", 0, found.start())
        yield Command(line, found[1], not NOT_RUN.search(found[1]), output=found[2])


README, README_ZH = Page(ROOT / "README.md"), Page(ROOT / "README.zh.md")
DOCS = [Page(path) for path in sorted((ROOT / "docs").rglob("*.md"))]
CHINESE = [page for page in DOCS if page.path.parent.name == "zh"]
PAGES = [README, README_ZH, *DOCS]


def each(pages, marks=lambda _: ()):
    cases = [pytest.param(p, id=str(p.path.relative_to(ROOT)), marks=marks(p)) for p in pages]
    return pytest.mark.parametrize("page", cases)
