"""Exports the trace of a stored case."""

from pathlib import Path

from crossline.bench.installation.site import Site
from crossline.bench.report.output import whole_file
from crossline.bench.store.errors import NotFound
from crossline.bench.store.stored import load_run
from crossline.bench.trace.export import TraceFormat, export_trace
from crossline.text import message


def export_case_trace(
    site: Site, run_id: str, case_id: str, attempt: int | None, format: TraceFormat, path: Path
) -> None:
    with whole_file(path) as target, load_run(site.db, run_id).trace(case_id, attempt) as trace:
        if trace is None:
            raise NotFound(message("run.no-trace", case=case_id))
        export_trace(trace, format, target)
