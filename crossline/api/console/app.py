"""Puts the console together, as an application of its own behind the API's routes."""

import importlib
import pkgutil
from pathlib import Path

from fastapi import FastAPI
from starlette.datastructures import MutableHeaders
from starlette.staticfiles import StaticFiles
from starlette.types import Message, Receive, Scope, Send

from crossline.api.console import errors, pages
from crossline.api.console.session import SessionCookie

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
)
HEADERS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def mount(api: FastAPI) -> None:
    """Answer every path that the API has no route for, except those that are its own."""
    console = FastAPI(openapi_url=None)
    console.state.site = api.state.site
    console.state.session_cookie = SessionCookie(api.state.site.settings.home)
    console.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    for module in pkgutil.iter_modules(pages.__path__):
        console.include_router(importlib.import_module(f"{pages.__name__}.{module.name}").router)
    errors.install(console)
    not_found = api.router.default

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"].startswith("/api"):
            return await not_found(scope, receive, send)
        caching = "no-cache" if scope["path"].startswith("/static/") else "no-store"

        async def guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in {**HEADERS, "Cache-Control": caching}.items():
                    headers.setdefault(name, value)  # a report in HTML brings its own policy
            await send(message)

        return await console(scope, receive, guarded)

    api.router.default = serve
