"""Following a run: its stored events in order, and what it looks like just now."""

from typing import Any, NamedTuple

from crossline.api.actions import runs
from crossline.api.actions.actor import Actor
from crossline.bench.store.events import BATCH

POLL_SECONDS = 0.15


class News(NamedTuple):
    kind: str
    data: Any
    id: int | None = None


class Follower:
    def __init__(self, actor: Actor, run_id: str, after: int = 0) -> None:
        self.ended = False
        self._actor = actor
        self._run_id = run_id
        self._after = after
        self._told: dict[str, Any] = {"live": [], "waiting": {"place": None, "waiting_for": None}}

    def poll(self) -> list[News]:
        progress = runs.progress(self._actor, self._run_id, self._after)
        news = [News(event.kind, event.data, event.id) for event in progress.events]
        if progress.events:
            self._after = progress.events[-1].id
        if len(progress.events) == BATCH:
            return news + self.poll()
        waiting = progress.run.model_dump(include={"place", "waiting_for"})
        present = {"live": progress.live, "waiting": waiting}
        news += [News(kind, data) for kind, data in present.items() if data != self._told[kind]]
        self._told, self.ended = present, progress.run.ended
        return [*news, News("end", progress.run.model_dump(mode="json"))] if self.ended else news
