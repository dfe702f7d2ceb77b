"""Bytes to text, in the encodings that Windows and Chinese editors save."""

import codecs
import os
import re
import unicodedata
from collections import Counter
from pathlib import Path

from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import limits
from crossline.messages.documents import dumps, loads
from crossline.text import message

# UTF-32 first: its little-endian mark starts with UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    "\ufeff".encode("gb18030"): "gb18030",
}
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
NOT_ASCII = re.compile("[^\x00-\x7f]")
WESTERN = re.compile("[\xa0-\xff\u0391-\u03c9]")
# Not NFKC, which would also turn 10² into 102.
NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | str.maketrans(
    "\u3000\xa0\u202f\u2212", "   -"
)
RARE_SHARE, UNCOMMON_SHARE = 0.1, 0.5
SECOND_LEVEL = b"\xd8"  # where GB2312's less used characters start, and Cyrillic bytes land
SAVE = message("file.save-as-utf-8")
_UNUSABLE = b"\0unusable: "


def read_file(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise BadInput(Mistake(message("file.not-a-file"), readable(path)))
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise BadInput(
            Mistake(message("file.unreadable", cause=cause_of(error)), readable(path))
        ) from None
    check_size(readable(path), data)
    return data


def readable(path: Path | str) -> str:
    """A file's name as text. A zip from Chinese Windows unpacks to names that are not UTF-8."""
    raw = os.fsencode(path)
    return (
        _attempt(raw, "utf-8") or _attempt(raw, "gb18030") or raw.decode(errors="backslashreplace")
    )


def unusable(cause: str) -> bytes:
    """Takes a file's place in a set of files, so that only those who read it are refused."""
    return _UNUSABLE + dumps(cause).encode()


def check_size(name: str, data: bytes) -> None:
    if len(data) > limits.FILE_BYTES:
        raise BadInput(Mistake(message("file.too-large", limit=limits.FILE_BYTES >> 20), name))


def decode(name: str, data: bytes, *, fallback: str | None = None) -> str:
    """The text, with "\\n" line ends. `fallback` serves a file that is not Unicode or Chinese."""
    if data.startswith(_UNUSABLE):
        raise BadInput(Mistake(loads(data.removeprefix(_UNUSABLE).decode(errors="replace")), name))
    check_size(name, data)
    encoding, body = _encoding(name, data, fallback)
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = body[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = message("file.bad-encoding", advice=SAVE)
        raise BadInput(Mistake(cause, name, line)) from None
    text = re.sub("\r\n?", "\n", text).lstrip("\ufeff")
    if found := CONTROL.search(text):
        cause = message("file.control-character", number=ord(found[0]))
        raise BadInput(Mistake(cause, name, line_number_at(text, found.start())))
    return text


def narrow(value: object) -> str:
    """Trimmed, with the full-width digits, letters and spaces of a Chinese keyboard as ASCII."""
    return str(value).translate(NARROW).strip()


def line_number_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _encoding(name: str, data: bytes, fallback: str | None) -> tuple[str, bytes]:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 8:
        return ("utf-16-be" if even > odd else "utf-16-le"), data
    if (text := _attempt(data, "utf-8")) is not None:
        if _may_be_chinese(text, data):
            cause = message("file.ambiguous-encoding", advice=SAVE)
            raise BadInput(Mistake(cause, name))
        return "utf-8", data
    if (text := _attempt(data, "gb18030")) is not None and _is_chinese(text):
        return "gb18030", data
    return fallback or "utf-8", data


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _may_be_chinese(text: str, data: bytes) -> bool:
    """A few words of GB18030 can be valid UTF-8 too: 模式 reads as two odd Latin letters."""
    letters = set(NOT_ASCII.findall(text))
    return (
        all(letter < "\u0800" for letter in letters)
        and not all(WESTERN.match(letter) for letter in letters)
        and _attempt(data, "gb2312") is not None
    )


def _is_chinese(text: str) -> bool:
    """Nearly any bytes decode as GB18030, but other encodings come out as rare characters."""
    letters = Counter(NOT_ASCII.findall(text))
    rare = sum(n for letter, n in letters.items() if _is_rare(letter))
    uncommon = sum(n for letter, n in letters.items() if letter.encode("gb18030") >= SECOND_LEVEL)
    return rare <= RARE_SHARE * letters.total() and uncommon <= UNCOMMON_SHARE * letters.total()


def _is_rare(letter: str) -> bool:
    if letter.encode("gb2312", "ignore"):
        return "\u3040" <= letter <= "\u312f"  # kana and bopomofo: Japanese or Big5 bytes
    return unicodedata.category(letter) in ("Lo", "Co", "Cn")
