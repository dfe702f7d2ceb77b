"""What people put in a table that is not its data: marks for "nothing", headings, signatures."""

import re
from collections.abc import Sequence

from crossline.errors import Mistake
from crossline.files.model import folded
from crossline.files.sheets import MergedAcross, Struck

Cells = Sequence[str | Mistake]

_BLANK = re.compile(r"[-‐–—―─/\\]*|无|n/a|不适用")
_LABELS = (
    "注|注意|注意事项|注释|附注|说明|备注|编制|编写|拟制|制表|填表|设计|校对|校核|复核|审核|审查|审定|审批|"
    "批准|会签|签字|签名|日期|合计|总计|小计|notes?|remarks?|total|date|signature|"
    "(prepared|drawn|checked|reviewed|approved|signed)( by)?"
)
_SIGNATURE = re.compile(rf"#(?![0-9])|({_LABELS})(人|者|员|单位|日期)?[0-9]*(?![\w.])")
_NUMBERED = re.compile(
    r"([一二三四五六七八九十]+[、.)]|\([一二三四五六七八九十0-9]+\)|第.{1,3}(部分|[章节])|[0-9]+、|【)"
)


def is_blank(cell: str | Mistake) -> bool:
    return isinstance(cell, str) and bool(_BLANK.fullmatch(folded(cell)))


def shown(cell: str | Mistake) -> str:
    """The text that a person sees, as far as it is known."""
    return cell if isinstance(cell, str) else cell.shown if isinstance(cell, Struck) else ""


def is_signature(cells: Cells) -> bool:
    """It starts like a signature, a total or a footnote. `编 制` may be spaced out."""
    first = folded(next((shown(cell) for cell in cells if not is_blank(cell)), ""))
    return bool(_SIGNATURE.match(re.sub(r"^(\w) +(?=\w\b)", r"\1", first)))


def lone_text(cells: Cells) -> str:
    """The text of a row that has no other."""
    filled = [cell for cell in cells if not is_blank(cell) and not isinstance(cell, MergedAcross)]
    return shown(filled[0]) if len(filled) == 1 else ""


def is_section(cells: Cells) -> bool:
    """One text, numbered like a heading or merged across the table."""
    text = folded(lone_text(cells))
    is_merged = sum(isinstance(cell, MergedAcross) for cell in cells) > 1
    return bool(text and (is_merged or _NUMBERED.match(text)))
