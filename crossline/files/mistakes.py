"""Gathers a file's mistakes, so that they are all reported together."""

from collections.abc import Iterable
from typing import Self

from crossline.errors import BadInput, Mistake
from crossline.files import limits
from crossline.text import message


class Mistakes(list[Mistake]):
    """A list that refuses the file once it holds more different mistakes than anyone would read.

    Stopping there also bounds the time spent on suggestions, which are slow.
    """

    def __init__(self, mistakes: Iterable[Mistake] = ()) -> None:
        self._distinct: set[Mistake] = set()
        self.extend(mistakes)

    def append(self, mistake: Mistake) -> None:
        super().append(mistake)
        self._distinct.add(mistake)
        if len(self._distinct) > limits.MISTAKES:
            raise BadInput(*in_order(self))

    def extend(self, mistakes: Iterable[Mistake]) -> None:
        for mistake in mistakes:
            self.append(mistake)

    def __iadd__(self, mistakes: Iterable[Mistake]) -> Self:  # type: ignore[override,misc]
        self.extend(mistakes)
        return self


def in_order(mistakes: list[Mistake]) -> list[Mistake]:
    """By line, each once, and cut short at the limit."""
    ordered = sorted(dict.fromkeys(mistakes), key=lambda mistake: mistake.line or 0)
    if len(ordered) > limits.MISTAKES:
        last = ordered[limits.MISTAKES - 1]
        ordered[limits.MISTAKES :] = [Mistake(message("file.more-mistakes"), last.file, last.line)]
    return ordered
