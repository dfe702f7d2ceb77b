"""Errors, split by who is at fault: the user's input or the bench. Never the equipment."""

import errno
from contextlib import suppress
from dataclasses import dataclass, fields
from typing import Any

from crossline.messages.documents import with_codes
from crossline.text import COLON, Text, join, message


class CrosslineError(Exception):
    """An error whose message is written for the user."""


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with a file or request: where it is, and why."""

    cause: str
    file: str | None = None
    line: int | None = None
    place: str | None = None

    @property
    def text(self) -> Text:
        where = self.file
        if self.line is not None:
            where = f"{where}:{self.line}" if where else message("file.line", number=self.line)
        # Editors find `file:line: ` only with this very colon, in either language.
        return join([where, join([self.place, self.cause], COLON)], ": ")

    def document(self) -> dict[str, Any]:
        return with_codes({field.name: getattr(self, field.name) for field in fields(Mistake)})

    def __str__(self) -> Text:
        return self.text


class BadInput(CrosslineError):
    """A file or request was refused before anything ran. Holds all of its mistakes."""

    def __init__(self, *mistakes: Mistake | str) -> None:
        self.mistakes = tuple(Mistake(m) if isinstance(m, str) else m for m in mistakes)
        super().__init__(*self.mistakes)

    def __str__(self) -> Text:
        return join((mistake.text for mistake in self.mistakes), "\n")


class BenchError(CrosslineError):
    """The bench failed: a card gone, a port taken, a database away."""


def cause_of(error: BaseException) -> Text:
    """Our own message, or else a library's words. Those must go inside a message of ours."""
    text = str(error)
    if isinstance(text, Text) or isinstance(error, CrosslineError):
        return Text.of(text)
    if isinstance(error, OSError) and error.strerror:
        text = error.strerror
        with suppress(KeyError):
            return message(f"system.{errno.errorcode[error.errno or 0]}", detail=text)
    return Text(text or type(error).__name__)


def unexpected(error: BaseException) -> Text:
    """For an error that may be a fault in the code: the bench's, or a lab's own driver's."""
    if isinstance(error, CrosslineError):
        return cause_of(error)
    return message("system.unexpected", kind=type(error).__name__, detail=str(error))
