"""One case: why it failed, its checks and steps, and the data behind its timeline."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from fastapi.responses import JSONResponse

from crossline.api.actions import history, runs, summaries
from crossline.api.actions.actor import Actor
from crossline.api.console.page_request import User
from crossline.api.console.rendering import link
from crossline.api.console.timeline import frames
from crossline.api.console.timeline.decoding import Decoder
from crossline.api.console.timeline.series import Series, read_series
from crossline.api.console.timeline.telegrams import is_telegram, label, telegram_rows
from crossline.bench.model.results import CheckResult
from crossline.bench.model.trials import without_trial
from crossline.bench.plan.signals import Signal
from crossline.bench.store.errors import NotFound
from crossline.bench.store.history import CaseFilter, CaseSeen
from crossline.bench.store.summaries import case_summary
from crossline.bench.store.views import StoredCase
from crossline.bench.trace.reader import Trace, open_trace
from crossline.text import message
from crossline.values import SECOND, Ticks

router = APIRouter()

Attempt = Annotated[int, Query(ge=1, le=10_000)]
Seconds = Annotated[float, Query(ge=-1e6, le=1e6)]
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
        "checks": {check.name: _marks(check) for check in case.checks},
    }


def _marks(check: CheckResult) -> dict[str, Any]:
    since = (check.since.earliest + check.since.latest) / 2 if check.since else None
    timed = check.kind in ("expect", "time")
    limit = check.limit_high if check.kind == "expect" else None
    return {
        "signals": check.signals,
        "since": since if timed else None,
        "deadline": None if since is None or limit is None else since + limit,
        "at": check.at and check.at.latest,
        "failed": check.verdict == "fail",
    }


@router.get("/runs/{run_id}/signals")
def signals(
    page_request: User,
    run_id: str,
    case: str,
    attempt: Attempt,
    start: Seconds,
    end: Seconds,
    name: Annotated[list[str], Query(max_length=60, default_factory=list)],
    columns: Annotated[int, Query(ge=1, le=8000)] = 1000,
    catalogued: bool = False,
) -> Response:
    """The named signals between two moments, thinned. `catalogued` lists all that there are."""
    recorded = _series(
        page_request.actor, runs.summary(page_request.actor, run_id).id, case, attempt
    )
    window = _ticks(start), _ticks(max(start, end))
    document: dict[str, Any] = {
        "points": {
            signal: [
                (at / SECOND, label(value) if is_telegram(signal) else value)
                for at, value in recorded[signal].thinned(*window, columns)
            ]
            for signal in name
            if signal in recorded
        }
    }
    if catalogued:
        known = summaries.snapshot(page_request.actor, run_id).file_set.signals
        document["signals"] = {
            n: _about(known.get(n), recorded[n], page_request.language) for n in sorted(recorded)
        }
    return JSONResponse(document)


def _about(known: Signal | None, series: Series, language: str) -> dict[str, Any]:
    kinds: dict[type | None, str] = {bool: "digital", str: "state"}
    return {
        "kind": kinds.get(series.type, "analogue"),
        "unit": known and known.unit,
        "label": known.meaning.pick(language) if known else "",
        "varies": series.varies,
    }


@router.get("/runs/{run_id}/frames")
def around(
    page_request: User, run_id: str, case: str, attempt: Attempt, at: Seconds, stream: str = ""
) -> Response:
    actor, moment = page_request.actor, _ticks(at)
    run_id, window = runs.summary(actor, run_id).id, (moment - frames.REACH, moment + frames.REACH)
    with _opened(actor, run_id, case, attempt) as trace:
        rows = frames.decode_all(trace.frames(*window), _decoder(actor, run_id))
    rows += telegram_rows(_series(actor, run_id, case, attempt), *window)
    return page_request.render(
        "case_frames.html",
        rows=frames.worth_showing(rows, moment, stream),
        streams=sorted({stream, *(row.stream for row in rows)} - {""}),
        stream=stream,
        at=moment,
    )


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


def _ticks(seconds: float) -> Ticks:
    return round(seconds * SECOND)
