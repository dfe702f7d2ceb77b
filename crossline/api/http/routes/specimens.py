from fastapi import APIRouter

from crossline.api.actions import history, specimens
from crossline.api.http.deps import Items, Session, role_of
from crossline.bench.store.history import CaseSeen
from crossline.bench.store.views import Specimen

router = APIRouter(prefix="/specimens", tags=["specimens"])


@router.post("", status_code=201, dependencies=[role_of(specimens.save)])
def save_specimen(actor: Session, specimen: Specimen) -> Specimen:
    """Register a specimen, or replace the one with this id. Earlier runs keep their copy."""
    return specimens.save(actor, specimen)


@router.get("", dependencies=[role_of(specimens.search)])
def list_specimens(actor: Session) -> Items[Specimen]:
    return Items(items=specimens.search(actor))


@router.get("/{specimen_id}", dependencies=[role_of(specimens.get)])
def get_specimen(actor: Session, specimen_id: str) -> Specimen:
    return specimens.get(actor, specimen_id)


@router.get("/{specimen_id}/results", dependencies=[role_of(history.latest_verdicts)])
def latest_verdicts(actor: Session, specimen_id: str) -> Items[CaseSeen]:
    """The latest verdict of each case that has run on it."""
    return Items(items=history.latest_verdicts(actor, specimen_id))
