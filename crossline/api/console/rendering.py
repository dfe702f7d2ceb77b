"""The templates, and the words and figures that all of them use."""

import json
from collections.abc import Mapping
from functools import cache, partial
from typing import Any
from urllib.parse import quote, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined

from crossline.bench.report import spread, words
from crossline.bench.report.by_standard import CONFORMITY
from crossline.bench.report.records import wording
from crossline.text import Language, Text, in_utc, pick, printable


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
    def in_language(text: str | None) -> str:
        return pick(text or "", language)

    def written(en: str, zh: str, /, **values: object) -> str:
        """Both wordings stand side by side in the template, so neither can be forgotten."""
        return Text(en, zh).fill(**values).pick(language)

    def finalize(value: object) -> object:
        if isinstance(value, Text) or type(value) is str:  # but not a macro's markup
            return printable(in_language(value))
        return "" if value is None else value

    environment = Environment(
        loader=PackageLoader("crossline.api.console"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"language": language, "t": written, "link": link, "words": words}
    environment.globals |= {"wording": wording, "CONFORMITY": CONFORMITY, "spread": spread}
    environment.filters |= {
        "pick": in_language,
        "duration": partial(duration, language),
        "shown": shown,
        "utc": in_utc,
    }
    return environment
