"""Makes analyses, and keeps each in a folder of its own. They are apart from the runs, so that no
report, clause or comparison can draw on one."""

import re
import secrets
import shutil
import tempfile
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from crossline.bench.analysis.analysing import Order, analyse
from crossline.bench.campaign.snapshot import Content
from crossline.bench.installation.site import Site
from crossline.bench.model.analysis import Analysis, AnalysisRequest, AnalysisVerdict
from crossline.bench.model.forms import View
from crossline.bench.plan.operations import SPECIMEN_OPERATIONS, as_file
from crossline.bench.service.retention import ANALYSIS_PREFIX
from crossline.bench.service.runs.request import check_disk, rig_and_specimen, site_library
from crossline.bench.store import audit
from crossline.bench.store.errors import NotFound
from crossline.bench.store.paging import Page, Paging
from crossline.errors import BenchError, cause_of
from crossline.text import message

FOLDER = "analyses"
RESULT, TRACE, SETUP = "analysis.json", "trace.mcap", "setup.json"
_ID = re.compile(r"[0-9a-f]{12}")


class Setup(BaseModel):
    """The files that it was made with. Later edits change nothing in its timeline."""

    format: Literal[1] = 1
    rig_file: str
    rig_files: dict[str, Content]
    library: dict[str, Content]


class AnalysisSummary(View):
    id: str
    created_by: str
    created_at: datetime
    rig: str
    verdict: AnalysisVerdict
    seconds: float
    files: list[str]
    broken: list[str]


def make(
    site: Site,
    request: AnalysisRequest,
    recordings: Sequence[tuple[str, Path]],
    who: str,
    terminal: bool = False,
) -> Analysis:
    """Only at the terminal may the rig be a file."""
    check_disk(site)
    library = site_library(site)
    rig, specimen = rig_and_specimen(site, library, request.rig, request.specimen, terminal)
    profile = library.profile(request.profile, specimen.options if specimen else {})
    files = library.with_originals(library.files)
    files = {x: data for x, data in files.items() if not re.search(r"(^|/)(plans|lines)/", x)}
    if specimen and specimen.operations:
        files[SPECIMEN_OPERATIONS] = as_file(specimen.operations)
    order = Order(secrets.token_hex(6), who, request, recordings, rig, files, profile)
    try:
        with workspace(site) as scratch:
            (folder := Path(scratch, order.id)).mkdir()
            analysis = analyse(order, folder / TRACE)
            setup = Setup(rig_file=rig.file, rig_files=rig.files, library=files)
            (folder / SETUP).write_text(setup.model_dump_json(), encoding="utf-8")
            (folder / RESULT).write_text(analysis.model_dump_json(), encoding="utf-8")
            (site.settings.home / FOLDER).mkdir(exist_ok=True)
            shutil.move(folder, site.settings.home / FOLDER)
    except OSError as error:
        raise BenchError(message("analysis.not-stored", cause=cause_of(error))) from None
    with site.db.write() as c:
        details = {"rig": rig.id, "files": [name for name, _ in recordings]}
        audit.record(c, who, "analysis.make", order.id, details)
    return analysis


def workspace(site: Site) -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=ANALYSIS_PREFIX, dir=site.settings.scratch)


def folder_of(site: Site, analysis_id: str) -> Path:
    folder = site.settings.home / FOLDER / analysis_id
    if not (_ID.fullmatch(analysis_id) and (folder / RESULT).is_file()):
        raise NotFound(message("analysis.not-found", id=analysis_id))
    return folder


def get(site: Site, analysis_id: str) -> Analysis:
    try:
        return Analysis.model_validate_json((folder_of(site, analysis_id) / RESULT).read_bytes())
    except (OSError, ValidationError):
        raise NotFound(message("analysis.unreadable", id=analysis_id)) from None


def setup(site: Site, analysis_id: str) -> Setup:
    return Setup.model_validate_json((folder_of(site, analysis_id) / SETUP).read_bytes())


def search(site: Site, paging: Paging) -> Page[AnalysisSummary]:
    """Newest first. The cursor is a time in microseconds."""
    found = sorted(filter(None, map(_summary, _results(site))), key=_moment, reverse=True)
    found = [x for x in found if not paging.cursor or _moment(x) < int(paging.cursor)]
    shown = found[: paging.limit]
    return Page(items=shown, next=str(_moment(shown[-1])) if found[paging.limit :] else None)


def remove(site: Site, analysis_id: str, who: str) -> None:
    shutil.rmtree(folder_of(site, analysis_id), ignore_errors=True)
    with site.db.write() as c:
        audit.record(c, who, "analysis.remove", analysis_id)


def _results(site: Site) -> list[Path]:
    return list((site.settings.home / FOLDER).glob(f"*/{RESULT}"))


class _Name(BaseModel):
    name: str


class _Listed(AnalysisSummary):
    files: list[_Name]  # type: ignore[assignment]


def _summary(result: Path) -> AnalysisSummary | None:
    try:
        listed = _Listed.model_validate_json(result.read_bytes())
    except (OSError, ValidationError):  # one damaged folder must not hide the others
        return None
    return AnalysisSummary(**dict(listed) | {"files": [file.name for file in listed.files]})


def _moment(summary: AnalysisSummary) -> int:
    return round(summary.created_at.timestamp() * 1e6)
