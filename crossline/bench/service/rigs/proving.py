"""Proof of the safe state: the cabinet's locks taken, every output written, and read back."""

import logging
from collections.abc import Callable
from functools import partial

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.rig import NotOpened, Rig, RigBusy, RigUnsafe, make_safe
from crossline.bench.rig.addresses import addresses, addresses_of, lab_addresses
from crossline.bench.rig.commissioning import looped
from crossline.bench.rig.lookup import load_lab_rig
from crossline.bench.store import archive, cabinets, rigs, runs
from crossline.bench.store.cabinets import Row
from crossline.errors import BadInput, CrosslineError, cause_of
from crossline.text import message

log = logging.getLogger(__name__)


def at_once() -> bool:
    return True


def prove(
    site: Site, rig: Rig, give_up: Callable[[], bool] = at_once, ending: str | None = None
) -> CrosslineError | None:
    """Make safe the rig, and whatever dead processes left on its cabinet. Record the result.

    Returns the error. With None or `NotOpened` the rig is proved safe, and the use `ending` ends.
    """
    left = site.db.write_with_retry(partial(_left_on, rig=rig), give_up)
    same = [use for use in left if _is_copy_of(use, rig)]
    # The copies first: where they differ from the rig, the rig says how it is wired now.
    others = {use.id: _try_copy(site, use, rig) for use in left if use not in same}
    own = try_safe(rig)
    ended = [use for use, error in others.items() if is_proof(error)]
    if is_proof(own):
        ended += [use.id for use in same] + ([ending] if ending else [])
    failures = [error for error in (own, *others.values()) if not is_proof(error)]
    error = next(iter(failures), own)
    site.db.write_with_retry(partial(_record, rig=rig, ended=ended, error=error), give_up)
    return error


def prove_abandoned(site: Site, *, again: bool = True) -> None:
    """What dead processes left on this computer's rigs that no worker serves."""
    with site.db.read() as c:
        found = [(use, rigs.condition(c, use.rig)) for use in cabinets.abandoned(c)]
    for use, condition in found:
        is_ours = use.computer == rigs.computer() and not (condition.workers or condition.in_use)
        if is_ours and (again or not condition.fault):
            try:
                prove(site, copy_of(site, use))
            except BadInput as error:
                log.warning("a rig's copy is unreadable", extra={"cause": str(error)})


def try_safe(rig: Rig) -> CrosslineError | None:
    try:
        make_safe(rig)
    except CrosslineError as error:
        return error
    return None


def is_proof(error: CrosslineError | None) -> bool:
    return error is None or isinstance(error, NotOpened)


def copy_of(site: Site, use: Row) -> Rig:
    """The rig as it was when it was driven, whatever has become of its file."""
    try:
        return load_lab_rig(use.file, archive.unpack(use.files), site.settings.home)
    except BadInput:
        if use.run is None:
            raise
    with site.db.read() as c:  # a run has frozen the lab's signals too
        return runs.campaign(c, runs.get(c, use.run)).rig


def _left_on(c: sa.Connection, rig: Rig) -> list[Row]:
    cabinets.revoke_abandoned(c)
    names = {use.id for use in cabinets.cabinet(c, rig.id, lab_addresses(rig)).uses}
    return [use for use in cabinets.abandoned(c) if use.id in names]


def _is_copy_of(use: Row, rig: Rig) -> bool:
    return use.rig == rig.id and not use.loop_back and archive.unpack(use.files) == rig.files


def _try_copy(site: Site, use: Row, rig: Rig) -> CrosslineError | None:
    try:
        copy = copy_of(site, use)
        copy = looped(copy, *use.loop_back) if use.loop_back else copy
    except BadInput as error:
        return error
    if use.rig != rig.id and lab_addresses(copy) != use.addresses:
        return RigBusy(message("rig.ports-elsewhere", purpose=use.purpose, computer=use.computer))
    failure = try_safe(copy)
    if use.rig == rig.id and isinstance(failure, RigUnsafe) and not failure.needs_a_person:
        silent = {address for name in failure.devices for address in addresses_of(copy, name)}
        if not silent & addresses(rig).keys():
            return None  # a person has since moved or removed those devices in the rig's file
    return failure


def _record(c: sa.Connection, rig: Rig, ended: list[str], error: CrosslineError | None) -> None:
    cabinets.lock(c)
    cabinets.remove(c, ended)
    if rigs.has_other_devices(c, rig):
        return  # a file of the same name says nothing of that cabinet
    if isinstance(error, RigBusy):
        rigs.set_doubt(c, rig.id, rigs.not_known_safe(cause_of(error)))
        return
    if is_proof(error):
        rigs.set_proved(c, rig.id)
    else:
        rigs.set_doubt(c, rig.id, rigs.FAILED)
    fault = cause_of(error) if error else None
    if fault and not rigs.condition(c, rig.id).fault:
        log.error("the rig is faulted", extra={"rig": rig.id, "cause": fault})
    rigs.set_fault(c, rig.id, fault, stays=isinstance(error, RigUnsafe) and error.needs_a_person)
