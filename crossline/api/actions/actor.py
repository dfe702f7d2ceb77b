"""Who is acting, and what they may do."""

import functools
import os
import pwd
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Concatenate, ParamSpec, Self, TypeVar, get_args
from weakref import WeakKeyDictionary

from crossline.bench.installation.site import Site
from crossline.bench.store import audit, tokens
from crossline.bench.store.columns import now
from crossline.bench.store.errors import TooMany
from crossline.bench.store.tokens import Role
from crossline.errors import BadInput
from crossline.text import message, translate

__all__ = ["Actor", "Forbidden", "Role", "TooMany", "Unauthenticated", "needs", "sign_in"]

WINDOW_SECONDS = 60
"""Failed sign-ins are counted over this long."""

P = ParamSpec("P")
T = TypeVar("T")


class Unauthenticated(BadInput):
    """No valid token was given."""


class Forbidden(BadInput):
    """The token's role does not allow it."""


@dataclass(frozen=True)
class Actor:
    site: Site
    name: str
    role: Role

    @classmethod
    def local(cls, site: Site) -> Self:
        """Whoever can open the database can do anything, so the terminal's user is an admin."""
        try:
            user = pwd.getpwuid(os.getuid()).pw_name
        except KeyError:
            user = f"user {os.getuid()}"
        return cls(site, f"{user} (terminal)", "admin")

    def may(self, role: Role) -> bool:
        return get_args(Role).index(self.role) >= get_args(Role).index(role)

    def require(self, role: Role) -> None:
        if not self.may(role):
            raise Forbidden(
                message(
                    "api.needs-role",
                    needed=translate(role),
                    name=self.name,
                    role=translate(self.role),
                )
            )


def needs(
    role: Role,
) -> Callable[[Callable[Concatenate[Actor, P], T]], Callable[Concatenate[Actor, P], T]]:
    def guard(action: Callable[Concatenate[Actor, P], T]) -> Callable[Concatenate[Actor, P], T]:
        @functools.wraps(action)
        def guarded(actor: Actor, /, *args: P.args, **kwargs: P.kwargs) -> T:
            actor.require(role)
            return action(actor, *args, **kwargs)

        vars(guarded)["role"] = role
        return guarded

    return guard


class _SignInLimiter:
    """Slows the guessing of tokens. Callers who have signed in before are not locked out."""

    def __init__(self) -> None:
        self.admitted: set[tuple[str, str]] = set()
        self._failures: dict[str, list[float]] = {}
        self._lock = threading.Lock()

    def failures(self, address: str) -> int:
        since = time.monotonic() - WINDOW_SECONDS
        return sum(moment > since for moment in self._failures.get(address, ()))

    def fail(self, address: str) -> None:
        moment = time.monotonic()
        with self._lock:
            recent = {
                who: [at for at in times if at > moment - WINDOW_SECONDS]
                for who, times in self._failures.items()
            }
            recent.setdefault(address, []).append(moment)
            self._failures = {who: times for who, times in recent.items() if times}


_limiters: WeakKeyDictionary[Site, _SignInLimiter] = WeakKeyDictionary()


def sign_in(site: Site, token: str, address: str) -> Actor:
    limiter, most = (
        _limiters.setdefault(site, _SignInLimiter()),
        site.options.limits.failed_sign_ins,
    )
    caller = (address, tokens.digest(token))
    if limiter.failures(address) >= most and caller not in limiter.admitted:
        raise TooMany(
            message("api.too-many-sign-ins", limit=most, address=address, seconds=WINDOW_SECONDS)
        )
    with site.db.read() as c:
        found = tokens.find(c, token)
    if found is None:
        limiter.fail(address)
        if limiter.failures(address) == most:
            with site.db.write() as c:
                audit.record(c, address, "sign_in.blocked", address, {"failures": most})
        raise Unauthenticated(message("api.token-unknown"))
    if found.revoked_at:
        raise Unauthenticated(message("api.token-revoked"))
    if found.expires_at and found.expires_at <= now():
        raise Unauthenticated(message("api.token-expired", date=f"{found.expires_at:%Y-%m-%d}"))
    limiter.admitted.add(caller)
    return Actor(site, found.name, found.role)
