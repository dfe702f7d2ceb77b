"""Driving a rig from the terminal, in the sight of the service and of other terminals."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from crossline.api.cli.local import local_actor
from crossline.bench.library import is_path, read_lab_rig
from crossline.bench.rig import Rig, find_rig
from crossline.bench.settings import data_folder
from crossline.errors import BadInput, BenchError, CrosslineError, both
from crossline.files import readable


def rig_file(name: str) -> Path:
    return Path(name) if is_path(name) else find_rig(name, [data_folder() / "rigs"])


@contextmanager
def driving(
    rig: Rig, command: str, held_by: str | None, loop_back: Sequence[str] | None = None
) -> Iterator[Callable[[], None]]:
    """Gives what to call once the rig's locks are taken."""
    if not rig.is_hardware:
        yield lambda: None
        return
    from crossline.bench.jobs.driving import driving_by_hand

    with local_actor() as actor:
        holder = held_by or actor.name
        with driving_by_hand(actor.site, rig, actor.name, command, holder, loop_back) as use:
            yield use.check


def make_safe(name: str) -> None:
    """The rig comes first. It takes only one of the two: the rig's file, or the database."""
    from crossline.bench.jobs.proving import is_proof, try_safe

    path, rig, error = rig_file(name), None, None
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
                _warn(both("This could not be recorded", "未能记录本次结果"), cause)
    if error and (rig is None or not is_proof(error)):
        raise error
    if error:
        _warn(both("Not every device works", "并非所有设备均正常"), error)
    print(f"The rig '{readable(path.stem)}' is in its safe state.")


def _prove(path: Path) -> tuple[Rig, CrosslineError | None]:
    import socket

    from crossline.bench.jobs.keeper import last_good_rig
    from crossline.bench.jobs.presence import Presence
    from crossline.bench.jobs.proving import prove
    from crossline.bench.rig.addresses import lab_addresses
    from crossline.bench.store import rigs

    with local_actor() as actor:
        site = actor.site
        Presence(site, socket.gethostname()).bury_neighbours()
        rig, mistakes = last_good_rig(site, path)
        if mistakes:
            _warn(both("Its last good copy is used", "改用该文件最近的有效副本"), mistakes)
        with site.db.read() as c:
            user = rigs.condition(c, rig.id, lab_addresses(rig)).in_use
        if user:
            if mistakes:
                prove(site, rig)
            why = rigs.not_known_safe(f"{user} may energise it again", "试验台仍被占用")
            return rig, BenchError(f"The rig '{rig.id}' is {why}")
        if (error := prove(site, rig)) is None:
            with site.db.write() as c:
                if not rigs.has_other_devices(c, rig):
                    rigs.clear_fault(c, rig.id)
    return rig, error


def _warn(what: str, cause: CrosslineError) -> None:
    print(f"{what}: {cause}", file=sys.stderr)
