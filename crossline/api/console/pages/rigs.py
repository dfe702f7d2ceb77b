"""The rigs: what each can run, holding one for work by hand, and clearing a fault."""

from fastapi import APIRouter, Response

from crossline.api.actions import plans, rigs, specimens
from crossline.api.console.visit import User
from crossline.api.http.routes.reports import send
from crossline.bench.store.rigs import HoldRequest

router = APIRouter()


@router.get("/rigs")
def search(visit: User) -> Response:
    return visit.page("rigs.html", rigs=rigs.search(visit.actor))


@router.get("/rigs/{rig}")
def show(visit: User, rig: str, specimen: str = "", profile: str = "default") -> Response:
    actor = visit.actor
    status = rigs.get(actor, rig)
    return visit.page(
        "rig.html",
        rig=status,
        ready=None if status.problem else rigs.readiness(actor, rig, specimen or None, profile),
        specimen=specimen,
        profile=profile,
        specimens=[each.id for each in specimens.search(actor)],
        profiles=plans.profiles(actor),
    )


@router.get("/rigs/{rig}/missing-signals")
def missing(visit: User, rig: str, specimen: str = "", profile: str = "default") -> Response:
    return send(rigs.missing_signals(visit.actor, rig, specimen or None, profile, "both"))


@router.post("/rigs/{rig}/hold")
def hold(visit: User, rig: str) -> Response:
    rigs.hold(visit.actor, rig, visit.fields.model(HoldRequest, "reason", "minutes"))
    return visit.go("/rigs")


@router.post("/rigs/{rig}/release")
def release(visit: User, rig: str) -> Response:
    rigs.release(visit.actor, rig)
    return visit.go("/rigs")


@router.post("/rigs/{rig}/clear")
def clear(visit: User, rig: str) -> Response:
    rigs.clear_fault(visit.actor, rig)
    return visit.go("/rigs")
