"""The reasons why a case or a run did not reach its end."""

from crossline.bench.store.columns import now
from crossline.bench.store.rigs import not_known_safe
from crossline.bench.store.runs import Run
from crossline.errors import unexpected
from crossline.text import SEMICOLON, Text, in_utc, join, message

WORKER_DIED = message("run.worker-died")
WORKER_STOPPED = message("run.worker-stopped")
STOP_IGNORED = message("run.stop-ignored")
INTERRUPTED = message("run.interrupted")
RIG_CHANGED = message("run.rig-changed")
EMERGENCY = message("rig.emergency-stop")


def unproved(run: Run) -> Text:
    return not_known_safe(run.reason or message("run.rig-taken"))


def bench_failed(cause: str | Exception) -> Text:
    return message("run.bench-failed", cause=cause if isinstance(cause, str) else unexpected(cause))


def halt(run: Run) -> Text | None:
    """Why the run may start no more cases."""
    if run.cancelled_by:
        return join([message("run.cancelled", who=run.cancelled_by), run.reason], SEMICOLON)
    if run.reason:
        return Text.of(run.reason)
    if run.stop_by and run.stop_by <= now():
        return message("run.out-of-time", moment=in_utc(run.stop_by))
    return None
