"""Reads a trace one batch at a time. A file that was cut short reads up to its last batch."""

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import zstandard
from mcap.exceptions import McapError
from mcap.records import Channel, Chunk, Footer, Message
from mcap.stream_reader import StreamReader, breakup_chunk
from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json

from crossline.bench.trace.records import (
    CHANGES,
    DISORDER,
    EVENTS,
    FORMAT,
    FRAMES,
    HEADER,
    Change,
    Event,
    Frame,
    Header,
)
from crossline.errors import BadInput, cause_of
from crossline.text import message
from crossline.values import Ticks

CHUNK_BYTES = 32 * 2**20
_HEADER = TypeAdapter(Header)


class NoTrace(BadInput):
    """The file does not even hold a trace's header."""


class Trace:
    """Each iterator reads from the start of the file, so use one at a time."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.complete = False
        """Whether the last iterator to finish came to the file's proper end."""
        written = next(self.batches(HEADER), None)
        if isinstance(written, dict) and written.get("format") not in range(1, FORMAT + 1):
            raise BadInput(message("run.trace-too-new", format=FORMAT))
        try:
            self.header = _HEADER.validate_python(written)
        except ValidationError:
            raise NoTrace(message("run.not-a-trace")) from None

    def changes(self) -> Iterator[Change]:
        for batch in self.batches(CHANGES):
            yield from map(Change._make, batch)

    def frames(self, start: Ticks | None = None, end: Ticks | None = None) -> Iterator[Frame]:
        for batch in self.batches(FRAMES, start or 0):
            if end is not None and min(frame[0] for frame in batch) > end + DISORDER:
                return
            for at, bus, source, data in batch:
                if (start is None or at >= start) and (end is None or at <= end):
                    yield Frame(at, bus, source, bytes.fromhex(data))

    def events(self) -> Iterator[Event]:
        for batch in self.batches(EVENTS):
            yield from batch

    def batches(self, topic: str, since: Ticks = 0) -> Iterator[Any]:
        """The records as plain JSON values, which is the quickest way through them."""
        self._file.seek(0)
        self.complete = False
        topics: dict[int, str] = {}
        reader = StreamReader(self._file, emit_chunks=True, record_size_limit=CHUNK_BYTES)
        try:
            for outer in reader.records:
                self.complete = isinstance(outer, Footer)
                for record in _unpack(outer) if isinstance(outer, Chunk) else ():
                    if isinstance(record, Channel):
                        topics[record.id] = record.topic
                    elif (
                        isinstance(record, Message)
                        and topics.get(record.channel_id) == topic
                        and record.log_time >= 1_000 * since
                    ):
                        yield from_json(record.data)
        except (McapError, struct.error, ValueError, OverflowError, zstandard.ZstdError):
            self.complete = False


def _unpack(chunk: Chunk) -> list[Any]:
    size = max(chunk.uncompressed_size, zstandard.frame_content_size(chunk.data))
    if chunk.compression != "zstd" or size > CHUNK_BYTES:
        raise ValueError("not a chunk that the bench wrote")
    return breakup_chunk(chunk, validate_crc=True)


@contextmanager
def open_trace(source: Path | BinaryIO) -> Iterator[Trace]:
    if not isinstance(source, Path):
        yield Trace(source)
        return
    try:
        file = source.open("rb")
    except OSError as error:
        raise NoTrace(
            message("run.trace-unreadable", source=source, cause=cause_of(error))
        ) from None
    with file:
        yield Trace(file)
