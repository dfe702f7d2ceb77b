"""What the readers of all formats give."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import BinaryIO, Literal, NamedTuple

from crossline.drivers.device import Bus
from crossline.text import Text, message
from crossline.values import SECOND, Ticks, Value

GAP = 5 * SECOND
"""A file that has nothing for longer than this is taken not to have been recording."""
FIRST_DATE = 10**9 * SECOND
"""A time from the year 2001 on is a date. A smaller one counts from the recorder's start."""

Clock = Literal["dated", "time_of_day", "relative", "none"]


class Packet(NamedTuple):
    at: Ticks
    bus: Bus
    sender: str
    data: bytes


class Sample(NamedTuple):
    """Values by signal. With no `earliest`, a change came after the signal's last sample."""

    at: Ticks
    values: dict[str, Value | None]
    earliest: Ticks | None = None


class Damaged(Exception):
    """The file cannot be read any further."""


class Reader(ABC):
    format: str
    clock: Clock | None = None
    """None if its times are numbers, whose size tells."""
    on_change = False

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.notes: list[Text] = []

    @abstractmethod
    def records(self) -> Iterator[Packet | Sample]:
        """In the file's order. Raises `Damaged`."""

    @property
    def place(self) -> Text:
        """Where the present record is."""
        return message("analysis.byte", number=self.file.tell())
