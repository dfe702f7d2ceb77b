"""The blocks of the pages, as Word's paragraphs and tables. No template sees them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report import blocks
from crossline.bench.report.render.word import markup, styles
from crossline.bench.report.render.word.markup import (
    BREAK,
    GREY,
    NAVY,
    SHADE,
    TAB,
    TONES,
    WASHES,
    aligned,
    colour,
    fill,
    run,
)
from crossline.bench.report.render.word.pictures import drawing, rasterise
from crossline.text import say, versions

_FIRST_ID = 100_000  # of bookmarks and pictures: past the template's own
_KEEP = "<w:keepNext/>"
_MIDDLE = '<w:vAlign w:val="center"/>'
_LABEL_SHARE = 0.155
_TIME_WIDTH = 850


class Body:
    def __init__(
        self,
        pages: blocks.Pages,
        language: ReportLanguage,
        part: Any,
        style_ids: Mapping[str, str],
        room: tuple[int, int],
    ) -> None:
        """`room` is the width of the text and the greatest height of a figure."""
        self._pages, self._language, self._part = pages, language, part
        self._style_ids, self._room, self._width = style_ids, room, room[0]
        self._headings = [x for x in pages.blocks if isinstance(x, blocks.Heading)]
        self._anchors = {x.anchor: id for id, x in enumerate(self._headings, _FIRST_ID)}
        figures = [x.svg for x in pages.blocks if isinstance(x, blocks.Figure)]
        self._bitmaps = enumerate(rasterise(figures), _FIRST_ID)

    def pieces(self) -> Iterator[str]:
        yield from map(self._block, self._pages.blocks)
        end = run(f"——  {self._flat(self._pages.end)}  ——")
        yield self._paragraph(styles.TEXT, end, markup.spacing(14, 0) + aligned("center"))

    def _block(self, block: blocks.Block) -> str:
        match block:
            case blocks.Heading():
                return self._heading(block)
            case blocks.Paragraph(text, tone):
                look = _KEEP * (tone == "quiet") + fill(WASHES.get(tone))
                return self._paragraph(styles.TEXT, self._stacked(text, TONES.get(tone)), look)
            case blocks.Items(items):
                hanging = '<w:ind w:left="360" w:hanging="360"/>'
                return "".join(
                    self._paragraph(styles.TEXT, run(f"{n}.") + TAB + self._stacked(x), hanging)
                    for n, x in enumerate(items, 1)
                )
            case blocks.Steps():
                return self._run_on(block) if block.run_on else self._steps(block)
            case blocks.Form():
                return self._form(block)
            case blocks.Table():
                return self._table(block)
            case blocks.Figure():
                return self._figure(block)
            case blocks.Contents():
                return self._contents(block)

    def _heading(self, heading: blocks.Heading) -> str:
        id = self._anchors[heading.anchor]
        start = f'<w:bookmarkStart w:id="{id}" w:name="_Toc{id}"/>'
        runs = start + self._title(heading) + f'<w:bookmarkEnd w:id="{id}"/>'
        # The numbers are the report's own, which its text refers to, so a style adds none.
        look = "<w:pageBreakBefore/>" * heading.new_page + '<w:numPr><w:numId w:val="0"/></w:numPr>'
        if badge := heading.badge:
            runs += TAB + run(self._flat(badge.text), "<w:b/>" + colour(TONES.get(badge.tone)))
            look += markup.right_tab(self._width)
        return self._paragraph(f"heading {heading.level}", runs, look)

    def _title(self, heading: blocks.Heading) -> str:
        return run(f"{self._flat(heading.number)}  {self._flat(heading.text)}".strip())

    def _contents(self, contents: blocks.Contents) -> str:
        """Only a word processor knows the page numbers, so they are fields."""
        xml = self._paragraph(styles.TITLE, run(self._flat(contents.title)))
        for heading in self._headings:
            if heading.level == 1:
                page = markup.field(f"PAGEREF _Toc{self._anchors[heading.anchor]} \\h")
                entry = self._linked(heading.anchor, self._title(heading)) + TAB + page
                xml += self._paragraph(styles.CONTENTS, entry, markup.right_tab(self._width, "dot"))
        return xml

    def _steps(self, steps: blocks.Steps) -> str:
        count = len(self._languages)
        widths = [_TIME_WIDTH] + [(self._width - _TIME_WIDTH) // count] * count

        def row(when: str, what: str) -> str:
            time = self._paragraph(styles.SMALL, run(self._flat(when)), aligned("right"))
            texts = (self._paragraph(styles.SMALL, run(say(what, x))) for x in self._languages)
            return markup.row(map(markup.cell, widths, [time, *texts]))

        title = self._paragraph(styles.TABLE, run(self._flat(steps.title), colour(NAVY)), _KEEP)
        return title + self._boxed(widths, [row(*x) for x in steps.steps], ruled=False, pad=0)

    def _run_on(self, steps: blocks.Steps) -> str:
        lines = (" · ".join(say(what, x) for _, what in steps.steps) for x in self._languages)
        runs = run(self._flat(steps.title) + "  ", colour(NAVY)) + run("\n".join(lines))
        return self._paragraph(styles.SMALL, runs, markup.spacing(2, 5))

    def _form(self, form: blocks.Form) -> str:
        label = round(self._width * _LABEL_SHARE)
        value = self._width // 2 - label

        def cells(fields: Sequence[blocks.Field]) -> Iterator[str]:
            is_wide = len(fields) == 1
            for field in fields:
                name = self._paragraph(styles.FORM, self._stacked(field.label), aligned("center"))
                yield markup.cell(label, name, fill(SHADE) + _MIDDLE)
                width, span = (2 * value + label, 3) if is_wide else (value, 1)
                yield self._cell(field.value, styles.FORM, width, span=span)

        rows = [markup.row(cells(fields), look="") for fields in form.rows]
        return self._boxed([label, value] * 2, rows, pad=70)

    def _table(self, table: blocks.Table) -> str:
        whole = sum(column.share for column in table.columns)
        widths = [round(self._width * column.share / whole) for column in table.columns]
        titles = (
            self._paragraph(styles.TABLE, self._stacked(x.title, NAVY), _KEEP + aligned("center"))
            for x in table.columns
        )
        header = (
            markup.cell(width, title, fill(SHADE) + _MIDDLE)
            for width, title in zip(widths, titles, strict=True)
        )
        rows = [markup.row(header, "<w:cantSplit/><w:tblHeader/>")]
        for cells in table.rows:
            rows.append(
                markup.row(
                    self._cell(cell, styles.TABLE, width, centred=column.centred)
                    for cell, width, column in zip(cells, widths, table.columns, strict=True)
                )
            )
        return self._boxed(widths, rows)

    def _cell(
        self, cell: blocks.Cell, style: str, width: int, *, span: int = 1, centred: bool = False
    ) -> str:
        text = self._linked(cell.link, self._stacked(cell.text, TONES.get(cell.tone)))
        runs = BREAK.join(filter(None, [text, self._stacked(cell.note, GREY)])) or run("/")
        look = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + fill(WASHES.get(cell.tone)) + _MIDDLE
        return markup.cell(width, self._paragraph(style, runs, aligned("center") * centred), look)

    def _boxed(self, widths: Sequence[int], rows: Sequence[str], **look: Any) -> str:
        """With a paragraph after it, or Word would join it to the next table."""
        return markup.table(widths, rows, **look) + self._paragraph(styles.GAP) if rows else ""

    def _figure(self, figure: blocks.Figure) -> str:
        id, bitmap = next(self._bitmaps)
        name = PackURI(f"/word/media/figure{id}.{bitmap.kind}")
        image = Part(name, f"image/{bitmap.kind}", bitmap.data, self._part.package)
        relation = self._part.relate_to(image, RELATIONSHIP_TYPE.IMAGE)
        picture = drawing(bitmap, relation, id, self._flat(figure.caption), self._room)
        look = _KEEP + '<w:spacing w:line="240" w:lineRule="auto"/>' + aligned("center")
        caption = self._paragraph(styles.CAPTION, self._stacked(figure.caption))
        return self._paragraph(styles.TEXT, picture, look) + caption

    def _linked(self, anchor: str | None, runs: str) -> str:
        if not runs or anchor not in self._anchors:
            return runs
        return f'<w:hyperlink w:anchor="_Toc{self._anchors[anchor]}">{runs}</w:hyperlink>'

    def _paragraph(self, style: str, runs: str = "", look: str = "") -> str:
        return markup.paragraph(self._style_ids[style], runs, look)

    def _stacked(self, text: str, ink: str | None = None) -> str:
        shown = "\n".join(filter(None, versions(text, self._language)))
        return shown and run(shown, colour(ink))

    def _flat(self, text: str) -> str:
        return say(text, self._language)

    @property
    def _languages(self) -> tuple[str, ...]:
        return ("zh", "en") if self._language == "both" else (self._language,)
