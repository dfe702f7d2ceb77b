"""Finds a line's tables in a workbook or a CSV file, and reads their cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from crossline.bench.world.line.chainage import is_chainage
from crossline.bench.world.line.table_kinds import CHAINAGE, GENERAL, KINDS, REMARKS, Column, Kind
from crossline.errors import Mistake
from crossline.files import quantity_in, quoted
from crossline.files.headings import Cells, Header, Rows, find_header, heading, without_unit
from crossline.files.hints import nearest
from crossline.files.remarks import is_blank, is_section, is_signature, lone_text, shown
from crossline.files.sheets import Struck, is_workbook, sheets
from crossline.files.tables import plain_title, spellings
from crossline.files.text import narrow
from crossline.text import COMMA, OR, Text, join, message

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls")
NUMBER = re.compile(r"[-+]?[0-9.]+([eE][-+]?[0-9]+)?")
_PLACE = re.compile(r"[0-9]|\w*K ?[0-9]", re.I)
_DATE = re.compile(r"[0-9]{4}(年|([-/.])[0-9]{1,2}\2)")
_TRACK = re.compile(r"上行|下行|反向|\b(up|down)\b", re.I)
_WORDS = re.compile(r"[^0-9]+")


@dataclass(frozen=True)
class Table:
    file: str
    sheet: str
    kind: Kind
    header: Header

    @property
    def names(self) -> list[str]:
        """What may say which table this is, the surest first."""
        titles = (x for _, cells in self.header.above for x in cells if isinstance(x, str))
        return [self.sheet, " ".join(titles), PurePosixPath(self.file).stem]

    def title(self, key: str) -> str:
        """As the table has it, or else as it should."""
        if found := [x.title for x in self.header.headings if x.key == key]:
            return " ".join(found[0].split())
        return Text(key, self.kind.titles[key][0]) if key in self.kind.titles else ""

    def mistake(self, cause: str, line: int | None = None, key: str = "") -> Mistake:
        place = join([self.sheet and f"[{self.sheet}]", self.title(key)], " ")
        return Mistake(cause, self.file, line or self.header.line_number, place or None)


@dataclass(frozen=True)
class Entry:
    """One row. Its cells have their units, and its words are those of a YAML file."""

    table: Table
    line_number: int
    cells: dict[str, str]

    def mistake(self, cause: str, key: str = "") -> Mistake:
        return self.table.mistake(cause, self.line_number, key)


@dataclass
class Remarks:
    mistakes: list[Mistake] = field(default_factory=list)
    notes: list[Mistake] = field(default_factory=list)


def is_line_table(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def find_tables(name: str, data: bytes, remarks: Remarks) -> list[Table]:
    """A sheet with chainages in it must be understood. Any other is passed over."""
    read = [(x, [row for row in rows if any(row[1])]) for x, rows in sheets(name, data)]
    in_workbook = is_workbook(data)
    if not in_workbook:
        read = [max(read, key=lambda sheet: _understood(sheet[1]))]
    tables = []
    for sheet, rows in read:
        table = _identified([Table(name, sheet, x, find_header(rows, x.titles)) for x in KINDS])
        line = next((n for n, cells in rows if any(map(is_chainage, cells))), None)
        place = f"[{sheet}]" if sheet else None
        if table and (line or _has_places(table)):
            tables.append(table)
        elif line or not in_workbook:
            kinds = join((kind.title for kind in KINDS), COMMA)
            remarks.mistakes.append(
                Mistake(message("table.unknown", kinds=kinds), name, line, place)
            )
        elif rows:
            remarks.notes.append(Mistake(message("table.sheet-unread"), name, None, place))
    return tables


def _understood(rows: Rows) -> int:
    return max(len(find_header(rows, kind.titles).found) for kind in KINDS)


def _has_places(table: Table) -> bool:
    if table.kind is GENERAL:
        return not _missing(table)
    return any(table.kind.columns[key].unit == CHAINAGE for key in table.header.found)


def _identified(readings: list[Table]) -> Table | None:
    """By its name, else by its title, else by its headings, else by its file's name."""
    readings = sorted((x for x in readings if x.header.found), key=lambda x: -len(x.header.found))
    by_sheet, by_title, by_file = (
        [x for x in readings if re.search(x.kind.names, x.names[n], re.I)] for n in range(3)
    )
    by_heading = [
        x
        for x in readings
        if any(re.search(x.kind.marks, plain_title(each.title)) for each in x.header.headings)
    ]
    if readings and not readings[0].sheet:
        by_sheet = by_file
    likely = [*by_sheet, *by_title, *by_heading, *by_file]
    return next((x for x in likely if not _missing(x)), likely[0] if likely else None)


def _missing(table: Table) -> list[str]:
    found, columns = table.header.found, table.kind.columns
    needed = list(table.kind.required)
    if "at" in columns:
        needed += ["start", "end", "every"] if "every" in found else ["at"]
    elif "start" in columns and len(found & {"start", "end", "length"}) < 2:
        needed += ["start", "end"]
    return [key for key in dict.fromkeys(needed) if key not in found]


