"""A run's progress, numbered from 1 without gaps, so that a follower can resume."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.forms import View
from crossline.bench.store.columns import now
from crossline.bench.store.tables import events, runs
from crossline.messages.documents import with_codes

BATCH = 500


class Event(View):
    id: int
    kind: str
    at: datetime
    data: dict[str, Any]


def emit(c: sa.Connection, run: int, kind: str, /, **data: Any) -> None:
    emit_all(c, run, kind, [data])


def emit_all(c: sa.Connection, run: int, kind: str, updates: list[dict[str, Any]]) -> None:
    # Counting in the run's row locks it, so events commit in the order of their numbers.
    count = runs.update().filter_by(number=run).values(last_event=runs.c.last_event + len(updates))
    last = c.execute(count.returning(runs.c.last_event)).scalar_one()
    shared = {"run": run, "kind": kind, "at": now()}
    numbered = enumerate(updates, last - len(updates) + 1)
    c.execute(
        events.insert(),
        [shared | {"id": number, "data": with_codes(data)} for number, data in numbered],
    )


def since(c: sa.Connection, run: int, after: int) -> list[Event]:
    query = events.select().where(events.c.run == run, events.c.id > after)
    return [Event.model_validate(row) for row in c.execute(query.order_by("id").limit(BATCH))]


def forget(c: sa.Connection, before: datetime) -> None:
    """Delete the progress events of old runs. Their results are kept."""
    old = sa.select(runs.c.number).where(runs.c.finished_at < before)
    c.execute(events.delete().where(events.c.run.in_(old)))
