"""The cells of a CSV file or a workbook, as text, before anyone knows which row is the header."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import limits
from crossline.files.quantities import format_chainage
from crossline.files.text import check_size, decode
from crossline.files.workbook_parts import only_cells
from crossline.text import message

Sheet = Iterator[tuple[int, list[str | Mistake]]]
"""Rows with their lines. A cell that cannot be trusted is a Mistake, should anyone read it."""

TOO_LARGE = message("file.table-too-large", rows=limits.TABLE_ROWS, columns=limits.TABLE_COLUMNS)
RANGES = re.compile(rb"""(?:mergeCell|hyperlink)\s[^<]{0,2000}?\bref\s*=\s*["']([^"']*)""")
CHAINAGE_FORMAT = re.compile(r"(\w*K)[#0]+\+000")


@dataclass(frozen=True)
class Struck(Mistake):
    """All or part of it is struck through. `shown` has both parts, and is never a value."""

    shown: str = ""


class MergedAcross(Mistake):
    """It is covered by a cell on its left."""


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def sheets(name: str, data: bytes) -> list[tuple[str, Sheet]]:
    """Each visible sheet of a workbook by name, or a text file split by each likely separator."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadInput(Mistake(message("file.old-workbook"), name))
    if is_workbook(data):
        return _workbook(name, data)
    text = decode(name, data).rstrip(" ,;\t\n")
    if text.count("\n") >= limits.TABLE_ROWS:
        raise BadInput(Mistake(TOO_LARGE, name))
    return [("", _separated(name, text, separator)) for separator in ",;\t"]


def _separated(name: str, text: str, separator: str) -> Sheet:
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True)
    line = 1
    while True:
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            yield line, [Mistake(message("file.stray-quote", cause=cause_of(error)), name, line)]
        else:
            if any(cells[limits.TABLE_COLUMNS :]):
                raise BadInput(Mistake(TOO_LARGE, name, line))
            yield line, [cell.strip() for cell in cells[: limits.TABLE_COLUMNS]]
        line = reader.line_num + 1


def _workbook(name: str, data: bytes) -> list[tuple[str, Sheet]]:
    check_size(name, data)
    try:
        _check_unpacked(name, data)
        try:
            values, formulas = _load(data)
        except Exception:
            values, formulas = _load(only_cells(data))
    except BadInput:
        raise
    except Exception as error:  # openpyxl lets through whatever its parts raise
        raise BadInput(Mistake(message("file.bad-workbook", cause=cause_of(error)), name)) from None
    cells = (cell for sheet in formulas.worksheets for cell in sheet._cells.values())
    joined = {str(cell.value).strip() for cell in cells if _has_struck_part(cell)}
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    return [(x.title, _worksheet(name, x, formulas[x.title], joined)) for x in visible]


def _load(data: bytes) -> tuple[Any, Any]:
    """With each cell's result, and as it was written: its formula, or each part's font."""
    import openpyxl  # slow to import, and most commands read no workbook

    with warnings.catch_warnings(action="ignore"):
        return (
            openpyxl.load_workbook(io.BytesIO(data), data_only=True, keep_links=False),
            openpyxl.load_workbook(io.BytesIO(data), rich_text=True, keep_links=False),
        )


def _has_struck_part(cell: Any) -> bool:
    parts = cell.value if isinstance(cell.value, list) else ()
    return any(not isinstance(x, str) and x.font.strike and x.text.strip() for x in parts)


def _check_unpacked(name: str, data: bytes) -> None:
    """Done before openpyxl starts, which makes an object for each cell of a merge or a link."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            cause = message("file.workbook-too-large", limit=limits.WORKBOOK_BYTES >> 20)
            raise BadInput(Mistake(cause, name))
        cells = 0
        for entry in archive.infolist():
            with archive.open(entry) as part:
                content = part.read(entry.file_size)
            cells += content.count(b"<c ") + content.count(b"<c>")
            cells += sum(_area(reference.decode()) for reference in RANGES.findall(content))
            if cells > limits.VALUES:
                raise BadInput(Mistake(message("file.too-many-cells", limit=limits.VALUES), name))


def _area(reference: str) -> int:
    from openpyxl.worksheet.cell_range import CellRange

    size = CellRange(reference).size
    return size["rows"] * size["columns"]


def _worksheet(name: str, sheet: Any, formulas: Any, joined: set[str]) -> Sheet:
    # iter_rows() would make every empty cell up to the last formatted one.
    cells = {at: cell for at, cell in formulas._cells.items() if cell.value is not None}
    texts = {at: _text(name, sheet.cell(*at), cell, joined) for at, cell in cells.items()}
    for merged in sheet.merged_cells.ranges:
        # Merged downwards, a value is each row's. Merged across, it is unclear whose it is.
        if first := texts.get((merged.min_row, merged.min_col)):
            across = MergedAcross(message("file.merged-cells", cells=merged), name, merged.min_row)
            texts |= {at: first if at[1] == merged.min_col else across for at in merged.cells}
    rows: dict[int, list[str | Mistake]] = {}
    for (line, column), text in sorted(texts.items()):
        if line > limits.TABLE_ROWS or column > limits.TABLE_COLUMNS:
            # A mistake only if this sheet is read, and then in whichever column.
            rows[line] = [Mistake(TOO_LARGE, name, line)] * limits.TABLE_COLUMNS
            break
        row = rows.setdefault(line, [])
        row += [""] * (column - 1 - len(row)) + [text]
    yield from rows.items()


def _text(name: str, cell: Any, formula: Any, joined: set[str]) -> str | Mistake:
    """`joined` has the workbook's partly struck texts, which a formula would copy whole."""
    value = cell.value
    is_copied = formula.data_type == "f" and str(value).strip() in joined
    if value is not None and (cell.font.strike or _has_struck_part(formula) or is_copied):
        cause = message("file.cell-copies-struck") if is_copied else message("file.cell-struck")
        cause = message("file.cell", coordinate=cell.coordinate, cause=cause)
        return Struck(cause, name, cell.row, shown=str(value).strip())
    if formula.data_type == "f" and value is None and cell.data_type != "str":
        cause = message("file.cell-formula")
    elif cell.data_type == "e":
        cause = message("file.cell-error", value=value)
    elif cell.is_date:
        cause = message("file.cell-date")
    elif cell.data_type == "n" and value is not None:
        return _number(value, cell.number_format)
    elif isinstance(value, bool):
        return str(value).lower()
    else:
        return str(value or "").strip()
    return Mistake(message("file.cell", coordinate=cell.coordinate, cause=cause), name, cell.row)


def _number(value: float, shown_as: str) -> str:
    """A format can make 0.5 into 50 %, and 12345 into K12+345."""
    if (shown := CHAINAGE_FORMAT.match(re.sub(r'["\\ ]', "", shown_as))) and value >= 0:
        return format_chainage(value).replace("K", shown[1])
    return f"{value * 100:.12g} %" if "%" in shown_as else f"{value:.15g}"
