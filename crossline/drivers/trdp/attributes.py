"""Reads the attributes of a TRDP XML file, and gathers its mistakes."""

import math
import re
from xml.etree.ElementTree import Element

from crossline.errors import Mistake
from crossline.files import XmlElement
from crossline.files.nodes import DECIMAL
from crossline.text import message

LARGEST = 0xFFFFFFFF


class Attributes:
    """Names and keywords match in any case, as they do in the reference stack."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.mistakes: dict[Element, list[Mistake]] = {}
        self.warnings: list[Mistake] = []
        self._misspelt: set[tuple[XmlElement, str]] = set()

    def about(self, node: XmlElement, cause: str) -> Mistake:
        return Mistake(cause, self.file, node.line_number, node.tag)

    def refuse(self, node: XmlElement, cause: str) -> None:
        found = self.mistakes.setdefault(node, [])
        if (mistake := self.about(node, cause)) not in found:
            found.append(mistake)

    def within(self, *nodes: XmlElement | None) -> list[Mistake]:
        """The mistakes so far in these elements and in all that they hold."""
        inner = (each for node in nodes if node is not None for each in node.iter())
        return [mistake for each in inner for mistake in self.mistakes.get(each, ())]

    def misspelt(self, node: XmlElement, name: str, meant: str) -> None:
        self._misspelt.add((node, meant))
        self.refuse(node, message("trdp.unknown-attribute", name=name, meant=meant))

    def text(self, node: XmlElement | None, name: str) -> str:
        found = () if node is None else node.attrib.items()
        return next((value.strip() for key, value in found if key.lower() == name), "")

    def whole(
        self, node: XmlElement | None, name: str, default: int | None = None, highest: int = LARGEST
    ) -> int:
        """Required, unless it has a default."""
        text = self.text(node, name)
        if node is None or (not text and default is not None) or (node, name) in self._misspelt:
            return default or 0
        if re.fullmatch(r"[0-9]{1,10}", text) and int(text) <= highest:
            return int(text)
        # The reference stack reads 0x10 as 0, so the equipment would not agree with us on it.
        wrong = message("trdp.decimal-range", highest=highest, text=text)
        self.refuse(
            node,
            message(
                "trdp.bad-attribute",
                name=name,
                wrong=wrong if text else message("trdp.attribute-missing"),
            ),
        )
        return default or 0

    def real(self, node: XmlElement, name: str, default: float) -> float:
        text = self.text(node, name)
        value = float(text) if DECIMAL.fullmatch(text) else math.nan if text else default
        if value == 0 or 1e-30 < abs(value) < 1e30:
            return value
        self.refuse(node, message("trdp.bad-number", name=name, text=text))
        return default


def children(node: XmlElement, *path: str) -> list[XmlElement]:
    """The elements at the end of a path of tags, in whatever namespace."""
    found = [node]
    for tag in path:
        found = [
            child
            for parent in found
            for child in parent
            if isinstance(child, XmlElement) and child.tag.rpartition("}")[2] == tag
        ]
    return found


def child(node: XmlElement, *path: str) -> XmlElement | None:
    return next(iter(children(node, *path)), None)
