"""What is known of each rig: its file, its workers, a hold, a fault, and its proof."""

import socket
from datetime import datetime, timedelta

import sqlalchemy as sa
from pydantic import Field

from crossline.bench.model.forms import Form, Label, View
from crossline.bench.plan.signals import Catalogue
from crossline.bench.rig import Rig, load_rig
from crossline.bench.rig.addresses import lab_addresses
from crossline.bench.rig.lock import lock_folder
from crossline.bench.store import archive, cabinets
from crossline.bench.store.columns import now
from crossline.bench.store.database import upsert
from crossline.bench.store.errors import Conflict
from crossline.bench.store.tables import rigs, uses, workers
from crossline.messages.schema import Message, WithMessages
from crossline.text import SEMICOLON, Text, in_utc, join, message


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


class Condition(View, WithMessages):
    fault: Message | None
    fault_stays: bool = Field(description="Until a person clears it. Any other heals by itself")
    hold: Hold | None = Field(description="On this rig, or another file of the same cabinet")
    workers: list[WorkerSeen]
    in_use: Message | None = Field(description="What is driving its cabinet")
    doubt: Message | None = Field(description="Why it is not known to be safe")
    proved_at: datetime | None = Field(description="When its safe state was last read back")

    @property
    def barred(self) -> Text | None:
        """Why nothing may run on it."""
        if self.fault:
            return message("rig.faulted", fault=self.fault)
        if self.hold:
            until = in_utc(self.hold.until)
            return message("rig.held-until", who=self.hold.by, until=until, reason=self.hold.reason)
        return None

    @property
    def obstacle(self) -> Text | None:
        """Why its queue does not move."""
        offline = None if self.workers else message("rig.offline")
        return join([self.barred or offline, self.doubt], SEMICOLON) or None


def not_known_safe(cause: str) -> Text:
    return message("rig.not-known-safe", cause=cause)


UNREAD = not_known_safe(message("rig.not-read-back"))
FAILED = not_known_safe(message("rig.last-try-failed"))


def condition(c: sa.Connection, rig: str, addresses: list[str] | None = None) -> Condition:
    cabinet = cabinets.cabinet(c, rig, addresses)
    own, rows = cabinet.rigs.get(rig), cabinet.rigs.values()
    holds = [
        Hold(by=row.held_by, reason=row.held_for, until=row.held_until)
        for row in rows
        if row.held_until and row.held_until > now()
    ]
    lasting = next((row.fault for row in rows if row.fault and row.fault_stays), None)
    doubts = [
        not_known_safe(message("rig.left-on", purpose=use.purpose))
        for use in cabinet.uses
        if not use.living
    ]
    if own and own.addresses and not own.proved_at:
        doubts.append(own.doubt or UNREAD)
    return Condition(
        fault=lasting or (own.fault if own else None),
        fault_stays=bool(lasting),
        hold=max(holds, key=lambda hold: hold.until, default=None),
        workers=[
            WorkerSeen.model_validate(w) for w in c.execute(workers.select()) if rig in w.rigs
        ],
        in_use=next((use.purpose for use in cabinet.uses if use.living), None),
        doubt=next(iter(doubts), None),
        proved_at=own.proved_at if own else None,
    )


def hold(c: sa.Connection, rig: str, who: str, request: HoldRequest) -> None:
    """A new hold needs a new proof. To extend one does not: the cabinet may be isolated by now."""
    cabinets.lock(c)
    present = condition(c, rig).hold
    if present and present.by != who:
        raise Conflict(message("rig.held-already", rig=rig, who=present.by, reason=present.reason))
    release(c, rig)
    until = now() + timedelta(minutes=request.minutes)
    upsert(c, rigs, id=rig, held_by=who, held_for=request.reason, held_until=until)
    if not present:
        _change_cabinet(c, rig, proved_at=None)


def release(c: sa.Connection, rig: str) -> None:
    _change_cabinet(c, rig, held_by=None, held_for=None, held_until=None)


def set_fault(c: sa.Connection, rig: str, fault: Text | None, *, stays: bool = False) -> None:
    """A fault that stays is not replaced by one that can clear itself, nor by none."""
    cabinets.lock(c)
    if stays or not c.scalar(sa.select(rigs.c.fault_stays).where(rigs.c.id == rig)):
        upsert(c, rigs, id=rig, fault=fault, fault_stays=stays)


def clear_fault(c: sa.Connection, rig: str) -> None:
    _change_cabinet(c, rig, fault=None, fault_stays=False)


def set_proved(c: sa.Connection, rig: str) -> None:
    cabinets.lock(c)
    upsert(c, rigs, id=rig, proved_at=now(), doubt=None)


def set_doubt(c: sa.Connection, rig: str, doubt: Text | None = None) -> None:
    cabinets.lock(c)
    upsert(c, rigs, id=rig, proved_at=None, doubt=doubt)


def computer() -> str:
    """Processes with the same answer reach the same ports, and see each other's locks."""
    return f"{socket.gethostname()}:{lock_folder()}"


def is_here(c: sa.Connection, rig: str) -> bool:
    """Unless it was last reached from another computer."""
    return c.scalar(sa.select(rigs.c.computer).where(rigs.c.id == rig)) in (None, computer())


def has_other_devices(c: sa.Connection, rig: Rig) -> bool:
    """Whether the rig that is known by this id has other addresses."""
    return _addresses(c, rig.id) not in (None, lab_addresses(rig))


def register(c: sa.Connection, rig: Rig) -> None:
    """Record where its devices are. With other devices than before, its proof is void."""
    cabinets.lock(c)
    addresses = lab_addresses(rig) or None
    before = _addresses(c, rig.id)
    upsert(c, rigs, id=rig.id, addresses=addresses, computer=computer())
    if addresses != before and not condition(c, rig.id).hold:
        set_doubt(c, rig.id)


def publish(c: sa.Connection, rig: Rig) -> None:
    """Let the service check requests against a rig file that lives on the rig's own PC."""
    register(c, rig)
    upsert(c, rigs, id=rig.id, file=rig.file, files=archive.pack(rig.files))


def held_ids(c: sa.Connection) -> list[str]:
    held = sa.select(rigs.c.id).where(rigs.c.held_until > now(), rigs.c.addresses.is_not(None))
    return list(c.scalars(held))


def published_ids(c: sa.Connection) -> list[str]:
    return list(c.scalars(sa.select(rigs.c.id).where(rigs.c.file.is_not(None))))


def published(c: sa.Connection, rig: str, signals: Catalogue) -> Rig | None:
    row = c.execute(rigs.select().where(rigs.c.id == rig, rigs.c.file.is_not(None))).first()
    return load_rig(row.file, archive.unpack(row.files), signals) if row else None


def last_copy(c: sa.Connection, rig: str) -> tuple[str, dict[str, bytes]] | None:
    """The name and the files of the rig as this computer last drove it, or else published it."""
    driven = uses.select().filter_by(rig=rig, computer=computer())
    served = rigs.select().where(rigs.c.id == rig, rigs.c.file.is_not(None))
    row = c.execute(driven).first() or (c.execute(served).first() if is_here(c, rig) else None)
    return (row.file, archive.unpack(row.files)) if row else None


def _addresses(c: sa.Connection, rig: str) -> list[str] | None:
    found: list[str] | None = c.scalar(sa.select(rigs.c.addresses).where(rigs.c.id == rig))
    return found


def _change_cabinet(c: sa.Connection, rig: str, **values: object) -> None:
    cabinets.lock(c)
    c.execute(rigs.update().where(rigs.c.id.in_(cabinets.cabinet(c, rig).rigs)).values(values))
