"""Writes a trace as the case runs: an MCAP file whose messages are batches of JSON records."""

from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, BinaryIO

from mcap.writer import IndexType, Writer
from pydantic_core import to_json

from crossline.bench.trace.records import (
    CHANGES,
    EVENTS,
    FRAMES,
    HEADER,
    TOPICS,
    WRITER_NAME,
    Header,
)
from crossline.drivers.device import Bus
from crossline.values import Ticks, Value

Batch = dict[str, Any]


class TraceWriter:
    """Recording only appends to a list. `flush` puts what has gathered on the disk."""

    def __init__(self, file: BinaryIO, *, in_background: bool = False) -> None:
        self.changes: list[tuple[Ticks, Ticks, str, Mapping[str, Value | None]]] = []
        self.frames: list[tuple[Ticks, Bus, str, bytes]] = []
        self._events: list[dict[str, Any]] = []
        self._mcap = Writer(file, index_types=IndexType.CHUNK)
        self._mcap.start(WRITER_NAME, library=WRITER_NAME)
        self._channels = {topic: self._mcap.register_channel(topic, "json", 0) for topic in TOPICS}
        self._thread = ThreadPoolExecutor(1, "trace") if in_background else None
        self._writing: list[Future[None]] = []

    def begin(self, header: Header) -> None:
        self._hand_over(0, {HEADER: header})

    def event(self, event: str, at: Ticks, **details: Any) -> None:
        self._events.append({"event": event, "at": at, **details})

    def flush(self, now: Ticks) -> None:
        """One batch is one chunk, so a file cut anywhere still ends on a consistent moment."""
        batch = {CHANGES: self.changes, FRAMES: self.frames, EVENTS: self._events}
        self.changes, self.frames, self._events = [], [], []
        self._hand_over(now, batch)

    def close(self, now: Ticks) -> None:
        try:
            self.flush(now)
        finally:
            if self._thread:
                self._thread.shutdown()
        for writing in self._writing:
            writing.result()
        self._mcap.finish()  # type: ignore[no-untyped-call]

    def _hand_over(self, now: Ticks, batch: Batch) -> None:
        if self._thread is None:
            self._write(now, batch)
            return
        self._writing.append(self._thread.submit(self._write, now, batch))
        while self._writing and self._writing[0].done():
            self._writing.pop(0).result()

    def _write(self, now: Ticks, batch: Batch) -> None:
        nanoseconds = 1_000 * now
        for topic, records in batch.items():
            if records:
                data = to_json(records, bytes_mode="hex", inf_nan_mode="null")
                self._mcap.add_message(self._channels[topic], nanoseconds, data, nanoseconds)
        self._mcap.flush()  # type: ignore[no-untyped-call]
