import io
import zipfile

import docx
import pytest
from docx.enum.section import WD_ORIENT

from crossline.bench.report.render.word import filling
from crossline.bench.report.render.word.document import Template, check_template, render_docx
from crossline.bench.report.render.word.markup import FIELD_END, OFFICE, field, run
from crossline.bench.report.render.word.shipped import shipped_template
from crossline.bench.store.archive import pack, unpack
from crossline.errors import BadInput
from tests.bench.report.support import pdf_pages, squeezed
from tests.bench.report.word import PAGES, converted, edited, saved, text_of, typed
from tests.support import is_chinese

BODY = "{{ body }}"
BEGIN = '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'


def rendered(data, language="en"):
    return render_docx(PAGES, language, None, Template("own.docx", data))


def tagged(*paragraphs):
    return saved(typed(*paragraphs, BODY))


def with_runs(xml):
    return edited("word/document.xml", "<w:body>", f"<w:body><w:p>{xml}</w:p>")


def code(text):
    return f"<w:r><w:instrText>{text}</w:instrText></w:r>"


def related(kind, target, mode="External"):
    link = f'Id="x" Type="{OFFICE}/relationships/{kind}" Target="{target}" TargetMode="{mode}"'
    return edited("word/_rels/document.xml.rels", "</Rel", f"<Relationship {link}/></Rel")


def body_in(place):
    document = typed("Cover")
    place(document).text = BODY
    return saved(document)


