"""The far end of a serial port."""

import os
import tempfile
import tty
from contextlib import suppress
from pathlib import Path
from typing import Self


class Pty:
    """A pseudo-terminal behind a link that, like /dev/serial/by-id, outlasts a replug."""

    def __init__(self, path: Path | None = None) -> None:
        self._folder = None if path else tempfile.TemporaryDirectory(prefix="crossline-")
        self._link = Path(self._folder.name, "tty") if self._folder else Path(str(path))
        self.path = str(self._link)
        self._master = self._slave = -1
        self.plug()

    def plug(self) -> None:
        if self._master >= 0:
            return
        # The slave stays open here too, or the master would read errors while no client has it.
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        if self._link.is_symlink():  # left by an emulator that was killed
            self._link.unlink()
        self._link.symlink_to(os.ttyname(self._slave))

    def unplug(self) -> None:
        if self._master < 0:
            return
        master, self._master = self._master, -1
        self._link.unlink(missing_ok=True)
        os.close(master)
        os.close(self._slave)

    def fileno(self) -> int:
        """-1 while unplugged."""
        return self._master

    def read(self) -> bytes:
        try:
            return os.read(self._master, 4096)
        except OSError:
            return b""

    def write(self, data: bytes) -> None:
        """What nobody reads is lost, as on a wire."""
        with suppress(OSError):
            os.write(self._master, data)

    def close(self) -> None:
        self.unplug()
        if self._folder:
            self._folder.cleanup()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
