"""The manual. It needs no token, since it tells how to get one."""

from contextlib import suppress

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

from crossline.api.actions.actor import Unauthenticated
from crossline.api.console import manual
from crossline.api.console.page_request import Anyone, GuestRequest, as_user
from crossline.bench.store.errors import NotFound
from crossline.files import unknown

router = APIRouter()


@router.get("/manual")
def contents(guest: Anyone) -> Response:
    if not (words := guest.fields.text("q")):
        return guest.redirect(f"/manual/{manual.CONTENTS[guest.language]}")
    found = manual.search(words, guest.language)
    return _reader(guest).render("manual.html", page=None, sought=words, found=found)


@router.get("/manual/{name:path}")
def show(guest: Anyone, name: str) -> Response:
    if name not in manual.files():
        raise NotFound(unknown("page", name, manual.files()))
    if not name.endswith(".md"):
        kind = "image/png" if name.endswith(".png") else "text/plain"
        return FileResponse(manual.files()[name], media_type=kind)
    page = manual.page(name)
    twin = manual.in_language(name, "en" if page.language == "zh" else "zh")
    return _reader(guest).render("manual.html", page=page, sought="", twin=twin)


def _reader(guest: GuestRequest) -> GuestRequest:
    """Whoever is signed in keeps the console's menu."""
    with suppress(Unauthenticated):
        return as_user(guest.request)
    return guest
