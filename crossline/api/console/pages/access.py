"""Signing in and out, and the switch between the languages."""

import re

from fastapi import APIRouter, Response

from crossline.api.actions.actor import Unauthenticated
from crossline.api.console.page_request import LANGUAGE_COOKIE, Anyone, GuestRequest, User
from crossline.errors import cause_of
from crossline.text import Language

router = APIRouter()

YEAR_SECONDS = 365 * 24 * 3600
_OWN_PATH = re.compile(r"/(?![/\\])[!-\[\]-~]*")


@router.get("/sign-in")
def ask_for_token(guest: Anyone) -> Response:
    return guest.render("sign_in.html", next=_next(guest), refusal=None)


@router.post("/sign-in")
def sign_in(guest: Anyone) -> Response:
    token = guest.fields.text("token")
    try:
        guest.admit(token)
    except Unauthenticated as error:
        return guest.render("sign_in.html", 401, next=_next(guest), refusal=cause_of(error))
    response = guest.redirect(_next(guest))
    guest.request.app.state.session_cookie.begin(guest.request, response, token)
    return response


@router.post("/sign-out")
def sign_out(page_request: User) -> Response:
    page_request.session.end(page_request.actor.site)
    response = page_request.redirect("/sign-in")
    page_request.request.app.state.session_cookie.end(response)
    return response


@router.get("/language/{chosen}")
def switch_language(guest: Anyone, chosen: Language) -> Response:
    response = guest.redirect(_next(guest))
    response.set_cookie(LANGUAGE_COOKIE, chosen, max_age=YEAR_SECONDS, httponly=True)
    return response


def _next(guest: GuestRequest) -> str:
    """Where to go on to: never another site."""
    wanted = guest.fields.text("next")
    return wanted if _OWN_PATH.fullmatch(wanted) else "/"
