"""CAN logs, read by python-can: candump, Vector's ASC and BLF, PEAK's TRC, and its own CSV."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import Any, BinaryIO

import can

from crossline.bench.analysis.records import Damaged, Packet, Reader
from crossline.bench.analysis.text_files import TextReader
from crossline.drivers.can.codec import EXTENDED, Frame
from crossline.errors import cause_of
from crossline.text import message
from crossline.values import SECOND

BLF_MAGIC = b"LOGG"
TEXT_READERS: dict[str, Callable[[Any], Iterable[can.Message]]] = {
    "candump": can.CanutilsLogReader,
    "ASC": lambda file: can.ASCReader(file, relative_timestamp=False),
    "TRC": can.TRCReader,
    "python-can CSV": can.CSVReader,
}


def _packets(read: Callable[[], Iterable[can.Message]]) -> Iterator[Packet]:
    try:
        for sent in read():
            if not (sent.is_error_frame or sent.is_remote_frame):
                number = sent.arbitration_id | EXTENDED * sent.is_extended_id
                frame = Frame(number, bytes(sent.data), sent.is_fd).packed()
                yield Packet(round(sent.timestamp * SECOND), "can", str(sent.channel), frame)
    except Damaged:
        raise
    except Exception as error:  # its readers raise nearly anything
        raise Damaged(message("analysis.bad-can-record", detail=cause_of(error)[:100])) from None


class _Lines(io.TextIOBase):
    """The lines of a reader, as the file that python-can asks for."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._lines = lines

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        return next(self._lines, "")


class CanText(TextReader):
    def __init__(self, file: BinaryIO, format: str) -> None:
        super().__init__(file)
        self.format = format

    def records(self) -> Iterator[Packet]:
        return _packets(lambda: TEXT_READERS[self.format](_Lines(self.lines())))


class Blf(Reader):
    format = "BLF"

    def records(self) -> Iterator[Packet]:
        stated = int.from_bytes(self.file.read(24)[16:], "little")
        size = self.file.seek(0, io.SEEK_END)
        self.file.seek(0)
        # python-can closes the file that it is given.
        with open(self.file.fileno(), "rb", buffering=0, closefd=False) as own:
            own.seek(0)
            yield from _packets(lambda: can.BLFReader(own))
        if size < stated:
            raise Damaged(message("analysis.cut-off"))
