"""Tables as people save them: any separator, a title on top, headers in either language."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import TypeVar

from pydantic import BaseModel, TypeAdapter

from crossline.errors import BadInput, Mistake
from crossline.files.explain import validate
from crossline.files.hints import nearest, quoted
from crossline.files.mistakes import Mistakes, in_order
from crossline.files.model import folded
from crossline.files.remarks import is_blank, shown
from crossline.files.sheets import Sheet, Struck, is_workbook, sheets
from crossline.text import join, message

M = TypeVar("M", bound=BaseModel)
Columns = Mapping[str, Sequence[str]]
"""Each column's name, with the other headers that mean it."""

TITLE_ROWS = 30
LATE_TITLE = message("file.heading-elsewhere")


@dataclass(frozen=True)
class Row:
    file: str
    line_number: int
    cells: dict[str, str]

    def mistake(self, cause: str, column: str | None = None) -> Mistake:
        return Mistake(cause, self.file, self.line_number, column)


@dataclass(frozen=True)
class _Header:
    line_number: int
    titles: list[str]
    columns: list[str | None]
    above: list[tuple[int, list[str | Mistake]]]
    body: Sheet
    struck: list[Struck]

    @property
    def found(self) -> set[str]:
        return set(filter(None, self.columns))

    def read(self, cells: list[str | Mistake]) -> dict[str, str | Mistake]:
        pairs = zip(self.columns, cells, strict=False)
        return {key: cell for key, cell in pairs if key and not is_blank(cell)}


