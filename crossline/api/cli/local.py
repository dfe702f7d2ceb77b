"""The terminal's user, acting on this installation's database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING

from crossline.api.cli.output import print_json
from crossline.text import COMMA, join, translate

if TYPE_CHECKING:
    from pydantic import BaseModel

    from crossline.api.actions.actor import Actor


_TERMS = ("state", "verdict", "outcome", "role")


@contextmanager
def local_actor() -> Iterator["Actor"]:
    from crossline.api.actions.actor import Actor
    from crossline.bench.installation.site import Site

    with Site.open() as site:
        yield Actor.local(site)


def print_items(
    items: Sequence["BaseModel"], columns: Sequence[str], as_json: bool, zone: str | None = None
) -> None:
    """Times are shown in `zone`, or in an item's own `timezone`, or else in this computer's."""
    from crossline.api.cli.display import print_table

    if as_json:
        print_json({"items": [item.model_dump(mode="json") for item in items]})
    else:
        rows = (
            [_shown(item, column, getattr(item, "timezone", zone)) for column in columns]
            for item in items
        )
        print_table([column.replace("_", " ") for column in columns], rows)


def _shown(item: "BaseModel", column: str, zone: str | None) -> object:
    value = getattr(item, column)
    return translate(value) if value and column in _TERMS else cell(value, zone)


def cell(value: object, zone: str | None = None) -> object:
    from zoneinfo import ZoneInfo

    if isinstance(value, datetime):
        return f"{value.astimezone(ZoneInfo(zone) if zone else None):%Y-%m-%d %H:%M %z}"
    if isinstance(value, bool):
        return translate("yes" if value else "no")
    if isinstance(value, dict):
        return join((f"{count} " + translate(name) for name, count in value.items()), COMMA)
    return ", ".join(value) if isinstance(value, list) else value
