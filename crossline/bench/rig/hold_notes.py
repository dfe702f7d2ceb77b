"""A hold, as a note beside the rig's locks.

Another user of the rig's computer has another data folder, and cannot see the hold in the database.
"""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime

from pydantic import AwareDatetime, BaseModel

from crossline.bench.rig.addresses import addresses
from crossline.bench.rig.lock import lock_folder, state_file
from crossline.bench.rig.rig import Rig
from crossline.bench.rig.safety import write_shared


class HoldNote(BaseModel):
    format: int = 1
    by: str
    reason: str
    until: AwareDatetime


def post_hold(rig: Rig, database: str, note: HoldNote | None) -> None:
    for address in addresses(rig):
        write_shared(state_file(address, _suffix(database)), note.model_dump_json() if note else "")


def others_holds(rig: Rig, database: str) -> Iterator[HoldNote]:
    """Those of installations with another database."""
    for address in addresses(rig):
        for path in lock_folder().glob(state_file(address, "*.hold").name):
            with suppress(OSError, ValueError):
                note = HoldNote.model_validate_json(path.read_bytes())
                if note.until > datetime.now(UTC) and not path.name.endswith(_suffix(database)):
                    yield note


def _suffix(database: str) -> str:
    return f"{hashlib.sha256(database.encode()).hexdigest()[:12]}.hold"
