"""Signing in and out, and the switch between the languages."""

import re

from fastapi import APIRouter, Response

from crossline.api.actions.actor import Unauthenticated
from crossline.api.console import language
from crossline.api.console.visit import Anyone, Guest, User

router = APIRouter()

YEAR_SECONDS = 365 * 24 * 3600
_OWN_PATH = re.compile(r"/(?![/\\])[!-\[\]-~]*")


@router.get("/sign-in")
def ask_for_token(guest: Anyone) -> Response:
    return guest.page("sign_in.html", next=_next(guest), refusal=None)


@router.post("/sign-in")
def sign_in(guest: Anyone) -> Response:
    token = guest.fields.text("token")
    try:
        guest.admit(token)
    except Unauthenticated as error:
        return guest.page("sign_in.html", 401, next=_next(guest), refusal=str(error))
    response = guest.go(_next(guest))
    guest.request.app.state.seal.begin(guest.request, response, token)
    return response


@router.post("/sign-out")
def sign_out(visit: User) -> Response:
    response = visit.go("/sign-in")
    visit.request.app.state.seal.end(response)
    return response


@router.get("/language/{chosen}")
def switch_language(guest: Anyone, chosen: language.Language) -> Response:
    response = guest.go(_next(guest))
    response.set_cookie(language.COOKIE, chosen, max_age=YEAR_SECONDS, httponly=True)
    return response


def _next(guest: Guest) -> str:
    """Where to go on to: never another site."""
    wanted = guest.fields.text("next")
    return wanted if _OWN_PATH.fullmatch(wanted) else "/"
