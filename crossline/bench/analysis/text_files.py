"""Text of any length, a line at a time, and the times that recorders write in it."""

import codecs
import io
import re
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import BinaryIO

from crossline.bench.analysis.records import Clock, Damaged, Reader
from crossline.files import quoted
from crossline.files.text import MARKS
from crossline.text import Text, message
from crossline.values import SECOND, Ticks

HEAD = 1 << 16
LONGEST_LINE = 1 << 17
DAY = 86_400 * SECOND
TIME = (
    r"(?:(?P<year>\d{4})[-/.年](?P<month>\d\d?)[-/.月](?P<day>\d\d?)日?[ T_]*)?"
    r"(?P<hour>\d\d?):(?P<minute>\d\d):(?P<second>\d\d)(?:[.,:](?P<fraction>\d{1,9}))?"
    r"(?P<zone>Z|[-+]\d\d:?\d\d)?"
    r"|(?P<number>[-+]?\d{1,19}(?:\.\d{0,20})?(?:[eE][-+]?\d\d?(?![\dA-Fa-f]))?)"
)
_TIME = re.compile(TIME)
_UNREADABLE = re.compile("[\x00\ufffd]")


def encoding_of(head: bytes) -> str:
    for mark, encoding in MARKS.items():
        if head.startswith(mark):
            return encoding
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError as error:
        # Damage in a UTF-8 file does not make it a Chinese one.
        return "gb18030" if head[: error.start].isascii() else "utf-8"
    return "utf-8"


class TextReader(Reader):
    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file)
        encoding = encoding_of(file.read(HEAD))
        file.seek(0)
        self._text = io.TextIOWrapper(file, encoding, errors="replace")
        self._number = 0
        self._has_times = False
        self._days = self._last = 0

    @property
    def place(self) -> Text:
        return message("file.line", number=self._number)

    def lines(self) -> Iterator[str]:
        while line := self._text.readline(LONGEST_LINE):
            self._number += 1
            if len(line) == LONGEST_LINE or _UNREADABLE.search(line):
                raise Damaged(message("analysis.not-text"))
            yield line.lstrip("\ufeff")
            if not line.endswith("\n") and line.strip():
                self.notes.append(message("analysis.no-line-end"))

    def time(self, text: str, unit: Ticks = SECOND) -> Ticks:
        """A date with no zone is in this computer's. `unit` is that of a plain number."""
        found = _TIME.fullmatch(text.strip())
        try:
            if not found:
                raise ValueError
            if found["number"]:
                clock, at = None, round(Decimal(found["number"]) * unit)
            else:
                clock, at = self._moment(found)
            if self._has_times and self.clock != clock:
                raise ValueError
        except (ValueError, OverflowError, OSError):
            raise Damaged(message("analysis.bad-time", text=quoted(text))) from None
        self.clock, self._has_times = clock, True
        return at

    def _moment(self, found: re.Match[str]) -> tuple[Clock, Ticks]:
        fraction = int((found["fraction"] or "").ljust(6, "0")[:6])
        hour, minute, second = (int(found[name]) for name in ("hour", "minute", "second"))
        if found["year"]:
            day = "{:04}-{:02}-{:02}".format(*(int(found[x]) for x in ("year", "month", "day")))
            written = f"{day}T{hour:02}:{minute:02}:{second:02}{found['zone'] or ''}"
            return "dated", round(datetime.fromisoformat(written).timestamp()) * SECOND + fraction
        if hour > 23 or minute > 59 or second > 59:
            raise ValueError
        at = (3600 * hour + 60 * minute + second) * SECOND + fraction
        self._days += at < self._last - DAY // 2  # midnight
        self._last = at
        return "time_of_day", self._days * DAY + at
