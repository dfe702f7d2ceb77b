"""From a request to a test outline. It is checked as a run would be, and no port is opened."""

from collections.abc import Mapping, Sequence
from typing import get_args

from pydantic import Field

from crossline.bench.campaign.readiness import SHARE_OF_LIMITS
from crossline.bench.installation.site import Site
from crossline.bench.model.formats import ReportLanguage
from crossline.bench.model.forms import Form, Label
from crossline.bench.model.lab import read_lab, read_logo
from crossline.bench.model.metadata import ShortText
from crossline.bench.model.outline import Outline, OutlineFormat, digest_of
from crossline.bench.model.specimen import Specimen
from crossline.bench.report.outline.pages import lay_out_outline
from crossline.bench.report.render.pdf import render_pdf
from crossline.bench.report.render.word.document import Template, render_docx
from crossline.bench.service.runs.request import Labels, RunRequest, check
from crossline.bench.store import audit, budget, outlines
from crossline.bench.store.columns import now
from crossline.errors import BadInput
from crossline.text import message

Files = Mapping[OutlineFormat, bytes]


class OutlineRequest(Form):
    plans: Labels = Field(min_length=1, description="Ids, or `all`", examples=[["smoke"]])
    cases: Labels = Field(default=[], description="Globs over case ids")
    rig: Label = "virtual"
    profile: Label = Field(default="default", description="The project parameters")
    line: Label | None = Field(default=None, description="In place of the plans' own")
    vehicle: Label | None = Field(default=None, description="In place of the parameters' own")
    specimen: Label | Specimen | None = Field(default=None, description="An id, or a description")
    language: ReportLanguage = "both"
    customer: ShortText = ""


def draft(
    site: Site, request: OutlineRequest, by: str, format: OutlineFormat, terminal: bool = False
) -> tuple[Outline, Files]:
    """With no number. Nothing is stored."""
    return _make(site, request, by, "", [format], terminal)


def store(site: Site, request: OutlineRequest, by: str, terminal: bool = False) -> Outline:
    """Its files are made now, so that no later edit or release changes what was agreed."""
    lab = read_lab(site.settings.home)
    with site.db.read() as c:
        number = outlines.next_number(c, f"{lab.report_prefix}-DG-{lab.local(now()).year}")
    outline, files = _make(site, request, by, number, get_args(OutlineFormat), terminal)
    with site.db.write() as c:
        outlines.add(c, outline, files)
        audit.record(c, by, "outline.make", number, {"plans": outline.plans, "rig": outline.rig})
    return outline


def _make(
    site: Site,
    request: OutlineRequest,
    by: str,
    number: str,
    formats: Sequence[OutlineFormat],
    terminal: bool,
) -> tuple[Outline, Files]:
    home, language = site.settings.home, request.language
    selection = request.model_dump(exclude={"language", "customer"})
    # A case that needs an operator belongs in the outline: the lab can provide one.
    order = check(site, RunRequest(**selection, attended=True), terminal=terminal)
    campaign, profile = order.campaign, order.campaign.profile
    entries = [entry for entry in campaign.cases if entry.applicable and not entry.skip]
    if not entries:
        raise BadInput(message("run.nothing-runnable", rig=campaign.rig_id))
    with site.db.read() as c:
        took = {} if campaign.rig_record.simulated else budget.durations(c, campaign.rig_id)
    seconds = {x.id: took.get(x.id, SHARE_OF_LIMITS * x.longest_seconds) for x in entries}
    outline = Outline(
        number=number,
        language=language,
        customer=request.customer,
        specimen=order.specimen,
        rig=campaign.rig_id,
        rig_digest=digest_of(campaign.rig_files),
        profile=profile.id,
        line=request.line,
        vehicle=request.vehicle,
        parameters={name: each.text for name, each in profile.parameters.items()},
        options={name: each.text for name, each in profile.options.items()},
        plans=[plan for plan in campaign.plans if plan not in campaign.unreadable],
        globs=request.cases,
        cases={entry.id: entry.version for entry in entries},
        seconds=round(sum(seconds.values())),
        created_by=by,
        created_at=now(),
    )
    lab = read_lab(home)
    logo, pages = read_logo(home, lab), lay_out_outline(outline, campaign, lab, seconds)
    return outline, {
        format: render_pdf(pages, language, logo)
        if format == "pdf"
        else render_docx(pages, language, logo, Template.of_lab(home))
        for format in formats
    }
