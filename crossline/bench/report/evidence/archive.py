"""Reads a zip that is not trusted. No member's name ever becomes a path."""

import hashlib
import stat
import tempfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import ValidationError

from crossline.errors import cause_of
from crossline.files import cause_of_detail
from crossline.text import message

MEMBERS = 200_000
DOCUMENT_BYTES = 512 << 20
"""The largest member that is read into memory."""
EXPANSION, SPARE_BYTES = 100, 256 << 20
"""All members together unpack to at most this many times the zip's size, and this much more."""

_CHUNK = 1 << 20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


class Flaw(Exception):
    """Why a bundle is not valid, and the member concerned if there is one."""

    def __init__(self, file: str | None, cause: str) -> None:
        super().__init__(file, cause)
        self.file, self.cause = file, cause


@contextmanager
def as_flaw_of(file: str) -> Iterator[None]:
    """Any error in reading an untrusted file is reported as a flaw of that file."""
    try:
        yield
    except Flaw:
        raise
    except ValidationError as error:
        first = error.errors()[0]
        raise Flaw(
            file,
            message(
                "bundle.malformed",
                place=".".join(map(str, first["loc"])),
                cause=cause_of_detail(first),
            ),
        ) from None
    except Exception as error:
        raise Flaw(
            file,
            message(
                "bundle.unusable",
                kind=type(error).__name__,
                cause=cause_of(error) if len(str(error)) <= 300 else str(error)[:300],
            ),
        ) from None


class Archive:
    def __init__(self, path: Path) -> None:
        try:
            self._zip = zipfile.ZipFile(path)
        except _DAMAGE as error:
            raise Flaw(None, message("bundle.not-a-zip", cause=cause_of(error))) from None
        self._size = path.stat().st_size
        # Packing a folder again adds entries for its folders, which hold nothing.
        self._infos = [i for i in self._zip.infolist() if i.file_size or not _is_folder(i)]
        self.sizes = {info.orig_filename: info.file_size for info in self._infos}

    def close(self) -> None:
        self._zip.close()

    def hazards(self) -> Iterator[Flaw]:
        """Whatever would harm a reader, or let two readers see different contents."""
        if len(self._infos) > MEMBERS:
            yield Flaw(None, message("bundle.too-many-files", limit=MEMBERS))
            return
        if sum(info.file_size for info in self._infos) > EXPANSION * self._size + SPARE_BYTES:
            largest = max(self.sizes, key=self.sizes.__getitem__)
            yield Flaw(largest, message("bundle.unpacks-too-large"))
        names = Counter(info.orig_filename for info in self._infos)
        yield from (Flaw(name, message("bundle.twice")) for name, n in names.items() if n > 1)
        for info in self._infos:
            name = info.orig_filename
            if not _stays_inside(name) or name != info.filename:
                yield Flaw(name, message("bundle.unsafe-name"))
            elif stat.S_IFMT(info.external_attr >> 16) not in (0, stat.S_IFREG):
                yield Flaw(name, message("bundle.not-a-file"))
            elif info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                yield Flaw(name, message("bundle.compression"))

    def sha256(self, name: str) -> str:
        digest = hashlib.sha256()
        for chunk in self._chunks(name):
            digest.update(chunk)
        return digest.hexdigest()

    def read(self, name: str) -> bytes:
        if self.sizes.get(name, 0) > DOCUMENT_BYTES:
            raise Flaw(name, message("bundle.too-large", limit=DOCUMENT_BYTES >> 20))
        return b"".join(self._chunks(name))

    @contextmanager
    def unpacked(self, name: str) -> Iterator[Path]:
        with tempfile.NamedTemporaryFile() as file:
            file.writelines(self._chunks(name))
            file.flush()
            yield Path(file.name)

    def _chunks(self, name: str) -> Iterator[bytes]:
        """zipfile stops at the size declared, whatever the compressed stream holds."""
        if name not in self.sizes:
            raise Flaw(name, message("bundle.missing"))
        try:
            with self._zip.open(name) as member:
                while chunk := member.read(_CHUNK):
                    yield chunk
        except _DAMAGE as error:
            raise Flaw(name, message("bundle.damaged", cause=cause_of(error))) from None


def _stays_inside(name: str) -> bool:
    return not {"", ".", ".."} & set(name.split("/")) and not set(name) & set("\\:\0")


def _is_folder(info: zipfile.ZipInfo) -> bool:
    return info.orig_filename.endswith("/") and _stays_inside(info.orig_filename[:-1])
