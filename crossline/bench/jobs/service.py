"""What the service does besides answering requests and serving rigs."""

from datetime import timedelta
from typing import Any

from dbos import DBOS

from crossline.bench.jobs import delivery, notices, schedules
from crossline.bench.jobs.health import Alarm
from crossline.bench.jobs.tidying import apply_retention
from crossline.bench.jobs.worker import Worker
from crossline.bench.site import Site
from crossline.bench.store.columns import now

QUEUE = "schedules"
OVERDUE = timedelta(seconds=3)


def add_service_duties(site: Site, worker: Worker) -> None:
    """Call before the worker starts."""

    @DBOS.workflow(name="slot")
    def slot(_due: Any, _context: Any) -> None:
        schedules.fire_due(site, now())

    def mirror_schedules() -> None:
        with site.db.read() as c:
            wanted = {s.name: (s.cron, s.timezone) for s in schedules.search(c) if not s.paused}
        known = {
            s["schedule_name"]: (s["schedule"], s["cron_timezone"]) for s in DBOS.list_schedules()
        }
        for name in known.keys() - wanted.keys():
            DBOS.delete_schedule(name)
        for name, (cron, zone) in wanted.items() - known.items():
            when: Any = {"schedule_name": name, "schedule": cron, "cron_timezone": zone}
            DBOS.apply_schedules([when | {"workflow_fn": slot, "queue_name": QUEUE}])

    worker.workflows.queues.append(QUEUE)
    worker.chores.every(2, mirror_schedules)
    # DBOS says nothing of a slot that passed while it was down, or before it knew the schedule.
    worker.chores.every(2, lambda: schedules.fire_due(site, now(), OVERDUE), vital=True)
    worker.chores.every(1, lambda: notices.announce_runs(site))
    worker.chores.every(1, lambda: delivery.deliver_due(site))
    worker.chores.every(1, Alarm(site).look)
    worker.chores.every(3600, lambda: apply_retention(site))
