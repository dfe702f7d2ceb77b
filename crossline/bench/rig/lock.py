"""Keeps two processes from driving one rig, even through two rig files. The kernel frees it.

A lock's file has its owner's process id. A newline after that marks it: outputs may be on.
A marked file stays until somebody reads the safe state back, and any process can see it.
"""

import fcntl
import hashlib
import logging
import os
import tempfile
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from crossline.bench.rig.addresses import addresses, addresses_of
from crossline.bench.rig.rig import Rig
from crossline.errors import BenchError, cause_of
from crossline.text import message

log = logging.getLogger(__name__)

TOUCH_SECONDS = 0.25
"""An owner touches its files this often, to show that it is not frozen."""
WAIT_SECONDS = 5
"""For another owner to release the lock. One that touches nothing for so long is frozen."""
_LOOK_SECONDS = 0.05


class RigBusy(BenchError):
    """Another process is driving one of the rig's devices."""


def lock_folder() -> Path:
    """All users of this computer share it, whatever their data folders."""
    usual = "/run/lock" if os.access("/run/lock", os.W_OK) else tempfile.gettempdir()
    return Path(os.environ.get("CROSSLINE_LOCKS") or usual)


def state_file(key: str, suffix: str) -> Path:
    return lock_folder() / f"crossline-{hashlib.sha256(key.encode()).hexdigest()[:24]}.{suffix}"


def lock_marks(rig: Rig) -> dict[Path, int]:
    """The locks that are marked, and when each was last touched."""
    return modified(filter(_is_marked, (state_file(x, "lock") for x in addresses(rig))))


def lock_owner(path: Path) -> str:
    try:
        return message("rig.process", id=int(path.read_text()))
    except (OSError, ValueError):
        return message("rig.another-process")


class RigLock:
    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._files: dict[Path, int] = {}
        self._marked: set[Path] = set()
        self._released = threading.Event()
        self._toucher = threading.Thread(target=self._keep_touching, name="lock", daemon=True)

    def acquire(self, *, cut_off_frozen: bool = False) -> list[str]:
        """Gives the addresses that it took from a frozen process."""
        self._toucher.start()
        devices = addresses(self._rig)
        places = {state_file(address, "lock"): address for address in devices}
        before = modified(places)
        # Counted in tries, not by the clock, so that our own pause makes no owner seem frozen.
        for _ in range(round(WAIT_SECONDS / _LOOK_SECONDS)):
            if self._acquire_all(sorted(places)) is None:
                return []
            time.sleep(_LOOK_SECONDS)
        silent = dict(before.items() & modified(places).items()) if cut_off_frozen else {}
        taken_over = [places[path] for path in silent if self._cut_off(path)]
        if busy := self._acquire_all(sorted(places)):
            raise RigBusy(
                message(
                    "rig.locked",
                    rig=self._rig.id,
                    owner=lock_owner(busy),
                    device=devices[places[busy]],
                    address=places[busy],
                    lock=busy,
                )
            )
        return taken_over

    def is_owned(self) -> bool:
        """Deleting a lock's file takes the rig away from its owner."""
        return all(map(self._owns, list(self._files)))

    def lost(self) -> set[str]:
        """Locks again what it can, and names the devices that another process has locked by now."""
        taken = set()
        for address in addresses(self._rig):
            try:
                self._acquire(state_file(address, "lock"))
            except OSError as error:
                if isinstance(error, BlockingIOError):
                    taken.add(address)
        return {name for name in self._rig.devices if taken & {*addresses_of(self._rig, name)}}

    def mark(self, *, may_be_on: bool) -> None:
        """An owner that drives nothing does not call this, and leaves the marks as they were."""
        self._marked = set(self._files) if may_be_on else set()
        for path in list(self._files):
            self._sign(path)

    def release(self) -> None:
        self._released.set()
        if self._toucher.is_alive():
            self._toucher.join()
        for path in list(self._files):
            if self._owns(path) and path not in self._marked:
                with suppress(OSError):  # another user's file stays, and still serves
                    path.unlink()
            os.close(self._files.pop(path))

    def _keep_touching(self) -> None:
        while not self._released.wait(TOUCH_SECONDS):
            for file in list(self._files.values()):
                with suppress(OSError):
                    os.utime(file)

    def _cut_off(self, path: Path) -> bool:
        try:
            self._acquire(path)
        except BlockingIOError:
            log.warning(
                "%s is frozen: the rig '%s' is taken from it", lock_owner(path), self._rig.id
            )
            with suppress(OSError):
                path.unlink()
            return True
        except OSError:
            pass  # the next try to lock it gives the cause
        return False

    def _acquire_all(self, paths: list[Path]) -> Path | None:
        """Stops at the first that another process has locked, and returns it."""
        for path in paths:
            try:
                self._acquire(path)
            except BlockingIOError:
                return path
            except OSError as error:
                raise BenchError(
                    message("rig.cannot-lock", path=path, cause=cause_of(error))
                ) from None
        return None

    def _acquire(self, path: Path) -> None:
        while not self._owns(path):  # its last owner may have deleted the file meanwhile
            self._take(path)

    def _take(self, path: Path) -> None:
        file = _open(path)
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(file)
            raise
        if path in self._files:
            os.close(self._files[path])
        self._files[path] = file
        if _is_marked(path):
            self._marked.add(path)
        self._sign(path)
        with suppress(OSError):
            os.fchmod(file, 0o666)

    def _sign(self, path: Path) -> None:
        file, text = self._files[path], b"%d" % os.getpid() + b"\n" * (path in self._marked)
        with suppress(OSError):
            os.ftruncate(file, os.pwrite(file, text, 0))

    def _owns(self, path: Path) -> bool:
        try:
            return os.path.samestat(os.fstat(self._files[path]), path.stat())
        except (KeyError, OSError):
            return False


def _open(path: Path) -> int:
    # In a shared folder, Linux may refuse O_CREAT on another user's file, whatever its mode.
    for flags in (os.O_RDWR | os.O_CREAT, os.O_RDWR):
        with suppress(PermissionError):
            return os.open(path, flags | os.O_NOFOLLOW, 0o644)
    return os.open(path, os.O_RDONLY | os.O_NOFOLLOW)


def _is_marked(path: Path) -> bool:
    try:
        return b"\n" in path.read_bytes()
    except OSError:
        return False


def modified(paths: Iterable[Path]) -> dict[Path, int]:
    """When each file that exists was last written or touched."""
    found = {}
    for path in paths:
        with suppress(OSError):
            found[path] = path.stat().st_mtime_ns
    return found
