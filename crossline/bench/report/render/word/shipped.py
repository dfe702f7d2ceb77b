"""The shipped template. It is made here, so that a change to it can be read and reviewed."""

from crossline.bench.report.render.word import markup, styles
from crossline.bench.report.render.word.markup import (
    NAMESPACES,
    NAVY,
    OFFICE,
    TAB,
    aligned,
    colour,
    field,
    lines,
    paragraph,
    run,
    size,
    spacing,
)
from crossline.bench.store.archive import pack

_WIDTH = 9866  # A4 less two margins of 18 mm, in twentieths of a point
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1304" w:right="1020" w:bottom="1134" '
    'w:left="1020" w:header="567" w:footer="567" w:gutter="0"/>'
)
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_STRONG = styles.HEADING_FONTS + "<w:b/>" + colour(NAVY)


def shipped_template() -> bytes:
    number = run("{{ number_label }}  {{ number }}")
    rule = f"<w:pBdr>{lines('bottom', NAVY, 6, 2)}</w:pBdr>"
    parts = {
        "styles": ("styles", _styles()),
        "settings": ("settings", _settings()),
        "header1": ("hdr", _margin("Header", run("{{ lab }}") + TAB + number, rule)),
        "header2": ("hdr", _margin("Header", "")),
        "footer1": ("ftr", _margin("Footer", run("{{ title }}") + TAB + _page_number())),
        "footer2": ("ftr", _margin("Footer", TAB + _page_number())),
    }
    kinds = {name: name.rstrip("12") for name in parts}
    files = {
        "[Content_Types].xml": _content_types({"document": "document.main", **kinds}),
        "_rels/.rels": _relations({"word/document": "officeDocument"}),
        "word/_rels/document.xml.rels": _relations(kinds),
    }
    for name, (root, xml) in (parts | {"document": ("document", _document())}).items():
        files[f"word/{name}.xml"] = f"<w:{root} {NAMESPACES}>{xml}</w:{root}>"
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    return pack({name: (declaration + xml).encode() for name, xml in files.items()})


def _document() -> str:
    def centred(text: str, before: int, look: str = "") -> str:
        return paragraph("Normal", run(text, look), spacing(before, 0) + aligned("center"))

    margins = "".join(
        f'<w:{part}Reference w:type="{page}" r:id="{part}{n}"/>'
        for part in ("header", "footer")
        for n, page in enumerate(("default", "first"), 1)
    )
    cover = [
        centred("{{ logo }}", 6),
        centred("{{ title.lines }}", 70, _STRONG + size(30)),
        centred("{{ subject.lines }}", 16, size(11.5)),
        centred("{{ number_label }}  {{ number }}", 18, size(11)),
        centred("", 50),
        _cover_fields(),
        centred("{{ lab.lines }}", 80, _STRONG + size(15)),
        centred("{{ date }}", 10, size(10.5)),
        paragraph("Normal", "", f"<w:sectPr>{margins}{_PAGE}<w:titlePg/></w:sectPr>"),
    ]
    body = paragraph("Normal", run("{{ body }}"))
    return f"<w:body>{''.join(cover)}{body}<w:sectPr>{margins}{_PAGE}</w:sectPr></w:body>"


def _cover_fields() -> str:
    def row(label: str, value: str = "") -> str:
        bottom = '<w:vAlign w:val="bottom"/>'
        rule = f"<w:tcBorders>{lines('bottom', '000000')}</w:tcBorders>" * bool(value)
        shown = paragraph("Normal", run(value, size(11.5)), aligned("center"))
        name = paragraph("Normal", run(label, size(11.5)))
        return markup.row(
            [markup.cell(2100, name, bottom), markup.cell(5400, shown, rule + bottom)]
        )

    rows = [
        row("{%tr for field in cover %}"),
        row("{{ field.label.lines }}", '{{ field.value.lines or "/" }}'),
        row("{%tr endfor %}"),
    ]
    return markup.table([2100, 5400], rows, ruled=False, pad=80)


def _margin(style: str, runs: str, rule: str = "") -> str:
    return paragraph(style, runs, rule + markup.right_tab(_WIDTH))


def _page_number() -> str:
    this, last = field("PAGE", run("1")), field("NUMPAGES", run("1"))
    chinese = (
        run('{% if language != "en" %}第 ') + this + run(" 页 共 ") + last + run(" 页{% endif %}")
    )
    english = (
        run('{% if language != "zh" %}  Page ') + this + run(" of ") + last + run("{% endif %}")
    )
    return chinese + english


def _styles() -> str:
    language = '<w:lang w:val="en-GB" w:eastAsia="zh-CN"/>'
    characters = f"<w:rPr>{styles.BODY_FONTS}{size(9.5)}{language}</w:rPr>"
    return (
        f"<w:docDefaults><w:rPrDefault>{characters}</w:rPrDefault><w:pPrDefault/></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>'
        "<w:qFormat/></w:style>"
    ) + "".join(styles.definition(name, styles.style_id(name)) for name in styles.STYLES)


def _settings() -> str:
    """Without this, Word opens the file in its compatibility mode."""
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    return f"<w:compat><w:compatSetting {mode}/></w:compat>"


def _content_types(kinds: dict[str, str]) -> str:
    relations = "application/vnd.openxmlformats-package.relationships+xml"
    parts = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    default = f'<Default Extension="rels" ContentType="{relations}"/>'
    return f'<Types xmlns="{_PACKAGE}/content-types">{default}{parts}</Types>'


def _relations(kinds: dict[str, str]) -> str:
    each = "".join(
        f'<Relationship Id="{name.rpartition("/")[2]}" Type="{OFFICE}/relationships/{kind}" '
        f'Target="{name}.xml"/>'
        for name, kind in kinds.items()
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{each}</Relationships>'
