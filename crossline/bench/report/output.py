"""An output file that a failed export does not change."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from crossline.errors import BadInput, Mistake, cause_of
from crossline.text import message


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """A file to write. Whatever was at `path` stays as it was unless the writing succeeds."""
    if path.is_dir():
        raise BadInput(Mistake(message("file.is-a-folder"), str(path)))
    if not path.parent.is_dir():
        raise BadInput(Mistake(message("file.no-folder"), str(path)))
    with tempfile.TemporaryFile() as draft:
        yield draft
        draft.seek(0)
        try:
            # Copied, not renamed, so that the path may be a pipe such as /dev/stdout.
            with path.open("wb") as file:
                shutil.copyfileobj(draft, file)
        except OSError as error:
            raise BadInput(
                Mistake(message("file.not-written", cause=cause_of(error)), str(path))
            ) from None
