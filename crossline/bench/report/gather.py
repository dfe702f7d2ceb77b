"""Gathers a report from the store."""

from importlib.metadata import version

from crossline.bench.installation.site import Site
from crossline.bench.model.lab import Logo, read_lab, read_logo
from crossline.bench.model.metadata import ReportMetadata
from crossline.bench.report.model import Report, Run
from crossline.bench.store import entries, reports
from crossline.bench.store.errors import Conflict
from crossline.bench.store.reports import NumberedReport
from crossline.bench.store.stored import load_run
from crossline.text import message


def stored_run(site: Site, run_id: str) -> Run:
    stored = load_run(site.db, run_id)
    return Run(stored.document, stored.snapshot, stored.trace)


def report_of_run(site: Site, run_id: str) -> Report:
    """An unnumbered draft, which is all that a run can yield until people sign it off."""
    run, home = stored_run(site, run_id), site.settings.home
    lab = read_lab(home)
    metadata = ReportMetadata(number=f"RUN-{run.id}", bench_version=version("crossline"), lab=lab)
    return Report(metadata, [run], read_logo(home, lab))


def numbered_report(site: Site, record: NumberedReport) -> Report:
    with site.db.read() as c:
        logo = reports.logo(c, record.number)
    runs = [stored_run(site, run_id) for run_id in record.runs]

    def attachment(sha256: str) -> bytes:
        with site.db.read() as c:
            return entries.file(c, sha256)

    return Report(record.particulars, runs, Logo(logo) if logo else None, attachment)


def require_test(run: Run) -> None:
    if run.campaign.manual:
        raise Conflict(message("desk.not-a-test", run=run.id))


def require_evidence(run: Run) -> None:
    """Refuse a run whose verdicts nobody could check."""
    if run.result.verdict is None:
        raise Conflict(message("run.not-ended", run=run.id))
    for case in run.document["cases"]:
        if not case["trace"] and case["verdict"] in ("pass", "fail", "inconclusive"):
            raise Conflict(message("report.traces-removed", run=run.id))
