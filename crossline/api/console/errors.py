"""Errors as pages. The API decides the status and the cause; the page says what to do next."""

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from crossline.api.actions.actor import Unauthenticated
from crossline.api.console.page_request import GuestRequest, as_guest, as_user
from crossline.api.console.rendering import link
from crossline.api.http.problems import explained
from crossline.errors import CrosslineError


def install(console: FastAPI) -> None:
    for kind in (CrosslineError, RequestValidationError, HTTPException, Exception):
        console.add_exception_handler(kind, _explain)


def _explain(request: Request, error: Exception) -> Response:
    guest = as_guest(request)
    if isinstance(error, Unauthenticated) and request.method == "GET" and not guest.by_script:
        wanted = f"{request.url.path}?{request.url.query}".rstrip("?")
        return guest.redirect(link("sign-in", next=None if wanted == "/" else wanted))
    status, detail, _ = explained(error)
    causes = [] if isinstance(error, HTTPException) else detail.pick(guest.language).splitlines()
    template = "error_note.html" if guest.by_script else "error.html"
    return _viewer(guest).render(template, status, status=status, causes=causes)


def _viewer(guest: GuestRequest) -> GuestRequest:
    """Someone who is signed in keeps the menu on the page that tells of the error."""
    try:
        return as_user(guest.request)
    except CrosslineError:
        return guest
