from typing import Annotated

from fastapi import APIRouter, Query

from crossline.api.actions import access
from crossline.api.actions.access import Identity
from crossline.api.http.deps import Items, Session, role_of
from crossline.bench.store.audit import AuditEntry, AuditFilter
from crossline.bench.store.paging import Page
from crossline.bench.store.tokens import NewToken, Token, TokenRequest

router = APIRouter(tags=["access"])


@router.get("/me", dependencies=[role_of(access.whoami)])
def who_am_i(actor: Session) -> Identity:
    return access.whoami(actor)


@router.post("/tokens", status_code=201, dependencies=[role_of(access.create_token)])
def create_token(actor: Session, request: TokenRequest) -> NewToken:
    return access.create_token(actor, request)


@router.get("/tokens", dependencies=[role_of(access.tokens)])
def list_tokens(actor: Session) -> Items[Token]:
    return Items(items=access.tokens(actor))


@router.delete("/tokens/{name}", dependencies=[role_of(access.revoke_token)])
def revoke_token(actor: Session, name: str) -> Token:
    return access.revoke_token(actor, name)


@router.get("/audit", dependencies=[role_of(access.audit_log)])
def audit_log(actor: Session, wanted: Annotated[AuditFilter, Query()]) -> Page[AuditEntry]:
    return access.audit_log(actor, wanted)
