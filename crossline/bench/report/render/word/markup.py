"""Pieces of WordprocessingML, as strings. All text passes through `run`, which escapes it."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from docx.oxml import parse_xml

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
NAMESPACES = (
    f'xmlns:w="{W[1:-1]}" xmlns:r="{OFFICE}/relationships" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)

NAVY, GREY, SHADE, RULE = "17365D", "565E69", "EDF1F6", "7C8694"
TONES = {"good": "14622F", "bad": "B3151B", "doubt": "8A5200", "quiet": GREY}
WASHES = {"bad": "FDECEB", "doubt": "FFF6E0"}
TAB, BREAK = "<w:r><w:tab/></w:r>", "<w:r><w:br/></w:r>"
_CHINESE = re.compile("[\u3000-\u9fff]")


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {NAMESPACES}>{xml}</w:body>"))


def run(text: str, look: str = "") -> str:
    # Without the hint, Word sets Chinese quotation marks in the Western font.
    look = '<w:rFonts w:hint="eastAsia"/>' * bool(_CHINESE.search(text)) + look
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r>{look and f'<w:rPr>{look}</w:rPr>'}{'<w:br/>'.join(lines)}</w:r>"


def paragraph(style: str, runs: str = "", look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{escape(style)}"/>{look}</w:pPr>{runs}</w:p>'


def field(code: str, shown: str = "") -> str:
    return field_start(code) + shown + FIELD_END


def field_start(code: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def colour(value: str | None) -> str:
    return f'<w:color w:val="{value}"/>' if value else ""


def size(points: float) -> str:
    return f'<w:sz w:val="{round(2 * points)}"/>'


def fill(value: str | None) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{value}"/>' if value else ""


def spacing(before: float, after: float) -> str:
    """In points."""
    return f'<w:spacing w:before="{round(20 * before)}" w:after="{round(20 * after)}"/>'


def aligned(side: str) -> str:
    return f'<w:jc w:val="{side}"/>'


def right_tab(position: int, leader: str = "none") -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{position}"/></w:tabs>'


def lines(sides: str, value: str, eighths: int = 4, gap: int = 0) -> str:
    """Borders, as thick as so many eighths of a point."""
    look = f'w:val="single" w:sz="{eighths}" w:space="{gap}" w:color="{value}"'
    return "".join(f"<w:{side} {look}/>" for side in sides.split())


def cell(width: int, content: str, look: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{look}</w:tcPr>{content}</w:tc>'


def row(cells: Iterable[str], look: str = "<w:cantSplit/>") -> str:
    return f"<w:tr><w:trPr>{look}</w:trPr>{''.join(cells)}</w:tr>"


def table(widths: Sequence[int], rows: Iterable[str], *, ruled: bool = True, pad: int = 40) -> str:
    """Widths are in twentieths of a point. They are fixed, so a long name wraps in its cell."""
    rules = lines("top left bottom right insideH insideV", RULE) if ruled else ""
    margins = {"top": pad, "left": 70, "bottom": pad, "right": 70}
    padding = "".join(f'<w:{side} w:w="{x}" w:type="dxa"/>' for side, x in margins.items())
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>{aligned("center")}'
        f'<w:tblBorders>{rules}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{padding}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
