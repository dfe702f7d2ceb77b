"""The rigs: what each can run, holding one for work by hand, and clearing a fault."""

from fastapi import APIRouter, Response

from crossline.api.actions import plans, rigs, specimens
from crossline.api.console.page_request import User
from crossline.api.http.routes.reports import send
from crossline.bench.store.rigs import HoldRequest

router = APIRouter()


@router.get("/rigs")
def search(page_request: User) -> Response:
    return page_request.render("rigs.html", rigs=rigs.search(page_request.actor))


@router.get("/rigs/{rig}")
def show(page_request: User, rig: str, specimen: str = "", profile: str = "default") -> Response:
    actor = page_request.actor
    status = rigs.get(actor, rig)
    return page_request.render(
        "rig.html",
        rig=status,
        ready=None if status.problem else rigs.readiness(actor, rig, specimen or None, profile),
        specimen=specimen,
        profile=profile,
        specimens=specimens.search(actor),
        profiles=plans.profiles(actor),
    )


@router.get("/rigs/{rig}/missing-signals")
def missing(page_request: User, rig: str, specimen: str = "", profile: str = "default") -> Response:
    return send(rigs.missing_signals(page_request.actor, rig, specimen or None, profile, "both"))


@router.post("/rigs/{rig}/hold")
def hold(page_request: User, rig: str) -> Response:
    rigs.hold(page_request.actor, rig, page_request.fields.model(HoldRequest, "reason", "minutes"))
    return page_request.redirect("/rigs")


@router.post("/rigs/{rig}/release")
def release(page_request: User, rig: str) -> Response:
    rigs.release(page_request.actor, rig)
    return page_request.redirect("/rigs")


@router.post("/rigs/{rig}/clear")
def clear(page_request: User, rig: str) -> Response:
    rigs.clear_fault(page_request.actor, rig)
    return page_request.redirect("/rigs")
