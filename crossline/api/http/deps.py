"""What routes ask for."""

from collections.abc import Callable
from typing import Annotated, Any, Generic, TypeVar

from fastapi import Depends, Header, Request, Security
from fastapi.security import HTTPBearer
from pydantic import BaseModel

from crossline.api.actions.actor import Actor

T = TypeVar("T")

_BEARER = HTTPBearer(scheme_name="token", auto_error=False)


class Items(BaseModel, Generic[T]):
    items: list[T]


async def _actor(request: Request) -> Actor:
    actor: Actor = request.state.actor  # `RequestGuard` has refused every request without one
    return actor


Session = Annotated[Actor, Depends(_actor)]


def role_of(action: Callable[..., Any]) -> Any:
    """Refuses before the request is validated, and names the role in the API's description."""
    role = vars(action)["role"]

    async def check(actor: Session, _: Annotated[Any, Security(_BEARER, scopes=[role])]) -> None:
        actor.require(role)

    return Depends(check)


def _version(
    if_match: Annotated[
        str | None, Header(max_length=100, description="The `ETag` that the edit began from")
    ] = None,
) -> str | None:
    return None if if_match in (None, "*") else str(if_match).removeprefix("W/").strip('"')


Version = Annotated[str | None, Depends(_version)]
