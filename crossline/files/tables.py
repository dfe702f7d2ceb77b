"""Tables as people save them: any separator, a title on top, headers in either language."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeVar

from pydantic import BaseModel, TypeAdapter

from crossline.errors import BadInput, Mistake
from crossline.files.explain import validate
from crossline.files.hints import nearest, quoted
from crossline.files.mistakes import Mistakes, in_order
from crossline.files.model import folded
from crossline.files.sheets import Sheet, is_workbook, sheets

M = TypeVar("M", bound=BaseModel)
Columns = Mapping[str, Sequence[str]]
"""Each column's name, with the other headers that mean it."""

TITLE_ROWS = 30


@dataclass(frozen=True)
class Row:
    file: str
    line: int
    cells: dict[str, str]

    def mistake(self, cause: str, column: str | None = None) -> Mistake:
        return Mistake(cause, self.file, self.line, column)


@dataclass(frozen=True)
class _Header:
    line: int
    titles: list[str]
    columns: list[str | None]
    body: Sheet

    @property
    def found(self) -> set[str]:
        return set(filter(None, self.columns))


def is_table(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv", ".txt", ".xlsx", ".xls"))


def load_table(
    model: type[M], name: str, data: bytes, columns: Columns, noted: list[Mistake] | None = None
) -> list[tuple[M, Row]]:
    """Each row as a model, or BadInput with the mistakes of every row. Notes are passed over.

    A caller with checks of its own passes `noted`, to get the good rows and report all together.
    """
    required = [f.alias or key for key, f in model.model_fields.items() if f.is_required()]
    rows, mistakes = _read(name, data, columns, required)
    adapter = TypeAdapter(model)
    loaded = []
    for row in rows:
        try:
            loaded.append((validate(adapter, row.cells, name=name), row))
        except BadInput as error:
            mistakes += [replace(mistake, line=row.line) for mistake in error.mistakes]
    if noted is not None:
        noted += mistakes
    elif mistakes:
        raise BadInput(*in_order(mistakes))
    return loaded


def _read(
    name: str, data: bytes, columns: Columns, required: Collection[str]
) -> tuple[list[Row], list[Mistake]]:
    headers = _headers(name, data, columns)
    if not headers:
        wanted = ", ".join(required or columns)
        raise BadInput(Mistake(f"no header row found; expected the columns {wanted}", name))
    header = max(headers, key=lambda header: len(header.found))
    complete = [other for other in headers if other.found >= set(required or header.found)]
    if is_workbook(data) and len(complete) > 1:
        raise BadInput(Mistake("several sheets hold such a table; keep or show only one", name))
    if causes := _header_mistakes(header, columns, required):
        raise BadInput(*(Mistake(cause, name, header.line) for cause in causes))
    rows, mistakes = [], Mistakes()
    for line, cells in header.body:
        read = {key: cell for key, cell in zip(header.columns, cells, strict=False) if key and cell}
        unreadable = [cell for cell in read.values() if isinstance(cell, Mistake)]
        if not is_workbook(data):
            unreadable += [cell for cell in cells if isinstance(cell, Mistake)]
            if any(cells[len(header.columns) :]):
                cause = "more cells than the header has; put quotes round text with the separator"
                unreadable.append(Mistake(cause, name, line))
        mistakes += unreadable
        # A header merged over two rows, or repeated on each page, is not data.
        if read and not unreadable and cells != header.titles:
            rows.append(Row(name, line, {key: str(cell) for key, cell in read.items()}))
    return rows, mistakes


def _headers(name: str, data: bytes, columns: Columns) -> list[_Header]:
    """For each sheet, the row near its top that names most of the columns."""
    known = _spellings(columns)
    headers = []
    for sheet in sheets(name, data):
        top = list(islice((row for row in sheet if any(row[1])), TITLE_ROWS))
        candidates = []
        for index, (line, cells) in enumerate(top):
            titles = [cell if isinstance(cell, str) else "" for cell in cells]
            meanings = [_meaning(title, known) for title in titles]
            candidates.append(_Header(line, titles, meanings, _after(top[index + 1 :], sheet)))
        best = max(candidates, key=lambda header: len(header.found), default=None)
        if best and best.found:
            headers.append(best)
    return headers


def _after(top: list[tuple[int, list[str | Mistake]]], rest: Sheet) -> Sheet:
    yield from top
    yield from rest


def _spellings(columns: Columns) -> dict[str, str]:
    return {_plain(title): key for key, titles in columns.items() for title in (key, *titles)}


def _plain(title: str) -> str:
    return re.sub(r"[\s_*:-]+", "", folded(title))


def _meaning(title: str, known: dict[str, str]) -> str | None:
    """A header may be given in both languages: `信号 Signal`, `Signal (信号)`."""
    plain = _plain(title)
    if plain in known:
        return known[plain]
    meanings = {known.get(word) for word in re.findall(r"[a-z0-9]+|[^\W a-z0-9]+", plain)}
    return meanings.pop() if len(meanings) == 1 else None


def _header_mistakes(header: _Header, columns: Columns, required: Collection[str]) -> list[str]:
    absent = {title: key for title, key in _spellings(columns).items() if key not in header.found}
    causes = [f"two columns both mean {k!r}" for k in columns if header.columns.count(k) > 1]
    meant = set()
    for title, key in zip(header.titles, header.columns, strict=True):
        # Passing over `Invret` or `Delay (ms)` would drop a whole column in silence.
        bare = re.sub(r"[(\[/].*", "", _plain(title))
        if key is None and (match := nearest(bare, absent, cutoff=0.8)):
            causes.append(f"unknown column {quoted(title)}; did you mean {absent[match]!r}?")
            meant.add(absent[match])
    missing = [key for key in required if key not in header.found | meant]
    return causes + [f"the column {key!r} is missing" for key in missing]
