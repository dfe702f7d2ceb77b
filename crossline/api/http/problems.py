"""Every error is an RFC 9457 problem document."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from crossline.api.actions.actor import WINDOW_SECONDS, Forbidden, Unauthenticated
from crossline.api.http.language import in_json, language_of
from crossline.bench.model.forms import View
from crossline.bench.store.errors import Conflict, DatabaseAway, NotFound, TooMany
from crossline.errors import BadInput, CrosslineError, Mistake, cause_of
from crossline.files import cause_of_detail
from crossline.messages.documents import with_codes
from crossline.messages.schema import Message, WithMessages
from crossline.text import Language, Text, message

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
MAX_MISTAKES = 200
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
_FRAMEWORKS_OWN = {404: message("api.no-route"), 405: message("api.wrong-method")}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": str(WINDOW_SECONDS)}}


class ShownMistake(View, WithMessages):
    """One thing wrong with a file or request: where it is, and why."""

    cause: Message
    file: str | None = None
    line: int | None = None
    place: Message | None = None


class Problem(WithMessages):
    type: str
    title: str
    status: int
    detail: Message
    errors: list[ShownMistake] = []


def status_of(error: CrosslineError) -> int:
    otherwise = 422 if isinstance(error, BadInput) else 503
    return next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), otherwise)


def explained(error: Exception) -> tuple[int, Text, Sequence[Mistake]]:
    """The status, what to tell the user, and the mistakes in the request."""
    match error:
        case RequestValidationError():
            return explained(BadInput(*map(_mistake, error.errors())))
        case HTTPException(detail=Text() as detail):
            return error.status_code, detail, ()
        case HTTPException():
            cause = _FRAMEWORKS_OWN.get(error.status_code)
            return error.status_code, cause or message("api.unreadable", detail=error.detail), ()
        case BadInput():
            mistakes = error.mistakes[:MAX_MISTAKES]
            return status_of(error), cause_of(BadInput(*mistakes)), mistakes
        case DatabaseAway():
            log.warning(str(error))  # it names the database, which is not for everyone to see
            return 503, message("api.database-away"), ()
        case CrosslineError():
            return status_of(error), cause_of(error), ()
    return 500, message("api.service-failed"), ()


def from_error(error: Exception, language: Language) -> Response:
    status, detail, mistakes = explained(error)
    document = {
        "type": "about:blank",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "detail": detail,
        "errors": [mistake.document() for mistake in mistakes],
    }
    own = error.headers if isinstance(error, HTTPException) else None
    headers = {**_HEADERS.get(status, {}), **(own or {})}
    return Response(in_json(with_codes(document), language), status, headers, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    async def handle(request: Request, error: Exception) -> Response:
        return from_error(error, language_of(request.scope))

    for kind in (CrosslineError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, handle)


def _mistake(error: Mapping[str, Any]) -> Mistake:
    if error["type"] == "json_invalid":
        place: str = message("api.character", number=error["loc"][-1])
        return Mistake(message("api.not-json", detail=error["ctx"]["error"]), place=place)
    if isinstance(error.get("input"), bytes):
        return Mistake(message("api.send-json"), place="body")
    place = ".".join(map(str, error["loc"][1:] or error["loc"]))
    unknown = error["type"] == "extra_forbidden"
    return Mistake(message("api.unknown-field") if unknown else cause_of_detail(error), place=place)
