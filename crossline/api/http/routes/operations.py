from typing import Annotated

from fastapi import APIRouter, Path, Query
from fastapi.responses import PlainTextResponse

from crossline.api.actions import notifications, operations
from crossline.api.http.deps import Session, role_of
from crossline.bench.store.deliveries import Delivery, DeliveryFilter
from crossline.bench.store.paging import Page

router = APIRouter(tags=["operations"])


@router.get("/readyz", dependencies=[role_of(operations.ready)])
def ready(actor: Session) -> dict[str, str]:
    """Runs can start. Otherwise 503, with each cause: the database, a disk, a worker or a rig."""
    operations.ready(actor)
    return {"status": "ready"}


@router.get(
    "/metrics", response_class=PlainTextResponse, dependencies=[role_of(operations.metrics)]
)
def metrics(actor: Session) -> PlainTextResponse:
    """For Prometheus."""
    return PlainTextResponse(operations.metrics(actor))


@router.get("/deliveries", dependencies=[role_of(notifications.deliveries)])
def list_deliveries(actor: Session, wanted: Annotated[DeliveryFilter, Query()]) -> Page[Delivery]:
    """Notifications, with the error of each that has not got through."""
    return notifications.deliveries(actor, wanted)


@router.post("/deliveries/{delivery_id}/retry", dependencies=[role_of(notifications.retry)])
def retry_delivery(actor: Session, delivery_id: Annotated[int, Path(ge=1, lt=2**63)]) -> Delivery:
    return notifications.retry(actor, delivery_id)
