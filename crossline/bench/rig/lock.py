"""Keeps two processes from driving one rig, even through two rig files. The kernel frees it."""

import fcntl
import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from crossline.bench.rig.rig import Rig
from crossline.errors import BenchError

ADDRESS_KEYS = ("port", "peer", "message_peer", "ctcs", "cbtc")


class RigBusy(BenchError):
    """Another process is driving one of the rig's devices."""


def state_file(key: str, suffix: str) -> Path:
    """In a folder that all users of this computer share, whatever their data folders."""
    usual = "/run/lock" if os.access("/run/lock", os.W_OK) else tempfile.gettempdir()
    digest = hashlib.sha256(key.encode()).hexdigest()[:24]
    return Path(os.environ.get("CROSSLINE_LOCKS") or usual) / f"crossline-{digest}.{suffix}"


def addresses(rig: Rig) -> dict[str, str]:
    """What tells the rig's devices from any others, each with the device's name."""
    return {address: name for name in rig.devices for address in _addresses(rig, name)}


def _addresses(rig: Rig, device: str) -> list[str]:
    settings = dict(rig.devices[device].settings)
    found = [str(settings[key]) for key in ADDRESS_KEYS if settings.get(key)]
    if host := settings.get("host"):
        host = "127.0.0.1" if host == "localhost" else host
        found.append(f"{host}:{settings.get('tcp_port')}")
    if "interface" in settings:
        found.append(str(settings.get("channel")))
    places = [os.path.realpath(place) if place.startswith("/") else place for place in found]
    return places or [f"the rig {rig.id}"]


class RigLock:
    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._held: dict[Path, int] = {}

    def acquire(self) -> None:
        for address, device in sorted(addresses(self._rig).items()):
            path = state_file(address, "lock")
            try:
                self._hold(path)
            except BlockingIOError:
                raise RigBusy(
                    f"the rig '{self._rig.id}' is in use: {_holder(path)} is driving "
                    f"{device} at {address} (lock {path})"
                ) from None
            except OSError as error:
                raise BenchError(f"cannot lock the rig with {path}: {error.strerror}") from None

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
        return {name for name in self._rig.devices if taken & {*_addresses(self._rig, name)}}

    def release(self) -> None:
        for path in list(self._held):
            if self._holds(path):
                with suppress(OSError):  # another user's file stays, and still serves
                    path.unlink()
            os.close(self._held.pop(path))

    def _hold(self, path: Path) -> None:
        while not self._holds(path):  # its last holder may have deleted the file meanwhile
            self._take(path)

    def _take(self, path: Path) -> None:
        try:
            file = os.open(path, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o644)
        except PermissionError:
            file = os.open(path, os.O_RDONLY | os.O_NOFOLLOW)
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(file)
            raise
        if path in self._held:
            os.close(self._held[path])
        self._held[path] = file
        with suppress(OSError):
            os.ftruncate(file, 0)
            os.write(file, str(os.getpid()).encode())

    def _holds(self, path: Path) -> bool:
        try:
            return os.path.samestat(os.fstat(self._held[path]), path.stat())
        except (KeyError, OSError):
            return False


def _holder(path: Path) -> str:
    try:
        return f"process {int(path.read_text())}"
    except (OSError, ValueError):
        return "another process"
