"""Text in two languages, and text made safe to show."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from crossline.bench.report.formats import Language

# Controls, lone surrogates, what XML forbids, and the marks that reverse the order of reading.
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff\u202a-\u202e\u2066-\u2069]"
)


class Bilingual(Protocol):
    @property
    def en(self) -> str: ...
    @property
    def zh(self) -> str: ...


@dataclass(frozen=True)
class Phrase:
    en: str
    zh: str

    def format(self, **values: "Words | int") -> "Phrase":
        """Fill in `{name}`. Call it on the bench's own wording only, never on a user's."""
        phrases = {k: phrase(str(v) if isinstance(v, int) else v) for k, v in values.items()}
        return Phrase(
            self.en.format_map({name: value.en for name, value in phrases.items()}),
            self.zh.format_map({name: value.zh for name, value in phrases.items()}),
        )


Words = str | Bilingual
SPACE = Phrase(" ", "")
COMMA = Phrase(", ", "、")
SEMICOLON = Phrase("; ", "；")


def phrase(words: Words) -> Phrase:
    return Phrase(words, words) if isinstance(words, str) else Phrase(words.en, words.zh)


def join(parts: Iterable[Words | None], between: Words = SPACE) -> Phrase:
    """Join the parts that are not empty, in each language."""
    kept = [phrase(part) for part in parts if part]
    gap = phrase(between)
    return Phrase(gap.en.join(p.en for p in kept if p.en), gap.zh.join(p.zh for p in kept if p.zh))


def plain(text: str) -> str:
    """Spell out unprintable characters, as `\\x1b`, so that nothing is hidden and nothing acts."""
    return _UNPRINTABLE.sub(lambda found: _spell(ord(found[0])), text)


def _spell(code: int) -> str:
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def versions(words: Words, language: Language) -> list[str]:
    """The text to show: one version, or Chinese and then English where they differ."""
    both = phrase(words)
    wanted = {"en": [both.en], "zh": [both.zh], "both": [both.zh, both.en]}[language]
    return [plain(text) for text in dict.fromkeys(wanted)]


def say(words: Words, language: Language, between: str = " ") -> str:
    return between.join(versions(words, language))
