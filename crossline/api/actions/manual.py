"""Driving at the desk, and stepping through a case."""

from functools import lru_cache
from typing import Annotated, Any

import sqlalchemy as sa
from pydantic import Field, StringConstraints

from crossline.api.actions import plans, runs, summaries
from crossline.api.actions.actor import Actor, Forbidden, needs
from crossline.bench.campaign.desk_plans import TITLE, drive_as_plan
from crossline.bench.campaign.manual_orders import checked
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.forms import Form, View
from crossline.bench.model.manual import MAX_WATCHES, Order, Panel
from crossline.bench.model.results import CheckVerdict
from crossline.bench.plan.grammar import Id
from crossline.bench.plan.steps import Case
from crossline.bench.service.runs.manual_request import (
    DriveRequest,
    SteppingRequest,
    check_drive,
    check_stepping,
)
from crossline.bench.service.runs.request import CheckedRequest, enqueue, site_library
from crossline.bench.store import attempts, manual, prompts
from crossline.bench.store import runs as stored
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.prompts import Question
from crossline.bench.store.runs import Run
from crossline.bench.store.views import RunSummary
from crossline.bench.trace.reader import open_trace
from crossline.messages.documents import unpack
from crossline.text import Text, message
from crossline.values import Value


class Beat(Form):
    seen: int = Field(ge=0, lt=2**62, description="The `stamp` of the last panel that was shown")


class DriveName(Form):
    id: Id = Field(description="Of the new plan")
    title: Annotated[str, StringConstraints(max_length=200, pattern=r"^[^$\n]*$")] | None = None


class Missed(View):
    name: str
    verdict: CheckVerdict
    label: Text
    sentence: Text


class Judged(View):
    seconds: float = Field(description="How far the recording has been judged")
    missed: list[Missed]
    monitors_off: int


class Live(View):
    step: int
    text: Text
    seconds: float
    values: dict[str, Value | None]
    panel: Panel
    judged: Judged | None


class Desk(View):
    run: RunSummary
    live: Live | None = Field(description="Null before the case begins, and after it ends")
    prompts: list[Question]


@needs("engineer")
def start_drive(actor: Actor, request: DriveRequest) -> RunSummary:
    return _enqueue(actor, check_drive(actor.site, request))


@needs("engineer")
def start_stepping(actor: Actor, request: SteppingRequest) -> RunSummary:
    return _enqueue(actor, check_stepping(actor.site, request))


@needs("viewer")
def look(actor: Actor, run_id: str) -> Desk:
    with actor.site.db.read() as c:
        run = _find(c, run_id)
        waiting = prompts.waiting(c, run.number)
        return Desk(run=stored.summary(c, run), live=_live(c, run), prompts=waiting)


@needs("viewer")
def case_of(actor: Actor, run_id: str) -> tuple[Campaign, Case]:
    with actor.site.db.read() as c:
        return _compiled(actor, _find(c, run_id).id)


@needs("engineer")
def beat(actor: Actor, run_id: str, sent: Beat) -> None:
    """Says that the person is still there. Without it the run ends."""
    with actor.site.db.write() as c:
        manual.saw(c, _own(actor, c, run_id).number, sent.seen)


@needs("engineer")
def give(actor: Actor, run_id: str, order: Order) -> Order:
    """The order as it goes to the case. The panel shows when it has been carried out."""
    with actor.site.db.read() as c:
        run = _own(actor, c, run_id)
    order = checked(order, *_compiled(actor, run.id))
    with actor.site.db.write() as c:
        if stored.lock(c, run.number).finished_at:
            raise Conflict(message("desk.ended", run=run.id))
        _require_ready(run, _live(c, run), order)
        if order.signal and prompts.waiting(c, run.number):
            raise Conflict(message("desk.answer-first"))
        manual.give(c, run.number, order, actor.name)
    return order


@needs("viewer")
def drive_file(actor: Actor, run_id: str, name: DriveName) -> bytes:
    """A plan whose one case repeats the drive."""
    run = runs.stored(actor, run_id)
    if not run.model.ended:
        raise Conflict(message("run.not-ended", run=run.row.id))
    campaign, events = run.snapshot, []
    if campaign.desk_start and run.results:
        with run.trace(campaign.cases[0].id) as path:
            if path:
                with open_trace(path) as trace:
                    events = list(trace.events())
    if not (campaign.desk_start and any(event["event"] == "drive_began" for event in events)):
        raise NotFound(message("desk.no-drive", run=run.row.id))
    title, line = Text(name.title) if name.title else TITLE, campaign.lines[0].id
    signals = campaign.file_set.signals
    return drive_as_plan(name.id, title, campaign.desk_start, line, signals, events)


@needs("engineer")
def save_drive(actor: Actor, run_id: str, name: DriveName) -> plans.Plan:
    if name.id in site_library(actor.site).plan_ids:
        raise Conflict(message("desk.plan-exists", plan=name.id))
    return plans.upload(actor, name.id, drive_file(actor, run_id, name))


def _enqueue(actor: Actor, order: CheckedRequest) -> RunSummary:
    with actor.site.db.write() as c:
        return stored.summary(c, enqueue(actor.site, c, order, actor.name))


def _find(c: sa.Connection, run_id: str) -> Run:
    run = stored.find(c, run_id)
    if "manual" not in run.setup:
        raise Conflict(message("desk.not-manual", run=run.id))
    return run


def _own(actor: Actor, c: sa.Connection, run_id: str) -> Run:
    run = _find(c, run_id)
    if run.created_by != actor.name:
        raise Forbidden(message("desk.not-yours", run=run.id, who=run.created_by))
    return run


@lru_cache(maxsize=8)
def _compiled(actor: Actor, run_id: str) -> tuple[Campaign, Case]:
    campaign = summaries.snapshot(actor, run_id)
    return campaign, campaign.case(campaign.cases[0].id)


def _live(c: sa.Connection, run: Run) -> Live | None:
    for live in attempts.live(c, run.number):
        judged: dict[str, Any] | None = live["judged"]
        for missed in judged["missed"] if judged else ():
            missed.update(label=unpack(missed["label"]), sentence=unpack(missed["sentence"]))
        return Live.model_validate(live | {"text": unpack(live["text"])})
    return None


def _require_ready(run: Run, live: Live | None, order: Order) -> None:
    """No order is kept for later: by then the person may no longer expect it."""
    if live and live.panel.state == "ended":
        raise Conflict(message("desk.ended", run=run.id))
    is_early = live is not None and live.panel.state in ("starting", "preparing")
    if live is None or (is_early and not (order.do == "leave" or order.expression)):
        raise Conflict(message("desk.not-ready", run=run.id))
    if order.do in ("watch", "pause_when") and len(live.panel.watches) >= MAX_WATCHES:
        raise Conflict(message("desk.too-many-watches", limit=MAX_WATCHES))
