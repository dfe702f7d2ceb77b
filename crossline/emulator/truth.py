"""When the emulated wires really changed. For tests and benchmarks: the bench never reads it."""

import json
import threading
from collections.abc import Mapping
from pathlib import Path

from crossline.drivers.device import Ticks, Value
from crossline.errors import BadInput


class TruthLog:
    """One JSON line a change, which lay between `earliest` and `latest` on the monotonic clock."""

    def __init__(self, path: str | None) -> None:
        self._lock = threading.Lock()
        try:
            self._file = Path(path).open("a", buffering=1, encoding="utf-8") if path else None  # noqa: SIM115
        except OSError as error:
            raise BadInput(f"cannot write the truth log {path}: {error.strerror}") from None

    def note(self, values: Mapping[str, Value], earliest: Ticks, latest: Ticks) -> None:
        if self._file and values:
            line = json.dumps({"earliest": earliest, "latest": latest, "values": values})
            with self._lock:
                self._file.write(line + "\n")

    def close(self) -> None:
        if self._file:
            self._file.close()
