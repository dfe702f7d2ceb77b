"""Readiness and metrics. Both are read from the database, so they cover every worker."""

import shutil
from collections.abc import Iterator
from typing import get_args

import sqlalchemy as sa
from prometheus_client import CollectorRegistry, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from crossline.api.actions import rigs
from crossline.api.actions.actor import Actor, needs
from crossline.bench.jobs.request import check_disk
from crossline.bench.store.tables import deliveries, runs, slots, workers

_COUNTED = {
    "runs": ("Stored runs", runs, ("rig", "state", "verdict")),
    "slots": ("Slots of schedules", slots, ("schedule", "outcome")),
    "deliveries": ("Notifications", deliveries, ("target", "state")),
    "workers": ("Living workers", workers, ()),
}


@needs("viewer")
def ready(actor: Actor) -> None:
    """Raises `BenchError` if a run could not be taken just now."""
    with actor.site.db.read() as c:
        c.execute(sa.select(runs.c.number).limit(1))
    check_disk(actor.site)


@needs("viewer")
def metrics(actor: Actor) -> bytes:
    registry = CollectorRegistry()
    ProcessCollector(registry=registry)
    registry.register(_Bench(actor))
    return generate_latest(registry)


class _Bench(Collector):
    def __init__(self, actor: Actor) -> None:
        self._actor = actor

    def collect(self) -> Iterator[Metric]:
        yield from self._counts()
        states = GaugeMetricFamily("crossline_rig", "1 for its state", labels=["rig", "state"])
        queues = GaugeMetricFamily("crossline_queue_length", "Waiting runs", labels=["rig"])
        for rig in rigs.search(self._actor):
            queues.add_metric([rig.id], len(rig.queue))
            for state in get_args(rigs.State):
                states.add_metric([rig.id, state], int(rig.state == state))
        free = shutil.disk_usage(self._actor.site.settings.home).free
        yield from (states, queues)
        yield GaugeMetricFamily("crossline_disk_free_bytes", "In the data folder", value=free)

    def _counts(self) -> Iterator[Metric]:
        with self._actor.site.db.read() as c:
            for name, (meaning, table, labels) in _COUNTED.items():
                gauge = GaugeMetricFamily(f"crossline_{name}", meaning, labels=labels)
                columns = [table.c[label] for label in labels]
                query = sa.select(sa.func.count(), *columns).select_from(table).group_by(*columns)
                for count, *values in c.execute(query):
                    gauge.add_metric([value or "" for value in values], count)
                yield gauge