def entries(table: Table, remarks: Remarks) -> Iterator[Entry]:
    if mistakes := list(_header_mistakes(table, remarks)):
        remarks.mistakes += mistakes
        return
    headings, known = table.header.headings, spellings(table.kind.titles)
    for line, cells in table.header.above:
        if sum(map(is_chainage, _read(table, cells).values())) and len(_read(table, cells)) > 1:
            cause = message("file.row-above-header", line=table.header.line_number)
            remarks.mistakes.append(table.mistake(cause, line))
    units = {x.key: x.unit for x in headings}
    assumed: set[str] = set()
    for line, cells in table.header.body:
        read = _read(table, cells)
        if _is_footer(table, cells):
            continue
        if _is_section(table, cells):
            _pass_section(table, line, lone_text(cells), remarks)
            continue
        broken = [x for x in (read.values() if table.sheet else cells) if isinstance(x, Mistake)]
        if not table.sheet and any(cells[len(headings) :]):
            broken.append(Mistake(message("file.too-many-fields")))
        if broken:
            remarks.mistakes += [table.mistake(x.cause, line) for x in broken]
        elif not _is_header(read, known):
            entry, count = Entry(table, line, {}), len(remarks.mistakes)
            for key, cell in read.items():
                column = table.kind.columns[key]
                if is_bare(str(cell), column) and not units[key]:
                    assumed.add(key)
                try:
                    entry.cells[key] = value_of(str(cell), column, units[key])
                    if key == "length":  # the model would blame the whole row
                        quantity_in("m", entry.cells[key])
                except ValueError as error:
                    remarks.mistakes.append(entry.mistake(error.args[0], key))
            if count == len(remarks.mistakes):
                yield entry
    if not table.header.body:
        remarks.notes.append(table.mistake(message("file.no-rows")))
    for key in sorted(assumed):
        cause = message("table.unit-assumed", unit=table.kind.columns[key].unit)
        remarks.notes.append(table.mistake(cause, key=key))


def _read(table: Table, cells: Cells) -> dict[str, str | Mistake]:
    pairs = zip(table.header.headings, cells, strict=False)
    columns = table.kind.columns
    return {x.key: cell for x, cell in pairs if x.key and _says_something(cell, columns[x.key])}


def _says_something(cell: str | Mistake, column: Column) -> bool:
    """`无` is nothing, except where it is one of the column's own words."""
    return not is_blank(cell) or any(cell in others.split("|") for others in column.words.values())


def _places(table: Table, cells: Cells) -> list[str]:
    read, columns = _read(table, cells), table.kind.columns
    return [narrow(shown(x)) for key, x in read.items() if columns[key].unit == CHAINAGE]


def _is_footer(table: Table, cells: Cells) -> bool:
    # A signature's date may stand under a chainage.
    is_placed = any(_PLACE.match(x) and not _DATE.match(x) for x in _places(table, cells))
    return is_signature(cells) and not is_placed


def _is_section(table: Table, cells: Cells) -> bool:
    """A name alone is a row that lacks the rest. Words alone under a chainage cannot be."""
    text = narrow(lone_text(cells))
    is_unplaced = _places(table, cells) == [text] and _WORDS.fullmatch(text)
    return bool(is_unplaced or (is_section(cells) and not is_chainage(text)))


def _pass_section(table: Table, line: int, text: str, remarks: Remarks) -> None:
    """Two tracks, one below the other, must not be read as one."""
    is_first = line == table.header.body[0][0]
    if _TRACK.search(text) and not is_first and "direction" not in table.header.found:
        cause = message("table.section-of-a-track", text=quoted(text))
        remarks.mistakes.append(table.mistake(cause, line))
    else:
        cause = message("table.section-unread", text=quoted(text))
        remarks.notes.append(table.mistake(cause, line))


def _is_header(read: dict[str, str | Mistake], known: dict[str, str]) -> bool:
    """One may be repeated on each page, or translated below."""
    return all(heading(str(cell), known).key for cell in read.values())


def is_bare(text: str, column: Column) -> bool:
    return column.unit not in ("", CHAINAGE) and bool(NUMBER.fullmatch(narrow(text)))


def value_of(text: str, column: Column, unit: str) -> str:
    if column.words:
        words = spellings({word: others.split("|") for word, others in column.words.items()})
        if (word := words.get(plain_title(text))) is None:
            choices = (Text(x, others.partition("|")[0]) for x, others in column.words.items())
            raise ValueError(
                message("file.expected", wanted=join(choices, OR), given=quoted(text), hint="")
            )
        return word
    if column.unit and NUMBER.fullmatch(narrow(text)):
        if not unit and column.unit == CHAINAGE:
            raise ValueError(message("table.bare-chainage", text=quoted(text)))
        return f"{narrow(text)} {unit or column.unit}"
    return text


def _header_mistakes(table: Table, remarks: Remarks) -> Iterator[Mistake]:
    for cell in table.header.cells:
        if isinstance(cell, Struck) and not re.search(REMARKS, plain_title(cell.shown)):
            yield table.mistake(cell.cause, cell.line)
    keys = [x.key for x in table.header.headings]
    for key in sorted(table.header.found):
        if keys.count(key) > 1:
            yield table.mistake(message("file.column-twice", key=table.title(key)))
    absent = {title: key for title, key in spellings(table.kind.titles).items() if key not in keys}
    meant, unread = set(), []
    for title in (x.title for x in table.header.headings if x.title and not x.key):
        plain = plain_title(without_unit(title)[0])
        if re.search(REMARKS, plain):
            continue
        if match := nearest(re.sub(r"[(\[/].*", "", plain), absent, cutoff=0.75):
            meant.add(key := absent[match])
            yield table.mistake(
                message("file.unknown-column", title=quoted(title), meant=table.title(key))
            )
        else:
            unread.append(quoted(title))
    for key in _missing(table):
        if key not in meant:
            cause = message("table.column-missing", table=table.kind.title, title=table.title(key))
            yield table.mistake(cause)
    if unread:
        cause = message("table.columns-unread", titles=join(unread, COMMA))
        remarks.notes.append(table.mistake(cause))
