"""The rigs: their state, their queues, holds and faults."""

import tempfile
import time
from typing import Literal

import sqlalchemy as sa
from pydantic import Field

from crossline.api.actions.actor import Actor, needs
from crossline.api.actions.reports import Download
from crossline.bench.campaign.readiness import Readiness, readiness_of
from crossline.bench.campaign.snapshot import Request
from crossline.bench.campaign.specimen import for_specimen
from crossline.bench.installation.site import Site
from crossline.bench.model.formats import FORMATS, ReportLanguage
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.library import DEFAULT_PROFILE, Library, is_path
from crossline.bench.report.render.readiness import render_readiness
from crossline.bench.rig.lookup import named_rig, rig_paths
from crossline.bench.service.rigs.driving import others_hold
from crossline.bench.service.rigs.proving import prove, prove_abandoned
from crossline.bench.service.rigs.supervisor import marked_doubt, note_hold, unserved_rig
from crossline.bench.service.runs.request import find_rig, site_library, specimen_on
from crossline.bench.store import audit, budget, cabinets, queue, rigs, runs
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.rigs import Condition, Hold, HoldRequest
from crossline.errors import BadInput, cause_of
from crossline.files import unknown
from crossline.messages.schema import Message
from crossline.text import Text, message

State = Literal["idle", "busy", "held", "faulted", "unproved", "offline"]

PROOF_SECONDS = 3
"""How long an answer waits for a worker's proof, which usually takes a fraction of this."""


class RigStatus(Condition):
    id: str
    title: Text
    state: State
    safe: bool = Field(description="Nothing drives it, and its safe state has been read back")
    simulated: bool = Field(description="It runs on a simulated clock")
    hardware: bool = Field(description="It does not bring its own emulator")
    problem: Message | None = Field(description="What is wrong with its file")
    running: str | None = Field(description="The run that has it")
    queue: list[str] = Field(description="The runs that wait for it, the next one first")


@needs("viewer")
def search(actor: Actor) -> list[RigStatus]:
    library = site_library(actor.site)
    return [_status(actor.site, library, rig) for rig in _ids(actor.site, library)]


@needs("viewer")
def get(actor: Actor, rig: str) -> RigStatus:
    library = site_library(actor.site)
    if rig not in (known := _ids(actor.site, library)):
        raise NotFound(unknown("rig", rig, known))
    return _status(actor.site, library, rig)


@needs("viewer")
def readiness(
    actor: Actor,
    rig: str,
    specimen: str | Specimen | None = None,
    profile: str = DEFAULT_PROFILE,
    *,
    line: str | None = None,
    vehicle: str | None = None,
    paths: bool = False,
) -> Readiness:
    """Only with `paths` may the rig be a file."""
    site, library = actor.site, site_library(actor.site)
    found = (
        named_rig(rig, library.home, paths=True)
        if paths and is_path(rig)
        else find_rig(site, library, rig)
    )
    request = for_specimen(
        Request(plans=[], profile=profile, line=line, vehicle=vehicle),
        specimen_on(site, library, found, specimen),
    )
    with site.db.read() as c:
        took = {} if found.simulated else budget.durations(c, found.id)
    return readiness_of(request, library, found, took)


@needs("viewer")
def missing_signals(
    actor: Actor, rig: str, specimen: str | None, profile: str, language: ReportLanguage
) -> Download:
    found, file = readiness(actor, rig, specimen, profile), tempfile.TemporaryFile()  # noqa: SIM115
    render_readiness(found, language, file)
    file.seek(0)
    return Download(file, "missing-signals.xlsx", FORMATS["xlsx"].media_type)


@needs("engineer")
def hold(actor: Actor, rig: str, request: HoldRequest) -> RigStatus:
    """A running case is finished first. The cabinet is safe to touch only in the state `held`."""
    get(actor, rig)
    local = unserved_rig(actor.site, rig)
    with actor.site.db.write() as c:
        if local:
            rigs.register(c, local)  # so that the hold reaches the cabinet's other rig files
        rigs.hold(c, rig, actor.name, request)
        audit.record(c, actor.name, "rig.hold", rig, request.model_dump())
    return proved(actor, rig)


