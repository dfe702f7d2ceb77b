"""The available plans, and uploading one."""

from pathlib import PurePosixPath

from fastapi import APIRouter, Response

from crossline.api.actions import plans
from crossline.api.console.page_request import User
from crossline.api.console.rendering import link
from crossline.files import decode

router = APIRouter()


@router.get("/plans")
def search(page_request: User) -> Response:
    return page_request.render(
        "plans.html",
        plans=plans.search(page_request.actor),
        bad=plans.bad_files(page_request.actor),
    )


@router.get("/plans/{plan_id}")
def show(page_request: User, plan_id: str) -> Response:
    plan = plans.get(page_request.actor, plan_id)
    source = None if plan.problem else decode(plan_id, plans.source(page_request.actor, plan_id))
    return page_request.render("plan.html", plan=plan, source=source)


@router.post("/plans")
def upload(page_request: User) -> Response:
    name, data = page_request.fields.upload("file")
    return page_request.redirect(
        link("plans", plans.upload(page_request.actor, PurePosixPath(name).stem, data).id)
    )


@router.post("/plans/{plan_id}/remove")
def remove(page_request: User, plan_id: str) -> Response:
    plans.remove(page_request.actor, plan_id)
    return page_request.redirect("/plans")