def understated():
    """A part of 40 MiB that says that it has 100 bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", b" " * (40 << 20))
        archive.filelist[0].file_size = 100
    return file.getvalue()


def small_page():
    document = typed(BODY)
    document.sections[0].left_margin = document.sections[0].page_width
    return saved(document)


REFUSED = {
    "empty": (lambda: b"", "not a .docx"),
    "rtf": (lambda: rb"{\rtf1 text}", "not a .docx"),
    "doc": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "an old (.doc"),
    "cut short": (lambda: shipped_template()[:900], "not a readable"),
    "another zip": (lambda: pack({"a.txt": b"a"}), "not a readable"),
    "bomb": (lambda: pack({"a": bytes(40 << 20)}), "16 MiB"),
    "understated bomb": (understated, "not a readable"),
    "many parts": (lambda: pack({str(n): b"" for n in range(600)}), "500 parts"),
    "much text": (lambda: with_runs("<w:r/>" * 800_000), "4 MiB"),
    "bad xml": (lambda: with_runs("<w:r>"), "word/document.xml: not a readable"),
    "entity": (
        lambda: edited("word/styles.xml", "<w:styles", '<!DOCTYPE a [<!ENTITY b "c">]><w:styles'),
        "word/styles.xml: declares an XML entity",
    ),
    "macros": (
        lambda: edited("[Content_Types].xml", "document.main", "document.macroEnabled.main"),
        "macros",
    ),
    "dotx": (
        lambda: edited("[Content_Types].xml", "document.main", "template.main"),
        "not a .docx",
    ),
    "object": (lambda: related("oleObject", "embeddings/a.bin", "Internal"), "'oleObject'"),
    "linked picture": (lambda: related("image", "logo.png"), "'logo.png', outside"),
    "link to a program": (lambda: related("hyperlink", "setup.exe"), "outside the file"),
    "old linked picture": (
        lambda: with_runs('<w:r><w:pict><v:imagedata src="a.png"/></w:pict></w:r>'),
        "outside the file",
    ),
    "field": (lambda: with_runs(field("INCLUDETEXT a.txt")), "main text: the field 'INCLUDETEXT"),
    "simple field": (lambda: with_runs('<w:fldSimple w:instr="ddeauto a"/>'), "not allowed"),
    "split field": (
        lambda: with_runs(BEGIN + code("DD") + code("E a") + FIELD_END),
        "'DDE a' is not allowed",
    ),
    "computed field": (
        lambda: with_runs(BEGIN + field("REF a") + code(" PAGE") + FIELD_END),
        "not allowed",
    ),
    "field joined by tags": (
        lambda: with_runs(run("{% if language %}") + BEGIN + code("LINK a") + run("{% endif %}")),
        "in its code",
    ),
    "tag in a field": (lambda: with_runs(field("REF {{ specimen }}")), "in its code"),
    "unclosed": (lambda: tagged("a", "No. {{ number }"), "'No. {{ number }"),
    "unended": (lambda: tagged("{% if draft %}"), "not closed"),
    "unknown": (lambda: tagged("a", "{{ numbr }}"), "'{{ numbr }}': unknown name 'numbr'; did"),
    "unknown, not taken": (lambda: tagged("{% if not lab %}{{ x }}{% endif %}"), "unknown name"),
    "unknown in a header": (
        lambda: edited("word/header1.xml", "{{ lab }}", "{{ lab.name }}"),
        "header, '{{ lab.name }}",
    ),
    "python": (lambda: tagged("{{ lab.__class__.__mro__ }}"), "unknown name"),
    "globals": (lambda: tagged("{{ cycler }}"), "unknown name"),
    "call": (lambda: tagged("{{ lipsum(10000000) }}"), "no function"),
    "arithmetic": (lambda: tagged("{{ 9 ** (9 ** 99) }}"), "no function"),
    "filter": (lambda: tagged("{{ specimen | safe }}"), "no function"),
    "include": (lambda: tagged("{% include 'lab.yaml' %}"), "no function"),
    "no escaping": (lambda: tagged("{% autoescape false %}{% endautoescape %}"), "no function"),
    "loops": (
        lambda: tagged("{% for a in cover %}{% for b in cover %}{% endfor %}{% endfor %}"),
        "the only loop",
    ),
    "deep": (lambda: tagged("{{ " + "(" * 5000 + " }}"), "own.docx"),
    "many tags": (lambda: tagged("{{ lab }}" * 600), "500 tags"),
    "half a paragraph": (lambda: tagged("a{% if not lab %}", "{%p endif %}"), "break the layout"),
    "rich text": (lambda: tagged("{{r lab }}"), "break the layout"),
    "no body": (lambda: saved(typed("Cover")), "{{ body }} once"),
    "two bodies": (lambda: tagged(BODY), "{{ body }} once"),
    "body among words": (lambda: saved(typed(f"See {BODY}")), "{{ body }} once"),
    "body of drafts only": (
        lambda: saved(typed("{%p if draft %}", BODY, "{%p endif %}")),
        "{{ body }} once",
    ),
    "body in a table": (lambda: body_in(lambda x: x.add_table(1, 1).cell(0, 0)), "{{ body }} once"),
    "body in a header": (
        lambda: body_in(lambda x: x.sections[0].header.paragraphs[0]),
        "{{ body }} once",
    ),
    "body in a field": (
        lambda: with_runs(field("PAGE").removesuffix(FIELD_END)),
        "{{ body }} once",
    ),
    "no room": (small_page, "100 mm"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_bad_template_is_refused_with_its_file_and_cause(name):
    make, cause = REFUSED[name]
    with pytest.raises(BadInput) as refusal:
        check_template(Template("own.docx", make()))
    text = str(refusal.value)
    assert text.startswith("own.docx: ")
    assert cause in text
    assert is_chinese(text.zh)


def test_a_template_that_would_take_for_ever_is_stopped(monkeypatch):
    monkeypatch.setattr(filling, "MAX_SECONDS", 0.2)
    endless = edited("word/footer1.xml", "</w:ftr>", '<w:p w:rsidR="1"/>' * 150_000 + "</w:ftr>")
    with pytest.raises(BadInput, match="could not be filled in within"):
        rendered(endless)


def test_tags_work_however_an_editor_has_split_and_quoted_them():
    template = tagged(
        ["{", "{ cus", "tomer", " }", "} / {{", "title.zh}}"],
        ["{% if language ==", " “en” %", "}English{% else %}中文{", "% endif %}"],
    )
    assert text_of(rendered(template)).startswith("Example Rail / 检测报告\nEnglish\n1  Results")


def test_a_letterhead_may_link_to_the_labs_site():
    assert check_template(Template("own.docx", related("hyperlink", "mailto:a@example.org"))) == []


def test_the_marks_are_on_every_page_of_a_template_that_has_none(tmp_path):
    document = typed("Cover")
    document.settings.odd_and_even_pages_header_footer = True
    document.sections[0].different_first_page_header_footer = True
    document.styles["Normal"].font.hidden = True
    second = document.add_section()
    second.orientation = WD_ORIENT.LANDSCAPE
    second.page_width, second.page_height = second.page_height, second.page_width
    second.header.is_linked_to_previous = False
    document.add_paragraph(BODY)
    document.add_section()
    document.add_paragraph("Back cover")
    (tmp_path / "a.docx").write_bytes(rendered(saved(document)))
    pages = [squeezed(page) for page in pdf_pages(converted(tmp_path / "a.docx", "pdf"))]
    assert [("DRAFT" in x, "EMULATEDEQUIPMENT" in x) for x in pages] == [(True, True)] * 4
    assert "Notmet" in pages[1]


def test_the_shipped_template_still_works_once_libreoffice_has_saved_it(tmp_path):
    (tmp_path / "own.docx").write_bytes(shipped_template())
    template = converted(tmp_path / "own.docx", "docx").read_bytes()
    assert check_template(Template("own.docx", template)) == []
    ours, theirs = (text_of(rendered(x, "both")).split() for x in (shipped_template(), template))
    assert theirs == ours


def test_a_templates_own_heading_style_is_found_by_its_name():
    """Chinese Word and WPS give it the id `1`."""
    template = edited("word/styles.xml", 'w:styleId="Heading1"', 'w:styleId="1"')
    data = rendered(template)
    assert unpack(data)["word/styles.xml"].count(b'"heading 1"') == 1
    paragraphs = docx.Document(io.BytesIO(data)).paragraphs
    assert [x.text for x in paragraphs if x.style.style_id == "1"] == ["1  Results", "2  Cases"]
