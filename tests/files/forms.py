"""The forms in which editors and spreadsheets save a file."""

import codecs
import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from crossline.errors import BadInput
from tests.support import is_chinese

SAVED_AS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "gb18030": lambda text: text.encode("gb18030"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "gb18030 and crlf": lambda text: text.replace("\n", "\r\n").encode("gb18030"),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}
every_form = pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)


def refusal(read, *arguments, **keywords):
    """The mistakes that `read` reports, as (line, cause)."""
    with pytest.raises(BadInput) as caught:
        read(*arguments, **keywords)
    assert all(is_chinese(mistake.text.zh) for mistake in caught.value.mistakes)
    return [(mistake.line, mistake.cause) for mistake in caught.value.mistakes]


def workbook(rows, merge=(), edit=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merge:
        book.active.merge_cells(cells)
    if edit:
        edit(book)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def corrected(old, new):
    """A cell in which `old` is struck through and `new` follows it."""
    return CellRichText(TextBlock(InlineFont(strike=True), old), new)


def with_part_changed(data, part, pattern, replacement):
    """A workbook as another program might write it."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as given, zipfile.ZipFile(saved, "w") as archive:
        for name in given.namelist():
            content = given.read(name).decode()
            if part in name:
                content, count = re.subn(pattern, replacement, content, count=1)
                assert count
            archive.writestr(name, content)
    return saved.getvalue()
