"""What is known of each rig: its file, its workers, a hold, a fault."""

from datetime import datetime, timedelta

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.plan.signals import Catalogue
from crossline.bench.rig import Rig, load_rig
from crossline.bench.store import archive
from crossline.bench.store.columns import now
from crossline.bench.store.database import insert_new, upsert
from crossline.bench.store.errors import Conflict
from crossline.bench.store.tables import rigs, workers
from crossline.bench.store.views import Form, Label, View


class HoldRequest(Form):
    reason: Label = Field(min_length=1, examples=["rewiring end b"])
    minutes: float = Field(default=60, gt=0, le=14 * 24 * 60)


class Hold(View):
    by: str
    reason: str
    until: datetime


class WorkerSeen(View):
    name: str
    seen_at: datetime


class Condition(View):
    fault: str | None
    hold: Hold | None
    workers: list[WorkerSeen]

    @property
    def barred(self) -> str | None:
        """Why nothing may run on it."""
        if self.fault:
            return f"the rig is faulted: {self.fault}"
        if self.hold:
            until = f"{self.hold.until:%Y-%m-%d %H:%M} UTC"
            return f"the rig is held by {self.hold.by} until {until}: {self.hold.reason}"
        return None

    @property
    def obstacle(self) -> str | None:
        """Why its queue stands still."""
        return self.barred or (None if self.workers else "the rig is offline: no worker serves it")


def condition(c: sa.Connection, rig: str) -> Condition:
    columns = (rigs.c.fault, rigs.c.held_by, rigs.c.held_for, rigs.c.held_until)
    row = c.execute(sa.select(*columns).where(rigs.c.id == rig)).first()
    hold = None
    if row and row.held_until and row.held_until > now():
        hold = Hold(by=row.held_by, reason=row.held_for, until=row.held_until)
    serving = [WorkerSeen.model_validate(w) for w in c.execute(workers.select()) if rig in w.rigs]
    return Condition(fault=row.fault if row else None, hold=hold, workers=serving)


def lock(c: sa.Connection, rig: str) -> None:
    insert_new(c, rigs, id=rig)
    c.execute(sa.select(rigs.c.id).where(rigs.c.id == rig).with_for_update())


def hold(c: sa.Connection, rig: str, who: str, request: HoldRequest) -> None:
    lock(c, rig)
    present = condition(c, rig).hold
    if present and present.by != who:
        raise Conflict(f"{rig} is already held by {present.by}: {present.reason}")
    until = now() + timedelta(minutes=request.minutes)
    upsert(c, rigs, id=rig, held_by=who, held_for=request.reason, held_until=until)


def release(c: sa.Connection, rig: str) -> None:
    upsert(c, rigs, id=rig, held_by=None, held_for=None, held_until=None)


def set_fault(c: sa.Connection, rig: str, fault: str | None) -> None:
    upsert(c, rigs, id=rig, fault=fault)


def publish(c: sa.Connection, rig: Rig) -> None:
    """Let the service check requests against a rig file that lives on the rig's own PC."""
    upsert(c, rigs, id=rig.id, file=rig.file, files=archive.pack(rig.files))


def published_ids(c: sa.Connection) -> list[str]:
    return list(c.scalars(sa.select(rigs.c.id).where(rigs.c.file.is_not(None))))


def published(c: sa.Connection, rig: str, signals: Catalogue) -> Rig | None:
    row = c.execute(rigs.select().where(rigs.c.id == rig, rigs.c.file.is_not(None))).first()
    return load_rig(row.file, archive.unpack(row.files), signals) if row else None
