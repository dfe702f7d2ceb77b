"""The report's font, and what it can draw. PDF/A refuses a page with a missing glyph."""

import re
import struct
from functools import cache
from pathlib import Path

import noto_cjk_sans_otc

FONT = Path(str(noto_cjk_sans_otc.FONT_PATH))
_FULL_UNICODE = (3, 10)


def drawable(text: str) -> str:
    """Name each character that the font lacks, as `[U+1F686]`."""
    return _missing().sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


@cache
def _missing() -> re.Pattern[str]:
    """Read the character map (OpenType `cmap`, format 12) of the collection's first font."""
    data = FONT.read_bytes()
    (font,) = struct.unpack_from(">I", data, 12)
    (cmap,) = struct.unpack_from(">I", data, data.index(b"cmap", font) + 8)
    (count,) = struct.unpack_from(">H", data, cmap + 2)
    maps = struct.iter_unpack(">HHI", data[cmap + 4 : cmap + 4 + 8 * count])
    start = cmap + next(offset for *encoding, offset in maps if tuple(encoding) == _FULL_UNICODE)
    (count,) = struct.unpack_from(">I", data, start + 12)
    groups = struct.iter_unpack(">III", data[start + 16 : start + 16 + 12 * count])
    ranges = "".join(f"\\U{first:08x}-\\U{last:08x}" for first, last, _ in groups)
    return re.compile(f"[^\\n{ranges}]")
