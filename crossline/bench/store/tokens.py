"""Named tokens. Only their hashes are stored."""

import hashlib
import secrets
from datetime import datetime, timedelta
from typing import Literal

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.forms import Form, Name, View
from crossline.bench.store.columns import now
from crossline.bench.store.database import insert_new
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.tables import sign_outs, tokens
from crossline.text import message

Role = Literal["viewer", "engineer", "approver", "admin"]
"""Each may do all that the one before it may."""


class TokenRequest(Form):
    name: Name = Field(description="Who holds it, as the audit log and reports will show")
    role: Role
    days: float | None = Field(default=365, gt=0, le=36500, description="Null: it never expires")


class Token(View):
    name: str
    role: Role
    created_at: datetime
    expires_at: datetime | None
    revoked_at: datetime | None


class NewToken(Token):
    token: str = Field(description="Shown this once")


def new_secret() -> str:
    return "crossline_" + secrets.token_urlsafe(32)


def create(c: sa.Connection, request: TokenRequest, secret: str) -> NewToken:
    token = Token(
        name=request.name,
        role=request.role,
        created_at=now(),
        expires_at=now() + timedelta(days=request.days) if request.days else None,
        revoked_at=None,
    )
    if not insert_new(c, tokens, digest=digest(secret), holder=token.name, **dict(token)):
        raise Conflict(message("api.has-token", name=token.name))
    return NewToken(**dict(token), token=secret)


def find(c: sa.Connection, secret: str) -> Token | None:
    """The token with this secret, even if it has expired or been revoked."""
    row = c.execute(tokens.select().where(tokens.c.digest == digest(secret))).first()
    return Token.model_validate(row) if row else None


def search(c: sa.Connection) -> list[Token]:
    rows = c.execute(tokens.select().order_by(tokens.c.name, tokens.c.created_at))
    return [Token.model_validate(row) for row in rows]


def revoke(c: sa.Connection, name: str) -> Token:
    change = tokens.update().where(tokens.c.holder == name).values(holder=None, revoked_at=now())
    row = c.execute(change.returning(tokens)).first()
    if row is None:
        raise NotFound(message("api.has-no-token", name=name))
    return Token.model_validate(row)


def sign_out(c: sa.Connection, session: str, lifetime: timedelta) -> None:
    c.execute(sign_outs.delete().where(sign_outs.c.kept_until < now()))
    insert_new(c, sign_outs, digest=digest(session), kept_until=now() + lifetime)


def is_signed_out(c: sa.Connection, session: str) -> bool:
    return c.execute(sign_outs.select().filter_by(digest=digest(session))).first() is not None


def digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
