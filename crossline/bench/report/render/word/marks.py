"""The emulation warning and the draft mark. They are added to every header, whatever the template.

They carry their whole look with them, so that no style can hide them.
"""

from html import escape
from typing import Any

from crossline.bench.report.render.word.markup import (
    GREY,
    TONES,
    WASHES,
    aligned,
    colour,
    elements,
    fill,
    lines,
    run,
    size,
)

_PLAIN = (
    '<w:snapToGrid w:val="0"/><w:spacing w:before="40" w:after="80" w:line="240" '
    'w:lineRule="auto"/><w:ind w:left="0" w:right="0" w:firstLine="0"/>'
)
_BOX = f"<w:pBdr>{lines('top left bottom right', TONES['bad'], 4, 1)}</w:pBdr>"
# Word and LibreOffice know a watermark by this id, and draw shape type 136 as plain letters.
_WATERMARK = (
    '<w:r><w:pict><v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" '
    'path="m0,0l21600,0m0,21600l21600,21600e"><v:path textpathok="t"/>'
    '<v:textpath on="t" fitshape="t"/></v:shapetype>'
    '<v:shape id="PowerPlusWaterMarkObject{id}" type="#_x0000_t136" o:allowincell="f" '
    'fillcolor="#dfe3e8" stroked="f" style="position:absolute;margin-left:0;margin-top:0;'
    "width:{width}pt;height:80pt;rotation:322;z-index:-251658752;"
    "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
    'mso-position-vertical:center;mso-position-vertical-relative:margin"><v:fill opacity=".5"/>'
    '<v:textpath style="font-family:&quot;黑体&quot;;font-size:1pt" string="{text}"/>'
    "</v:shape></w:pict></w:r>"
)


def mark_pages(document: Any, warning: str, draft: str) -> None:
    if not (warning or draft):
        return
    headers = {}
    for section in document.sections:
        for header in (section.header, section.first_page_header, section.even_page_header):
            headers[header.part] = header.part.element  # this makes one where there is none
    for id, header in enumerate(headers.values(), 1):
        header.extend(elements(_draft(draft, id) * bool(draft) + _warning(warning) * bool(warning)))


def _draft(text: str, id: int) -> str:
    """In words too, since not every reader draws a watermark."""
    width = min(460, sum(52 if character.isascii() else 80 for character in text))
    shape = _WATERMARK.format(id=id, width=width, text=escape(text))
    words = run(text, colour(GREY) + size(8))
    return f"<w:p><w:pPr>{_PLAIN}{aligned('right')}</w:pPr>{shape}{words}</w:p>"


def _warning(text: str) -> str:
    look = _BOX + fill(WASHES["bad"]) + _PLAIN + aligned("center")
    return f"<w:p><w:pPr>{look}</w:pPr>{run(text, colour(TONES['bad']) + size(7.5))}</w:p>"
