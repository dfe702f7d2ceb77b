"""Reads a DBC file with cantools, and refuses what cantools would misread with no error."""

import logging
import math
import re
from collections.abc import Iterator
from typing import Any

import cantools

from crossline.errors import BadInput, Mistake
from crossline.files import Mistakes, decode, in_order, quoted
from crossline.files.text import line_number_at
from crossline.text import message

EXTENDED = 0x8000_0000
"""Marks a 29-bit identifier, in a DBC file as in SocketCAN."""

DEFINITION = re.compile(r"\s*(?:BO_\s+(?P<id>\d{1,10})\s+|SG_\s+)(?P<name>\w+)")
CYCLE_TIME = re.compile(r'\s*BA_\s+"GenMsgCycleTime"\s+BO_\s+(\d{1,10})')
MAX_BYTES = 200_000
MAX_BITS = 32_768
MAX_CHOICES = 200_000
LENGTH = re.compile(r"\bBO_\s+\w+\s+\w+\s*:\s*[+-]?(\d++)")
BITS = re.compile(r":\s*[+-]?(\d++)\s*\|\s*[+-]?(\d++)")
MULTIPLEXING = re.compile(r"\bSG_MUL_VAL_\s+\d[^;]*")
RANGE = re.compile(r"\b(\d++)\s*-\s*(\d++)")

# Its only warnings are of a name or an id that comes twice, which is refused here.
logging.getLogger("cantools.database.can.database").setLevel(logging.ERROR)


def read_messages(name: str, data: bytes, encoding: str | None) -> tuple[list[Any], list[str]]:
    """cantools's messages, and the names of all nodes."""
    text = _text(name, data, encoding)
    for limit, offset in _excesses(text):
        raise BadInput(
            Mistake(message("can.over-limit", limit=limit), name, line_number_at(text, offset))
        )
    lines = _LineNumbers(text)
    try:
        database: Any = cantools.database.load_string(text, database_format="dbc")
    except Exception as error:  # its parser lets KeyError, ValueError and more through
        raise BadInput(_unreadable(name, getattr(error, "e_dbc", None) or error, lines)) from None
    mistakes = Mistakes(Mistake(cause, name, line) for cause, line in lines.flaws())
    start = database.dbc.attribute_definitions.get("GenSigStartValue")
    for can_message in database.messages:
        for signal in can_message.signals:
            if signal.raw_initial is None and start:  # cantools passes over the default
                signal.raw_initial = start.default_value
        for cause, signal in _flaws(can_message):
            mistakes.append(
                Mistake(cause, name, lines.of(can_message.name, signal), can_message.name)
            )
    if mistakes:
        raise BadInput(*in_order(mistakes))
    senders = {sender for can_message in database.messages for sender in can_message.senders}
    return database.messages, sorted(senders | {node.name for node in database.nodes})


def raw_ends(signal: Any) -> tuple[float, float]:
    if signal.is_float:
        largest = 3.4e38 if signal.length == 32 else 1.7e308
        return -largest, largest
    lowest = -(1 << signal.length - 1) if signal.is_signed else 0
    return lowest, lowest + (1 << signal.length) - 1


def span(signal: Any) -> tuple[float, float]:
    """The values that both its bits and its stated range allow."""
    low, high = sorted(round(end * signal.scale + signal.offset, 9) for end in raw_ends(signal))
    low = low if signal.minimum is None else max(low, signal.minimum)
    return low, high if signal.maximum is None else min(high, signal.maximum)


def _text(name: str, data: bytes, encoding: str | None) -> str:
    # By default, cantools reads cp1252 and corrupts Chinese text with no error.
    try:
        text = data.decode(encoding) if encoding else decode(name, data, fallback="cp1252")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise BadInput(
            Mistake(message("can.other-encoding", encoding=encoding), name, line)
        ) from None
    if not text.strip():
        raise BadInput(Mistake(message("file.empty"), name, 1))
    return text.lstrip("\ufeff")


