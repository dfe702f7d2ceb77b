"""YAML's values as Python's, each remembering where and how it was written."""

import math
import re
from typing import Any, Self

WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
INTEGER = re.compile(r"[-+]?[0-9]+|0x[0-9a-fA-F]+|0o[0-7]+")
DECIMAL = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
LONGEST_NUMBER = 40


class YamlMap(dict[Any, Any]):
    """A mapping, with its own line and that of each key."""

    def __init__(self, line_number: int = 1) -> None:
        self.line_number = line_number
        self.line_numbers: dict[Any, int] = {}


class YamlList(list[Any]):
    """A list, with its own line and that of each item."""

    def __init__(self, line_number: int = 1) -> None:
        self.line_number = line_number
        self.line_numbers: list[int] = []


class _AsWritten:
    """A number that may really be a name: clause 7.10 is not clause 7.1."""

    text: str

    def written(self, text: str) -> Self:
        self.text = text
        return self

    def __str__(self) -> str:
        return self.text


class WrittenInt(_AsWritten, int):
    pass


class WrittenFloat(_AsWritten, float):
    pass


def scalar(text: str) -> Any:
    """An unquoted value under YAML 1.2's core schema. Infinity and NaN stay words."""
    if text in WORDS:
        return WORDS[text]
    if len(text) > LONGEST_NUMBER:
        return text
    if INTEGER.fullmatch(text):
        whole = int(text, 0 if text[:2] in ("0x", "0o") else 10)
        return whole if str(whole) == text else WrittenInt(whole).written(text)
    if DECIMAL.fullmatch(text) and math.isfinite(number := float(text)):
        return number if str(number) == text else WrittenFloat(number).written(text)
    return text
