"""The templates, and the words and figures that all of them use."""

import json
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import cache, partial
from typing import Any
from urllib.parse import quote, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined

from crossline.api.console.language import Language
from crossline.bench.report import words
from crossline.bench.report.phrase import Words, phrase, plain
from crossline.files import format_chainage


def render(template: str, language: Language, context: Mapping[str, Any]) -> str:
    return _environment(language).get_template(template).render(context)


def link(*segments: str, **query: object) -> str:
    """A path with its query. What is None or blank is left out."""
    path = "/" + "/".join(quote(segment, safe="", errors="replace") for segment in segments)
    given = {name: value for name, value in query.items() if value not in (None, "", [])}
    return f"{path}?{urlencode(given, doseq=True, errors='replace')}" if given else path


def duration(language: Language, seconds: float) -> str:
    hour, minute, second = ("小时", "分钟", "秒") if language == "zh" else ("h", "min", "s")
    if seconds < 59.5:
        return f"{seconds:.{1 if seconds < 10 else 0}f} {second}"
    if seconds < 3599.5:
        parts = zip(divmod(round(seconds), 60), (minute, second), strict=True)
    else:
        parts = zip(divmod(round(seconds / 60), 60), (hour, minute), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count)


def shown(value: object) -> str:
    """A value as a plan would write it."""
    if isinstance(value, float):
        return f"{value:.6f}".rstrip("0").rstrip(".")
    return json.dumps(value) if isinstance(value, bool) else str(value)


@cache
def _environment(language: Language) -> Environment:
    def pick(text: Words | None) -> str:
        return "" if text is None else getattr(phrase(text), language)

    def translate(en: str, zh: str, /, **values: object) -> str:
        """Both wordings stand side by side in the template, so neither can be forgotten."""
        return (zh if language == "zh" else en).format_map(values)

    environment = Environment(
        loader=PackageLoader("crossline.api.console"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"language": language, "t": translate, "link": link, "words": words}
    environment.filters |= {
        "pick": pick,
        "duration": partial(duration, language),
        "shown": shown,
        "chainage": format_chainage,
        "utc": _utc,
    }
    return environment


def _printable(value: object) -> object:
    return "" if value is None else plain(value) if type(value) is str else value


def _utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
