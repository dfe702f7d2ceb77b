"""Makes the document: screens the template, fills it in, and adds the body and the marks."""

import io
import secrets
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Self

import docx

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.lab import Logo, read_lab
from crossline.bench.report.blocks import Cell, Field, Pages
from crossline.bench.report.render.word import styles
from crossline.bench.report.render.word.body import Body
from crossline.bench.report.render.word.filling import Words, fill_in
from crossline.bench.report.render.word.marks import mark_pages
from crossline.bench.report.render.word.markup import W, elements
from crossline.bench.report.render.word.screening import field_codes, screen
from crossline.bench.report.render.word.shipped import shipped_template
from crossline.errors import BadInput, Mistake
from crossline.files import read_file
from crossline.text import Text, message, say

# The variables that are taken from the cover, by the English of their labels.
_ON_COVER = {
    "specimen": "Specimen",
    "model": "Model",
    "customer": "Customer",
    "maker": "Maker",
    "category": "Kind of test",
}
_LEAST_ROOM = 5670  # 100 mm, in twentieths of a point
_FIGURE_SHARE = 0.8  # of the height of the text: the rest is for the marks and the caption
_AFTER_UPDATE_FIELDS = (
    *("hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids", "mathPr"),
    *("themeFontLang", "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator"),
)


@dataclass(frozen=True)
class Template:
    name: str
    data: bytes

    @classmethod
    def of_lab(cls, home: Path) -> Self:
        """The one that `lab.yaml` names now, or else the shipped one."""
        if name := read_lab(home).word_template:
            return cls(name, read_file(home / name))
        return cls("template.docx", shipped_template())


def render_docx(
    pages: Pages, language: ReportLanguage, logo: Logo | None, template: Template
) -> bytes:
    document, marker = _filled(pages, language, logo, template)
    style_ids = styles.complete(document.styles.element)
    body = Body(pages, language, document.part, style_ids, _room(template, marker))
    for piece in body.pieces():
        for element in elements(piece):
            marker.addprevious(element)
    marker.clear_content()
    if marker.find(f"{W}pPr/{W}sectPr") is None:  # or else it ends a section, and must stay
        marker.getparent().remove(marker)
    mark_pages(document, say(pages.warning, language, "\n"), say(pages.watermark, language))
    _describe(document, pages, language)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def check_template(template: Template) -> list[str]:
    """Try it on every kind of report. BadInput has its mistakes; the result, its warnings."""
    number, words = secrets.token_hex(8), Text("Example", "示例")
    cover = [Field(label, Cell(words)) for label in _ON_COVER.values()]
    draft = Pages(
        words, words, number, words, words, datetime.now(UTC), cover, words, words, [], ""
    )
    languages: tuple[ReportLanguage, ...] = ("zh", "en", "both")
    for pages in (replace(draft, warning="", watermark=""), draft):
        for language in languages:
            data = render_docx(pages, language, None, template)
    sections = docx.Document(io.BytesIO(data)).sections
    margins = [x.part.element for section in sections for x in (section.header, section.footer)]
    fields = {word for x in margins for code in field_codes(x) for word in code.upper().split()}
    has_number = any(number in "".join(x.itertext()) for x in margins)
    counts_pages = "PAGE" in fields and not fields.isdisjoint({"NUMPAGES", "SECTIONPAGES"})
    return [
        *[message("word.no-number")] * (not has_number),
        *[message("word.no-page-numbers")] * (not counts_pages),
    ]


def _filled(
    pages: Pages, language: ReportLanguage, logo: Logo | None, template: Template
) -> tuple[Any, Any]:
    """The document, and the paragraph that stands for its body."""
    token = secrets.token_hex(16)
    screen(template.name, template.data)
    variables = _variables(pages, language) | {"body": token}
    data = fill_in(template.name, template.data, variables, logo.data if logo else None)
    screen(template.name, data)  # tags may have joined harmless pieces into a field
    document = docx.Document(io.BytesIO(data))
    parts = [x for x in document.part.package.iter_parts() if x.content_type.endswith("xml")]
    places = [x for x in document.element.body.iterfind(W + "p") if x.text.strip() == token]
    if len(places) != 1 or sum(x.blob.count(token.encode()) for x in parts) != 1:
        raise BadInput(Mistake(message("word.no-body"), template.name))
    if _is_in_field(places[0]):
        raise BadInput(Mistake(message("word.no-body"), template.name))
    return document, places[0]


def _is_in_field(paragraph: Any) -> bool:
    """Word shows a field's result only until the field is updated."""
    steps = paragraph.xpath("preceding::w:fldChar/@w:fldCharType")
    return bool(steps.count("begin") != steps.count("end"))


def _variables(pages: Pages, language: ReportLanguage) -> dict[str, Any]:
    def words(text: str) -> Words:
        return Words(
            say(text, language), say(text, "zh"), say(text, "en"), say(text, language, "\n")
        )

    cover = {field.label: field.value.text for field in pages.cover}
    texts = {
        "title": pages.title,
        "subject": pages.subject,
        "number": pages.number,
        "number_label": pages.number_label,
        "lab": pages.lab,
        "date": pages.date.date().isoformat(),
        "draft": pages.watermark,
        "warning": pages.warning,
        **{name: cover.get(label, "") for name, label in _ON_COVER.items()},
    }
    return {name: words(text) for name, text in texts.items()} | {
        "language": language,
        "cover": [{"label": words(x.label), "value": words(x.value.text)} for x in pages.cover],
    }


def _room(template: Template, marker: Any) -> tuple[int, int]:
    """The width of the text in the body's section, and the greatest height of a figure."""
    try:
        page = marker.xpath("w:pPr/w:sectPr | following::w:sectPr")[0]
        width = page.page_width.twips - page.left_margin.twips - page.right_margin.twips
        height = page.page_height.twips - abs(page.top_margin.twips) - abs(page.bottom_margin.twips)
    except (LookupError, AttributeError, ValueError):  # it gives no size of the page
        width = height = 0
    if min(width, height) < _LEAST_ROOM:
        raise BadInput(Mistake(message("word.no-room"), template.name))
    return width, round(height * _FIGURE_SHARE)


def _describe(document: Any, pages: Pages, language: ReportLanguage) -> None:
    properties = document.core_properties
    properties.title = f"{say(pages.title, language)} {say(pages.number, language)}"[:255]
    properties.author = properties.last_modified_by = say(pages.lab, language)[:255]
    properties.created = properties.modified = pages.date.astimezone(UTC)
    # Word then offers to fill in the page numbers of the contents.
    settings = document.settings.element
    for old in settings.findall(W + "updateFields"):
        settings.remove(old)
    later = (n for n, x in enumerate(settings) if str(x.tag).endswith(_AFTER_UPDATE_FIELDS))
    settings.insert(next(later, len(settings)), *elements('<w:updateFields w:val="true"/>'))
