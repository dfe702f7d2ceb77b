from typing import Annotated

from fastapi import APIRouter, Query, Response

from crossline.api.actions import manual
from crossline.api.actions.manual import Beat, Desk, DriveName
from crossline.api.actions.plans import Plan
from crossline.api.http.deps import Session, role_of
from crossline.api.http.routes.runs import accepted
from crossline.bench.model.manual import Order
from crossline.bench.service.runs.manual_request import DriveRequest, SteppingRequest
from crossline.bench.store.views import RunDocument

router = APIRouter(tags=["manual runs"])


@router.post("/drives", status_code=202, dependencies=[role_of(manual.start_drive)])
def start_drive(actor: Session, request: DriveRequest, response: Response) -> RunDocument:
    """Queue a drive at the desk. It lasts only while its beats come."""
    return accepted(response, manual.start_drive(actor, request))


@router.post("/stepped-runs", status_code=202, dependencies=[role_of(manual.start_stepping)])
def start_stepping(actor: Session, request: SteppingRequest, response: Response) -> RunDocument:
    """Queue one case, which pauses before its first step. It lasts only while its beats come."""
    return accepted(response, manual.start_stepping(actor, request))


@router.get("/runs/{run_id}/desk", dependencies=[role_of(manual.look)])
def get_desk(actor: Session, run_id: str) -> Desk:
    """How a manual run stands just now."""
    return manual.look(actor, run_id)


@router.post("/runs/{run_id}/beats", dependencies=[role_of(manual.beat)])
def send_beat(actor: Session, run_id: str, beat: Beat) -> Desk:
    """Send back the newest stamp, about five times a second. The reply has the next one."""
    manual.beat(actor, run_id, beat)
    return manual.look(actor, run_id)


@router.post("/runs/{run_id}/orders", status_code=202, dependencies=[role_of(manual.give)])
def give_order(actor: Session, run_id: str, order: Order) -> Order:
    """Only from whoever started the run. Orders are carried out in the order of their arrival."""
    return manual.give(actor, run_id, order)


@router.get(
    "/runs/{run_id}/drive",
    response_class=Response,
    responses={200: {"content": {"application/yaml": {}}}},
    dependencies=[role_of(manual.drive_file)],
)
def get_drive(actor: Session, run_id: str, name: Annotated[DriveName, Query()]) -> Response:
    """A drive that has ended, as a plan's file."""
    return Response(manual.drive_file(actor, run_id, name), media_type="application/yaml")


@router.post("/runs/{run_id}/drive", status_code=201, dependencies=[role_of(manual.save_drive)])
def save_drive(actor: Session, run_id: str, name: DriveName) -> Plan:
    """Keep a drive that has ended as an uploaded plan. It replaces no plan."""
    return manual.save_drive(actor, run_id, name)
