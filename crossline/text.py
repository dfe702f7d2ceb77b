"""Text in English and Chinese, and messages: text with a stable code and arguments.

    cause = message("rig.held", rig="cabinet-1", who="Li")
    cause == "cabinet-1 is held by Li"    # as a `str` it is the English
    cause.pick("zh")                      # the Chinese

The wording of the code `rig.held` is the entry `held` of `messages/rig.toml`. An f-string or a
method of `str` keeps only the English. So build on a text with `+`, `join` or another message.
"""

import os
import re
import tomllib
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any, Literal, Self

Language = Literal["en", "zh"]
MESSAGES = Path(__file__).with_name("messages")
JOINED = "joined"
"""The code of what `join` gives. It has no wording of its own."""

# Controls, lone surrogates, what XML forbids, and the marks that reverse the order of reading.
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff\u202a-\u202e\u2066-\u2069]"
)


class Text(str):
    """A `str` that is the English, and that carries the Chinese with it."""

    __slots__ = ("arguments", "code", "zh")
    zh: str
    code: str | None
    arguments: Mapping[str, Any]

    def __new__(
        cls,
        en: str,
        zh: str | None = None,
        code: str | None = None,
        arguments: Mapping[str, Any] = {},
    ) -> Self:
        text = super().__new__(cls, str.__str__(en))
        text.zh, text.code, text.arguments = en if zh is None else zh, code, arguments
        return text

    @classmethod
    def of(cls, value: object) -> "Text":
        """A plain string serves for both languages."""
        return value if isinstance(value, Text) else Text(str(value))

    @property
    def en(self) -> str:
        return str.__str__(self)

    def pick(self, language: str) -> str:
        return self.zh if language == "zh" else self.en

    def fill(self, **values: object) -> "Text":
        """Fill in `{name}`. Call it on the bench's own wording only, never on a user's."""
        en = {name: x.en if isinstance(x, Text) else x for name, x in values.items()}
        zh = {name: x.zh if isinstance(x, Text) else x for name, x in values.items()}
        return Text(self.format_map(en), self.zh.format_map(zh))

    def __add__(self, other: str) -> "Text":
        return join([self, other], "")

    def __radd__(self, other: str) -> "Text":
        return join([other, self], "")

    def __str__(self) -> "Text":
        return self  # so that `str(ValueError(text))` keeps the Chinese

    def __reduce__(self) -> tuple[Any, ...]:
        return Text, (self.en, self.zh, self.code, self.arguments)

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, handler: Any) -> Any:
        from crossline.messages.schema import text_schema  # pydantic is slow to import

        return text_schema(handler)


SPACE = Text(" ", "")
COMMA = Text(", ", "、")
SEMICOLON = Text("; ", "；")
COLON = Text(": ", "：")
AND = Text(" and ", " 和 ")
OR = Text(" or ", " 或 ")


def message(code: str, /, **arguments: object) -> Text:
    """An argument is kept as a number or a text, so that the message can be stored as JSON."""
    kept = {
        name: value if value is None or isinstance(value, str | int | float) else str(value)
        for name, value in arguments.items()
    }
    text = wording(code).fill(**kept)
    text.code, text.arguments = code, kept
    return text


def about(subject: object, cause: str) -> Text:
    """`subject: cause`"""
    return message("system.about", subject=subject, cause=cause)


def translate(word: str) -> Text:
    """A state, a role or a kind of thing, from `messages/term.toml`. Any other stays as it is."""
    try:
        return message("term." + re.sub(r"\W+|_", "-", word.lower()))
    except KeyError:
        return Text.of(word)


def wording(code: str) -> Text:
    topic, _, name = code.partition(".")
    entry = _topic(topic)[name]
    return Text(entry["en"], entry["zh"])


@cache
def _topic(name: str) -> dict[str, dict[str, str]]:
    if not name.isalpha():  # a code may come from a bundle, and must not lead to another file
        raise KeyError(name)
    return tomllib.loads((MESSAGES / f"{name}.toml").read_text(encoding="utf-8"))


def join(parts: Iterable[str | None], between: str = SPACE) -> Text:
    """Join the parts that are not empty, in each language."""
    kept, gap = [part for part in parts if part], Text.of(between)
    if len(kept) == 1:
        return Text.of(kept[0])
    en, zh = gap.en.join(kept), gap.zh.join(filter(None, (pick(x, "zh") for x in kept)))
    return Text(en, zh, JOINED, {"parts": kept, "between": between})


def pick(text: str, language: str) -> str:
    return text.pick(language) if isinstance(text, Text) else text


def versions(text: str, language: str) -> list[str]:
    """What a report shows: one version, or with `both` the Chinese and then the English."""
    languages = ("zh", "en") if language == "both" else (language,)
    return list(dict.fromkeys(printable(pick(text, each)) for each in languages))


def say(text: str, language: str, between: str = " ") -> str:
    return between.join(versions(text, language))


def printable(text: str) -> str:
    """Spell out unprintable characters, as `\\x1b`, so that nothing is hidden and nothing acts."""
    return _UNPRINTABLE.sub(lambda found: _spell(ord(found[0])), text)


def _spell(code: int) -> str:
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"


def in_utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def default_language() -> Language:
    """`CROSSLINE_LANG` may be written as `zh`, `zh-CN` or `zh_CN.UTF-8`."""
    return "zh" if os.environ.get("CROSSLINE_LANG", "").strip().lower()[:2] == "zh" else "en"
