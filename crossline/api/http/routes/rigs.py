from fastapi import APIRouter

from crossline.api.actions import rigs
from crossline.api.actions.rigs import RigStatus
from crossline.api.http.deps import Items, Session, role_of
from crossline.bench.store.rigs import HoldRequest

router = APIRouter(prefix="/rigs", tags=["rigs"])


@router.get("", dependencies=[role_of(rigs.search)])
def list_rigs(actor: Session) -> Items[RigStatus]:
    return Items(items=rigs.search(actor))


@router.get("/{rig}", dependencies=[role_of(rigs.get)])
def get_rig(actor: Session, rig: str) -> RigStatus:
    return rigs.get(actor, rig)


@router.put("/{rig}/hold", dependencies=[role_of(rigs.hold)])
def hold_rig(actor: Session, rig: str, request: HoldRequest) -> RigStatus:
    """Start or extend a hold. A running case is finished first: wait for the state `held`."""
    return rigs.hold(actor, rig, request)


@router.delete("/{rig}/hold", dependencies=[role_of(rigs.release)])
def release_rig(actor: Session, rig: str) -> RigStatus:
    """End your own hold. Ending somebody else's needs an admin."""
    return rigs.release(actor, rig)


@router.delete("/{rig}/fault", dependencies=[role_of(rigs.clear_fault)])
def clear_fault(actor: Session, rig: str) -> RigStatus:
    """Let the rig take runs again. Each of them first proves the safe state."""
    return rigs.clear_fault(actor, rig)
