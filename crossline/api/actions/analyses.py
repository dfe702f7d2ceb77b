"""Analyses of recordings made elsewhere."""

import shutil
import tempfile
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from crossline.api.actions.actor import Actor, needs
from crossline.api.actions.reports import Download
from crossline.bench.model.analysis import Analysis, AnalysisRequest
from crossline.bench.report.export import at_site
from crossline.bench.report.own_process import run_in_own_process
from crossline.bench.service import analyses
from crossline.bench.service.analyses import AnalysisSummary, Setup
from crossline.bench.store.errors import TooMany
from crossline.bench.store.paging import Page, Paging
from crossline.bench.trace.export import MEDIA_TYPES, TraceFormat, export_trace
from crossline.errors import BenchError, cause_of
from crossline.text import message, printable

AT_ONCE = 2
NAME_LENGTH = 200
_turns = threading.BoundedSemaphore(AT_ONCE)


@needs("engineer")
def make(
    actor: Actor, request: AnalysisRequest, uploads: Sequence[tuple[str, BinaryIO]]
) -> Analysis:
    """In a process of its own, since a long recording must not slow the service."""
    if not _turns.acquire(blocking=False):
        raise TooMany(message("analysis.too-many", limit=AT_ONCE))
    try:
        with analyses.workspace(actor.site) as scratch:
            recordings = []
            for number, (name, file) in enumerate(uploads):
                with (path := Path(scratch, str(number))).open("wb") as target:
                    shutil.copyfileobj(file, target)
                recordings.append((printable(name)[-NAME_LENGTH:], path))
            arguments = (actor.site.settings, analyses.make, request, recordings, actor.name)
            analysis: Analysis = run_in_own_process(at_site, *arguments)
            return analysis
    except OSError as error:
        raise BenchError(message("analysis.not-stored", cause=cause_of(error))) from None
    finally:
        _turns.release()


@needs("viewer")
def search(actor: Actor, paging: Paging) -> Page[AnalysisSummary]:
    return analyses.search(actor.site, paging)


@needs("viewer")
def get(actor: Actor, analysis_id: str) -> Analysis:
    return analyses.get(actor.site, analysis_id)


@needs("viewer")
def setup(actor: Actor, analysis_id: str) -> Setup:
    return analyses.setup(actor.site, analysis_id)


@needs("viewer")
def trace_file(actor: Actor, analysis_id: str) -> Path:
    return analyses.folder_of(actor.site, analysis_id) / analyses.TRACE


@needs("viewer")
def trace(actor: Actor, analysis_id: str, format: TraceFormat) -> Download:
    source = trace_file(actor, analysis_id)
    with tempfile.NamedTemporaryFile(dir=actor.site.settings.scratch) as scratch:
        with Path(scratch.name).open("wb") as target:
            export_trace(source, format, target)
        file = Path(scratch.name).open("rb")  # noqa: SIM115
    return Download(file, f"analysis-{analysis_id}.{format}", MEDIA_TYPES[format])


@needs("engineer")
def remove(actor: Actor, analysis_id: str) -> None:
    analyses.remove(actor.site, analysis_id, actor.name)
