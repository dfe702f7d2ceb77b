"""A data set as flat, scaled channels: `display.sound`, `axles[2].speed`, `flags.bit0`."""

import struct
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from operator import getitem
from typing import Any, NamedTuple

from crossline.drivers.common.fields import ANTIVALENT, FLAG, Field, number
from crossline.drivers.common.frames import InvalidFrame
from crossline.drivers.trdp import dataset
from crossline.drivers.trdp.dataset import CODES, VARIABLE, DataSet, Element
from crossline.errors import cause_of
from crossline.text import message
from crossline.values import Value

Path = tuple[str | int, ...]
_FRACTIONS = {"TIMEDATE48": "ticks", "TIMEDATE64": "microseconds"}


class _Leaf(NamedTuple):
    name: str
    path: Path
    code: str
    field: Field
    element: Element


class DataSetLayout:
    """One `struct` does the work, unless the data set has a variable array.

    Of variable arrays, only text is a channel. The others are skipped, and sent empty.
    """

    def __init__(self, data_set: DataSet) -> None:
        self._data_set = data_set
        self._leaves = leaves = list(_leaves(data_set, "", (), not data_set.is_variable))
        self._struct = struct.Struct(">" + "".join(leaf.code for leaf in leaves))
        self._names = [leaf.name for leaf in leaves]
        self._blanks = [_blank(leaf, data_set) for leaf in leaves]
        self._reads = [(leaf.name, leaf.field.read) for leaf in leaves if leaf.field.read]
        self._writes = [
            (n, leaf.name, leaf.field.write) for n, leaf in enumerate(leaves) if leaf.field.write
        ]
        self._bits = [
            (f"{leaf.name}.bit{bit}", index, 1 << bit)
            for index, leaf in enumerate(leaves)
            if leaf.element.type == "BITSET8"
            for bit in range(8)
        ]
        self.fields = {leaf.name: leaf.field for leaf in leaves}
        self.fields |= {name: FLAG for name, _, _ in self._bits}

    def pack(self, values: Mapping[str, Value]) -> bytes:
        raw: list[Any] = list(map(values.get, self._names, self._blanks))
        try:
            for index, name, write in self._writes:
                if name in values:
                    raw[index] = write(raw[index])
            for name, index, mask in self._bits:
                if values.get(name):
                    raw[index] |= mask
            if self._data_set.is_variable:
                return self._pack_variable(raw)
            return self._struct.pack(*raw)
        except (struct.error, OverflowError, TypeError, ValueError) as error:
            cause = message(
                "trdp.cannot-carry",
                data_set=self._data_set.id,
                values=dict(values),
                cause=cause_of(error),
            )
            raise InvalidFrame(cause) from None

    def unpack(self, data: bytes) -> dict[str, Value | None]:
        raw: Any
        if self._data_set.is_variable:
            tree: Any = dataset.unmarshal(self._data_set, data)
            raw = [reduce(getitem, leaf.path, tree) for leaf in self._leaves]
        elif len(data) == self._struct.size:
            raw = self._struct.unpack(data)
        else:
            raise InvalidFrame(
                message(
                    "trdp.data-size",
                    data_set=self._data_set.id,
                    size=self._struct.size,
                    count=len(data),
                )
            )
        values = dict(zip(self._names, raw, strict=True))
        for name, read in self._reads:
            values[name] = read(values[name])
        for name, index, mask in self._bits:
            values[name] = bool(raw[index] & mask)
        return values

    def _pack_variable(self, raw: list[Any]) -> bytes:
        tree: Any = dataset.unmarshal(self._data_set, bytes(self._data_set.size))
        for leaf, value in zip(self._leaves, raw, strict=True):
            reduce(getitem, leaf.path[:-1], tree)[leaf.path[-1]] = value
        return dataset.marshal(self._data_set, tree)


def _blank(leaf: _Leaf, data_set: DataSet) -> object:
    """Zero on the wire. With an offset, the value 0 might not even fit."""
    if leaf.element.encoding:
        return "" if data_set.is_variable else b""
    return 0


def _leaves(data_set: DataSet, prefix: str, above: Path, fixed: bool) -> Iterator[_Leaf]:
    for element in data_set.elements:
        name, path = prefix + element.name, (*above, element.name)
        if element.encoding:
            size = element.count * element.item_size
            field = _text(element.encoding, size) if fixed else Field(str)
            yield _Leaf(name, path, f"{size}s", field, element)
        elif element.count == 1:
            yield from _item(element, name, path, fixed)
        elif element.count != VARIABLE:
            for index in range(element.count):
                yield from _item(element, f"{name}[{index}]", (*path, index), fixed)


def _item(element: Element, name: str, path: Path, fixed: bool) -> Iterator[_Leaf]:
    kind = element.type
    if isinstance(kind, DataSet):
        yield from _leaves(kind, name + ".", path, fixed)
    elif kind in _FRACTIONS:
        for index, part in enumerate(("seconds", _FRACTIONS[kind])):
            code = CODES[kind][index]
            yield _Leaf(f"{name}.{part}", (*path, index), code, number(code), element)
    elif kind == "BOOL8":
        yield _Leaf(name, path, "?", Field(bool) if fixed else FLAG, element)
    elif kind == "ANTIVALENT8":
        yield _Leaf(name, path, "B", ANTIVALENT, element)
    else:
        field = replace(number(CODES[kind], element.scale, element.offset), unit=element.unit)
        yield _Leaf(name, path, CODES[kind], field, element)


def _text(encoding: str, size: int) -> Field:
    return Field(
        str,
        read=lambda raw: dataset.bytes_text(raw, encoding),
        write=lambda text: dataset.text_bytes(str(text), encoding, size),
    )
