"""`crossline run`: here, or on a server. Either way it follows the run and returns its document."""

import secrets
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from functools import partial
from typing import Any
from urllib.parse import quote

from crossline.api.actions import history, prompts, runs
from crossline.api.actions.actor import Actor
from crossline.api.actions.following import POLL_SECONDS, Follower, Update
from crossline.api.cli.display import Display, ExplorationDisplay
from crossline.api.cli.operator import TerminalOperator
from crossline.bench.installation.site import Site
from crossline.bench.rig import stop_on_signals
from crossline.bench.service.runs.foreground import Foreground, foreground
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store.errors import DatabaseAway
from crossline.errors import BadInput, BenchError
from crossline.text import message


def run_here(request: RunRequest | str, jobs: int) -> dict[str, Any]:
    """In place of a request, it takes the id of a run to resume. So does `run_there`."""
    with Site.open() as site:
        actor = Actor.local(site)
        with foreground(site, request, actor.name, jobs) as run:
            summary = runs.summary(actor, run.run_id).model_dump()
            answer = partial(prompts.answer, actor, run.run_id)
            _show(summary, _follow(actor, run), answer if _is_attended(request) else None)
        document = runs.stored(actor, run.run_id).document
        if _has_trials(document):
            document["statistics"] = history.statistics(actor, run.run_id).model_dump(mode="json")
        return document


def preview(request: RunRequest, server: str | None) -> dict[str, Any]:
    if not server:
        with Site.open() as site:
            return runs.preview(Actor.local(site), request, terminal=True).model_dump(mode="json")
    from crossline.api.cli.client import Client

    with closing(Client(server)) as client:
        body = request.model_dump(mode="json")
        found: dict[str, Any] = client.call("POST", "/run-previews", json=body).json()
        return found


def _is_attended(request: RunRequest | str) -> bool:
    """A resumed run asks only if it was attended from the start."""
    return isinstance(request, str) or request.attended


def _has_trials(run: dict[str, Any]) -> bool:
    return bool(run.get("repeat", 1) > 1 or run.get("sweep"))


def run_there(request: RunRequest | str, server: str) -> dict[str, Any]:
    from crossline.api.cli.client import Client

    with closing(Client(server)) as client:
        if isinstance(request, str):
            run = client.call("POST", f"/runs/{quote(request, safe='')}/resume").json()
        else:
            key, body = {"Idempotency-Key": secrets.token_hex(16)}, request.model_dump(mode="json")
            run = client.call("POST", "/runs", json=body, headers=key).json()
        path = f"/runs/{run['id']}"
        asked = threading.Event()

        def cancel() -> None:
            if asked.is_set():
                raise BenchError(message("cli.stopped-following", run=run["id"]))
            asked.set()
            with suppress(BadInput):  # it has just finished
                client.call("POST", f"{path}/cancel")

        def answer(prompt_id: str, value: str) -> None:
            client.call("POST", f"{path}/prompts/{prompt_id}", json={"value": value})

        with stop_on_signals(cancel):
            _show(run, client.follow(run["id"]), answer if _is_attended(request) else None)
        document: dict[str, Any] = client.call("GET", path).json()
        if _has_trials(document):
            document["statistics"] = client.call("GET", f"{path}/statistics").json()
        return document


def _follow(actor: Actor, run: Foreground) -> Iterator[Update]:
    follower = Follower(actor, run.run_id)
    while not follower.ended:
        executing = not run.executing.done()
        with suppress(DatabaseAway):
            yield from follower.poll()
        if not executing and not follower.ended:
            run.executing.result()
            raise BenchError(message("cli.run-taken", run=run.run_id))
        time.sleep(0 if follower.ended else POLL_SECONDS)


def _show(
    run: dict[str, Any], updates: Iterable[Update], answer: Callable[[str, str], object] | None
) -> None:
    with ExplorationDisplay(**run["explore"]) if run.get("explore") else Display() as display:
        display.add(run["id"], run["rig"], run["total"])
        operator = TerminalOperator(display, answer) if answer else None
        for kind, data, _ in updates:
            display.hear(run["id"], kind, data)
            if operator:
                operator.hear(kind, data)
