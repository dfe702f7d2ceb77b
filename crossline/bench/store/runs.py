"""Finding runs, and showing them without their cases."""

import hashlib
import secrets
import zlib
from typing import Any

import sqlalchemy as sa
from pydantic import AwareDatetime, Field

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.results import RunState, RunVerdict
from crossline.bench.store import rigs
from crossline.bench.store.database import insert_new
from crossline.bench.store.errors import NotFound
from crossline.bench.store.paging import Page, Paging, page
from crossline.bench.store.tables import runs, snapshots
from crossline.bench.store.views import RunSummary
from crossline.text import message

Run = sa.Row[*tuple[Any, ...]]
"""A row of `runs`."""

UNFINISHED = runs.c.state.in_(("queued", "running"))
QUEUE_ORDER = (runs.c.state.desc(), runs.c.priority.desc(), runs.c.number)
"""A run that has begun goes on first; then by priority; then first come, first served."""

_SHORTEST_PREFIX = 4


class RunFilter(Paging):
    state: RunState | None = None
    verdict: RunVerdict | None = None
    rig: str | None = None
    plan: str | None = None
    specimen: str | None = None
    schedule: str | None = None
    created_by: str | None = None
    since: AwareDatetime | None = Field(default=None, description="Created at or after")
    until: AwareDatetime | None = Field(default=None, description="Created before")


def find(c: sa.Connection, run_id: str) -> Run:
    """By its id, by the start of its id, or as `last`."""
    if run_id == "last":
        found = c.execute(runs.select().order_by(runs.c.number.desc()).limit(1)).all()
    else:
        found = c.execute(runs.select().where(runs.c.id == run_id)).all()
    if not found and len(run_id) >= _SHORTEST_PREFIX:
        starts = runs.c.id.startswith(run_id, autoescape=True)
        found = c.execute(runs.select().where(starts).limit(2)).all()
    if len(found) != 1:
        raise NotFound(
            message("run.ambiguous", run=run_id) if found else message("run.not-found", run=run_id)
        )
    return found[0]


def get(c: sa.Connection, number: int) -> Run:
    return c.execute(runs.select().where(runs.c.number == number)).one()


def lock(c: sa.Connection, number: int) -> Run:
    """Whoever changes a run, its cases or its prompts takes this lock first."""
    query = runs.select().where(runs.c.number == number).with_for_update(key_share=True)
    return c.execute(query).one()


def change(c: sa.Connection, number: int, **values: Any) -> None:
    c.execute(runs.update().where(runs.c.number == number).values(values))


def started_by(run: Run) -> str:
    """Or whoever resumed it last."""
    return str([run.created_by, *(each["by"] for each in run.setup.get("resumed", ()))][-1])


def plans_key(plans: list[str]) -> str:
    return "\n" + "\n".join(sorted(plans)) + "\n"


def search(c: sa.Connection, wanted: RunFilter) -> Page[RunSummary]:
    equal = wanted.model_dump(
        include={"state", "verdict", "rig", "schedule", "created_by"}, exclude_none=True
    )
    query = runs.select().filter_by(**equal)
    if wanted.specimen is not None:
        query = query.where(runs.c.specimen_id == wanted.specimen)
    if wanted.plan is not None:
        query = query.where(runs.c.plans.contains(plans_key([wanted.plan]), autoescape=True))
    if wanted.since:
        query = query.where(runs.c.created_at >= wanted.since)
    if wanted.until:
        query = query.where(runs.c.created_at < wanted.until)
    return page(c, query, runs.c.number, wanted, Summaries(c).of)


def summary(c: sa.Connection, run: Run) -> RunSummary:
    return Summaries(c).of(run)


class Summaries:
    """Reads each rig's queue once, however many of its runs are shown."""

    def __init__(self, c: sa.Connection) -> None:
        self._c = c
        self._queues: dict[str, tuple[list[int], str | None]] = {}

    def of(self, run: Run) -> RunSummary:
        values = {**run._mapping, **run.setup, "done": sum(run.counts.values())}
        if run.finished_at is None and not run.foreground:
            queue, obstacle = self._queue(run.rig)
            values["waiting_for"] = obstacle
            if run.number in queue:
                values["place"] = queue.index(run.number) + 1
        return RunSummary.model_validate(values)

    def _queue(self, rig: str) -> tuple[list[int], str | None]:
        if rig not in self._queues:
            queued = sa.select(runs.c.number).where(runs.c.state == "queued", runs.c.rig == rig)
            numbers = list(self._c.scalars(queued.order_by(*QUEUE_ORDER)))
            self._queues[rig] = numbers, rigs.condition(self._c, rig).obstacle
        return self._queues[rig]


def save_snapshot(c: sa.Connection, campaign: Campaign) -> str:
    text = campaign.model_dump_json().encode()
    # An exploration's is deleted after each round, so no other run may share it.
    digest = secrets.token_hex(32) if campaign.exploration else hashlib.sha256(text).hexdigest()
    insert_new(c, snapshots, digest=digest, data=zlib.compress(text, 3))
    return digest


def snapshot_json(c: sa.Connection, run: Run) -> bytes:
    """The present one, which for an exploration may be later than `run`."""
    query = sa.select(snapshots.c.data).join_from(runs, snapshots).where(runs.c.id == run.id)
    return zlib.decompress(c.execute(query).scalar_one())


def campaign(c: sa.Connection, run: Run) -> Campaign:
    return Campaign.model_validate_json(snapshot_json(c, run))
