"""One self-contained HTML file, with no script and nothing fetched."""

import base64
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.lab import Logo
from crossline.bench.report.blocks import Pages
from crossline.bench.report.render.data import page_data

POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

_templates = Environment(
    loader=FileSystemLoader(Path(__file__).parent),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render_html(pages: Pages, language: ReportLanguage, logo: Logo | None) -> bytes:
    source = logo and f"data:image/{logo.kind};base64,{base64.b64encode(logo.data).decode()}"
    template = _templates.get_template("report.html")
    return template.render(pages=page_data(pages, language), logo=source, policy=POLICY).encode()
