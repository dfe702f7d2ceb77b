"""Help for a name that was nearly right."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from crossline.files.text import narrow
from crossline.text import Text, message, translate

FEW = 8
LONGEST = 80


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return _nearest(narrow(word[:LONGEST]), tuple(known), cutoff)


@lru_cache(maxsize=256)  # a matrix meets the same typing mistake in each of its cases
def _nearest(word: str, known: tuple[str, ...], cutoff: float) -> str | None:
    by_folded = {name.casefold(): name for name in known}
    matches = get_close_matches(word.casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message: "; did you mean 'x'?", or nothing."""
    match = nearest(word, known)
    return message("file.hint-did-you-mean", name=match) if match else ""


def unknown(kind: str, word: str, known: Iterable[str]) -> Text:
    """A whole message, with the nearest name, or all of them when they are few."""
    names = list(known)
    hint = suggest(word, names)
    if not hint and 0 < len(names) <= FEW:
        hint = message("file.hint-use-one-of", names=", ".join(names))
    return message("file.unknown", kind=translate(kind), name=quoted(word), hint=hint)


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= LONGEST else text[:LONGEST] + "…")
