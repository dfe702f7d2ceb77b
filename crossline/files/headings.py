"""The header of a table of figures, which may take two rows and may give each column's unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from crossline.errors import Mistake
from crossline.files.quantities import UNITS
from crossline.files.remarks import shown
from crossline.files.tables import TITLE_ROWS, Columns, meaning_of, spellings
from crossline.files.text import narrow

Cells = list[str | Mistake]
Rows = list[tuple[int, Cells]]

_UNITS = {unit.casefold(): unit for unit in UNITS if UNITS[unit][0] != "A"}
_UNIT = "|".join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))
_WITH_UNIT = re.compile(
    rf"(?P<title>.*?)(?:[\s/,_]*[(\[【](?:单位:?)?\s*|[\s/,_]+|(?<=[\u4e00-\u9fff]))"
    rf"(?P<unit>{_UNIT})\s*[)\]】]?",
    re.IGNORECASE | re.DOTALL,
)
LONGEST = 80


class Heading(NamedTuple):
    title: str
    key: str | None
    unit: str


@dataclass(frozen=True)
class Header:
    line_number: int
    headings: list[Heading]
    above: Rows
    body: Rows
    cells: tuple[str | Mistake, ...] = ()

    @property
    def found(self) -> set[str]:
        return {heading.key for heading in self.headings if heading.key}


def without_unit(title: str) -> tuple[str, str]:
    """`长度(m)`, `speed / km/h` and `坡度‰` each give a title and a unit."""
    match = _WITH_UNIT.fullmatch(narrow(title)[:LONGEST])
    return (match["title"], _UNITS.get(match["unit"].casefold(), "")) if match else (title, "")


def heading(title: str, known: dict[str, str]) -> Heading:
    bare, unit = without_unit(title)
    return Heading(title, meaning_of(bare, known), unit)


def find_header(rows: Rows, columns: Columns) -> Header:
    """The row near the top, or the pair of rows, that names most columns and most units."""
    known = spellings(columns)
    headers = [Header(1, [], [], rows)]
    for index, (line, cells) in enumerate(rows[:TITLE_ROWS]):
        single = [heading(title, known) for title in _texts(cells)]
        headers.append(Header(line, single, rows[:index], rows[index + 1 :], (*cells,)))
    for index, (line, cells) in enumerate(rows[:TITLE_ROWS][:-1]):
        paired = list(_paired(cells, lower := rows[index + 1][1], known))
        headers.append(Header(line, paired, rows[:index], rows[index + 2 :], (*cells, *lower)))
    return max(headers, key=lambda x: (len(x.found), sum(all(each) for each in x.headings)))


def _paired(upper: Cells, lower: Cells, known: dict[str, str]) -> Iterator[Heading]:
    """`信号点` may stand over `名称` and `里程`, and `坡度` over `(‰)`."""
    group = ""
    for first, second in zip_longest(_texts(upper), _texts(lower), fillvalue=""):
        group = first or group
        if second in ("", first):
            yield heading(first, known)
        else:
            both, alone = heading(f"{group} {second}", known), heading(second, known)
            yield both if both.key or not alone.key else alone


def _texts(cells: Cells) -> list[str]:
    return [shown(cell)[:LONGEST] for cell in cells]
