"""Refuses a Word file that is broken or too large, or that would run or fetch something."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from lxml import etree

from crossline.bench.report.render.word.markup import W
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import quoted
from crossline.text import Text, message

MAX_PARTS = 500
MAX_UNPACKED = 16 << 20
MAX_XML = 4 << 20

# Only what is listed is taken, so a new way of embedding a program is refused too.
RELATIONS = frozenset(
    """officeDocument core-properties extended-properties custom-properties thumbnail styles
    stylesWithEffects settings webSettings fontTable font theme numbering header footer footnotes
    endnotes image hdphoto customXml customXmlProps glossaryDocument printerSettings people
    comments commentsExtended commentsIds commentsExtensible classificationlabels""".split()  # noqa: SIM905
)
FIELDS = frozenset(
    """PAGE NUMPAGES SECTION SECTIONPAGES TOC PAGEREF REF NOTEREF STYLEREF SEQ DATE TIME CREATEDATE
    SAVEDATE PRINTDATE TITLE SUBJECT AUTHOR DOCPROPERTY SYMBOL EQ IF = FORMTEXT
    FORMCHECKBOX""".split()  # noqa: SIM905
)
_WEB = "(?:https?://|mailto:)"
_LINK_FIELD = re.compile(rf'HYPERLINK\s+(?:\\l\s|"?{_WEB})', re.IGNORECASE)
_FIELD_NAME = re.compile(r"=|[^\s\\]*")
_NESTED = "…"
_VML = "{urn:schemas-microsoft-com:vml}"
_PLACES = {
    "document": Text("main text", "正文"),
    "header": Text("header", "页眉"),
    "footer": Text("footer", "页脚"),
    "footnotes": Text("footnotes", "脚注"),
}


def place_of(part: str) -> str:
    """As Word's users know it, where they do."""
    return _PLACES.get(PurePosixPath(part).name.partition(".")[0].rstrip("0123456789"), part)


def screen(name: str, data: bytes) -> None:
    mistakes = [
        Mistake(cause, name, place=place_of(part))
        for part, root in _xml_parts(name, data)
        for cause in _dangers(root)
    ]
    if mistakes:
        raise BadInput(*list(dict.fromkeys(mistakes))[:20])


def field_codes(root: Any) -> Iterator[str]:
    """Word splits a code over runs, and lets one field compute part of another's code."""
    open_fields: list[list[str] | None] = []  # None once its code has ended
    for element in root.iter(f"{W}*"):
        tag = element.tag.removeprefix(W)
        code = open_fields[-1] if open_fields else None
        step = element.get(W + "fldCharType") if tag == "fldChar" else None
        if code is not None and (tag == "fldSimple" or step == "begin"):
            code.append(_NESTED)
        if tag == "fldSimple":
            yield element.get(W + "instr", "")
        elif step == "begin":
            open_fields.append([])
        elif step and open_fields:
            if code is not None:
                yield "".join(code)
            open_fields[-1:] = [] if step == "end" else [None]
        elif code is not None and tag in ("instrText", "t"):
            code.append(element.text or "")
        elif tag in ("instrText", "delInstrText"):
            yield element.text or ""
    yield from ("".join(code) for code in open_fields if code is not None)


def _xml_parts(name: str, data: bytes) -> Iterator[tuple[str, Any]]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    parts = _unpacked(name, data)
    # A part is XML by its content, since its name may be anything.
    markup = {
        part: x
        for part, x in parts.items()
        if x[:200].strip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n")[:1] in b"<"
    }
    if sum(map(len, markup.values())) > MAX_XML:
        raise BadInput(Mistake(message("word.too-much-text", limit=MAX_XML >> 20), name))
    for part, content in markup.items():
        if not content:
            continue
        try:
            root = etree.fromstring(content, parser)
        except etree.XMLSyntaxError as error:
            raise BadInput(
                Mistake(message("word.damaged", cause=str(error)), name, place=part)
            ) from None
        if root.getroottree().docinfo.doctype and not part.endswith(".svg"):
            raise BadInput(Mistake(message("file.xml-entity"), name, place=part))
        yield part, root


def _unpacked(name: str, data: bytes) -> dict[str, bytes]:
    def refusal(cause: Text) -> BadInput:
        return BadInput(Mistake(cause, name))

    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(message("word.old-format"))
    if not data.startswith(b"PK"):
        raise refusal(message("word.not-docx"))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if len(members) > MAX_PARTS or sum(x.file_size for x in members) > MAX_UNPACKED:
                raise refusal(message("word.too-large", limit=MAX_UNPACKED >> 20, parts=MAX_PARTS))
            if any(
                x.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for x in members
            ):
                raise refusal(message("word.not-docx"))
            # With a count, a member that lies about its size is not unpacked past it.
            return {x.filename: archive.open(x).read(x.file_size + 1) for x in members}
    except BadInput:
        raise
    except Exception as error:  # zipfile lets through whatever its parts raise
        raise refusal(message("word.damaged", cause=cause_of(error))) from None


def _dangers(root: Any) -> Iterator[Text]:
    for element in root.iter("{*}Default", "{*}Override"):
        content = element.get("ContentType", "").lower()
        if "macroenabled" in content or "vbaproject" in content:
            yield message("word.macros")
        elif content.endswith(".main+xml") and ".document." not in content:
            yield message("word.not-docx")
    for relation in root.iter("{*}Relationship"):
        kind, target = relation.get("Type", "").rpartition("/")[2], relation.get("Target", "")
        if kind == "hyperlink" and re.match(f"#|{_WEB}", target, re.IGNORECASE):
            continue  # only a reader's click follows it
        if relation.get("TargetMode", "Internal") != "Internal":
            yield message("word.external", target=quoted(target))
        elif kind not in RELATIONS:
            yield message("word.embedded", kind=quoted(kind), target=quoted(target))
    for shape in root.iter(f"{_VML}*"):
        for attribute, target in shape.items():
            if target and etree.QName(attribute).localname in ("src", "href", "althref"):
                yield message("word.external", target=quoted(target))
    if next(root.iter(W + "mailMerge"), None) is not None:
        yield message("word.embedded", kind=quoted("mailMerge"), target=quoted("settings.xml"))
    for code in filter(None, map(str.strip, field_codes(root))):
        field = next(_FIELD_NAME.finditer(code))[0].upper()
        if "{" in code:
            yield message("word.tag-in-field", code=quoted(code))
        elif field not in FIELDS and not _LINK_FIELD.match(code):
            yield message("word.field", code=quoted(code))
