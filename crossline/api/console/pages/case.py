"""One case: why it failed, its checks and steps, and the data behind its timeline."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import Field

from crossline.api.actions import history, runs, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console.page_request import User
from crossline.api.console.rendering import link
from crossline.api.console.timeline import answers
from crossline.api.console.timeline.answers import Seconds, Window
from crossline.api.console.timeline.decoding import Decoder
from crossline.api.console.timeline.series import Series, read_series
from crossline.bench.model.trials import without_trial
from crossline.bench.store.errors import NotFound
from crossline.bench.store.history import CaseFilter, CaseSeen
from crossline.bench.store.summaries import case_summary
from crossline.bench.store.views import StoredCase
from crossline.bench.trace.reader import Trace, open_trace
from crossline.text import message

router = APIRouter()

Attempt = Annotated[int, Query(ge=1, le=10_000)]
OVERLAYS = 5


@router.get("/runs/{run_id}/case")
def show(page_request: User, run_id: str, id: str, attempt: int | None = None) -> Response:
    actor = page_request.actor
    run, case = runs.summary(actor, run_id), runs.case(actor, run_id, id, attempt)
    summary = case_summary(run.id, case)
    passes = _passes(actor, run.id, case) if case.trace else []
    return page_request.render(
        "case.html",
        run=run,
        case=case,
        case_summary=summary,
        clauses=summaries.snapshot(actor, run.id).file_set.requirements,
        passes=[seen for seen, _ in passes],
        timeline={
            **_source(run.id, case),
            "frames": link("runs", run.id, "frames", case=case.id, attempt=case.attempt),
            "cause": summary.cause and summary.cause.name,
            "steps": [step.started for step in case.steps],
            "passes": [_source(seen.run_id, other) for seen, other in passes],
        },
    )


def _decoder(actor: Actor, run_id: str) -> Decoder:
    campaign = summaries.snapshot(actor, run_id)
    return Decoder(campaign.rig_file, campaign.rig_files, campaign.file_set.signals)


def _passes(actor: Actor, run_id: str, case: StoredCase) -> list[tuple[CaseSeen, StoredCase]]:
    """Other runs in which the case passed, and whose trace is still kept."""
    wanted = CaseFilter(case=without_trial(case.id), verdict="pass", limit=OVERLAYS + 1)
    others = [
        seen
        for seen in history.case_history(actor, wanted)
        if (seen.run_id, seen.case_id) != (run_id, case.id)
    ]
    found = [(seen, runs.case(actor, seen.run_id, seen.case_id, seen.attempt)) for seen in others]
    return [(seen, other) for seen, other in found if other.trace][:OVERLAYS]


def _source(run_id: str, case: StoredCase) -> dict[str, Any]:
    return {
        "url": link("runs", run_id, "signals", case=case.id, attempt=case.attempt),
        "seconds": case.bench_seconds,
        "checks": {check.name: answers.marks(check) for check in case.checks},
    }


class CaseWindow(Window):
    case: str
    attempt: int = Field(ge=1, le=10_000)


@router.get("/runs/{run_id}/signals")
def signals(page_request: User, run_id: str, asked: Annotated[CaseWindow, Query()]) -> Response:
    actor = page_request.actor
    recorded = _series(actor, runs.summary(actor, run_id).id, asked.case, asked.attempt)
    return answers.points(
        recorded,
        asked,
        lambda: summaries.snapshot(actor, run_id).file_set.signals,
        page_request.language,
    )


@router.get("/runs/{run_id}/frames")
def around(
    page_request: User, run_id: str, case: str, attempt: Attempt, at: Seconds, stream: str = ""
) -> Response:
    actor = page_request.actor
    run_id = runs.summary(actor, run_id).id
    recorded, decoder = _series(actor, run_id, case, attempt), _decoder(actor, run_id)
    with _opened(actor, run_id, case, attempt) as trace:
        return answers.frames_around(page_request, trace, recorded, decoder, at, stream)


@lru_cache(maxsize=4)
def _series(actor: Actor, run_id: str, case: str, attempt: int) -> dict[str, Series]:
    with _opened(actor, run_id, case, attempt) as trace:
        return read_series(trace)


@contextmanager
def _opened(actor: Actor, run_id: str, case: str, attempt: int) -> Iterator[Trace]:
    with runs.stored(actor, run_id).trace(case, attempt) as path:
        if path is None:
            raise NotFound(message("run.no-trace", case=case))
        with open_trace(path) as trace:
            yield trace