def _excesses(text: str) -> Iterator[tuple[str, int]]:
    """cantools makes an object for each bit and each multiplexer value, however many."""
    size = choices = 0.0  # a float takes any number of digits
    for found in LENGTH.finditer(text):
        if (size := size + float(found[1])) > MAX_BYTES:
            yield message("can.limit-bytes", limit=MAX_BYTES), found.start()
    for found in BITS.finditer(text):
        if float(found[1]) + float(found[2]) > MAX_BITS:
            yield message("can.limit-bits", limit=MAX_BITS), found.start()
    for found in MULTIPLEXING.finditer(text):
        for low, high in RANGE.findall(found[0]):
            choices += abs(float(high) - min(float(low), 2**32))
        if choices > MAX_CHOICES:
            yield message("can.limit-choices", limit=MAX_CHOICES), found.end()


def _unreadable(name: str, error: BaseException, lines: "_LineNumbers") -> Mistake:
    cause, line = " ".join(str(error).split())[:200], getattr(error, "line", None)
    if line:
        rest = str(error).partition(">>!<<")[2].removesuffix('"')
        cause = message("can.unreadable", rest=quoted(rest)) if rest else message("can.cut-short")
        if not rest[:1].isascii():
            cause += message("can.hint-ascii")
        elif re.match("[A-Z]{2,3}_", rest):
            cause += message("can.hint-semicolon")
    elif can_message := re.search(r"in message (\w+)", cause):
        line = lines.of(can_message[1])
    return Mistake(message("can.bad-dbc", cause=cause), name, line)


def _flaws(can_message: Any) -> Iterator[tuple[str, str | None]]:
    cycle = can_message.cycle_time or 0
    if isinstance(cycle, str) or not 0 <= cycle <= 3_600_000:
        yield message("can.bad-cycle", cycle=quoted(cycle)), None
    for signal in can_message.signals:
        name = signal.name
        if not (1e-30 < abs(signal.scale) < 1e30 and abs(signal.offset) < 1e30):
            yield (
                message("can.bad-factor", name=name, scale=signal.scale, offset=signal.offset),
                name,
            )
        elif signal.start < 0:
            yield message("can.bad-start", name=name, start=signal.start), name
        elif signal.is_float and signal.length not in (32, 64):
            yield message("can.bad-float", name=name, length=signal.length), name
        elif (ends := span(signal))[0] > ends[1]:
            yield (
                message(
                    "can.empty-range", name=name, minimum=signal.minimum, maximum=signal.maximum
                ),
                name,
            )
        if isinstance(start := signal.raw_initial or 0, str) or not abs(start) < math.inf:
            yield message("can.bad-start-value", name=name, start=quoted(start)), name


class _LineNumbers:
    """Where each message and signal is defined, which cantools does not keep."""

    def __init__(self, text: str) -> None:
        self._first: dict[tuple[str, str | None], int] = {}
        self._ids: dict[int, int] = {}
        self._cycles: dict[int, int] = {}
        self._twice: list[tuple[str, int]] = []
        can_message = ""
        for number, line in enumerate(text.split("\n"), 1):
            if found := CYCLE_TIME.match(line):
                self._cycles[int(found[1])] = number
            elif found := DEFINITION.match(line):
                can_message, signal = (
                    (found["name"], None) if found["id"] else (can_message, found["name"])
                )
                first = self._first.setdefault((can_message, signal), number)
                self._once(found["name"], first, number)
                if found["id"]:
                    first = self._ids.setdefault(int(found["id"]), number)
                    self._once(message("can.the-id", id=found["id"]), first, number)

    def _once(self, what: str, first: int, line: int) -> None:
        if first != line:
            self._twice.append((message("can.defined-twice", what=what, first=first), line))

    def of(self, can_message: str, signal: str | None = None) -> int | None:
        return self._first.get((can_message, signal))

    def flaws(self) -> Iterator[tuple[str, int]]:
        yield from self._twice
        for number in self._cycles.keys() - self._ids.keys():
            yield message("can.no-such-id", number=number), self._cycles[number]
