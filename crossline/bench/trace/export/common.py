"""What the exports share: the order of time, and the note that says what the trace is of."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from crossline.bench.trace.records import DISORDER, Header
from crossline.text import printable
from crossline.values import Ticks

T = TypeVar("T")


def in_time_order(records: Iterable[T], time_of: Callable[[T], Ticks]) -> Iterator[T]:
    """Devices hand their records over a little late, so a short window is enough to sort them."""
    waiting: list[tuple[Ticks, int, T]] = []
    for order, record in enumerate(records):
        at = time_of(record)
        heapq.heappush(waiting, (at, order, record))
        while waiting[0][0] < at - DISORDER:
            yield heapq.heappop(waiting)[2]
    yield from (record for _, _, record in sorted(waiting))


def note(header: Header) -> str:
    text = f"Crossline trace of {header.case} on rig {header.rig}."
    if header.emulated:
        text += " EMULATED EQUIPMENT."
    if header.defects:
        text += f" Seeded defects: {', '.join(header.defects)}."
    return printable(text)
