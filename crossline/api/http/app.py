"""Puts the application together."""

import importlib
import pkgutil
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from crossline.api import console
from crossline.api.http import problems, routes
from crossline.api.http.language import TranslatingReplies
from crossline.api.http.request_guard import PREFIX, RequestGuard
from crossline.bench.installation.site import Site

DESCRIPTION = """Start test plans on a rig, follow them, and fetch their reports.

Every route but `/healthz` needs `Authorization: Bearer TOKEN`. The role that it needs is in its
security requirement: viewer, engineer, approver or admin, each of which includes those before it.
Errors are RFC 9457 problem documents. `Accept-Language: zh` gives messages in Chinese."""


def create_app(site: Site) -> FastAPI:
    app: FastAPI = FastAPIOffline(
        title="Crossline",
        version=version("crossline"),
        description=DESCRIPTION,
        redoc_url=None,
        redirect_slashes=False,
        swagger_ui_parameters={"validatorUrl": None},
    )
    app.state.site = site
    app.add_middleware(RequestGuard, site=site)
    app.add_middleware(TranslatingReplies)
    problems.install(app)
    refusals: dict[int | str, dict[str, Any]] = {
        status: {"description": meaning, "model": problems.Problem}
        for status, meaning in problems.MEANINGS.items()
    }
    for module in pkgutil.iter_modules(routes.__path__):
        router = importlib.import_module(f"{routes.__name__}.{module.name}").router
        app.include_router(router, prefix=PREFIX, responses=refusals)

    @app.get("/healthz", tags=["operations"])
    @app.get(f"{PREFIX}/healthz", include_in_schema=False)
    async def alive() -> dict[str, str]:
        """The process answers. It needs no token, and does not touch the database."""
        return {"status": "ok"}

    _describe_problems(app)
    console.mount(app)
    return app


def _describe_problems(app: FastAPI) -> None:
    """FastAPI files a reply's model under the route's own media type. A problem has another."""
    describe = app.openapi

    def described() -> dict[str, Any]:
        document = describe()
        schema = {"schema": {"$ref": "#/components/schemas/Problem"}}
        for path in document["paths"].values():
            for operation in path.values():
                for status, reply in operation["responses"].items():
                    if int(status) in problems.MEANINGS:
                        reply["content"] = {problems.MEDIA_TYPE: schema}
        return document

    vars(app)["openapi"] = described
