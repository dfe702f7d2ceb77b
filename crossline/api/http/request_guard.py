"""Checks each request's size and token before its body is read."""

import re

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from crossline.api.actions.actor import Actor, Unauthenticated, sign_in
from crossline.api.http.language import language_of
from crossline.api.http.problems import from_error
from crossline.bench.installation.site import Site
from crossline.errors import CrosslineError
from crossline.text import message

PREFIX = "/api/v1"
_CARRIES_FILES = re.compile(rf"/entries|({PREFIX})?/entries/\d+/files")
_CARRIES_RECORDINGS = ("/analyses", f"{PREFIX}/analyses")


class RequestGuard:
    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app = app
        self._site = site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        headers, path = Headers(scope=scope), scope["path"]
        try:
            if path.startswith(PREFIX) and path != f"{PREFIX}/healthz":
                actor = await run_in_threadpool(self._sign_in, scope, headers)
                scope.setdefault("state", {})["actor"] = actor
            self._check_size(path, int(headers.get("content-length", 0)))
        except (CrosslineError, HTTPException) as error:
            return await from_error(error, language_of(scope))(scope, receive, send)
        received = 0

        async def counting() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            self._check_size(path, received)
            return message

        return await self._app(scope, counting, send)

    def _sign_in(self, scope: Scope, headers: Headers) -> Actor:
        scheme, _, token = headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not token.strip():
            raise Unauthenticated(message("api.token-header"))
        address = scope["client"][0] if scope.get("client") else "unknown"
        return sign_in(self._site, token.strip(), address)

    def _check_size(self, path: str, size: int) -> None:
        limits = self._site.options.limits
        if _CARRIES_FILES.fullmatch(path):
            if size > limits.attachment_bytes + limits.request_bytes:
                raise HTTPException(413, message("entry.too-large", limit=limits.attachment_bytes))
        elif path in _CARRIES_RECORDINGS:
            if size > limits.recording_bytes:
                raise HTTPException(
                    413, message("analysis.too-large", limit=limits.recording_bytes)
                )
        elif size > limits.request_bytes:
            raise HTTPException(413, message("api.request-too-large", limit=limits.request_bytes))
