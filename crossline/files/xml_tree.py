"""XML with line numbers, without entities, and of bounded size."""

import codecs
import re
from typing import Any, cast
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from crossline.errors import BadInput, Mistake
from crossline.files import limits
from crossline.files.hints import quoted
from crossline.files.text import decode
from crossline.text import message

WESTERN = re.compile(rb"<\?xml[^>]{0,80}encoding=.(iso-8859-1|windows-1252)['\"]", re.IGNORECASE)


class XmlElement(Element):
    line_number = 1


def read_xml(name: str, data: bytes) -> XmlElement:
    # Editors change the encoding and leave the declaration, so the bytes decide first.
    western = WESTERN.match(data.removeprefix(codecs.BOM_UTF8))
    builder = _Builder(name)
    text = decode(name, data, fallback="cp1252" if western else None)
    if not text.strip():
        raise BadInput(Mistake(message("file.empty"), name, 1))
    try:
        builder.parser.feed(text)
        return cast(XmlElement, builder.parser.close())
    except DefusedXmlException:
        raise builder.refusal(message("file.xml-entity")) from None
    except ParseError as error:
        cause = message("file.bad-xml", detail=ErrorString(error.code))
        line, column = error.position
        if "invalid token" in cause:
            cause += message(
                "file.at", text=quoted(text.split("\n")[line - 1][column : column + 20])
            )
        raise BadInput(Mistake(cause, name, line)) from None


class _Builder(TreeBuilder):
    def __init__(self, name: str) -> None:
        super().__init__(element_factory=XmlElement)
        self.name = name
        self.depth = self.elements = 0
        self.parser: Any = DefusedXMLParser(target=self)
        self.expat = self.parser.parser
        # Defaults from a DTD would be copied into every element.
        self.expat.specified_attributes = True

    def refusal(self, cause: str) -> BadInput:
        return BadInput(Mistake(cause, self.name, self.expat.CurrentLineNumber))

    def start(self, tag: Any, attributes: Any, /) -> Element:
        self.depth += 1
        self.elements += 1
        if self.depth > limits.NESTING:
            raise self.refusal(message("file.too-deep", limit=limits.NESTING))
        if self.elements > limits.VALUES:
            raise self.refusal(message("file.too-many-elements", limit=limits.VALUES))
        element = cast(XmlElement, super().start(tag, attributes))
        element.line_number = self.expat.CurrentLineNumber
        return element

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag)
