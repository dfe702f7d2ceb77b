from fastapi import APIRouter, Response

from crossline.api.actions import history, specimens
from crossline.api.http.deps import Items, Session, Version, role_of
from crossline.bench.model.specimen import Specimen
from crossline.bench.store.history import CaseSeen
from crossline.bench.store.versions import version_of

router = APIRouter(prefix="/specimens", tags=["specimens"])


@router.post("", status_code=201, dependencies=[role_of(specimens.save)])
def save_specimen(actor: Session, specimen: Specimen, seen: Version) -> Specimen:
    """Register a specimen, or replace the one with this id. Earlier runs keep their copy."""
    return specimens.save(actor, specimen, seen)


@router.get("", dependencies=[role_of(specimens.search)])
def list_specimens(actor: Session) -> Items[Specimen]:
    return Items(items=specimens.search(actor))


@router.get("/{specimen_id:path}/results", dependencies=[role_of(history.latest_verdicts)])
def latest_verdicts(actor: Session, specimen_id: str) -> Items[CaseSeen]:
    """The latest verdict of each case that has run on it."""
    return Items(items=history.latest_verdicts(actor, specimen_id))


# Last, since an id may have slashes, and this route would take `/results` for a part of it.
@router.get("/{specimen_id:path}", dependencies=[role_of(specimens.get)])
def get_specimen(actor: Session, specimen_id: str, response: Response) -> Specimen:
    specimen = specimens.get(actor, specimen_id)
    response.headers["ETag"] = f'"{version_of(specimen)}"'
    return specimen
