"""Tokens and the audit log."""

import os
from pathlib import Path

from crossline.api.actions.actor import Actor, needs
from crossline.bench.installation.site import Site
from crossline.bench.model.forms import View
from crossline.bench.store import audit
from crossline.bench.store import tokens as stored
from crossline.bench.store.audit import AuditEntry, AuditFilter
from crossline.bench.store.errors import Conflict
from crossline.bench.store.paging import Page
from crossline.bench.store.tokens import NewToken, Role, Token, TokenRequest

FIRST_ADMIN = TokenRequest(name="admin", role="admin", days=None)


class Identity(View):
    name: str
    role: Role


@needs("viewer")
def whoami(actor: Actor) -> Identity:
    return Identity.model_validate(actor)


@needs("admin")
def create_token(actor: Actor, request: TokenRequest) -> NewToken:
    with actor.site.db.write() as c:
        audit.record(c, actor.name, "token.create", request.name, {"role": request.role})
        return stored.create(c, request, stored.new_secret())


@needs("admin")
def tokens(actor: Actor) -> list[Token]:
    with actor.site.db.read() as c:
        return stored.search(c)


@needs("admin")
def revoke_token(actor: Actor, name: str) -> Token:
    with actor.site.db.write() as c:
        audit.record(c, actor.name, "token.revoke", name)
        return stored.revoke(c, name)


@needs("approver")
def audit_log(actor: Actor, wanted: AuditFilter) -> Page[AuditEntry]:
    with actor.site.db.read() as c:
        return audit.search(c, wanted)


def admin_token_file(home: Path) -> Path:
    return home / "admin-token"


def ensure_first_admin(site: Site) -> str | None:
    """Set up the first administrator's token. Returns it if it has just been made here."""
    given = os.environ.get("CROSSLINE_ADMIN_TOKEN", "").strip()
    try:
        with site.db.write() as c:
            earlier = [token for token in stored.search(c) if token.name == FIRST_ADMIN.name]
            if stored.find(c, given) if given else earlier:
                return None
            if any(token.revoked_at is None for token in earlier):
                stored.revoke(c, FIRST_ADMIN.name)
            secret = stored.create(c, FIRST_ADMIN, given or stored.new_secret()).token
            audit.record(c, "service", "token.create", FIRST_ADMIN.name, {"role": "admin"})
            file = admin_token_file(site.settings.home)
            file.unlink(missing_ok=True)
            if given:
                return None
            file.touch(mode=0o600)
            file.write_text(secret + "\n")
            return secret
    except Conflict:
        return None  # another process, started at the same moment, has done it
