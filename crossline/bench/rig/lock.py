"""Keeps two processes from driving one rig, even through two rig files. The kernel frees it.

A lock's file holds its holder's process id. A line end after that marks it: outputs may be on.
A marked file stays behind until somebody reads the safe state back, for any process to see.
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
from crossline.errors import BenchError

log = logging.getLogger(__name__)

TOUCH_SECONDS = 0.25
"""A holder touches its files this often, to show that it is not frozen."""
WAIT_SECONDS = 5
"""For another holder to let go. One that touches nothing for so long is frozen."""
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


def holder(path: Path) -> str:
    try:
        return f"process {int(path.read_text())}"
    except (OSError, ValueError):
        return "another process"


class RigLock:
    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._held: dict[Path, int] = {}
        self._marked: set[Path] = set()
        self._released = threading.Event()
        self._toucher = threading.Thread(target=self._keep_touching, name="lock", daemon=True)

    def acquire(self, *, cut_off_frozen: bool = False) -> list[str]:
        """Gives the addresses that it took from a frozen process."""
        self._toucher.start()
        devices = addresses(self._rig)
        places = {state_file(address, "lock"): address for address in devices}
        before = modified(places)
        # Counted in looks and not by the clock, so that a pause of this process accuses nobody.
        for _ in range(round(WAIT_SECONDS / _LOOK_SECONDS)):
            if self._hold_all(sorted(places)) is None:
                return []
            time.sleep(_LOOK_SECONDS)
        silent = dict(before.items() & modified(places).items()) if cut_off_frozen else {}
        taken_over = [places[path] for path in silent if self._cut_off(path)]
        if busy := self._hold_all(sorted(places)):
            raise RigBusy(
                f"the rig '{self._rig.id}' is in use: {holder(busy)} is driving "
                f"{devices[places[busy]]} at {places[busy]} (lock {busy})"
            )
        return taken_over

    def is_held(self) -> bool:
        """Deleting a lock's file takes the rig away from its holder."""
        return all(map(self._holds, list(self._held)))

    def lost(self) -> set[str]:
        """Takes back what it can, and names the devices that another process holds by now."""
        taken = set()
        for address in addresses(self._rig):
            try:
                self._hold(state_file(address, "lock"))
            except OSError as error:
                if isinstance(error, BlockingIOError):
                    taken.add(address)
        return {name for name in self._rig.devices if taken & {*addresses_of(self._rig, name)}}

    def mark(self, *, may_be_on: bool) -> None:
        """A holder that drives nothing does not call this, and leaves the marks as they were."""
        self._marked = set(self._held) if may_be_on else set()
        for path in list(self._held):
            self._sign(path)

    def release(self) -> None:
        self._released.set()
        if self._toucher.is_alive():
            self._toucher.join()
        for path in list(self._held):
            if self._holds(path) and path not in self._marked:
                with suppress(OSError):  # another user's file stays, and still serves
                    path.unlink()
            os.close(self._held.pop(path))

    def _keep_touching(self) -> None:
        while not self._released.wait(TOUCH_SECONDS):
            for file in list(self._held.values()):
                with suppress(OSError):
                    os.utime(file)

    def _cut_off(self, path: Path) -> bool:
        try:
            self._hold(path)
        except BlockingIOError:
            log.warning("%s is frozen: the rig '%s' is taken from it", holder(path), self._rig.id)
            with suppress(OSError):
                path.unlink()
            return True
        except OSError:
            pass  # the next try to hold it gives the cause
        return False

    def _hold_all(self, paths: list[Path]) -> Path | None:
        """Stops at the first that another process holds, and gives it."""
        for path in paths:
            try:
                self._hold(path)
            except BlockingIOError:
                return path
            except OSError as error:
                raise BenchError(f"cannot lock the rig with {path}: {error.strerror}") from None
        return None

    def _hold(self, path: Path) -> None:
        while not self._holds(path):  # its last holder may have deleted the file meanwhile
            self._take(path)

    def _take(self, path: Path) -> None:
        file = _open(path)
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(file)
            raise
        if path in self._held:
            os.close(self._held[path])
        self._held[path] = file
        if _is_marked(path):
            self._marked.add(path)
        self._sign(path)
        with suppress(OSError):
            os.fchmod(file, 0o666)

    def _sign(self, path: Path) -> None:
        file, text = self._held[path], b"%d" % os.getpid() + b"\n" * (path in self._marked)
        with suppress(OSError):
            os.ftruncate(file, os.pwrite(file, text, 0))

    def _holds(self, path: Path) -> bool:
        try:
            return os.path.samestat(os.fstat(self._held[path]), path.stat())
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
