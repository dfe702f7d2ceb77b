"""The plans on offer, and uploading one."""

from pathlib import PurePosixPath

from fastapi import APIRouter, Response

from crossline.api.actions import plans
from crossline.api.console.rendering import link
from crossline.api.console.visit import User
from crossline.files import decode

router = APIRouter()


@router.get("/plans")
def search(visit: User) -> Response:
    return visit.page(
        "plans.html", plans=plans.search(visit.actor), bad=plans.bad_files(visit.actor)
    )


@router.get("/plans/{plan_id}")
def show(visit: User, plan_id: str) -> Response:
    plan = plans.get(visit.actor, plan_id)
    source = None if plan.problem else decode(plan_id, plans.source(visit.actor, plan_id))
    return visit.page("plan.html", plan=plan, source=source)


@router.post("/plans")
def upload(visit: User) -> Response:
    name, data = visit.fields.upload("file")
    return visit.go(link("plans", plans.upload(visit.actor, PurePosixPath(name).stem, data).id))


@router.post("/plans/{plan_id}/remove")
def remove(visit: User, plan_id: str) -> Response:
    plans.remove(visit.actor, plan_id)
    return visit.go("/plans")
