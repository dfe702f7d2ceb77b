"""Turns pages into the plain data that both templates read."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report.blocks import Pages
from crossline.text import versions

_NOT_TEXT = {"tone", "link", "anchor", "svg"}


def page_data(pages: Pages, language: ReportLanguage, prepare: Callable[[str], str] = str) -> Any:
    """Every block gets its `kind`, and every text becomes the list of its versions to show."""

    def convert(value: Any) -> Any:
        if isinstance(value, str) or hasattr(value, "zh"):
            return [prepare(text) for text in versions(value, language) if text]
        if isinstance(value, list | tuple):
            return [convert(item) for item in value]
        if is_dataclass(value):
            members = ((field.name, getattr(value, field.name)) for field in fields(value))
            return {"kind": type(value).__name__.lower()} | {
                name: member if name in _NOT_TEXT else convert(member) for name, member in members
            }
        return value

    return convert(pages) | {"language": language, "date": pages.date.date().isoformat()}
