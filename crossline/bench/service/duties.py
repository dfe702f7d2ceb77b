"""What the service does besides answering requests and serving rigs."""

from crossline.bench.installation.site import Site
from crossline.bench.service.notifications import delivery, notices
from crossline.bench.service.notifications.health import Alarm
from crossline.bench.service.retention import apply_retention
from crossline.bench.service.schedules import schedules
from crossline.bench.service.worker import Worker
from crossline.bench.store.columns import now


def add_service_duties(site: Site, worker: Worker) -> None:
    """Call before the worker starts."""
    worker.tasks.every(0.5, lambda: schedules.fire_due(site, now()), vital=True)
    worker.tasks.every(1, lambda: notices.announce_runs(site))
    worker.tasks.every(1, lambda: delivery.deliver_due(site))
    worker.tasks.every(1, Alarm(site).look)
    worker.tasks.every(3600, lambda: apply_retention(site))
