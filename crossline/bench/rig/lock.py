"""Keeps two processes from driving one rig, even through two rig files. The kernel frees it."""

import fcntl
import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from crossline.bench.rig.rig import DeviceSpec, Rig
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
    return {
        address: name
        for name, spec in rig.devices.items()
        for address in _addresses(spec) or [f"the rig {rig.id}"]
    }


def _addresses(spec: DeviceSpec) -> list[str]:
    settings = dict(spec.settings)
    found = [str(settings[key]) for key in ADDRESS_KEYS if settings.get(key)]
    if host := settings.get("host"):
        host = "127.0.0.1" if host == "localhost" else host
        found.append(f"{host}:{settings.get('tcp_port')}")
    if "interface" in settings:
        found.append(str(settings.get("channel")))
    return [os.path.realpath(place) if place.startswith("/") else place for place in found]


class RigLock:
    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._held: dict[Path, int] = {}

    def acquire(self) -> None:
        for address, device in sorted(addresses(self._rig).items()):
            path = state_file(address, "lock")
            try:
                while not self._holds(path):
                    self._take(path)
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

    def release(self) -> None:
        for path in list(self._held):
            if self._holds(path):
                with suppress(OSError):  # another user's file stays, and still serves
                    path.unlink()
            os.close(self._held.pop(path))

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
