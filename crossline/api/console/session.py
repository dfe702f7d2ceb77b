"""The sign-in cookie. It holds the token sealed, so it is of no use as a token itself."""

import hashlib
import os
import secrets
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from pathlib import Path

from cryptography.fernet import Fernet, InvalidToken
from fastapi import Request, Response

from crossline.bench.installation.site import Site
from crossline.bench.store import tokens
from crossline.errors import BenchError
from crossline.text import message

LIFETIME_SECONDS = 7 * 24 * 3600


@dataclass(frozen=True)
class Session:
    token: str
    form_key: str
    """Every form must send it back. A page of another site cannot know it."""

    def end(self, site: Site) -> None:
        """In the database, so that a copy of the cookie is of no use either."""
        with site.db.write() as c:
            tokens.sign_out(c, self.form_key, timedelta(seconds=LIFETIME_SECONDS))

    def is_ended(self, site: Site) -> bool:
        with site.db.read() as c:
            return tokens.is_signed_out(c, self.form_key)


class SessionCookie:
    """Its key is kept in the data folder, so that a restart signs nobody out."""

    def __init__(self, home: Path) -> None:
        self._file = home / "keys" / "console.key"

    def begin(self, request: Request, response: Response, token: str) -> None:
        sealed = self._fernet.encrypt(f"{secrets.token_urlsafe(24)} {token}".encode())
        response.set_cookie(
            self._cookie,
            sealed.decode(),
            max_age=LIFETIME_SECONDS,
            httponly=True,
            samesite="lax",  # not strict, or a link in an e-mail would need a new sign-in
            secure=request.url.scheme == "https",
        )

    def end(self, response: Response) -> None:
        response.delete_cookie(self._cookie, httponly=True)

    def open(self, request: Request) -> Session | None:
        sealed = request.cookies.get(self._cookie, "").encode()
        try:
            text = self._fernet.decrypt(sealed, ttl=LIFETIME_SECONDS).decode()
        except InvalidToken:
            return None
        form_key, _, token = text.partition(" ")
        return Session(token, form_key)

    @cached_property
    def _cookie(self) -> str:
        # Cookies ignore the port, so two benches on one computer need different names.
        return f"crossline_{hashlib.sha256(self._key).hexdigest()[:8]}"

    @cached_property
    def _fernet(self) -> Fernet:
        try:
            return Fernet(self._key)
        except ValueError:
            raise BenchError(message("api.console-key-damaged")) from None

    @cached_property
    def _key(self) -> bytes:
        if not self._file.exists():
            self._file.parent.mkdir(mode=0o700, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=self._file.parent, buffering=0) as new:
                new.write(Fernet.generate_key())
                os.fsync(new.fileno())
                with suppress(FileExistsError):  # another process was first
                    os.link(new.name, self._file)
        return self._file.read_bytes()
