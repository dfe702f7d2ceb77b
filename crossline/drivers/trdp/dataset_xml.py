"""Reads the `data-set-list` of a TRDP XML file.

Makers' files often hold a data set that no stack could marshal. That is a warning, and becomes
a mistake only if a rig uses the data set.
"""

import re

from crossline.drivers.trdp import md
from crossline.drivers.trdp.attributes import Attributes, children
from crossline.drivers.trdp.dataset import CODES, COUNTERS, NUMBERED, VARIABLE, DataSet, Element
from crossline.files import XmlElement, suggest
from crossline.text import join, message

DEEPEST = 5


class _Flaw(Exception):
    def __init__(self, node: XmlElement, cause: str) -> None:
        self.node, self.cause = node, cause


class DataSetReader:
    def __init__(self, root: XmlElement, read: Attributes) -> None:
        self._read = read
        self._nodes: dict[int, XmlElement] = {}
        self._twins: dict[int, XmlElement] = {}
        self._built: dict[int, DataSet] = {}
        for node in children(root, "data-set-list", "data-set"):
            number = read.whole(node, "id")
            if (first := self._nodes.setdefault(number, node)) is not node:
                cause = message("trdp.data-set-twice", number=number, line=first.line_number)
                read.refuse(node, cause)
                self._twins[number] = node

    def data_sets(self) -> dict[int, DataSet]:
        return {number: self._build(number, ()) for number in self._nodes}

    def _build(self, number: int, within: tuple[int, ...]) -> DataSet:
        if number not in self._built:
            node = self._nodes[number]
            name = self._read.text(node, "name")
            try:
                built = DataSet(number, name, self._elements(node, (*within, number)))
                if built.depth > DEEPEST:
                    raise _Flaw(node, message("trdp.too-deep", limit=DEEPEST))
                if built.size > md.LONGEST:
                    raise _Flaw(node, message("trdp.too-large", size=built.size, limit=md.LONGEST))
            except _Flaw as flaw:
                cause = message("trdp.data-set-unusable", number=number, cause=flaw.cause)
                warning = self._read.about(flaw.node, cause)
                self._read.warnings.append(warning)
                built = DataSet(number, name, (), warning.text)
            if mistakes := self._read.within(node, self._twins.get(number)):
                built = DataSet(number, name, (), join((each.text for each in mistakes), "\n"))
            self._built[number] = built
        return self._built[number]

    def _elements(self, parent: XmlElement, within: tuple[int, ...]) -> tuple[Element, ...]:
        elements: dict[str, Element] = {}
        last = None
        for place, node in enumerate(children(parent, "element"), start=1):
            name = self._read.text(node, "name")
            while not name or name in elements:
                name += f"_{place}"
            count = self._read.whole(node, "array-size", 1)
            if count == VARIABLE and not (last and last.count == 1 and last.type in COUNTERS):
                raise _Flaw(node, message("trdp.no-count", name=name))
            scale = self._read.real(node, "scale", 1) or 1  # 0 is the stack's "not set"
            offset = self._read.real(node, "offset", 0)
            kind, unit = self._type(node, within), self._read.text(node, "unit")
            last = elements[name] = Element(name, kind, count, scale, offset, unit)
        return tuple(elements.values())

    def _type(self, node: XmlElement, within: tuple[int, ...]) -> str | DataSet:
        text = self._read.text(node, "type")
        if text in CODES:
            return text
        if not re.fullmatch(r"[0-9]{1,10}", text):
            raise _Flaw(
                node, message("trdp.unknown-type", text=text, hint=suggest(text.upper(), CODES))
            )
        number = int(text)
        if number in NUMBERED:
            return NUMBERED[number]
        if number not in self._nodes:
            raise _Flaw(node, message("trdp.no-such-type", number=number))
        if number in within:
            raise _Flaw(node, message("trdp.contains-itself", number=number))
        if len(within) > 10 * DEEPEST:
            raise _Flaw(node, message("trdp.chain-too-deep", limit=DEEPEST))
        nested = self._build(number, within)
        if nested.flaw or not nested.elements:
            raise _Flaw(node, message("trdp.contains-unusable", number=number))
        return nested