@needs("engineer")
def release(actor: Actor, rig: str) -> RigStatus:
    """The holder may be working in the cabinet, so only they or an admin can end a hold."""
    get(actor, rig)
    local = unserved_rig(actor.site, rig)
    with actor.site.db.write() as c:
        cabinets.lock(c)
        if (held := rigs.condition(c, rig).hold) and held.by != actor.name:
            actor.require("admin")
        rigs.release(c, rig)
        audit.record(c, actor.name, "rig.release", rig)
        if local:
            note_hold(actor.site, local, rigs.condition(c, rig))
    return get(actor, rig)


@needs("engineer")
def clear_fault(actor: Actor, rig: str, isolated: bool = False) -> RigStatus:
    """The safe state is proved afresh, and the rig is faulted again if it must be.

    `isolated`: the caller has cut the power of a cabinet that nobody can reach any more.
    """
    status = get(actor, rig)
    with actor.site.db.write() as c:
        rigs.clear_fault(c, rig)
        if status.fault and status.hardware:
            rigs.set_doubt(c, rig)
        if isolated:
            _give_up_proof(c, rig, actor.name)
        audit.record(c, actor.name, "rig.clear", rig, {"fault": status.fault, "isolated": isolated})
    return proved(actor, rig)


@needs("engineer")
def proved(actor: Actor, rig: str) -> RigStatus:
    """The status after a try at the proof: by its worker, or here if it has none."""
    site = actor.site
    if local := unserved_rig(site, rig):
        with site.db.read() as c:
            note_hold(site, local, rigs.condition(c, rig))
    status = get(actor, rig)
    if status.safe or status.state == "busy":
        return status
    if not status.workers:
        if local:
            prove(site, local)
        else:
            prove_abandoned(site)
    deadline = time.monotonic() + PROOF_SECONDS
    while (status := get(actor, rig)).state == "unproved" and time.monotonic() < deadline:
        time.sleep(0.1)
    return status


def _give_up_proof(c: sa.Connection, rig: str, who: str) -> None:
    used = cabinets.cabinet(c, rig).uses
    if any(use.living for use in used):
        raise Conflict(message("rig.in-use", rig=rig))
    cabinets.remove(c, [use.id for use in used])
    for use in used:
        if use.run is not None:
            runs.change(c, use.run, reason=message("run.isolated", who=who))


def _ids(site: Site, library: Library) -> list[str]:
    with site.db.read() as c:
        return sorted({*rig_paths(library.home), *rigs.published_ids(c)})


def _status(site: Site, library: Library, rig_id: str) -> RigStatus:
    try:
        rig, problem = find_rig(site, library, rig_id), None
    except BadInput as error:
        rig, problem = None, cause_of(error)
    with site.db.read() as c:
        condition, running = rigs.condition(c, rig_id), queue.occupant(c, rig_id)
        waiting = [run for run in queue.ids(c, rig_id) if not running or run != running.id]
        is_taken_over = condition.workers and not condition.doubt and queue.abandoned(c, rig_id)
        is_here = rig and rigs.is_here(c, rig_id)
    doubt = condition.doubt
    if condition.in_use:
        doubt = rigs.not_known_safe(message("rig.driven-by", user=condition.in_use))
    elif rig is None or rig.is_hardware:
        doubt = doubt or (None if condition.proved_at else rigs.UNREAD)
    if rig and rig.is_hardware and is_here:
        doubt = doubt or marked_doubt(rig)
        if not condition.hold and (note := others_hold(site, rig)):
            condition = condition.model_copy(update={"hold": Hold.model_validate(note)})
    condition = condition.model_copy(update={"doubt": doubt})
    return RigStatus(
        **dict(condition),
        id=rig_id,
        title=rig.title if rig else Text(rig_id),
        state="busy" if running or condition.in_use or is_taken_over else _resting_state(condition),
        safe=not (doubt or running),
        simulated=bool(rig and rig.simulated),
        hardware=not (rig and rig.own_emulator),
        problem=problem,
        running=running.id if running else None,
        queue=waiting,
    )


def _resting_state(condition: Condition) -> State:
    """`held` and `idle` tell an engineer that the outputs are off, so they need the proof."""
    if condition.hold and not condition.doubt:
        return "held"
    if condition.fault:
        return "faulted"
    if not condition.workers:
        return "offline"
    return "unproved" if condition.doubt else "idle"
