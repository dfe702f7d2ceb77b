"""What was sent, and what could not be."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.store import audit
from crossline.bench.store import deliveries as outbox
from crossline.bench.store.deliveries import Delivery, DeliveryFilter
from crossline.bench.store.paging import Page


@needs("viewer")
def deliveries(actor: Actor, wanted: DeliveryFilter) -> Page[Delivery]:
    with actor.site.db.read() as c:
        return outbox.search(c, wanted)


@needs("engineer")
def retry(actor: Actor, delivery_id: int) -> Delivery:
    with actor.site.db.write() as c:
        audit.record(c, actor.name, "delivery.retry", str(delivery_id))
        return outbox.retry(c, delivery_id)
