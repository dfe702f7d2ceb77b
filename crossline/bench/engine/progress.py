"""Reports how far a case has come. It never blocks the case."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from crossline.bench.model.manual import Panel
from crossline.text import Text
from crossline.values import Value

PERIOD_SECONDS = 0.25
LIVE = (
    *("train.speed", "train.position", "train.leading", "train.speed_limit", "train.doors"),
    *("train.emergency_brake", "train.obeys", "supply.output"),
    *(
        f"{end}.{unit}.{signal}"
        for end in "ab"
        for unit in ("ctcs", "cbtc")
        for signal in ("online", "in_control", "cab_active", "mode", "permitted_speed")
    ),
)


@dataclass(frozen=True)
class Progress:
    case: str
    step: int
    steps: int
    text: Text
    seconds: float
    values: dict[str, Value | None]
    panel: Panel | None = None
    """Only in a manual run."""


@contextmanager
def reporting(
    look: Callable[[], Progress], tell: Callable[[Progress], None], period: float
) -> Iterator[None]:
    over = threading.Event()

    def report() -> None:
        while True:
            try:
                tell(look())
            except Exception:
                logging.getLogger(__name__).exception("progress could not be reported")
            if over.wait(period):
                return

    thread = threading.Thread(target=report, name="progress", daemon=True)
    thread.start()
    try:
        yield
    finally:
        over.set()
        thread.join(timeout=5)
