"""A workbook with nothing but its cells, for when openpyxl stops at a part that nobody reads.

Other programs write empty styles, filters and drawings that Excel passes over.
"""

import io
import zipfile
from xml.etree.ElementTree import Element, SubElement, tostring

from defusedxml.ElementTree import fromstring

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
# For each element, the children and the attributes that bear on a cell's text.
KEPT: dict[str, tuple[str, str]] = {
    "workbook": ("workbookPr sheets", ""),
    "workbookPr": ("", "date1904"),
    "worksheet": ("sheetData mergeCells", ""),
    "row": ("c", "r"),
    "r": ("rPr t", ""),
    "rPr": ("strike", ""),
    "si": ("r t", ""),
    "is": ("r t", ""),
    "styleSheet": ("numFmts fonts cellXfs", ""),
    "fonts": ("font", ""),
    "font": ("strike", ""),
    "xf": ("", "numFmtId fontId"),
}
PARTS = ("workbook", "worksheet", "sst", "styleSheet")


def only_cells(data: bytes) -> bytes:
    """Its unpacked size must have been checked."""
    rebuilt = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as given, zipfile.ZipFile(rebuilt, "w") as archive:
        for name in given.namelist():
            if not name.startswith(("docProps/", "xl/worksheets/_rels/")):
                archive.writestr(name, _part(given.read(name)))
    return rebuilt.getvalue()


def _part(content: bytes) -> bytes:
    if MAIN.strip("{}").encode() not in content[:2000]:
        return content
    root = fromstring(content)
    if root.tag.removeprefix(MAIN) not in PARTS:
        return content
    for element in root.iter():
        _trim(element)
    if root.tag == MAIN + "styleSheet":  # each style now has the first fill and border
        SubElement(
            SubElement(SubElement(root, MAIN + "fills"), MAIN + "fill"), MAIN + "patternFill"
        )
        SubElement(SubElement(root, MAIN + "borders"), MAIN + "border")
    return bytes(tostring(root))


def _trim(element: Element) -> None:
    if kept := KEPT.get(element.tag.removeprefix(MAIN)):
        tags, attributes = (names.split() for names in kept)
        element[:] = [child for child in element if child.tag.removeprefix(MAIN) in tags]
        element.attrib = {key: value for key, value in element.items() if key in attributes}
