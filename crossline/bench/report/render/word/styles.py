"""The paragraph styles. A template's own style of the same name takes the place of each."""

from typing import Any

from crossline.bench.report.render.word.markup import (
    GREY,
    NAVY,
    SHADE,
    W,
    aligned,
    colour,
    elements,
    fill,
    lines,
    size,
    spacing,
)

TEXT, FORM, TABLE, SMALL, GAP, TITLE = (
    f"Crossline {name}" for name in ("Text", "Form", "Table", "Small", "Gap", "Title")
)
CAPTION, CONTENTS = "caption", "toc 1"

# Every Chinese Windows has these. Elsewhere the word processor picks the nearest.
BODY_FONTS = '<w:rFonts w:ascii="Arial" w:eastAsia="宋体" w:hAnsi="Arial" w:cs="Arial"/>'
HEADING_FONTS = '<w:rFonts w:eastAsia="黑体"/>'
_STRONG = HEADING_FONTS + "<w:b/>" + colour(NAVY)
# A Chinese template has a grid of lines, which would double the height of small print.
_FREE = '<w:snapToGrid w:val="0"/>'


def _heading(level: int, before: int, after: int, box: str = "") -> str:
    return f'<w:keepNext/>{box}{spacing(before, after)}<w:outlineLvl w:val="{level - 1}"/>'


def _plain(before: float, after: float, side: str = "left") -> str:
    return _FREE + spacing(before, after) + aligned(side)


# The look of the paragraph, and of its characters.
STYLES = {
    "heading 1": (
        _heading(1, 16, 8, f"<w:pBdr>{lines('left', NAVY, 24, 6)}</w:pBdr>"),
        _STRONG + size(12.5),
    ),
    "heading 2": (_heading(2, 12, 6), _STRONG + size(10.5)),
    "heading 3": (
        _heading(3, 10, 4, f"<w:pBdr>{lines('top', NAVY, 6, 3)}</w:pBdr>{fill(SHADE)}"),
        HEADING_FONTS + size(9),
    ),
    TITLE: ("<w:keepNext/>" + _plain(20, 8), _STRONG + size(12.5)),
    CONTENTS: (_plain(0, 4), size(9)),
    CAPTION: (_plain(2, 8, "center"), colour(GREY) + size(8)),
    TEXT: (_plain(2, 4), size(9)),
    FORM: (_plain(0, 0), size(9)),
    TABLE: (_plain(0, 0), size(8)),
    SMALL: (_plain(0, 1), colour(GREY) + size(7.5)),
    GAP: (_FREE + '<w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/>', size(2)),
    "header": (_plain(0, 2), colour(GREY) + size(8)),
    "footer": (_plain(0, 0), colour(GREY) + size(8)),
}


def style_id(name: str) -> str:
    return name.title().replace(" ", "")


def definition(name: str, id: str) -> str:
    paragraph, characters = STYLES[name]
    own = ' w:customStyle="1"' * name.startswith("Crossline")
    return (
        f'<w:style w:type="paragraph"{own} w:styleId="{id}"><w:name w:val="{name}"/><w:qFormat/>'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{characters}</w:rPr></w:style>"
    )


def complete(styles: Any) -> dict[str, str]:
    """Add those that a template lacks, and give the id of each by its name.

    Names stay the same, but ids do not: Chinese Word saves `heading 1` with the id `1`.
    """
    for hidden in list(styles.iter(W + "vanish")):  # a style must not hide the results
        hidden.getparent().remove(hidden)
    taken = {style.get(W + "styleId") for style in styles}
    found = {
        name.get(W + "val", "").lower(): name.getparent().get(W + "styleId")
        for name in styles.iterfind(f"{W}style[@{W}type='paragraph']/{W}name")
    }
    ids = {}
    for name in STYLES:
        if not (id := found.get(name.lower())):
            id = style_id(name)
            while id in taken:
                id += "0"
            styles.extend(elements(definition(name, id)))
        ids[name] = id
    return ids
