"""Fills in a template's tags, with docxtpl and a small part of Jinja.

Jinja's sandbox keeps a template from Python, but not from a loop without end or a string of a
gigabyte. So tags may only name, compare, choose and repeat: no call, filter or arithmetic.
"""

import io
import re
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from typing import Any

from docx.shared import Mm
from docxtpl import DocxTemplate, InlineImage
from jinja2 import StrictUndefined, TemplateSyntaxError, nodes
from jinja2.sandbox import SandboxedEnvironment
from lxml import etree
from markupsafe import Markup, escape
from PIL import Image

from crossline.bench.report.render.word.markup import W
from crossline.bench.report.render.word.screening import place_of
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import quoted, unknown
from crossline.text import COMMA, Text, join, message

MAX_TAGS = 500
MAX_SECONDS = 20
"""Of processor time. docxtpl's patterns take very long over some contrived files."""

_ALLOWED = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Getattr, nodes.Const),
    *(nodes.If, nodes.CondExpr, nodes.For),
    *(nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
)
_WORDS = ("zh", "en", "lines")
_FIELD = ("label", "value")
_LOGO_ROOM = Mm(70), Mm(22)
_HOLD_TEXT = {W + tag for tag in ("t", "instrText", "delText", "delInstrText")}


@dataclass(frozen=True, eq=False)
class Words:
    """A variable. It prints in the document's language, or as `.zh`, `.en` or `.lines`."""

    shown: str
    zh: str
    en: str
    lines: str

    def __str__(self) -> str:
        return self.shown

    def __bool__(self) -> bool:
        return bool(self.shown)

    def __eq__(self, other: object) -> bool:
        return other in (self.shown, self.zh, self.en)


def fill_in(name: str, data: bytes, variables: Mapping[str, Any], logo: bytes | None) -> bytes:
    template = _Template(name, data)
    environment = SandboxedEnvironment(undefined=StrictUndefined, finalize=_as_text)
    filled = io.BytesIO()
    try:
        with _time_limit(name):
            shown = {**variables, "logo": _logo(template, logo) if logo else ""}
            template.render(shown, environment, autoescape=True)
            template.save(filled)
    except BadInput:
        raise
    except Exception as error:  # python-docx lets through whatever a missing part causes
        raise BadInput(Mistake(message("word.damaged", cause=cause_of(error)), name)) from None
    return filled.getvalue()


class _Template(DocxTemplate):  # type: ignore[misc]
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._name, self._tags = name, 0

    def render_properties(self, *_: object) -> None:
        """The bench sets them."""

    def render_xml_part(self, source: str, part: Any, variables: Any, environment: Any) -> str:
        source = source.replace("\n", " ")
        paragraphs = re.split("(?=<w:p[ >])", source)

        def mistake(cause: Text, line: int | None = None) -> Mistake:
            text = unescape(re.sub("<[^<>]*>", "", paragraphs[line - 1])) if line else ""
            place = join([place_of(part.partname), text.strip() and quoted(text.strip())], COMMA)
            return Mistake(cause, self._name, place=place)

        self._tags += len(re.findall("{[{%]", source))
        if self._tags > MAX_TAGS:
            raise BadInput(mistake(message("word.too-many-tags", limit=MAX_TAGS)))
        try:
            tree = environment.parse("\n".join(paragraphs))
        except TemplateSyntaxError as error:
            cause = message("word.bad-tag", detail=error.message)
            raise BadInput(mistake(cause, error.lineno)) from None
        if found := [mistake(cause, x.lineno) for x, cause in _flaws(tree, variables, None)]:
            raise BadInput(*dict.fromkeys(found))
        xml: str = super().render_xml_part(source, part, variables, environment)
        if not _is_sound(xml):
            raise BadInput(mistake(message("word.tags-break-layout")))
        return xml


def _flaws(
    parent: nodes.Node, variables: Mapping[str, Any], item: str | None
) -> Iterator[tuple[nodes.Node, Text]]:
    """In every branch, taken or not, so that a template that passes suits every report.

    `item` is the variable of the loop that `parent` is in.
    """
    known = [*variables, *filter(None, [item])]
    for node in parent.iter_child_nodes(exclude=("iter", "target")):
        match node:
            case nodes.For(
                target=nodes.Name(name=name), iter=nodes.Name(name="cover"), recursive=False
            ) if item is None and name not in variables:
                yield from _flaws(node, variables, name)
            case nodes.For():
                yield node, message("word.bad-loop")
            case nodes.Name() | nodes.Getattr() if path := _path(node):
                if cause := _unknown_path(path, known, variables, item):
                    yield node, cause
            case _ if isinstance(node, _ALLOWED) and not isinstance(node, nodes.Getattr):
                yield from _flaws(node, variables, item)
            case _:
                yield node, message("word.tag-not-allowed")


def _path(node: nodes.Node) -> list[str]:
    """`a.b.c` as a list, or nothing if it does not start with a name."""
    if isinstance(node, nodes.Getattr):
        return (start := _path(node.node)) and [*start, node.attr]
    return [node.name] if isinstance(node, nodes.Name) else []


def _unknown_path(
    path: list[str], known: list[str], variables: Mapping[str, Any], item: str | None
) -> Text | None:
    if path[0] not in known:
        return unknown("name", path[0], known)
    if path[0] == "cover":
        return message("word.bad-loop")
    starts = [f"{item}.{part}" for part in _FIELD] if path[0] == item else path[:1]
    has_words = path[0] == item or isinstance(variables[path[0]], Words)
    choices = starts + [f"{start}.{end}" for start in starts for end in _WORDS if has_words]
    return None if ".".join(path) in choices else unknown("name", ".".join(path), choices)


def _as_text(value: object) -> object:
    """With its braces spelt out, since docxtpl rewrites `{_{`, and fills some parts twice."""
    if isinstance(value, InlineImage):
        return value
    return Markup(str(escape(value)).replace("{", "&#123;").replace("}", "&#125;"))


def _is_sound(xml: str) -> bool:
    """docxtpl would mend broken XML by dropping some of it, and Word refuses text out of place."""
    try:
        root = etree.fromstring(xml.encode(), etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        return False
    return not any(
        (x.tail or "").strip() or (x.tag not in _HOLD_TEXT and (x.text or "").strip())
        for x in root.iter(f"{W}*")
    )


def _logo(template: DocxTemplate, data: bytes) -> InlineImage:
    """Saved afresh, since python-docx knows fewer kinds of JPEG than cameras make."""
    png = io.BytesIO()
    try:
        with Image.open(io.BytesIO(data)) as image:
            image.thumbnail((1600, 1600))
            image.convert("RGBA").save(png, "PNG")
    except (OSError, Image.DecompressionBombError):
        raise BadInput(message("report.bad-logo", logo="logo")) from None
    scale = min(_LOGO_ROOM[0] / image.width, _LOGO_ROOM[1] / image.height)
    return InlineImage(template, png, round(image.width * scale), round(image.height * scale))


@contextmanager
def _time_limit(name: str) -> Iterator[None]:
    """Documents are made on a process's main thread, the only one that a signal interrupts."""

    def refuse(*_: object) -> None:
        raise BadInput(Mistake(message("word.too-slow", seconds=MAX_SECONDS), name))

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGVTALRM, refuse)
    signal.setitimer(signal.ITIMER_VIRTUAL, MAX_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
