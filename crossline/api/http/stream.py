"""A run's progress as server-sent events."""

import asyncio
import json
import threading
import time
from collections.abc import AsyncIterator

from fastapi.responses import StreamingResponse
from starlette.concurrency import run_in_threadpool

from crossline.api.actions import runs
from crossline.api.actions.actor import Actor
from crossline.api.actions.following import POLL_SECONDS, Follower, Update
from crossline.bench.store.errors import DatabaseAway
from crossline.messages.documents import translated
from crossline.text import Language

KEEP_ALIVE_SECONDS = 10

closing = threading.Event()
"""Set when the service shuts down. Streams end, and their clients resume after the restart."""


def event_stream(
    actor: Actor, run_id: str, last_event_id: int | None, language: Language
) -> StreamingResponse:
    follower = Follower(actor, runs.summary(actor, run_id).id, last_event_id or 0)
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return StreamingResponse(
        _stream(follower, language), media_type="text/event-stream", headers=headers
    )


async def _stream(follower: Follower, language: Language) -> AsyncIterator[str]:
    yield "retry: 1000\n\n"
    last_sent = time.monotonic()
    while not closing.is_set():
        try:
            text = "".join(_frame(x, language) for x in await run_in_threadpool(follower.poll))
        except DatabaseAway:
            text = ""
        if text or time.monotonic() - last_sent > KEEP_ALIVE_SECONDS:
            yield text or ": still here\n\n"
            last_sent = time.monotonic()
        if follower.ended:
            return
        await asyncio.sleep(POLL_SECONDS)


def _frame(update: Update, language: Language) -> str:
    number = "" if update.id is None else f"id: {update.id}\n"
    return (
        f"{number}event: {update.kind}\ndata: {json.dumps(translated(update.data, language))}\n\n"
    )
