"""What the exports share: the order of time, and the note that says what the trace is of."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from crossline.bench.report.phrase import plain
from crossline.bench.trace.records import Header
from crossline.drivers.device import SECOND, Ticks

T = TypeVar("T")
_LATEST_ARRIVAL = 10 * SECOND


def in_time_order(records: Iterable[T], time_of: Callable[[T], Ticks]) -> Iterator[T]:
    """Devices hand their records over a little late, so a short window is enough to sort them."""
    waiting: list[tuple[Ticks, int, T]] = []
    for order, record in enumerate(records):
        at = time_of(record)
        heapq.heappush(waiting, (at, order, record))
        while waiting[0][0] < at - _LATEST_ARRIVAL:
            yield heapq.heappop(waiting)[2]
    yield from (record for _, _, record in sorted(waiting))


def note(header: Header) -> str:
    text = f"Crossline trace of {header.case} on rig {header.rig}."
    if header.emulated:
        text += " EMULATED EQUIPMENT."
    if header.defects:
        text += f" Seeded defects: {', '.join(header.defects)}."
    return plain(text)
