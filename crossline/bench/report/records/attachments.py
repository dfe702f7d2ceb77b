"""The files of an entry: what is accepted, and a photograph as a report shows it."""

import hashlib
import io
import warnings
import zipfile
from pathlib import PurePosixPath

from PIL import Image, ImageOps

from crossline.bench.model.entries import Attachment
from crossline.errors import BadInput, Mistake
from crossline.text import message, printable

PIXELS = 60_000_000
NAME_LENGTH = 200
_PHOTOGRAPHS = (".jpg", ".jpeg", ".png")
_ZIPPED = (".zip", ".docx", ".xlsx", ".pptx")
_SHOWN = (1200, 900)


def describe(name: str, data: bytes, most_bytes: int) -> Attachment:
    """Refuses a file that an assessor could not open as what its name says."""
    name = printable(name.replace("\\", "/").rpartition("/")[2]).strip()
    suffix = PurePosixPath(name).suffix.lower()
    if cause := _fault(name, suffix, data, most_bytes):
        raise BadInput(Mistake(cause, name[:NAME_LENGTH] or None))
    digest = hashlib.sha256(data).hexdigest()
    return Attachment(name=name, sha256=digest, size=len(data), photograph=suffix in _PHOTOGRAPHS)


def _fault(name: str, suffix: str, data: bytes, most_bytes: int) -> str | None:
    if not 0 < len(name) <= NAME_LENGTH:
        return message("entry.file-name", limit=NAME_LENGTH)
    if not 0 < len(data) <= most_bytes:
        return message("entry.file-size", size=len(data), limit=most_bytes)
    if suffix in _PHOTOGRAPHS:
        try:
            as_shown(data)
        except Exception:  # a decoder can raise nearly anything
            return message("entry.bad-photograph", limit=PIXELS // 10**6)
    is_cut_pdf = suffix == ".pdf" and not (b"%PDF-" in data[:1024] and b"%%EOF" in data[-4096:])
    if is_cut_pdf or (suffix in _ZIPPED and not zipfile.is_zipfile(io.BytesIO(data))):
        return message("entry.damaged-file", suffix=suffix)
    return None


def as_shown(data: bytes) -> bytes:
    """A small upright JPEG, without the camera's metadata."""
    with warnings.catch_warnings(action="ignore"):
        image = Image.open(io.BytesIO(data), formats=("JPEG", "PNG"))
    if image.width * image.height > PIXELS:
        raise ValueError
    image.thumbnail((max(_SHOWN), max(_SHOWN)))
    upright = ImageOps.contain(ImageOps.exif_transpose(image), _SHOWN).convert("RGBA")
    page, target = Image.new("RGB", upright.size, "white"), io.BytesIO()
    page.paste(upright, mask=upright)
    page.save(target, "JPEG", quality=80)
    return target.getvalue()
