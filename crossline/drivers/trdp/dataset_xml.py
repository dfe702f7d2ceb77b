"""Reads the `data-set-list` of a TRDP XML file.

Makers' files often hold a data set that no stack could marshal. That is a warning, and becomes
a mistake only if a rig uses the data set.
"""

import re

from crossline.drivers.trdp import md
from crossline.drivers.trdp.attributes import Attributes, children
from crossline.drivers.trdp.dataset import CODES, COUNTERS, NUMBERED, VARIABLE, DataSet, Element
from crossline.files import XmlElement, suggest

DEEPEST = 5


class _Flaw(Exception):
    def __init__(self, node: XmlElement, cause: str) -> None:
        self.node, self.cause = node, cause


class DataSetReader:
    def __init__(self, root: XmlElement, read: Attributes) -> None:
        self._read = read
        self._nodes: dict[int, XmlElement] = {}
        self._built: dict[int, DataSet] = {}
        for node in children(root, "data-set-list", "data-set"):
            number = read.whole(node, "id")
            if (first := self._nodes.setdefault(number, node)) is not node:
                read.refuse(node, f"data set {number} is already defined at line {first.line}")

    def data_sets(self) -> dict[int, DataSet]:
        return {number: self._build(number, ()) for number in self._nodes}

    def _build(self, number: int, within: tuple[int, ...]) -> DataSet:
        if number not in self._built:
            node = self._nodes[number]
            name = self._read.text(node, "name")
            try:
                built = DataSet(number, name, self._elements(node, (*within, number)))
                if built.depth > DEEPEST:
                    raise _Flaw(node, f"it nests more than {DEEPEST} levels deep")
                if built.size > md.LONGEST:
                    raise _Flaw(node, f"it has {built.size} bytes, and the limit is {md.LONGEST}")
            except _Flaw as flaw:
                cause = f"data set {number} cannot be used: {flaw.cause}"
                warning = self._read.about(flaw.node, cause)
                self._read.warnings.append(warning)
                built = DataSet(number, name, (), str(warning))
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
                raise _Flaw(node, f"no count comes before the variable array '{name}'")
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
            raise _Flaw(node, f"unknown type '{text}'{suggest(text.upper(), CODES)}")
        number = int(text)
        if number in NUMBERED:
            return NUMBERED[number]
        if number not in self._nodes:
            raise _Flaw(node, f"{number} is neither a type nor a data set of this file")
        if number in within:
            raise _Flaw(node, f"data set {number} contains itself")
        if len(within) > 10 * DEEPEST:
            raise _Flaw(node, f"it is part of a chain more than {DEEPEST} levels deep")
        nested = self._build(number, within)
        if nested.flaw or not nested.elements:
            raise _Flaw(node, f"it contains data set {number}, which is empty or cannot be used")
        return nested
