"""One request to the console: who makes it, in which language, and what they sent."""

import secrets
from collections.abc import AsyncIterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any
from urllib.parse import urlsplit

from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.concurrency import run_in_threadpool

from crossline.api.actions import specimens
from crossline.api.actions.actor import Actor, Forbidden, Unauthenticated, sign_in
from crossline.api.console import manual, rendering
from crossline.api.console.forms import Fields
from crossline.api.console.session import Session
from crossline.api.http.language import LANGUAGES, language_of
from crossline.bench.report.records.entries import FILES
from crossline.text import Language, message

LANGUAGE_COOKIE = "crossline_language"
MAX_FIELDS = 12_000
"""A form may name every case of a run."""


@dataclass(frozen=True)
class GuestRequest:
    request: Request
    fields: Fields
    """The form if one was posted, or else the query."""

    @property
    def language(self) -> Language:
        """As chosen with the switch, or else as the browser prefers."""
        chosen = LANGUAGES.get(self.request.cookies.get(LANGUAGE_COOKIE, ""))
        return chosen or language_of(self.request.scope)

    @property
    def by_script(self) -> bool:
        """A script that sends a form keeps the page, and what was typed, if it is refused."""
        return "x-crossline-script" in self.request.headers

    def render(self, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
        context = {"actor": None, "form_key": "", "url": self.request.url, **context}
        context["manual_url"] = f"/manual/{manual.explaining(template, self.language)}"
        return HTMLResponse(rendering.render(template, self.language, context), status)

    def redirect(self, path: str) -> Response:
        if self.by_script:
            return Response(status_code=204, headers={"Location": path})
        return RedirectResponse(path, 303)

    def admit(self, token: str) -> Actor:
        client = self.request.client
        return sign_in(self.request.app.state.site, token, client.host if client else "unknown")


@dataclass(frozen=True)
class PageRequest(GuestRequest):
    actor: Actor
    session: Session

    def render(self, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
        mine = {"actor": self.actor, "form_key": self.session.form_key}
        return super().render(
            template, status, **mine, specimen_name=self._specimen_name, **context
        )

    def _specimen_name(self, specimen_id: str) -> str:
        return self._specimen_names.get(specimen_id, "")

    @cached_property
    def _specimen_names(self) -> dict[str | None, str]:
        return {specimen.id: specimen.name for specimen in specimens.search(self.actor)}


def as_guest(request: Request) -> GuestRequest:
    return GuestRequest(request, Fields(request.query_params))


def as_user(request: Request) -> PageRequest:
    """The token is looked up for every request, so revoking it signs its holder out at once."""
    guest = as_guest(request)
    session: Session | None = request.app.state.session_cookie.open(request)
    if session is None or session.is_ended(request.app.state.site):
        raise Unauthenticated()
    return PageRequest(request, guest.fields, guest.admit(session.token), session)


async def _guest(request: Request) -> AsyncIterator[GuestRequest]:
    if request.method != "POST":
        yield as_guest(request)
        return
    if _is_cross_site(request):
        cause = message("api.cross-site")
        raise Forbidden(cause)
    async with request.form(max_fields=MAX_FIELDS, max_files=FILES) as form:
        yield GuestRequest(request, Fields(form))


async def _signed_in_request(request: Request, guest: "Anyone") -> PageRequest:
    user = await run_in_threadpool(as_user, request)
    sent, expected = guest.fields.text("form_key"), user.session.form_key
    if request.method == "POST" and not secrets.compare_digest(sent.encode(), expected.encode()):
        cause = message("api.stale-form")
        raise Forbidden(cause)
    return PageRequest(request, guest.fields, user.actor, user.session)


def _is_cross_site(request: Request) -> bool:
    """Browsers send Sec-Fetch-Site only over HTTPS or to localhost, and Origin everywhere."""
    if site := request.headers.get("sec-fetch-site"):
        return site != "same-origin"
    origin, public = request.headers.get("origin"), request.app.state.site.options.url or ""
    ours = {request.headers.get("host"), urlsplit(public).netloc} - {""}
    return origin is not None and origin.partition("://")[2] not in ours


Anyone = Annotated[GuestRequest, Depends(_guest)]
User = Annotated[PageRequest, Depends(_signed_in_request)]
