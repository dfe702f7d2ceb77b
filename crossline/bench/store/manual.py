"""What passes between a manual run's page and its worker.

Orders are events of the run. The stamp that the page last saw lies beside the case's live values,
until the worker takes it.
"""

from typing import Any

import sqlalchemy as sa

from crossline.bench.model.manual import Order
from crossline.bench.store import attempts, events, runs, tables
from crossline.bench.store.attempts import Lease
from crossline.bench.store.tables import pending

ORDER = "order"
IS_TEST = tables.runs.c.setup["manual"].as_string().is_(None)
"""The run is not a manual one, so its results are evidence."""


def give(c: sa.Connection, run: int, order: Order, who: str) -> None:
    events.emit(c, run, ORDER, order=order.model_dump(exclude_none=True), by=who)


def orders(c: sa.Connection, run: int, after: int) -> list[tuple[int, Order, str]]:
    """Each with its event's number, and who gave it."""
    query = tables.events.select().filter_by(run=run, kind=ORDER).where(tables.events.c.id > after)
    rows = c.execute(query.order_by("id"))
    return [(row.id, Order(**row.data["order"]), row.data["by"]) for row in rows]


def saw(c: sa.Connection, run: int, stamp: int) -> None:
    runs.lock(c, run)
    for live in attempts.live(c, run):
        if stamp <= live["panel"]["stamp"]:
            seen = max(stamp, live.get("seen", 0))
            c.execute(pending.update().filter_by(run=run).values(live=live | {"seen": seen}))


def exchange(c: sa.Connection, lease: Lease, live: dict[str, Any]) -> int | None:
    """Show the new live values. Gives the stamp that the page has sent since the last time."""
    runs.lock(c, lease.run)
    seen = next((before.get("seen") for before in attempts.live(c, lease.run)), None)
    attempts.show(c, lease, live)
    return seen
