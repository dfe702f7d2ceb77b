"""Data sets and their marshalling: big-endian, with no alignment and no gaps."""

import struct
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from crossline.drivers.common.frames import InvalidFrame
from crossline.text import message

CODES = {
    "BITSET8": "B",
    "CHAR8": "B",
    "UTF16": "H",
    "INT8": "b",
    "INT16": "h",
    "INT32": "i",
    "INT64": "q",
    "UINT8": "B",
    "UINT16": "H",
    "UINT32": "I",
    "UINT64": "Q",
    "REAL32": "f",
    "REAL64": "d",
    "TIMEDATE32": "I",
    "TIMEDATE48": "IH",
    "TIMEDATE64": "II",
    "BOOL8": "B",
    "ANTIVALENT8": "B",
    "UTF8": "B",
}
NUMBERED = dict(enumerate(list(CODES)[:16], start=1))
ENCODINGS = {"CHAR8": "utf-8", "UTF8": "utf-8", "UTF16": "utf-16-be"}
COUNTERS = ("INT8", "INT16", "INT32", "UINT8", "UINT16", "UINT32")
VARIABLE = 0

_STRUCTS = {name: struct.Struct(">" + code) for name, code in CODES.items()}


@dataclass(frozen=True)
class Element:
    """A `count` of `VARIABLE` means as many items as the element before says."""

    name: str
    type: "str | DataSet"
    count: int = 1
    scale: float = 1
    offset: float = 0
    unit: str = ""

    @property
    def item_size(self) -> int:
        return self.type.size if isinstance(self.type, DataSet) else _STRUCTS[self.type].size

    @property
    def encoding(self) -> str | None:
        return ENCODINGS.get(self.type) if isinstance(self.type, str) else None


@dataclass(frozen=True, eq=False)
class DataSet:
    """One with a `flaw` was in the file, but cannot be marshalled."""

    id: int
    name: str
    elements: tuple[Element, ...]
    flaw: str | None = None

    @cached_property
    def size(self) -> int:
        """In bytes, with every variable array empty."""
        return sum(element.item_size * element.count for element in self.elements)

    @cached_property
    def is_variable(self) -> bool:
        return any(e.count == VARIABLE for e in self.elements) or any(
            nested.is_variable for nested in self._nested
        )

    @cached_property
    def depth(self) -> int:
        return 1 + max((nested.depth for nested in self._nested), default=0)

    @property
    def _nested(self) -> list["DataSet"]:
        return [element.type for element in self.elements if isinstance(element.type, DataSet)]


def marshal(data_set: DataSet, values: Mapping[str, Any]) -> bytes:
    """Values are raw: no scale is applied. Text is `str`, and the longer times are pairs."""
    parts = []
    previous: Any = 0
    for element in data_set.elements:
        value = values[element.name]
        count = element.count or previous
        if element.encoding:
            parts.append(text_bytes(value, element.encoding, count * element.item_size))
        else:
            items = [value] if element.count == 1 else value
            if len(items) != count:
                raise InvalidFrame(
                    message("trdp.item-count", element=element.name, wanted=count, count=len(items))
                )
            parts += [_marshal_item(element, item) for item in items]
        previous = value
    return b"".join(parts)


def unmarshal(data_set: DataSet, data: bytes) -> dict[str, Any]:
    values, end = _unmarshal(data_set, data, 0)
    if end != len(data):
        raise InvalidFrame(
            message("trdp.data-size", data_set=data_set.id, size=end, count=len(data))
        )
    return values


def text_bytes(text: str, encoding: str, size: int) -> bytes:
    raw = text.encode(encoding)
    if len(raw) > size:
        raise InvalidFrame(message("trdp.text-too-long", text=text, size=size))
    return raw.ljust(size, b"\0")


def bytes_text(raw: bytes, encoding: str) -> str:
    return raw.decode(encoding, "backslashreplace").partition("\0")[0]


def _marshal_item(element: Element, item: Any) -> bytes:
    if isinstance(element.type, DataSet):
        return marshal(element.type, item)
    try:
        return _STRUCTS[element.type].pack(*(item if isinstance(item, list | tuple) else [item]))
    except (struct.error, OverflowError):
        raise InvalidFrame(
            message("trdp.bad-item", element=element.name, type=element.type, item=item)
        ) from None


def _unmarshal(data_set: DataSet, data: bytes, at: int) -> tuple[dict[str, Any], int]:
    values: dict[str, Any] = {}
    value: Any = 0
    for element in data_set.elements:
        count = element.count or value
        end = at + count * element.item_size
        if not at <= end <= len(data):
            raise InvalidFrame(message("trdp.no-room", count=count, element=element.name))
        if element.encoding:
            value, at = bytes_text(data[at:end], element.encoding), end
        else:
            items: list[Any] = []
            if isinstance(element.type, DataSet):
                for _ in range(count):
                    nested, at = _unmarshal(element.type, data, at)
                    items.append(nested)
            else:
                for item in _STRUCTS[element.type].iter_unpack(data[at:end]):
                    items.append(item[0] if len(item) == 1 else list(item))
                at = end
            value = items[0] if element.count == 1 else items
        values[element.name] = value
    return values, at
