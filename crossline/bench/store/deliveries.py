"""The outbox of notifications."""

from datetime import datetime, timedelta
from typing import Any, Literal

import sqlalchemy as sa

from crossline.bench.model.forms import View
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.paging import Page, Paging, page
from crossline.bench.store.tables import deliveries
from crossline.messages.schema import Message, WithMessages
from crossline.text import message

MAX_ATTEMPTS = 10
_SENDING = timedelta(minutes=2)

State = Literal["waiting", "sent", "failed"]


class Delivery(View, WithMessages):
    id: int
    target: str
    run_id: str | None
    message: dict[str, Any]
    state: State
    attempts: int
    next_try_at: datetime
    error: Message | None
    created_at: datetime


class DeliveryFilter(Paging):
    run_id: str | None = None
    state: State | None = None


def add(c: sa.Connection, target: str, run_id: str | None, message: dict[str, Any]) -> None:
    fresh = {"state": "waiting", "attempts": 0, "next_try_at": now(), "created_at": now()}
    c.execute(deliveries.insert().values(target=target, run_id=run_id, message=message, **fresh))


def any_for(c: sa.Connection, run_id: str) -> bool:
    return bool(c.scalar(sa.select(sa.exists().where(deliveries.c.run_id == run_id))))


def search(c: sa.Connection, wanted: DeliveryFilter) -> Page[Delivery]:
    equal = wanted.model_dump(include={"run_id", "state"}, exclude_none=True)
    query = deliveries.select().filter_by(**equal)
    return page(c, query, deliveries.c.id, wanted, Delivery.model_validate)


def due(c: sa.Connection) -> list[Delivery]:
    query = deliveries.select().filter_by(state="waiting").where(deliveries.c.next_try_at <= now())
    return [Delivery.model_validate(row) for row in c.execute(query.order_by("id").limit(20))]


def take(c: sa.Connection, delivery: Delivery) -> bool:
    """Count an attempt, unless another process just has. If we die, it comes due again."""
    change = deliveries.update().filter_by(id=delivery.id, attempts=delivery.attempts)
    taken = change.values(attempts=delivery.attempts + 1, next_try_at=now() + _SENDING)
    return bool(c.execute(taken).rowcount)


def conclude(c: sa.Connection, delivery: Delivery, error: str | None, first_retry: float) -> None:
    again = delivery.attempts + 1 < MAX_ATTEMPTS
    state = "sent" if error is None else "waiting" if again else "failed"
    later = now() + timedelta(seconds=first_retry * 2**delivery.attempts)
    change = deliveries.update().filter_by(id=delivery.id)
    c.execute(change.values(state=state, error=error, next_try_at=later, message=delivery.message))


def retry(c: sa.Connection, delivery_id: int) -> Delivery:
    state = c.scalar(sa.select(deliveries.c.state).filter_by(id=delivery_id))
    if state is None:
        raise NotFound(message("notice.no-such-delivery", id=delivery_id))
    if state == "sent":
        raise Conflict(message("notice.sent-already", id=delivery_id))
    change = deliveries.update().filter_by(id=delivery_id).returning(deliveries)
    row = c.execute(change.values(state="waiting", attempts=0, next_try_at=now())).one()
    return Delivery.model_validate(row)
