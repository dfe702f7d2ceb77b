"""Following a run: its stored events in order, and its present state."""

from typing import Any

from crossline.api.actions import runs
from crossline.api.actions.actor import Actor
from crossline.bench.model.updates import Update as Update
from crossline.bench.store.events import BATCH
from crossline.messages.documents import with_codes

POLL_SECONDS = 0.15


class Follower:
    def __init__(self, actor: Actor, run_id: str, after: int = 0) -> None:
        self.ended = False
        self._actor = actor
        self._run_id = run_id
        self._after = after
        self._told: dict[str, Any] = {"live": [], "waiting": {"place": None, "waiting_for": None}}

    def poll(self) -> list[Update]:
        progress = runs.progress(self._actor, self._run_id, self._after)
        updates = [Update(event.kind, event.data, event.id) for event in progress.events]
        if progress.events:
            self._after = progress.events[-1].id
        if len(progress.events) == BATCH:
            return updates + self.poll()
        waiting = with_codes({"place": progress.run.place, "waiting_for": progress.run.waiting_for})
        present = {"live": progress.live, "waiting": waiting}
        updates += [
            Update(kind, data) for kind, data in present.items() if data != self._told[kind]
        ]
        self._told, self.ended = present, progress.run.ended
        return (
            [*updates, Update("end", progress.run.model_dump(mode="json"))]
            if self.ended
            else updates
        )
