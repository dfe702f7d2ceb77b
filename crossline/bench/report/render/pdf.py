"""PDF/A through Typst. The template reads the pages as data, so no text can become markup."""

import json
import re
import shutil
import tempfile
from pathlib import Path

import typst

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.lab import Logo
from crossline.bench.report.blocks import Pages
from crossline.bench.report.glyphs import FONT, drawable
from crossline.bench.report.render.data import page_data
from crossline.errors import BenchError
from crossline.text import message

TEMPLATE = Path(__file__).with_name("report.typ")
_MAY_BREAK = "\u200b"
_LONG_WORD = re.compile(r"[!-,.0-~]{17,}")
_PIECE = re.compile(r".{1,16}$|.{1,15}[,._]|.{1,16}")


def render_pdf(pages: Pages, language: ReportLanguage, logo: Logo | None) -> bytes:
    data = page_data(pages, language, lambda text: _breakable(drawable(text)))
    with tempfile.TemporaryDirectory(prefix="crossline-pdf-") as name:
        folder = Path(name)
        data["logo"] = logo and f"logo.{logo.kind}"
        if logo:
            (folder / data["logo"]).write_bytes(logo.data)
        (folder / "pages.json").write_text(json.dumps(data), encoding="ascii")
        try:
            return typst.compile(
                shutil.copy(TEMPLATE, name),
                root=name,
                font_paths=[str(FONT.parent)],
                ignore_system_fonts=True,
                pdf_standards=["a-2b"],
                pdf_tags=False,
                timestamp=int(pages.date.timestamp()),
            )
        except typst.TypstError as error:
            raise BenchError(message("report.typesetting", detail=error.message)) from error


def _breakable(text: str) -> str:
    """Let long names and hashes wrap, or they would run out of their cells."""
    return _LONG_WORD.sub(lambda word: _MAY_BREAK.join(_PIECE.findall(word[0])), text)
