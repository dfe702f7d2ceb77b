"""Driving a rig from the terminal, recorded so that the service and other terminals know it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from crossline.api.cli.local import local_actor
from crossline.api.cli.output import say
from crossline.bench.installation.settings import data_folder
from crossline.bench.rig import Rig
from crossline.bench.rig.lookup import read_lab_rig, rig_path
from crossline.errors import BadInput, BenchError, CrosslineError, cause_of
from crossline.files import readable
from crossline.text import about, message


@contextmanager
def driving(
    rig: Rig, command: str, held_by: str | None, loop_back: Sequence[str] | None = None
) -> Iterator[Callable[[], None]]:
    """Gives what to call once the rig's locks are taken."""
    if not rig.is_hardware:
        yield lambda: None
        return
    from crossline.bench.service.rigs.driving import driving_by_hand

    with local_actor() as actor:
        holder = held_by or actor.name
        with driving_by_hand(actor.site, rig, actor.name, command, holder, loop_back) as use:
            yield use.check


def make_safe(name: str) -> None:
    """The rig is made safe first. That needs only the rig's file, or else only the database."""
    from crossline.bench.service.rigs.proving import is_proof, try_safe

    path, rig, error = rig_path(name, data_folder(), paths=True), None, None
    try:
        rig = read_lab_rig(path, data_folder())
        error = try_safe(rig)
    except BadInput as mistakes:
        error = mistakes
    if rig is None or rig.is_hardware:
        try:
            rig, error = _prove(path)
        except CrosslineError as cause:
            if rig:
                _warn(message("cli.not-recorded"), cause)
    if error and (rig is None or not is_proof(error)):
        raise error
    if error:
        _warn(message("cli.some-devices-failed"), error)
    say(message("cli.rig-safe", rig=readable(path.stem)))


def _prove(path: Path) -> tuple[Rig, CrosslineError | None]:
    import socket

    from crossline.bench.rig.addresses import lab_addresses
    from crossline.bench.service.presence import Presence
    from crossline.bench.service.rigs.proving import prove
    from crossline.bench.service.rigs.supervisor import last_good_rig
    from crossline.bench.store import rigs

    with local_actor() as actor:
        site = actor.site
        Presence(site, socket.gethostname()).remove_dead_workers()
        rig, mistakes = last_good_rig(site, path)
        if mistakes:
            _warn(message("cli.last-good-copy"), mistakes)
        with site.db.read() as c:
            user = rigs.condition(c, rig.id, lab_addresses(rig)).in_use
        if user:
            if mistakes:
                prove(site, rig)
            why = rigs.not_known_safe(message("rig.may-be-energised", user=user))
            return rig, BenchError(message("cli.rig-doubt", rig=rig.id, doubt=why))
        if (error := prove(site, rig)) is None:
            with site.db.write() as c:
                if not rigs.has_other_devices(c, rig):
                    rigs.clear_fault(c, rig.id)
    return rig, error


def _warn(what: str, cause: CrosslineError) -> None:
    say(about(what, cause_of(cause)), error=True)
