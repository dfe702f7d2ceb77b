"""Supervises one rig: publishes its file, and proves it safe whenever that is in doubt."""

import time
from contextlib import suppress
from pathlib import Path

from crossline.bench.installation.site import Site
from crossline.bench.plan.signals import SIGNALS
from crossline.bench.rig import Rig, list_rigs
from crossline.bench.rig.hold_notes import HoldNote, post_hold
from crossline.bench.rig.lock import lock_marks, lock_owner, modified
from crossline.bench.rig.lookup import load_lab_rig, read_lab_rig
from crossline.bench.service.rigs.proving import prove, prove_abandoned
from crossline.bench.store import cabinets, rigs
from crossline.bench.store.rigs import Condition
from crossline.errors import BadInput, cause_of
from crossline.files import readable
from crossline.text import Text, message

QUIET_SECONDS = 1
"""The wait after a failed try, or after another process was last seen: it may start a case."""


class RigSupervisor:
    def __init__(self, site: Site, path: Path) -> None:
        self.path = path
        self._site = site
        self._saved: dict[Path, int] = {}
        self.rig, self._problem = last_good_rig(site, path)
        self._published: dict[str, bytes] = {}
        self._posted: object = ...
        self._marks: dict[Path, int] = {}
        self._not_before = 0.0

    def start(self) -> None:
        """The last process may have died with relays on, so no earlier proof is taken over."""
        with self._site.db.write() as c:
            rigs.publish(c, self.rig)
            if self.rig.is_hardware and not rigs.condition(c, self.rig.id).in_use:
                rigs.set_doubt(c, self.rig.id)
        self._published = self.rig.files
        self._marks = lock_marks(self.rig)

    def _follow_edits(self) -> None:
        if (saved := self._last_saved()) != self._saved:
            self._saved = saved
            try:
                self.rig, self._problem = read_lab_rig(self.path, self._site.settings.home), None
            except BadInput as error:
                self._problem = error
        if self._published != self.rig.files:
            with self._site.db.write() as c:
                rigs.publish(c, self.rig)
            self._published = self.rig.files

    def keep(self) -> None:
        self._follow_edits()
        if not self.rig.is_hardware:
            return
        with self._site.db.read() as c:
            condition = rigs.condition(c, self.rig.id)
        self._post_hold(condition)
        if condition.in_use:
            return
        if (marks := lock_marks(self.rig)) != self._marks:
            self._marks, self._not_before = marks, time.monotonic() + QUIET_SECONDS * bool(marks)
        if marks and not condition.doubt:
            self._doubt()
        # A held cabinet that is proved safe gets no more writes: somebody may be working in it.
        may_heal = condition.fault and not (
            condition.fault_stays or condition.hold or self._problem
        )
        if (marks or condition.doubt or may_heal) and time.monotonic() >= self._not_before:
            with self._site.db.write() as c:
                rigs.register(c, self.rig)  # another computer may serve it too
            if prove(self._site, self.rig):
                self._not_before = time.monotonic() + QUIET_SECONDS
        elif self._problem and not condition.fault:
            with self._site.db.write() as c:
                rigs.set_fault(c, self.rig.id, file_fault(self._problem))

    def _last_saved(self) -> dict[Path, int]:
        """While the rig has mistakes, any file beside it may be the one that mends them."""
        folder = self.path.parent
        paths = folder.glob("*") if self._problem else (folder / name for name in self.rig.files)
        return modified([self.path, self._site.settings.home / SIGNALS, *paths])

    def _post_hold(self, condition: Condition) -> None:
        if (self.rig, condition.hold) != self._posted:
            note_hold(self._site, self.rig, condition)
            self._posted = (self.rig, condition.hold)

    def _doubt(self) -> None:
        with self._site.db.write() as c:
            cabinets.lock(c)
            if (doubt := marked_doubt(self.rig)) and not rigs.condition(c, self.rig.id).in_use:
                rigs.set_doubt(c, self.rig.id, doubt)


def supervise_unserved(site: Site) -> None:
    """Proves this computer's rigs that no worker serves: after a process died, and for a hold."""
    prove_abandoned(site)
    with site.db.read() as c:
        held = {name: rigs.condition(c, name) for name in rigs.held_ids(c)}
    for name, condition in held.items():
        if not (condition.proved_at or condition.in_use) and (rig := unserved_rig(site, name)):
            prove(site, rig)


def unserved_rig(site: Site, name: str) -> Rig | None:
    """The rig, if it is hardware on this computer and no worker serves it."""
    with site.db.read() as c:
        if rigs.condition(c, name).workers or not rigs.is_here(c, name):
            return None
    with suppress(BadInput):
        if path := list_rigs([site.settings.home / "rigs"]).get(name):
            rig, _ = last_good_rig(site, path)
            return rig if rig.is_hardware else None
    return None


def note_hold(site: Site, rig: Rig, condition: Condition) -> None:
    note = HoldNote(**dict(condition.hold)) if condition.hold else None
    post_hold(rig, str(site.db.url), note)


def marked_doubt(rig: Rig) -> Text | None:
    """What this computer's locks tell of processes that do not share the database."""
    for path in lock_marks(rig):
        return rigs.not_known_safe(message("rig.lock-marked", owner=lock_owner(path), lock=path))
    return None


def file_fault(error: BadInput) -> Text:
    return message("rig.bad-file", mistakes=cause_of(error))


def last_good_rig(site: Site, path: Path) -> tuple[Rig, BadInput | None]:
    """The file's rig. If that has mistakes: the copy that this computer last drove or served."""
    try:
        return read_lab_rig(path, site.settings.home), None
    except BadInput as error:
        with site.db.read() as c:
            copy = rigs.last_copy(c, readable(path.stem))
        if copy is None:
            raise
        try:
            return load_lab_rig(*copy, site.settings.home), error
        except BadInput:
            raise error from None
