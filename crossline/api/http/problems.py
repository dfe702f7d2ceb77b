"""Every error is an RFC 9457 problem document."""

import json
import logging
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from crossline.api.actions.actor import WINDOW_SECONDS, Forbidden, Unauthenticated
from crossline.bench.store.errors import Conflict, DatabaseAway, NotFound, TooMany
from crossline.errors import BadInput, CrosslineError, Mistake

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
MOST_MISTAKES = 200
MEANINGS = {
    400: "The request cannot be read",
    401: "No valid token",
    403: "The token's role does not allow it",
    404: "No such thing",
    409: "The state of things forbids it",
    413: "The request is too large",
    422: "The request has mistakes, listed in `errors`",
    429: "A limit was reached; try again later",
    503: "The bench failed: the database is away, the disk is full, or a rig cannot run",
}
_STATUSES = {Unauthenticated: 401, Forbidden: 403, NotFound: 404, Conflict: 409, TooMany: 429}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": str(WINDOW_SECONDS)}}


class Problem(BaseModel):
    type: str
    title: str
    status: int
    detail: str
    errors: list[Mistake] = []


def problem(
    status: int,
    detail: str,
    mistakes: Iterable[Mistake] = (),
    headers: Mapping[str, str] | None = None,
) -> Response:
    document = {
        "type": "about:blank",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "detail": detail,
        "errors": [asdict(mistake) for mistake in mistakes],
    }
    # A message may quote the request, and a request may hold half of a surrogate pair.
    body = json.dumps(document, ensure_ascii=False).encode(errors="replace")
    return Response(body, status, {**_HEADERS.get(status, {}), **(headers or {})}, MEDIA_TYPE)


def status_of(error: CrosslineError) -> int:
    otherwise = 422 if isinstance(error, BadInput) else 503
    return next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), otherwise)


def from_error(error: Exception) -> Response:
    match error:
        case RequestValidationError():
            return from_error(BadInput(*map(_mistake, error.errors())))
        case HTTPException():
            return problem(error.status_code, str(error.detail), headers=error.headers)
        case BadInput():
            mistakes = error.mistakes[:MOST_MISTAKES]
            return problem(status_of(error), "\n".join(map(str, mistakes)), mistakes)
        case DatabaseAway():
            log.warning(str(error))  # it names the database, which is not for everyone to see
            return problem(503, "The database is away. Running cases go on, and lose nothing.")
        case CrosslineError():
            return problem(status_of(error), str(error))
    return problem(500, "The service failed. Its log has the cause.")


def install(app: FastAPI) -> None:
    async def handle(_: Request, error: Exception) -> Response:
        return from_error(error)

    for kind in (CrosslineError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, handle)


def _mistake(error: Mapping[str, Any]) -> Mistake:
    if error["type"] == "json_invalid":
        return Mistake(f"not JSON: {error['ctx']['error']}", place=f"character {error['loc'][-1]}")
    if isinstance(error.get("input"), bytes):
        return Mistake("send JSON, with the header `Content-Type: application/json`", place="body")
    place = ".".join(map(str, error["loc"][1:] or error["loc"]))
    unknown = error["type"] == "extra_forbidden"
    cause = "unknown field" if unknown else error["msg"].removeprefix("Value error, ")
    return Mistake(cause, place=place)