def is_table(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv", ".txt", ".xlsx", ".xls"))


def has_columns(name: str, data: bytes, columns: Columns, wanted: Collection[str]) -> bool:
    return any(header.found >= set(wanted) for header in _headers(name, data, columns))


def load_table(
    model: type[M],
    name: str,
    data: bytes,
    columns: Columns,
    noted: list[Mistake] | None = None,
    lookalikes: Mapping[str, str] = {},
    is_remark: Callable[[list[str | Mistake], dict[str, str | Mistake]], bool] | None = None,
) -> list[tuple[M, Row]]:
    """Each row as a model, or BadInput with the mistakes of every row. Notes are passed over.

    A caller with checks of its own passes `noted`, to get the good rows and report all together.
    `lookalikes` are headers that may stand for a column, but whose cells could mean otherwise.
    `is_remark` tells a row that is no data, from all its cells and from those that are read.
    """
    required = [f.alias or key for key, f in model.model_fields.items() if f.is_required()]
    header = _header(name, data, columns, required)
    known = spellings(columns)
    absent = {
        title: key for title, key in {**known, **lookalikes}.items() if key not in header.found
    }
    if struck := [x for x in header.struck if _resembles(x.shown, {**known, **lookalikes})]:
        raise BadInput(*(Mistake(x.cause, name, x.line) for x in struck))
    if is_remark:
        body = (row for row in header.body if not is_remark(row[1], header.read(row[1])))
        header = replace(header, body=body)
    if causes := _header_mistakes(header, absent, required):
        raise BadInput(*(Mistake(cause, name, header.line_number) for cause in causes))
    rows, mistakes = _rows(name, header, known, absent, is_workbook(data))
    mistakes += _strays(name, header, rows, required)
    if not (rows or mistakes):
        raise BadInput(Mistake(message("file.no-rows"), name, header.line_number))
    adapter = TypeAdapter(model)
    loaded = []
    for row in rows:
        try:
            loaded.append((validate(adapter, row.cells, name=name), row))
        except BadInput as error:
            mistakes += [replace(mistake, line=row.line_number) for mistake in error.mistakes]
    if noted is not None:
        noted += mistakes
    elif mistakes:
        raise BadInput(*in_order(mistakes))
    return loaded


def _header(name: str, data: bytes, columns: Columns, required: Collection[str]) -> _Header:
    headers = _headers(name, data, columns)
    if not headers:
        wanted = message("file.the-columns", names=", ".join(required or columns))
        split = "" if is_workbook(data) else message("file.separators")
        raise BadInput(Mistake(message("file.no-header", wanted=wanted, split=split), name))
    header = max(headers, key=lambda header: len(header.found))
    complete = [other for other in headers if other.found >= set(required or header.found)]
    if is_workbook(data) and len(complete) > 1:
        raise BadInput(Mistake(message("file.several-tables"), name))
    return header


def _rows(
    name: str, header: _Header, known: dict[str, str], absent: dict[str, str], in_workbook: bool
) -> tuple[list[Row], list[Mistake]]:
    rows: list[Row] = []
    mistakes = Mistakes()
    for line, cells in header.body:
        read = header.read(cells)
        unreadable = [cell for cell in read.values() if isinstance(cell, Mistake)]
        if not in_workbook:
            unreadable += [cell for cell in cells if isinstance(cell, Mistake)]
            if any(cells[len(header.columns) :]):
                cause = message("file.too-many-fields")
                unreadable.append(Mistake(cause, name, line))
        mistakes += unreadable
        texts = {key: str(cell) for key, cell in read.items()}
        # A header merged over two rows, repeated on each page, or translated below, is not data.
        if not unreadable and any(meaning_of(text, known) != key for key, text in texts.items()):
            rows.append(Row(name, line, texts))
        elif not rows:
            late = (cell for cell in cells if isinstance(cell, str) and plain_title(cell) in absent)
            mistakes += [
                Mistake(join([quoted(cell), LATE_TITLE], " "), name, line) for cell in late
            ]
    return rows, mistakes


def _strays(
    name: str, header: _Header, rows: list[Row], required: Collection[str]
) -> list[Mistake]:
    """Sorting a sheet can move its header down, and the rows above would look like a title."""
    below = {(key, row.cells.get(key)) for row in rows for key in required}
    return [
        Mistake(message("file.row-above-header", line=header.line_number), name, line)
        for line, cells in header.above
        if (read := header.read(cells)).keys() >= set(required) and below & read.items()
    ]


def _headers(name: str, data: bytes, columns: Columns) -> list[_Header]:
    """For each sheet, the row near its top that names most of the columns."""
    known = spellings(columns)
    headers = []
    for _, sheet in sheets(name, data):
        top = list(islice((row for row in sheet if any(row[1])), TITLE_ROWS))
        candidates = []
        for index, (line, cells) in enumerate(top):
            titles = [shown(cell) for cell in cells]
            struck = [cell for cell in cells if isinstance(cell, Struck)]
            meanings = [meaning_of(title, known) for title in titles]
            body = chain(top[index + 1 :], sheet)
            candidates.append(_Header(line, titles, meanings, top[:index], body, struck))
        best = max(candidates, key=lambda header: len(header.found), default=None)
        if best and best.found:
            headers.append(best)
    return headers


def spellings(columns: Columns) -> dict[str, str]:
    return {plain_title(title): key for key, titles in columns.items() for title in (key, *titles)}


def plain_title(title: str) -> str:
    return re.sub(r"[\s_*:-]+", "", folded(title))


def meaning_of(title: str, known: dict[str, str]) -> str | None:
    """A header may be given in both languages: `信号 Signal`, `Signal (信号)`."""
    plain = plain_title(title)
    if plain in known:
        return known[plain]
    meanings = {known.get(word) for word in re.findall(r"[a-z0-9]+|[^\W a-z0-9]+", plain)}
    return meanings.pop() if len(meanings) == 1 else None


def _resembles(title: str, spelt: Mapping[str, str]) -> str | None:
    plain = plain_title(title)
    near = nearest(re.sub(r"[(\[/].*", "", plain), spelt, cutoff=0.8)
    return near or next((each for each in spelt if each in plain), None)


def _header_mistakes(
    header: _Header, absent: dict[str, str], required: Collection[str]
) -> list[str]:
    twice = (key for key in sorted(header.found) if header.columns.count(key) > 1)
    causes: list[str] = [message("file.column-twice", key=key) for key in twice]
    meant = set()
    for title, key in zip(header.titles, header.columns, strict=True):
        # Ignoring `Invret`, `Latency (ms)` or `取反标志` would lose a whole column with no error.
        if key is None and (match := _resembles(title, absent)):
            causes.append(message("file.unknown-column", title=quoted(title), meant=absent[match]))
            meant.add(absent[match])
    missing = [key for key in required if key not in header.found | meant]
    return causes + [message("file.column-missing", key=key) for key in missing]
