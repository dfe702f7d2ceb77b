"""What the timeline's script asks of a trace, be it a case's or an analysis's."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any

from fastapi import Query, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from crossline.api.console.page_request import PageRequest
from crossline.api.console.timeline import frames
from crossline.api.console.timeline.decoding import Decoder
from crossline.api.console.timeline.series import Series
from crossline.api.console.timeline.telegrams import is_telegram, label, telegram_rows
from crossline.bench.model.results import CheckResult
from crossline.bench.plan.signals import Catalogue, Signal
from crossline.bench.trace.reader import Trace
from crossline.values import SECOND, Ticks

Seconds = Annotated[float, Query(ge=-1e7, le=1e7)]


class Window(BaseModel):
    """The named signals between two moments, thinned. `catalogued` lists all that there are."""

    start: float = Field(ge=-1e7, le=1e7)
    end: float = Field(ge=-1e7, le=1e7)
    name: list[str] = Field(default=[], max_length=60)
    columns: int = Field(default=1000, ge=1, le=8000)
    catalogued: bool = False


def marks(check: CheckResult) -> dict[str, Any]:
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


def points(
    recorded: Mapping[str, Series], asked: Window, catalogue: Callable[[], Catalogue], language: str
) -> Response:
    window = _ticks(asked.start), _ticks(max(asked.start, asked.end))
    document: dict[str, Any] = {
        "points": {
            signal: [
                (at / SECOND, label(value) if is_telegram(signal) else value)
                for at, value in recorded[signal].thinned(*window, asked.columns)
            ]
            for signal in asked.name
            if signal in recorded
        }
    }
    if asked.catalogued:
        known = catalogue()
        document["signals"] = {
            name: _about(known.get(name), recorded[name], language) for name in sorted(recorded)
        }
    return JSONResponse(document)


def frames_around(
    page_request: PageRequest,
    trace: Trace,
    recorded: dict[str, Series],
    decoder: Decoder,
    at: float,
    stream: str,
) -> Response:
    moment = _ticks(at)
    window = moment - frames.REACH, moment + frames.REACH
    rows = frames.decode_all(trace.frames(*window), decoder)
    rows += telegram_rows(recorded, *window)
    return page_request.render(
        "case_frames.html",
        rows=frames.worth_showing(rows, moment, stream),
        streams=sorted({stream, *(row.stream for row in rows)} - {""}),
        stream=stream,
        at=moment,
    )


def _about(known: Signal | None, series: Series, language: str) -> dict[str, Any]:
    kinds: dict[type | None, str] = {bool: "digital", str: "state"}
    return {
        "kind": kinds.get(series.type, "analogue"),
        "unit": known and known.unit,
        "label": known.meaning.pick(language) if known else "",
        "varies": series.varies,
    }


def _ticks(seconds: float) -> Ticks:
    return round(seconds * SECOND)
