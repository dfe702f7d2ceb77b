"""What commands print, in the language that `CROSSLINE_LANG` names."""

import json
import sys
from typing import Any

from crossline.messages.documents import translated
from crossline.text import default_language, pick, printable


def local(text: object) -> str:
    """Control characters are spelt out, so that users' text cannot control the terminal."""
    return printable(pick(str(text), default_language()))


def say(*lines: object, error: bool = False) -> None:
    print(*map(local, lines), sep="\n", file=sys.stderr if error else sys.stdout, flush=True)


def print_json(document: Any, **layout: Any) -> None:
    """`document` may be a pydantic model."""
    if hasattr(document, "model_dump"):
        document = document.model_dump(mode="json")
    print(json.dumps(translated(document, default_language()), **layout))
