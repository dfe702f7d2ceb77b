"""The rigs: their state, their queues, holds and faults."""

import tempfile
from typing import Literal

from pydantic import Field

from crossline.api.actions.actor import Actor, needs
from crossline.api.actions.reports import Download
from crossline.bench.campaign import Request
from crossline.bench.jobs.request import find_rig, library, specimen_on
from crossline.bench.library import DEFAULT_PROFILE, Library, is_path
from crossline.bench.readiness import Readiness, readiness_of
from crossline.bench.report.formats import FORMATS, Language
from crossline.bench.report.render.readiness import render_readiness
from crossline.bench.results import Wording
from crossline.bench.site import Site
from crossline.bench.specimen import for_specimen
from crossline.bench.store import audit, history, queue, rigs
from crossline.bench.store.errors import NotFound
from crossline.bench.store.rigs import Condition, HoldRequest
from crossline.bench.store.views import Specimen
from crossline.errors import BadInput
from crossline.files import unknown

State = Literal["idle", "busy", "held", "faulted", "offline"]


class RigStatus(Condition):
    id: str
    title: Wording
    state: State
    simulated: bool = Field(description="It runs on a simulated clock")
    hardware: bool = Field(description="It does not bring its own emulator")
    problem: str | None = Field(description="What is wrong with its file")
    running: str | None = Field(description="The run that has it")
    queue: list[str] = Field(description="The runs that wait for it, the next one first")


@needs("viewer")
def search(actor: Actor) -> list[RigStatus]:
    shelf = library(actor.site)
    return [_status(actor.site, shelf, rig) for rig in _ids(actor.site, shelf)]


@needs("viewer")
def get(actor: Actor, rig: str) -> RigStatus:
    shelf = library(actor.site)
    if rig not in (known := _ids(actor.site, shelf)):
        raise NotFound(unknown("rig", rig, known))
    return _status(actor.site, shelf, rig)


@needs("viewer")
def readiness(
    actor: Actor,
    rig: str,
    specimen: str | Specimen | None = None,
    profile: str = DEFAULT_PROFILE,
    *,
    paths: bool = False,
) -> Readiness:
    """Only with `paths` may the rig be a file."""
    site, shelf = actor.site, library(actor.site)
    found = shelf.rig(rig, paths=True) if paths and is_path(rig) else find_rig(site, shelf, rig)
    request = for_specimen(
        Request(plans=[], profile=profile), specimen_on(site, shelf, found, specimen)
    )
    with site.db.read() as c:
        took = {} if found.simulated else history.durations(c, found.id)
    return readiness_of(request, shelf, found, took)


@needs("viewer")
def missing_signals(
    actor: Actor, rig: str, specimen: str | None, profile: str, language: Language
) -> Download:
    found, file = readiness(actor, rig, specimen, profile), tempfile.TemporaryFile()  # noqa: SIM115
    render_readiness(found, language, file)
    file.seek(0)
    return Download(file, "missing-signals.xlsx", FORMATS["xlsx"].media_type)


@needs("engineer")
def hold(actor: Actor, rig: str, request: HoldRequest) -> RigStatus:
    """A running case is finished first: keep your hands out until the state is `held`."""
    get(actor, rig)
    with actor.site.db.write() as c:
        rigs.hold(c, rig, actor.name, request)
        audit.record(c, actor.name, "rig.hold", rig, request.model_dump())
    return get(actor, rig)


@needs("engineer")
def release(actor: Actor, rig: str) -> RigStatus:
    """Somebody may have their hands in the cabinet, so only they or an admin can end a hold."""
    held = get(actor, rig).hold
    if held and held.by != actor.name:
        actor.require("admin")
    with actor.site.db.write() as c:
        rigs.release(c, rig)
        audit.record(c, actor.name, "rig.release", rig)
    return get(actor, rig)


@needs("engineer")
def clear_fault(actor: Actor, rig: str) -> RigStatus:
    """The next run proves the safe state before it starts, and faults the rig again if it must."""
    fault = get(actor, rig).fault
    with actor.site.db.write() as c:
        rigs.set_fault(c, rig, None)
        audit.record(c, actor.name, "rig.clear", rig, {"fault": fault})
    return get(actor, rig)


def _ids(site: Site, shelf: Library) -> list[str]:
    with site.db.read() as c:
        return sorted({*shelf.rigs(), *rigs.published_ids(c)})


def _status(site: Site, shelf: Library, rig_id: str) -> RigStatus:
    try:
        rig, problem = find_rig(site, shelf, rig_id), None
    except BadInput as error:
        rig, problem = None, str(error)
    with site.db.read() as c:
        condition, running = rigs.condition(c, rig_id), queue.occupant(c, rig_id)
        unsettled = queue.abandoned(c, rig_id)
        waiting = [run for run in queue.ids(c, rig_id) if not running or run != running.id]
    return RigStatus(
        **dict(condition),
        id=rig_id,
        title=Wording(**rig.title) if rig else Wording(en=rig_id, zh=rig_id),
        state="busy" if running else _resting_state(condition, unsettled),
        simulated=bool(rig and rig.simulated),
        hardware=not (rig and rig.own_emulator),
        problem=problem,
        running=running.id if running else None,
        queue=waiting,
    )


def _resting_state(condition: Condition, unsettled: bool) -> State:
    if unsettled:  # never `held`, which tells an engineer that the outputs are off
        return "busy" if condition.workers else "offline"
    if condition.fault:
        return "faulted"
    if condition.hold:
        return "held"
    return "idle" if condition.workers else "offline"
