"""Makes Word templates as a lab would, and reads what comes out."""

import io
import subprocess
from datetime import UTC, datetime

import docx

from crossline.bench.report.blocks import Cell, Field, Heading, Pages, Paragraph
from crossline.bench.report.render.word.shipped import shipped_template
from crossline.bench.store.archive import pack, unpack
from crossline.text import Text
from tests.support import tool

PAGES = Pages(
    title=Text("Test Report", "检测报告"),
    subject=Text("Equipment", "设备"),
    number="STL-2026-0007",
    number_label=Text("Report No.", "报告编号"),
    lab=Text("Signal Lab", "信号实验室"),
    date=datetime(2026, 3, 1, tzinfo=UTC),
    cover=[Field(Text("Customer", "委托单位"), Cell("Example Rail"))],
    warning=Text("EMULATED EQUIPMENT", "仿真设备"),
    watermark=Text("DRAFT", "草稿"),
    blocks=[
        Heading(1, "1", Text("Results", "结果"), "results"),
        Paragraph(Text("Not met", "不符合")),
        Heading(1, "2", Text("Cases", "用例"), "cases", new_page=True),
    ],
    end=Text("End of the report", "报告结束"),
)


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def typed(*paragraphs):
    """A new document. A paragraph that is a list is split into those runs, as editors do."""
    document = docx.Document()
    for pieces in paragraphs:
        paragraph = document.add_paragraph()
        for n, piece in enumerate([pieces] if isinstance(pieces, str) else pieces):
            paragraph.add_run(piece).bold = bool(n % 2)
    return document


def edited(part, old, new):
    """The shipped template, with a change to its XML."""
    parts = unpack(shipped_template())
    assert old.encode() in parts[part]
    return pack(parts | {part: parts[part].replace(old.encode(), new.encode(), 1)})


def text_of(data):
    """Of the main text, with the tables."""
    body = docx.Document(io.BytesIO(data)).element.body
    return "\n".join(paragraph.text for paragraph in body.xpath("//w:p"))


def converted(path, suffix):
    """As LibreOffice saves it."""
    folder = path.parent / "converted"
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [tool("soffice"), profile, "--headless", "--convert-to", suffix, "--outdir", folder]
    subprocess.run([*command, path], check=True, timeout=200, capture_output=True)
    return folder / f"{path.stem}.{suffix}"
