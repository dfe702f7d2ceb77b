"""The manual as it ships in the package: its pages as HTML, and which of them explains what."""

import os
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markupsafe import Markup

import crossline
from crossline.text import Language

FOLDER = Path(crossline.__file__).with_name("manual")
CONTENTS: dict[Language, str] = {"en": "README.md", "zh": "README.zh.md"}
LINES_OF_A_PAGE = 3

_TEMPLATES = {
    "getting-started": "sign_in",
    "unattended": "overview schedules schedule schedule_form rigs history compare",
    "cabinet": "rig specimens",
    "writing-plans": "plans plan",
    "reports": "reports report report_form",
    "outline": "outlines outline outline_form",
    "records": "entries nonconformities nonconformity",
    "coverage": "coverage clause",
    "lines": "lines line",
    "desk": "desk desk_start",
    "analysis": "analyses analysis",
    "repeating": "statistics",
}
_TOPICS = {f"{x}.html": topic for topic, names in _TEMPLATES.items() for x in names.split()}


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    html: Markup
    lines: list[str]
    """Its text, without the markup."""

    @property
    def language(self) -> Language:
        return "zh" if self.name.startswith("docs/zh/") or self.name == CONTENTS["zh"] else "en"


@cache
def files() -> dict[str, Path]:
    """By the name in a URL. Nothing else is ever served, so no name can lead out of the folder."""
    found = (
        Path(folder, name)
        for folder, _, names in os.walk(FOLDER, followlinks=True)
        for name in names
        if not folder.endswith("__pycache__")
    )
    return {path.relative_to(FOLDER).as_posix(): path for path in sorted(found)}


def anchor(heading: str) -> str:
    """As GitHub, GitLab and Gitea name them, so that one link works there and here."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


@cache
def page(name: str) -> Page:
    markdown = MarkdownIt(options_update={"html": False}).enable("table")
    tokens = markdown.parse(files()[name].read_text(encoding="utf-8"))
    headings = [(token, text) for token, text in pairwise(tokens) if token.type == "heading_open"]
    for token, text in headings:
        token.attrSet("id", anchor(text.content))
    lines = [
        "".join(part.content or " " * (part.type == "softbreak") for part in token.children)
        for token in tokens
        if token.children
    ]
    lines += (
        line for token in tokens if token.type == "fence" for line in token.content.split("\n")
    )
    html = Markup(markdown.renderer.render(tokens, markdown.options, {}))
    return Page(name, headings[0][1].content, html, lines)


def in_language(name: str, language: Language) -> str:
    """The page's twin in that language, or else the page itself."""
    if name in CONTENTS.values():
        return CONTENTS[language]
    english = name.replace("docs/zh/", "docs/")
    chinese = english.replace("docs/", "docs/zh/")
    return chinese if language == "zh" and chinese in files() else english


def explaining(template: str, language: Language) -> str:
    if template == "manual.html":
        return CONTENTS[language]
    return in_language(f"docs/{_TOPICS.get(template, 'console')}.md", language)


def search(words: str, language: Language) -> list[tuple[Page, list[str]]]:
    """The pages that have the words, with their first such lines, one's own language first."""
    pages = [page(name) for name in files() if name.endswith(".md")]
    found = [(x, [line for line in x.lines if words.casefold() in line.casefold()]) for x in pages]
    found.sort(key=lambda each: (each[0].language != language, -len(each[1])))
    return [(each, lines[:LINES_OF_A_PAGE]) for each, lines in found if lines]
