"""The morning's account: what to tell, and whom. It is written to an outbox, and sent later."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import Any

import sqlalchemy as sa

from crossline.bench.jobs.chores import for_each
from crossline.bench.results import Wording
from crossline.bench.settings import Target
from crossline.bench.site import Site
from crossline.bench.store import deliveries, runs, tables
from crossline.bench.store.columns import now
from crossline.bench.store.comparison import Comparison, compare
from crossline.bench.store.queue import CONDUCTED
from crossline.bench.store.views import RunSummary

MOST_LISTED = 10
OLD_NEWS = timedelta(days=3)

_VERDICTS = {
    "pass": "通过",
    "fail": "不通过",
    "inconclusive": "无法判定",
    "error": "试验台故障",
    "skipped": "跳过",
    "not_applicable": "不适用",
}
_EMULATED = Wording(
    en="Tested against the emulator, not equipment.", zh="被测对象为仿真器，而非真实设备。"
)
_STALLED = Wording(en="has lost its worker", zh="的工作进程已失联")
_MISSED = Wording(en="missed its slot at", zh="未能按时运行：")


def announce_runs(site: Site) -> None:
    table = tables.runs
    ended = table.select().where(~table.c.announced, table.c.finished_at.is_not(None))
    stalled = table.select().where(runs.UNFINISHED, table.c.worker.is_not(None), ~CONDUCTED)
    with site.db.read() as c:
        found = c.execute(ended.order_by(table.c.number).limit(100)).all()
        lost = [runs.summary(c, run) for run in c.execute(stalled.where(~table.c.foreground))]
    for summary in lost:
        if summary.waiting_for and site.options.notify:
            with site.db.write() as c:
                _stalled(site, c, summary)
    for_each(found, partial(_announce_once, site))


def _announce_once(site: Site, run: runs.Run) -> None:
    with site.db.write() as c:
        if not runs.lock(c, run.number).announced:
            runs.change(c, run.number, announced=True)
            _announce(site, c, run)


def missed_slot(site: Site, c: sa.Connection, schedule: str, due: datetime, reason: str) -> None:
    def message(language: str) -> dict[str, Any]:
        title = f"Crossline: {schedule} {_MISSED.pick(language)} {due:%Y-%m-%d %H:%M} UTC"
        return {"kind": "missed", "title": title, "text": f"{title}\n{reason}"}

    for name, target in site.options.notify.items():
        deliveries.add(c, name, None, message(target.language) | {"schedule": schedule})


def _stalled(site: Site, c: sa.Connection, run: RunSummary) -> None:
    def message(language: str) -> dict[str, Any]:
        title = f"Crossline: {run.id} ({run.rig}) {_STALLED.pick(language)}"
        text = f"{title}\n{run.done}/{run.total}\n{run.waiting_for}"
        return {"kind": "stalled", "title": title, "text": text}

    if not deliveries.any_for(c, run.id):
        _post(site, c, run, True, message)


def _announce(site: Site, c: sa.Connection, row: runs.Run) -> None:
    if not site.options.notify or now() - row.finished_at > OLD_NEWS:
        return
    run, changes = runs.summary(c, row), compare(c, row)

    def message(language: str) -> dict[str, Any]:
        title, *body = _summary(run, changes, language)
        comparison = changes.model_dump(mode="json")
        text = "\n".join([title, *body])
        return {"kind": "run", "title": title, "text": text, "comparison": comparison}

    _post(site, c, run, run.verdict != "pass" or bool(changes.shrinking), message)


def _post(
    site: Site,
    c: sa.Connection,
    run: RunSummary,
    trouble: bool,
    message: Callable[[str], dict[str, Any]],
) -> None:
    link = site.options.url and f"{site.options.url.rstrip('/')}/runs/{run.id}"
    for name, target in site.options.notify.items():
        if _wants(target, run, trouble):
            told = message(target.language)
            told |= {"run": run.model_dump(mode="json"), "url": link}
            told["text"] += f"\n\n{link}" if link else ""
            deliveries.add(c, name, run.id, told)


def _wants(target: Target, run: RunSummary, trouble: bool) -> bool:
    return (target.runs == "all" or bool(run.schedule)) and (trouble or not target.only_trouble)


def _summary(run: RunSummary, changes: Comparison, language: str) -> list[str]:
    def word(verdict: object) -> str:
        return _VERDICTS[str(verdict)] if language == "zh" else str(verdict).replace("_", " ")

    what = run.schedule or ", ".join(run.plans)
    lines = [f"Crossline: {word(run.verdict)}: {what} ({run.rig}, {run.id})"]
    lines.append(", ".join(f"{word(verdict)} {count}" for verdict, count in run.counts.items()))
    lines += [run.reason] if run.reason else []
    lines += [_EMULATED.pick(language)] if run.emulated else []
    return lines + changes.lines(language, MOST_LISTED)
