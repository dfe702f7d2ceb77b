"""Builds the notifications for runs and missed slots. They go to an outbox, and are sent later."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import Any

import sqlalchemy as sa

from crossline.bench.installation.settings import Target
from crossline.bench.installation.site import Site
from crossline.bench.service.periodic import for_each
from crossline.bench.service.runs.explored import explored
from crossline.bench.store import deliveries, likeness, runs, tables
from crossline.bench.store.columns import now
from crossline.bench.store.comparison import compare
from crossline.bench.store.queue import HAS_WORKER
from crossline.bench.store.views import RunSummary
from crossline.messages.documents import CODES, codes_of, translated
from crossline.text import COMMA, SEMICOLON, Text, about, in_utc, join, message, translate

MAX_LISTED = 10
MAX_NOTICE_AGE = timedelta(days=3)


def announce_runs(site: Site) -> None:
    table = tables.runs
    ended = table.select().where(~table.c.announced, table.c.finished_at.is_not(None))
    stalled = table.select().where(runs.UNFINISHED, table.c.worker.is_not(None), ~HAS_WORKER)
    with site.db.read() as c:
        found = c.execute(ended.order_by(table.c.number).limit(100)).all()
        lost = [runs.summary(c, run) for run in c.execute(stalled.where(~table.c.foreground))]
    for summary in lost:
        if summary.waiting_for and site.options.notify:
            with site.db.write() as c:
                _stalled(site, c, summary)
    for_each(found, partial(_announce_once, site))


def _announce_once(site: Site, run: runs.Run) -> None:
    findings = _findings(site, run) if site.options.notify and "explore" in run.setup else None
    with site.db.write() as c:
        if not runs.lock(c, run.number).announced:
            runs.change(c, run.number, announced=True)
            _announce(site, c, run, findings)


def _findings(site: Site, run: runs.Run) -> Text:
    """They take the place of the comparison, which would list each try at shrinking one."""
    found = explored(site.db, run.id)
    total = message("run.explored", journeys=found.journeys, findings=len(found.findings))
    listed = ("- " + about(x.monitor, x.sentence) for x in found.findings[:MAX_LISTED])
    return join(["\n" + total, *listed], "\n")


def missed_slot(site: Site, c: sa.Connection, schedule: str, due: datetime, reason: str) -> None:
    title = message("notice.missed", schedule=schedule, due=in_utc(due))
    for name, target in site.options.notify.items():
        deliveries.add(c, name, None, notice(target, "missed", title, [reason], schedule=schedule))


def notice(
    target: Target, kind: str, title: Text, body: Iterable[str | None], **more: object
) -> dict[str, Any]:
    """What is sent to a target, in its language."""
    document = {"kind": kind, "title": title, "text": join([title, *body], "\n"), **more}
    sent: dict[str, Any] = translated(
        document | {CODES: codes_of({"title": title})}, target.language
    )
    return sent


def _stalled(site: Site, c: sa.Connection, run: RunSummary) -> None:
    if not deliveries.any_for(c, run.id):
        title = message("notice.stalled", run=run.id, rig=run.rig)
        _post(site, c, run, True, "stalled", title, [f"{run.done}/{run.total}", run.waiting_for])


def _announce(site: Site, c: sa.Connection, row: runs.Run, findings: Text | None) -> None:
    if not site.options.notify or now() - row.finished_at > MAX_NOTICE_AGE:
        return
    run, changes = runs.summary(c, row), compare(c, row)
    verdict = (
        message("notice.nothing-decided") if run.decided_nothing else translate(str(run.verdict))
    )
    what = run.schedule or ", ".join(run.plans)
    what = " · ".join(filter(None, [what, run.line, run.vehicle]))
    title = message("notice.ended", verdict=verdict, what=what, rig=run.rig, run=run.id)
    body = [
        join((translate(word) + f" {count}" for word, count in run.counts.items()), COMMA),
        run.reason,
        _conditions(run),
        message("notice.emulated") if run.emulated else None,
        findings or changes.listed(MAX_LISTED),
    ]
    is_bad = run.verdict != "pass" or bool(changes.shrinking)
    _post(site, c, run, is_bad, "run", title, body, comparison=changes.model_dump(mode="json"))


def _conditions(run: RunSummary) -> Text:
    specimen = run.specimen
    named = {
        "specimen": specimen and " ".join(filter(None, [specimen.id, specimen.name])),
        "line": run.line,
        "vehicle": run.vehicle,
        "defects": ", ".join(run.defects),
    }
    return join((about(likeness.NAMES[key], x) for key, x in named.items() if x), SEMICOLON)


def _post(
    site: Site,
    c: sa.Connection,
    run: RunSummary,
    is_bad: bool,
    kind: str,
    title: Text,
    body: Sequence[str | None],
    **more: object,
) -> None:
    link = site.options.url and f"{site.options.url.rstrip('/')}/runs/{run.id}"
    body = [*body, link and f"\n{link}"]
    more |= {"run": run.model_dump(mode="json"), "url": link}
    for name, target in site.options.notify.items():
        if (target.runs == "all" or run.schedule) and (is_bad or not target.only_trouble):
            deliveries.add(c, name, run.id, notice(target, kind, title, body, **more))
