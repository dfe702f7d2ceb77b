"""Figures as bitmaps, since WPS and older Word do not draw SVG."""

import io
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

import typst
from PIL import Image

from crossline.bench.report.glyphs import FONT
from crossline.errors import BenchError
from crossline.text import message

PIXELS = 1300
"""Across a figure: about 190 to the inch on A4."""
_AT_ONCE = 16
_EMU = 635  # in a twentieth of a point
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_SOURCE = f"""#set page(width: {PIXELS}pt, height: auto, margin: 0pt)
#set text(font: "Noto Sans CJK SC")
#for svg in json(bytes(sys.inputs.figures)) {{
  page(image(bytes(svg), format: "svg", width: 100%))
}}""".encode()


@dataclass(frozen=True)
class Bitmap:
    data: bytes
    kind: str
    width: int
    height: int


def rasterise(svgs: Sequence[str]) -> Iterator[Bitmap]:
    for start in range(0, len(svgs), _AT_ONCE):
        some = svgs[start : start + _AT_ONCE]
        try:
            # Its types allow a source in memory only beside fonts named in bytes.
            drawn = typst.compile(  # type: ignore[call-overload]
                _SOURCE,
                font_paths=[str(FONT.parent)],
                ignore_system_fonts=True,
                format="png",
                ppi=72,
                sys_inputs={"figures": json.dumps(some)},
            )
        except typst.TypstError as error:
            raise BenchError(message("report.typesetting", detail=error.message)) from error
        for svg, png in zip(some, drawn if isinstance(drawn, list) else [drawn], strict=True):
            yield _packed(png, is_photograph="data:image/jpeg" in svg)


def _packed(png: bytes, *, is_photograph: bool) -> Bitmap:
    with Image.open(io.BytesIO(png)) as image:
        if not is_photograph:
            return Bitmap(png, "png", *image.size)
        jpeg = io.BytesIO()
        image.convert("RGB").save(jpeg, "JPEG", quality=88)
        return Bitmap(jpeg.getvalue(), "jpeg", *image.size)


def drawing(bitmap: Bitmap, relation: str, id: int, caption: str, room: tuple[int, int]) -> str:
    """A run with the picture, as large as fits the `room`."""
    scale = _EMU * min(room[0] / bitmap.width, room[1] / bitmap.height)
    extent = f'cx="{round(bitmap.width * scale)}" cy="{round(bitmap.height * scale)}"'
    name = f'id="{id}" name="Figure {id}"'
    return (
        f"<w:r><w:drawing><wp:inline><wp:extent {extent}/>"
        f'<wp:docPr {name} descr="{escape(caption)}"/>'
        f'<a:graphic xmlns:a="{_DRAWING}/main"><a:graphicData uri="{_DRAWING}/picture">'
        f'<pic:pic xmlns:pic="{_DRAWING}/picture">'
        f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch>'
        f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
