"""What a page is made of. Blocks hold both languages, and only ever plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

Tone = Literal["plain", "good", "bad", "doubt", "quiet"]


@dataclass(frozen=True)
class Cell:
    """Text with an optional small note beneath. `link` is the anchor of a heading."""

    text: str
    tone: Tone = "plain"
    note: str = ""
    link: str | None = None


@dataclass(frozen=True)
class Heading:
    level: Literal[1, 2, 3]
    number: str
    text: str
    anchor: str
    new_page: bool = False
    badge: Cell | None = None


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Items:
    """A numbered list."""

    items: Sequence[str]


@dataclass(frozen=True)
class Steps:
    """What a case did, in small print: when, and what. `run_on` sets them as one paragraph."""

    title: str
    steps: Sequence[tuple[str, str]]
    run_on: bool = False


@dataclass(frozen=True)
class Field:
    label: str
    value: Cell


@dataclass(frozen=True)
class Form:
    """Labelled boxes, one or two a row."""

    rows: Sequence[Sequence[Field]]


@dataclass(frozen=True)
class Column:
    title: str
    share: float
    centred: bool = False


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Figure:
    svg: str
    caption: str


@dataclass(frozen=True)
class Contents:
    """The list of sections, which the renderer fills in."""

    title: str


Block = Heading | Paragraph | Items | Steps | Form | Table | Figure | Contents


@dataclass(frozen=True)
class Pages:
    """A whole report, ready to print. `warning` and `watermark` go on every page."""

    title: str
    subject: str
    number: str
    number_label: str
    lab: str
    date: datetime
    cover: Sequence[Field]
    warning: str
    watermark: str
    blocks: Sequence[Block]
    end: str
