import base64
import io
import re
from collections import Counter
from dataclasses import replace
from typing import get_args

import docx
import pytest
from PIL import Image

from crossline.bench.model.lab import Logo
from crossline.bench.report import blocks
from crossline.bench.report.blocks import Cell, Field
from crossline.bench.report.export import export_run
from crossline.bench.report.render.word.document import Template, render_docx
from crossline.bench.report.render.word.screening import field_codes
from crossline.bench.report.render.word.shipped import shipped_template
from crossline.bench.store.archive import unpack
from tests.bench.report.support import AWKWARD, crossline, pdf_pages, squeezed
from tests.bench.report.word import PAGES, converted, saved, text_of, typed

SHIPPED = Template("shipped.docx", shipped_template())


def jpeg(size):
    file = io.BytesIO()
    Image.new("RGB", size, (200, 30, 30)).save(file, "JPEG")
    return file.getvalue()


def svg(height, content=""):
    size = f'width="720" height="{height}" viewBox="0 0 720 {height}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{content}</svg>'


@pytest.mark.parametrize(
    ("language", "marks", "count", "end"),
    [
        ("zh", ["草稿", "仿真设备"], "第{}页共{}页", "报告结束"),
        ("en", ["DRAFT", "EMULATEDEQUIPMENT"], "Page{}of{}", "Endofthereport"),
    ],
)
def test_libreoffice_shows_the_marks_on_every_page_and_the_figures_of_the_pdf(
    site, runs, tmp_path, language, marks, count, end
):
    for format in ("docx", "pdf"):
        export_run(site, runs.failing, format, language, tmp_path / f"report.{format}")
    shown = pdf_pages(converted(tmp_path / "report.docx", "pdf"))
    pages = [squeezed(page) for page in shown]
    for n, page in enumerate(pages, 1):
        assert all(x in page for x in [*marks, f"RUN-{runs.failing}", count.format(n, len(pages))])
    assert end in pages[-1]

    title, page = re.search(r"^(7 .*?)\.{5,} ?(\d+)$", shown[1], re.MULTILINE).groups()
    assert squeezed(title) in pages[int(page) - 1]

    def measurements(pages):
        return set(re.findall(r"\d+\.\d+\s±\s\d+\.\d+", " ".join(" ".join(pages).split())))

    assert measurements(shown) == measurements(pdf_pages(tmp_path / "report.pdf")) != set()


def test_every_kind_of_block_is_written_with_words_own_means():
    photograph = base64.b64encode(jpeg((40, 30))).decode()
    image = f'<image width="720" height="540" href="data:image/jpeg;base64,{photograph}"/>'
    content = [
        blocks.Contents("Contents"),
        blocks.Heading(1, "1", "Results", "results"),
        blocks.Heading(3, "1.1.1", "A case", "case", badge=Cell("Fail", "bad")),
        blocks.Paragraph("a paragraph"),
        blocks.Items(["an item"]),
        blocks.Steps("Steps", [("0.5 s", "a step")]),
        blocks.Steps("Briefly", [("", "one"), ("", "two")], run_on=True),
        blocks.Form([[Field("Wide", Cell("a value", note="a note"))]]),
        blocks.Table([blocks.Column("Case", 1)], [[Cell("see it", link="case")], [Cell("")]]),
        blocks.Figure(svg(200), "a plot"),
        blocks.Figure(svg(540, image), "a photograph"),
        blocks.Figure(svg(5000), "a tall one"),
    ]
    assert {type(block) for block in content} == set(get_args(blocks.Block))
    data = render_docx(replace(PAGES, blocks=content), "en", Logo(jpeg((300, 100))), SHIPPED)
    for words in ("a paragraph", "1.\tan item", "a step", "one · two", "a value\na note", "see it"):
        assert words in text_of(data)

    document = docx.Document(io.BytesIO(data))
    styles = {paragraph.text: paragraph.style.name for paragraph in document.paragraphs}
    assert (styles["1  Results"], styles["1.1.1  A case\tFail"]) == ("Heading 1", "Heading 3")
    body = document.element.body
    assert len(body.xpath("//w:tblHeader")) == 1
    assert set(body.xpath("//w:hyperlink/@w:anchor")) == set(
        body.xpath("//w:bookmarkStart/@w:name")
    )
    assert "宋体" in document.styles.element.xpath("//w:docDefaults//@w:eastAsia")

    page = document.sections[-1]
    assert len(document.inline_shapes) == 4
    assert all(x.height < page.page_height - 2 * page.top_margin for x in document.inline_shapes)
    (taken,) = (x for name, x in unpack(data).items() if name.endswith(".jpeg"))
    assert Image.open(io.BytesIO(taken)).getpixel((600, 400)) == pytest.approx((200, 30, 30), abs=8)


@pytest.mark.parametrize(
    "name",
    [
        AWKWARD,
        "{{ 7 * 7 }} {% if x %} {{ body }} {_{ a }_} {#",
        '</w:t></w:r><w:fldSimple w:instr="INCLUDETEXT x"/><w:r><w:t>&amp;',
        "{ DDEAUTO x } \x13 DDEAUTO x \x15 \x00\x07\x0c\ud800",
    ],
    ids=["markup", "jinja", "xml", "field"],
)
def test_users_text_stays_text(name):
    pages = replace(
        PAGES, cover=[Field("Specimen", Cell(name))], lab=name, blocks=[blocks.Paragraph(name)]
    )
    data = render_docx(pages, "en", None, SHIPPED)
    spelt = re.sub("[\0-\x1f]", lambda x: f"\\x{ord(x[0]):02x}", name).replace("\ud800", r"\ud800")
    assert Counter(text_of(data).splitlines())[spelt] == 3
    assert list(field_codes(docx.Document(io.BytesIO(data)).element)) == []


def test_an_issued_report_of_real_equipment_has_no_marks():
    parts = unpack(render_docx(replace(PAGES, warning="", watermark=""), "both", None, SHIPPED))
    assert not any(b"WaterMark" in part or b"DRAFT" in part for part in parts.values())


def test_a_lab_starts_from_the_shipped_template_and_names_its_own(site, runs, tmp_path):
    home, output = site.settings.home, tmp_path / "report.docx"
    assert crossline("word-template", "-o", home / "own.docx").returncode == 0
    checked = crossline("check", home / "own.docx")
    assert (checked.returncode, len(checked.stdout.splitlines())) == (0, 1)

    names = "{{ specimen }}|{{ maker }}|{{ category.en }}"
    (home / "own.docx").write_bytes(saved(typed(names, "{{ body }}")))
    (home / "lab.yaml").write_text("format: 1\nword_template: own.docx\n")
    assert "{{ number }}" in crossline("check", home / "own.docx").stdout
    assert crossline("report", runs.passing, "--lang", "zh", "-o", output).returncode == 0
    first = text_of(output.read_bytes()).splitlines()[0]
    assert first == "双制式车载设备|Example Signalling|Commissioned test"

    (home / "own.docx").write_bytes(saved(typed("委托方 {{ custmer }}", "{{ body }}")))
    refused = crossline("report", runs.passing, "-o", output, CROSSLINE_LANG="zh")
    assert refused.returncode == 2
    assert refused.stderr.startswith("own.docx: 正文、'委托方 {{ custmer }}'：")
    assert "'customer'" in refused.stderr
