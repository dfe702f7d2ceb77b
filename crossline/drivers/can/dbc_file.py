"""Reads a DBC file with cantools, and refuses what cantools would read wrongly in silence."""

import logging
import math
import re
from collections.abc import Iterator
from typing import Any

import cantools

from crossline.errors import BadInput, Mistake
from crossline.files import Mistakes, decode, in_order, quoted
from crossline.files.text import line_at

EXTENDED = 0x8000_0000
"""Marks a 29-bit identifier, in a DBC file as in SocketCAN."""

DEFINITION = re.compile(r"\s*(?:BO_\s+(?P<id>\d{1,10})\s+|SG_\s+)(?P<name>\w+)")
CYCLE_TIME = re.compile(r'\s*BA_\s+"GenMsgCycleTime"\s+BO_\s+(\d{1,10})')
MOST_BYTES = 200_000
MOST_BITS = 32_768
MOST_CHOICES = 200_000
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
        raise BadInput(Mistake(f"more than the limit of {limit}", name, line_at(text, offset)))
    lines = _Lines(text)
    try:
        database: Any = cantools.database.load_string(text, database_format="dbc")
    except Exception as error:  # its parser lets KeyError, ValueError and more through
        raise BadInput(_unreadable(name, getattr(error, "e_dbc", None) or error, lines)) from None
    mistakes = Mistakes(Mistake(cause, name, line) for cause, line in lines.flaws())
    start = database.dbc.attribute_definitions.get("GenSigStartValue")
    for message in database.messages:
        for signal in message.signals:
            if signal.raw_initial is None and start:  # cantools passes over the default
                signal.raw_initial = start.default_value
        for cause, signal in _flaws(message):
            mistakes.append(Mistake(cause, name, lines.of(message.name, signal), message.name))
    if mistakes:
        raise BadInput(*in_order(mistakes))
    senders = {sender for message in database.messages for sender in message.senders}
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
    # Left to itself, cantools reads cp1252 and garbles Chinese text without a word.
    try:
        text = data.decode(encoding) if encoding else decode(name, data, fallback="cp1252")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise BadInput(Mistake(f"is not {encoding} text", name, line)) from None
    if not text.strip():
        raise BadInput(Mistake("the file is empty", name, 1))
    return text.lstrip("\ufeff")


def _excesses(text: str) -> Iterator[tuple[str, int]]:
    """cantools makes an object for each bit and each multiplexer value, however many."""
    size = choices = 0.0  # a float takes any number of digits
    for found in LENGTH.finditer(text):
        if (size := size + float(found[1])) > MOST_BYTES:
            yield f"{MOST_BYTES} bytes in all messages", found.start()
    for found in BITS.finditer(text):
        if float(found[1]) + float(found[2]) > MOST_BITS:
            yield f"{MOST_BITS} bits to a signal's end", found.start()
    for found in MULTIPLEXING.finditer(text):
        for low, high in RANGE.findall(found[0]):
            choices += abs(float(high) - min(float(low), 2**32))
        if choices > MOST_CHOICES:
            yield f"{MOST_CHOICES} multiplexer values", found.end()


def _unreadable(name: str, error: BaseException, lines: "_Lines") -> Mistake:
    cause, line = " ".join(str(error).split())[:200], getattr(error, "line", None)
    if line:
        rest = str(error).partition(">>!<<")[2].removesuffix('"')
        cause = f"cannot read {quoted(rest)}" if rest else "something is missing at the end"
        if not rest[:1].isascii():
            cause += "; names and punctuation must be ASCII"
        elif re.match("[A-Z]{2,3}_", rest):
            cause += "; look for a missing ';' above"
    elif message := re.search(r"in message (\w+)", cause):
        line = lines.of(message[1])
    return Mistake(f"not a valid DBC file: {cause}", name, line)


def _flaws(message: Any) -> Iterator[tuple[str, str | None]]:
    cycle = message.cycle_time or 0
    if isinstance(cycle, str) or not 0 <= cycle <= 3_600_000:
        yield f"GenMsgCycleTime must be a number of milliseconds, not {quoted(cycle)}", None
    for signal in message.signals:
        name = signal.name
        if not (1e-30 < abs(signal.scale) < 1e30 and abs(signal.offset) < 1e30):
            yield f"{name} has a factor of {signal.scale} and an offset of {signal.offset}", name
        elif signal.start < 0:
            yield f"{name} starts at bit {signal.start}, before its message", name
        elif signal.is_float and signal.length not in (32, 64):
            yield f"{name} is a float of {signal.length} bits, not 32 or 64", name
        elif (ends := span(signal))[0] > ends[1]:
            yield f"{name} can carry no value in [{signal.minimum}|{signal.maximum}]", name
        if isinstance(start := signal.raw_initial or 0, str) or not abs(start) < math.inf:
            yield f"GenSigStartValue of {name} must be a number, not {quoted(start)}", name


class _Lines:
    """Where each message and signal is defined, which cantools does not keep."""

    def __init__(self, text: str) -> None:
        self._first: dict[tuple[str, str | None], int] = {}
        self._ids: dict[int, int] = {}
        self._cycles: dict[int, int] = {}
        self._twice: list[tuple[str, int]] = []
        message = ""
        for number, line in enumerate(text.split("\n"), 1):
            if found := CYCLE_TIME.match(line):
                self._cycles[int(found[1])] = number
            elif found := DEFINITION.match(line):
                message, signal = (found["name"], None) if found["id"] else (message, found["name"])
                first = self._first.setdefault((message, signal), number)
                self._once(found["name"], first, number)
                if found["id"]:
                    first = self._ids.setdefault(int(found["id"]), number)
                    self._once(f"the id {found['id']}", first, number)

    def _once(self, what: str, first: int, line: int) -> None:
        if first != line:
            self._twice.append((f"{what} is already defined on line {first}", line))

    def of(self, message: str, signal: str | None = None) -> int | None:
        return self._first.get((message, signal))

    def flaws(self) -> Iterator[tuple[str, int]]:
        yield from self._twice
        for number in self._cycles.keys() - self._ids.keys():
            yield f"no message has the id {number}", self._cycles[number]
