"""Errors, split by who is at fault: the user's input or the bench. Never the equipment."""

from dataclasses import dataclass


def both(en: str, zh: str) -> str:
    """One message in English and Chinese."""
    return f"{en} / {zh}"


class CrosslineError(Exception):
    """An error whose message is written for the user."""


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with a file or request: where it is, and why."""

    cause: str
    file: str | None = None
    line: int | None = None
    place: str | None = None

    def __str__(self) -> str:
        where = self.file if self.line is None else f"{self.file or 'line'}:{self.line}"
        return ": ".join(part for part in (where, self.place, self.cause) if part)


class BadInput(CrosslineError):
    """A file or request was refused before anything ran. Holds all of its mistakes."""

    def __init__(self, *mistakes: Mistake | str) -> None:
        self.mistakes = tuple(Mistake(m) if isinstance(m, str) else m for m in mistakes)
        super().__init__(*self.mistakes)

    def __str__(self) -> str:
        return "\n".join(map(str, self.mistakes))


class BenchError(CrosslineError):
    """The bench failed: a card gone, a port taken, a database away."""
