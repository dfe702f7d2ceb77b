"""When the terminals really changed. For tests and benchmarks: the bench never reads it."""

import json
import threading
from collections.abc import Mapping
from pathlib import Path

from crossline.drivers.device import monotonic
from crossline.errors import BadInput, cause_of
from crossline.text import message
from crossline.values import Ticks, Value


class TruthLog:
    """One JSON line a change, which lay between `earliest` and `latest` on the monotonic clock."""

    def __init__(self, path: str | None) -> None:
        self._lock = threading.Lock()
        self._values: dict[str, Value] = {}
        try:
            self._file = Path(path).open("a", buffering=1, encoding="utf-8") if path else None  # noqa: SIM115
        except OSError as error:
            raise BadInput(
                message("emulator.truth-log", path=path, cause=cause_of(error))
            ) from None

    def note(self, values: Mapping[str, Value], earliest: Ticks, prefix: str = "") -> None:
        """The terminals have taken these values, at some moment from `earliest` until now."""
        if not self._file:
            return
        latest = monotonic()
        with self._lock:
            named = ((prefix + name, value) for name, value in values.items())
            if updates := {name: value for name, value in named if self._values.get(name) != value}:
                self._values |= updates
                line = json.dumps({"earliest": earliest, "latest": latest, "values": updates})
                self._file.write(line + "\n")

    def close(self) -> None:
        if self._file:
            self._file.close()
