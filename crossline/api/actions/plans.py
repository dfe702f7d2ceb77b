"""The plans on offer, uploaded ones included, and the requirements that they cover."""

import hashlib
from typing import Any, Literal

from pydantic import Field, TypeAdapter

from crossline.api.actions.actor import Actor, needs
from crossline.bench.bad_files import bad_files as find_bad_files
from crossline.bench.bad_files import twin_of
from crossline.bench.coverage import coverage
from crossline.bench.jobs.request import library
from crossline.bench.library import CaseEntry, Library
from crossline.bench.results import Wording
from crossline.bench.store import audit, uploads
from crossline.bench.store.errors import Conflict, NotFound, TooMany
from crossline.bench.store.views import Name, View
from crossline.errors import BadInput, Mistake
from crossline.files import unknown
from crossline.files import validate as validate_value
from crossline.testplans import SHIPPED


class Plan(View):
    id: str
    title: Wording
    origin: Literal["shipped", "lab", "uploaded"]
    cases: list[CaseEntry]
    problem: str | None = Field(default=None, description="Why it cannot be run")
    hides: str | None = Field(
        default=None, description="Another plan of this id, which is not used"
    )


@needs("viewer")
def search(actor: Actor) -> list[Plan]:
    shelf = library(actor.site)
    return [_plan(shelf, plan_id) for plan_id in shelf.plan_ids]


@needs("viewer")
def bad_files(actor: Actor) -> list[Mistake]:
    return find_bad_files(library(actor.site))


@needs("viewer")
def get(actor: Actor, plan_id: str) -> Plan:
    return _plan(_shelf_with(actor, plan_id), plan_id)


@needs("viewer")
def source(actor: Actor, plan_id: str) -> bytes:
    shelf = _shelf_with(actor, plan_id)
    return shelf.files[shelf.book.paths("plans")[plan_id]]


@needs("viewer")
def profiles(actor: Actor) -> list[str]:
    return library(actor.site).profile_ids


@needs("viewer")
def requirements(actor: Actor) -> dict[str, Any]:
    return coverage(library(actor.site))


@needs("engineer")
def validate(actor: Actor, plan_id: str, data: bytes) -> Plan:
    """All of the plan's mistakes, as `BadInput`, or its cases."""
    validate_value(TypeAdapter(Name), plan_id, name="the plan's id")
    entry = library(actor.site).check(f"{plan_id}.yaml", data)
    if entry is None:
        raise BadInput("this file is not a plan: it has no `cases`")
    if entry.id != plan_id:
        raise BadInput(f"the file says `id: {entry.id}`, so it cannot be the plan {plan_id!r}")
    return Plan(id=entry.id, title=entry.title, origin="uploaded", cases=entry.cases)


@needs("engineer")
def upload(actor: Actor, plan_id: str, data: bytes) -> Plan:
    """Replaces an earlier upload. Runs that used that one keep their copy."""
    if plan_id == "all" or plan_id in Library(actor.site.settings.home).plan_ids:
        raise Conflict(f"{plan_id!r} is taken by a plan that was not uploaded; choose another id")
    plan, most = validate(actor, plan_id, data), actor.site.options.limits.uploaded_plans
    with actor.site.db.write() as c:
        if len(uploads.ids(c) | {plan_id}) > most:
            raise TooMany(f"{most} plans have been uploaded already (limits.uploaded_plans)")
        uploads.save(c, plan_id, data, actor.name)
        digest = hashlib.sha256(data).hexdigest()
        audit.record(c, actor.name, "plan.upload", plan_id, {"sha256": digest})
    return plan


@needs("engineer")
def remove(actor: Actor, plan_id: str) -> None:
    with actor.site.db.write() as c:
        uploads.remove(c, plan_id)
        audit.record(c, actor.name, "plan.remove", plan_id)


def _shelf_with(actor: Actor, plan_id: str) -> Library:
    shelf = library(actor.site)
    if plan_id not in shelf.plan_ids:
        raise NotFound(unknown("plan", plan_id, shelf.plan_ids))
    return shelf


def _as_shipped(shelf: Library, plan_id: str) -> bool:
    """A lab's edited copy has a shipped plan's id, and must not pass for it."""
    path = shelf.book.paths("plans")[plan_id]
    return (SHIPPED / path).is_file() and (SHIPPED / path).read_bytes() == shelf.files[path]


def _plan(shelf: Library, plan_id: str) -> Plan:
    origin = (
        "uploaded"
        if plan_id in shelf.uploads
        else "shipped"
        if _as_shipped(shelf, plan_id)
        else "lab"
    )
    try:
        entry = shelf.plan(plan_id)
        found = {"title": entry.title, "cases": entry.cases}
    except BadInput as error:
        found = {"title": Wording(en=plan_id, zh=plan_id), "cases": [], "problem": str(error)}
    return Plan.model_validate(
        {"id": plan_id, "origin": origin, "hides": twin_of(shelf, plan_id), **found}
    )
