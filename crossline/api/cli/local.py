"""The terminal's user, acting on this installation's database."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import BaseModel

    from crossline.api.actions.actor import Actor


@contextmanager
def local_actor() -> Iterator["Actor"]:
    from crossline.api.actions.actor import Actor
    from crossline.bench.site import Site

    with Site.open() as site:
        yield Actor.local(site)


def print_items(
    items: Sequence["BaseModel"], columns: Sequence[str], as_json: bool, zone: str | None = None
) -> None:
    """Times are shown in `zone`, or in an item's own `timezone`, or else in this computer's."""
    from crossline.api.cli.display import print_table

    if as_json:
        print(json.dumps({"items": [item.model_dump(mode="json") for item in items]}))
    else:
        rows = (
            [cell(getattr(item, column), getattr(item, "timezone", zone)) for column in columns]
            for item in items
        )
        print_table([column.replace("_", " ") for column in columns], rows)


def cell(value: object, zone: str | None = None) -> object:
    from zoneinfo import ZoneInfo

    if isinstance(value, datetime):
        return f"{value.astimezone(ZoneInfo(zone) if zone else None):%Y-%m-%d %H:%M %z}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return ", ".join(f"{count} {name}" for name, count in value.items())
    return ", ".join(value) if isinstance(value, list) else value
