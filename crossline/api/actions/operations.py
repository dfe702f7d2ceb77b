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
from crossline.bench.service.notifications.health import obstacles
from crossline.bench.store.tables import deliveries, runs, slots, workers
from crossline.errors import BenchError
from crossline.text import about, join, message

_COUNTED = {
    "runs": ("Stored runs", runs, ("rig", "state", "verdict")),
    "slots": ("Slots of schedules", slots, ("schedule", "outcome")),
    "deliveries": ("Notifications", deliveries, ("target", "state")),
    "workers": ("Living workers", workers, ()),
}


@needs("viewer")
def ready(actor: Actor) -> None:
    """Raises `BenchError` if something keeps runs from starting."""
    if found := obstacles(actor.site):
        causes = (about(where, cause) for where, cause in found.items())
        raise BenchError(join([message("api.not-ready"), *causes], "\n"))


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
        safe = GaugeMetricFamily("crossline_rig_safe", "1 if proved safe", labels=["rig"])
        for rig in rigs.search(self._actor):
            safe.add_metric([rig.id], int(rig.safe))
            queues.add_metric([rig.id], len(rig.queue))
            for state in get_args(rigs.State):
                states.add_metric([rig.id, state], int(rig.state == state))
        free = shutil.disk_usage(self._actor.site.settings.home).free
        yield from (states, queues, safe)
        is_ready = not obstacles(self._actor.site)
        yield GaugeMetricFamily("crossline_ready", "0 if runs cannot start", value=int(is_ready))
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
