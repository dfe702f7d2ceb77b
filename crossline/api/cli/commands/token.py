from typing import Annotated

import typer

from crossline.api.cli.local import local_actor, print_items
from crossline.api.cli.output import print_json, say
from crossline.api.cli.selection import Json
from crossline.text import message, translate

app = typer.Typer()
token = typer.Typer(help="Make, list and revoke access tokens.", no_args_is_help=True)
app.add_typer(token, name="token")


@token.command()
def create(
    name: Annotated[str, typer.Argument(help="Who holds it, as the audit log will show.")],
    role: Annotated[str, typer.Option(help="viewer, engineer, approver or admin.")] = "viewer",
    days: Annotated[float, typer.Option(help="Until it expires; 0 for never.")] = 365,
    as_json: Json = False,
) -> None:
    """Make a token and print it. It cannot be shown again."""
    from crossline.api.actions import access
    from crossline.bench.store.tokens import TokenRequest
    from crossline.files import validate

    request = validate(TokenRequest, {"name": name, "role": role, "days": days or None})
    with local_actor() as actor:
        made = access.create_token(actor, request)
    say(message("cli.token-made", name=made.name, role=translate(made.role)), error=True)
    if as_json:
        print_json(made)
    else:
        say(made.token)


@token.command("list")
def list_tokens(as_json: Json = False) -> None:
    """List the tokens, without their secrets."""
    from crossline.api.actions import access

    with local_actor() as actor:
        columns = ("name", "role", "created_at", "expires_at", "revoked_at")
        print_items(access.tokens(actor), columns, as_json)


@token.command()
def revoke(name: str) -> None:
    """Revoke a token, with effect from its next request."""
    from crossline.api.actions import access

    with local_actor() as actor:
        say(message("cli.token-revoked", name=access.revoke_token(actor, name).name))
