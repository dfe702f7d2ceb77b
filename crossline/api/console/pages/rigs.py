"""The rigs: holding one for work by hand, and clearing a fault."""

from fastapi import APIRouter, Response

from crossline.api.actions import rigs
from crossline.api.console.visit import User
from crossline.bench.store.rigs import HoldRequest

router = APIRouter()


@router.get("/rigs")
def search(visit: User) -> Response:
    return visit.page("rigs.html", rigs=rigs.search(visit.actor))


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
