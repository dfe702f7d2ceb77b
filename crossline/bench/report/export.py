"""Writes a report in any format."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, TypeVar

from crossline.bench.installation.settings import Settings
from crossline.bench.installation.site import Site
from crossline.bench.model.formats import Format, ReportLanguage
from crossline.bench.model.lab import read_lab
from crossline.bench.report.blocks import Pages
from crossline.bench.report.evidence.bundle import write_bundle
from crossline.bench.report.evidence.keys import lab_key
from crossline.bench.report.gather import numbered_report, report_of_run, require_evidence
from crossline.bench.report.layout.pages import lay_out
from crossline.bench.report.model import Report
from crossline.bench.report.output import whole_file
from crossline.bench.report.render.html import render_html
from crossline.bench.report.render.junit import render_junit
from crossline.bench.report.render.pdf import render_pdf
from crossline.bench.report.render.pdf_signature import sign_pdf
from crossline.bench.report.render.summary import summarise
from crossline.bench.report.render.word.document import Template, render_docx
from crossline.bench.report.render.xlsx import render_xlsx
from crossline.bench.store import reports
from crossline.bench.store.errors import Conflict
from crossline.bench.store.stored import load_run
from crossline.text import message

T = TypeVar("T")


class Edition:
    """A report in one language. Its bundle holds the very PDF that it gives out alone."""

    def __init__(self, report: Report, language: ReportLanguage, home: Path) -> None:
        self._report, self._language, self._home = report, language, home

    def write(self, format: Format, target: BinaryIO) -> None:
        report, language = self._report, self._language
        match format:
            case "pdf":
                target.write(self._pdf)
            case "docx":
                template = Template.of_lab(self._home)
                target.write(render_docx(self._pages, language, report.logo, template))
            case "html":
                target.write(self._html)
            case "xlsx":
                render_xlsx(report, language, target)
            case "junit":
                target.write(render_junit(report, language))
            case "json":
                target.write(summarise(report).model_dump_json(indent=1).encode())
            case "bundle":
                for run in report.runs:
                    require_evidence(run)
                rendered = {"report.pdf": self._pdf, "report.html": self._html}
                write_bundle(report, rendered, lab_key(self._home), target)

    @cached_property
    def _pages(self) -> Pages:
        return lay_out(self._report, self._language)

    @cached_property
    def _html(self) -> bytes:
        return render_html(self._pages, self._language, self._report.logo)

    @cached_property
    def _pdf(self) -> bytes:
        pdf = render_pdf(self._pages, self._language, self._report.logo)
        metadata = self._report.metadata
        # The certificate in force now, not the one that lab.yaml named when the draft was made.
        if metadata.issued_at and (certificate := read_lab(self._home).certificate):
            return sign_pdf(pdf, self._home / certificate, f"Report {metadata.number}")
        return pdf


def export_run(
    site: Site, run_id: str, format: Format, language: ReportLanguage, path: Path
) -> None:
    """One run's report, as a draft. Its JSON is the run document."""
    with whole_file(path) as target:
        if format == "json":
            target.write(load_run(site.db, run_id).json)
        else:
            Edition(report_of_run(site, run_id), language, site.settings.home).write(format, target)


def export_numbered(
    site: Site, number: str, format: Format, language: ReportLanguage | None, path: Path
) -> None:
    """A numbered report: rendered afresh while it is a draft, and from the store once issued."""
    with site.db.read() as c:
        record = reports.get(c, number)
        if record.state == "issued":
            if language not in (None, record.language):
                raise Conflict(
                    message("report.issued-language", number=number, language=record.language)
                )
            with whole_file(path) as target:
                reports.copy_file(c, number, format, target)
            return
    edition = Edition(
        numbered_report(site, record), language or record.language, site.settings.home
    )
    with whole_file(path) as target:
        edition.write(format, target)


def at_site(settings: Settings, work: Callable[..., T], *arguments: object) -> T:
    """For work in another process, which needs a connection of its own."""
    with Site.open(settings) as site:
        return work(site, *arguments)
