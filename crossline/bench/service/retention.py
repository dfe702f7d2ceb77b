"""Removing what is no longer needed."""

import shutil
import time
from contextlib import suppress
from datetime import timedelta

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.installation.worker_locks import is_abandoned
from crossline.bench.store import attempts, audit, events, traces
from crossline.bench.store.columns import now
from crossline.bench.store.runs import UNFINISHED
from crossline.bench.store.tables import runs

EVENTS_KEPT = timedelta(days=7)
SCRATCH_KEPT_SECONDS = 3600
ANALYSIS_PREFIX = "analysis-"
ANALYSIS_KEPT_SECONDS = 24 * 3600


def apply_retention(site: Site) -> None:
    with site.db.write() as c:
        events.forget(c, now() - EVENTS_KEPT)
    rule = site.options.retention
    while rule.trace_days:
        with site.db.write() as c:
            before = now() - timedelta(days=rule.trace_days)
            run_id = traces.prune_one(c, before, failures_too=not rule.keep_failures)
            if run_id is None:
                return
            audit.record(c, "retention", "run.prune", run_id, rule.model_dump())


def tidy_scratch(site: Site) -> None:
    """The traces and locks of dead processes, once no recovery needs them."""
    cutoff = time.time() - SCRATCH_KEPT_SECONDS
    old = [path for path in site.settings.scratch.iterdir() if path.stat().st_mtime < cutoff]
    with site.db.read() as c:
        needed = attempts.leases(c) | set(c.scalars(sa.select(runs.c.worker).where(UNFINISHED)))
    for path in old:
        if path.suffix in (".mcap", ".lock") and path.stem not in needed and is_abandoned(path):
            path.unlink(missing_ok=True)
        elif path.name.startswith(ANALYSIS_PREFIX):
            with suppress(FileNotFoundError):
                if time.time() - path.stat().st_mtime > ANALYSIS_KEPT_SECONDS:
                    shutil.rmtree(path, ignore_errors=True)
