"""The one way to energise a cabinet: say so in the database first, and end with a proof."""

import secrets
import socket
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.rig import Rig
from crossline.bench.rig.addresses import lab_addresses
from crossline.bench.rig.hold_notes import HoldNote, others_holds
from crossline.bench.service.presence import Presence
from crossline.bench.service.rigs.proving import at_once, is_proof, prove
from crossline.bench.store import archive, audit, cabinets, rigs
from crossline.bench.store.database import insert_new
from crossline.bench.store.tables import uses
from crossline.errors import BenchError, CrosslineError, cause_of
from crossline.text import Text, message


class Refused(BenchError):
    """The cabinet is held, in use, or cannot be made safe."""


@dataclass
class Use:
    site: Site
    rig: Rig
    worker: str
    purpose: Text
    holder: str | None = None
    """Whose hold does not keep this use out."""
    run: int | None = None
    loop_back: Sequence[str] | None = None
    give_up: Callable[[], bool] = at_once
    unproved: CrosslineError | None = field(default=None, init=False)
    """Why it ended without proof, if it did."""
    id: str = field(default_factory=lambda: secrets.token_hex(8), init=False)

    @contextmanager
    def driving(self) -> Iterator[None]:
        self.site.db.write_with_retry(self._take, self.give_up)
        ending = self._remove
        try:
            if error := self.prove():
                raise Refused(cause_of(error))
            ending = self._end
            yield
        finally:
            ending()

    def prove(self) -> CrosslineError | None:
        if not self.is_still_ours():
            return self._taken_away()
        return prove(self.site, self.rig, self.give_up)

    def check(self) -> None:
        """Call this with the rig's locks taken. After it, a proof by another process is noticed."""
        if not self.is_still_ours():
            raise self._taken_away()
        _refuse_if_held(self.rig, self.others_hold(), self.holder)

    def is_ours(self, c: sa.Connection) -> bool:
        return cabinets.owns(c, self.id, self.worker)

    def others_hold(self) -> HoldNote | None:
        return others_hold(self.site, self.rig, self.holder)

    def is_still_ours(self) -> bool:
        return self.site.db.write_with_retry(self.is_ours, self.give_up)

    def _take(self, c: sa.Connection) -> None:
        rig, addresses = self.rig, lab_addresses(self.rig)
        cabinets.lock(c)
        if self.is_ours(c):
            return
        refuse_unless_free(self.site, c, rig, self.holder)
        insert_new(
            c,
            uses,
            id=self.id,
            rig=rig.id,
            addresses=addresses,
            computer=rigs.computer(),
            file=rig.file,
            files=archive.pack(rig.files),
            loop_back=self.loop_back,
            purpose=self.purpose,
            run=self.run,
            worker=self.worker,
        )

    def _remove(self) -> None:
        self.site.db.write_with_retry(lambda c: cabinets.remove(c, [self.id]), self.give_up)

    def _end(self) -> None:
        try:
            if self.is_still_ours():
                error = prove(self.site, self.rig, self.give_up, ending=self.id)
                self.unproved = None if is_proof(error) else error
        finally:  # without proof it stays, for whoever can reach the cabinet next
            self.site.db.write_with_retry(lambda c: cabinets.abandon(c, self.id), self.give_up)

    def _taken_away(self) -> Refused:
        return Refused(message("rig.taken-while-stalled", rig=self.rig.id))


def refuse_unless_free(site: Site, c: sa.Connection, rig: Rig, holder: str | None) -> None:
    condition = rigs.condition(c, rig.id, lab_addresses(rig))
    if user := condition.in_use:
        raise Refused(message("rig.busy-with", rig=rig.id, user=user))
    _refuse_if_held(rig, condition.hold, holder)
    _refuse_if_held(rig, others_hold(site, rig, holder), holder)


def others_hold(site: Site, rig: Rig, holder: str | None = None) -> HoldNote | None:
    """One that was taken on this computer, with another database."""
    holds = others_holds(rig, str(site.db.url)) if rig.is_hardware else ()
    return next((hold for hold in holds if hold.by != holder), None)


def _refuse_if_held(rig: Rig, hold: rigs.Hold | HoldNote | None, holder: str | None) -> None:
    if hold and hold.by != holder:
        raise Refused(message("rig.held", rig=rig.id, who=hold.by, reason=hold.reason))


@contextmanager
def driving_by_hand(
    site: Site, rig: Rig, who: str, command: str, holder: str, loop_back: Sequence[str] | None
) -> Iterator[Use]:
    with Presence(site, socket.gethostname()) as presence:
        use = Use(
            site,
            rig,
            presence.id,
            message("rig.use-by-hand", command=command, who=who),
            holder,
            loop_back=loop_back,
        )
        with use.driving():
            with site.db.write() as c:
                audit.record(c, who, "rig.drive", rig.id, {"command": command, "holder": holder})
            yield use
    if use.unproved:
        raise use.unproved
