"""Reads a DBC file with cantools. A message that it cannot read does not cost the others."""

import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import cantools

from crossline.drivers.can.dbc_text import DbcText
from crossline.errors import BadInput, Mistake
from crossline.files import decode, in_order, quoted
from crossline.files.text import line_number_at
from crossline.text import message

EXTENDED = 0x8000_0000
"""Marks a 29-bit identifier, in a DBC file as in SocketCAN."""

MAX_BYTES = 200_000
MAX_BITS = 32_768
MAX_CHOICES = 200_000
MAX_REREAD = 4_000_000
"""Characters read again in the search for a file's unreadable messages."""
LENGTH = re.compile(r"\bBO_\s+\w+\s+\w+\s*:\s*[+-]?(\d++)")
BITS = re.compile(r":\s*[+-]?(\d++)\s*\|\s*[+-]?(\d++)")
MULTIPLEXING = re.compile(r"\bSG_MUL_VAL_\s+\d[^;]*")
RANGE = re.compile(r"\b(\d++)\s*-\s*(\d++)")

# Its only warnings are of a name or an id that comes twice, which `DbcText` finds too.
logging.getLogger("cantools.database.can.database").setLevel(logging.ERROR)


@dataclass
class DbcFile:
    name: str
    text: DbcText
    messages: list[Any] = field(default_factory=list)
    """As cantools gives them."""
    nodes: set[str] = field(default_factory=set)
    unreadable: dict[int, Mistake] = field(default_factory=dict)
    notes: list[Mistake] = field(default_factory=list)

    def about(self, source: Any, cause: str, signal: str = "") -> Mistake:
        part = self.text.parts.get(id_of(source))
        line = part.signals.get(signal, part.first_line) if part else None
        return Mistake(cause, self.name, line, source.name)


def id_of(source: Any) -> int:
    return int(source.frame_id | EXTENDED * source.is_extended_frame)


def read_dbc(name: str, data: bytes, encoding: str | None) -> DbcFile:
    text = _text(name, data, encoding)
    for limit, offset in _excesses(text):
        raise BadInput(
            Mistake(message("can.over-limit", limit=limit), name, line_number_at(text, offset))
        )
    file = DbcFile(name, DbcText(text))
    file.notes += [Mistake(cause, name, line) for cause, line in file.text.strays]
    if whole := _add(file, text, range(1, text.count("\n") + 2)):
        common, numbers = file.text.only([])
        if common.strip() and _add(file, common, numbers):
            raise BadInput(whole)
        _add_readable(file)
        if not file.messages:
            raise BadInput(*in_order([*file.unreadable.values()] or [whole]))
        if not file.unreadable and not file.notes:  # it is in a comment
            file.notes.append(whole)
    return file


def _add_readable(file: DbcFile) -> None:
    """Halves the messages until each half can be read, or is one message."""
    waiting, spent = [list(file.text.parts)], 0
    while waiting:
        text, numbers = file.text.only(ids := waiting.pop())
        if (spent := spent + len(text)) > MAX_REREAD:
            cause = message("can.too-many-unreadable")
            raise BadInput(*in_order([*file.unreadable.values(), Mistake(cause, file.name)]))
        mistake = _add(file, text, numbers)
        if mistake and len(ids) > 1:
            waiting += [ids[len(ids) // 2 :], ids[: len(ids) // 2]]
        elif mistake and ids:
            part = file.text.parts[ids[0]]
            line = mistake.line or part.first_line
            file.unreadable[ids[0]] = Mistake(mistake.cause, file.name, line, part.names[0])


def _add(file: DbcFile, text: str, numbers: Sequence[int]) -> Mistake | None:
    """Adds the messages of a text, or says why it cannot be read."""
    try:
        database: Any = cantools.database.load_string(text, database_format="dbc", strict=False)
    except Exception as error:  # its parser lets KeyError, ValueError and more through
        return _unreadable(file.name, getattr(error, "e_dbc", None) or error, numbers)
    start = database.dbc.attribute_definitions.get("GenSigStartValue")
    for source in database.messages:
        for signal in source.signals:
            if signal.raw_initial is None and start:  # cantools passes over the default
                signal.raw_initial = start.default_value
        file.nodes.update(source.senders)
    file.messages += database.messages
    file.nodes.update(node.name for node in database.nodes)
    return None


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


def _unreadable(name: str, error: BaseException, numbers: Sequence[int]) -> Mistake:
    cause, line = " ".join(str(error).split())[:200], getattr(error, "line", None)
    if line:
        rest = str(error).partition(">>!<<")[2].removesuffix('"')
        cause = message("can.unreadable", rest=quoted(rest)) if rest else message("can.cut-short")
        if not rest[:1].isascii():
            cause += message("can.hint-ascii")
        elif re.match("[A-Z]{2,3}_", rest):
            cause += message("can.hint-semicolon")
        line = numbers[min(line, len(numbers)) - 1] if numbers else None
    return Mistake(message("can.bad-dbc", cause=cause), name, line)
