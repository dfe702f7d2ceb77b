"""Turns pydantic's errors into causes that a lab engineer can act on."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import limits
from crossline.files.hints import nearest, quoted, suggest, unknown
from crossline.text import OR, Text, join, message, translate

T = TypeVar("T")
Key = str | int
Place = tuple[Key, ...]

A_LIST, A_MAPPING = message("file.a-list"), message("file.a-mapping")
EXPECTED = {
    **dict.fromkeys(("dataclass", "dict", "mapping", "model"), A_MAPPING),
    **dict.fromkeys(("frozen", "list", "set", "tuple"), A_LIST),
    **dict.fromkeys(("date", "datetime", "timezone"), message("file.a-date")),
    "bool": message("file.a-flag"),
    "float": message("file.a-number"),
    "finite": message("file.a-finite-number"),
    "int": message("file.a-whole-number"),
    "string": message("file.a-text"),
}
"""By the first word of pydantic's name for the error."""
BOUNDS = {
    "greater_than": ("file.must-be-above", "gt"),
    "greater_than_equal": ("file.must-be-at-least", "ge"),
    "less_than": ("file.must-be-below", "lt"),
    "less_than_equal": ("file.must-be-at-most", "le"),
    "multiple_of": ("file.must-be-multiple", "multiple_of"),
    "string_too_short": ("file.too-few-characters", "min_length"),
    "string_too_long": ("file.too-many-characters", "max_length"),
    "too_short": ("file.too-few-items", "min_length"),
    "too_long": ("file.too-many-items", "max_length"),
}
"""The message's code, and pydantic's name for the limit."""


def adapter_for(model: type[T] | TypeAdapter[T]) -> TypeAdapter[T]:
    return model if isinstance(model, TypeAdapter) else TypeAdapter(model)


def validate(model: type[T] | TypeAdapter[T], value: Any, *, name: str | None = None) -> T:
    """Validates data that has no lines, such as a request."""
    adapter = adapter_for(model)
    try:
        return adapter.validate_python(value)
    except ValidationError as error:
        found = explain(error, value, adapter)
        raise BadInput(*(Mistake(why, name, place=place(at)) for at, why in found)) from None


def place(path: Sequence[Key]) -> str | None:
    """Items are counted from 1, as people count them."""
    text = "".join(f"[{key + 1}]" if type(key) is int else f".{key}" for key in path)
    return text.removeprefix(".") or None


def explain(
    error: ValidationError, value: Any, adapter: TypeAdapter[Any]
) -> list[tuple[Place, Text]]:
    found: dict[Place, list[Text]] = {}
    meant = set()
    for detail in islice(error.errors(include_url=False), 5 * limits.MISTAKES):
        path, schemas = _locate(detail, value, adapter.core_schema)
        if detail["type"] == "extra_forbidden":
            keys = list(dict.fromkeys(key for schema in schemas for key in _fields(schema)))
            cause = unknown("key", str(path[-1]), keys)
            if detail["input"] is None and " " in str(path[-1]):
                cause += message("file.hint-comma-in-braces")
            meant.add((*path[:-1], nearest(str(path[-1]), keys)))
        else:
            cause = cause_of_detail(detail)
        found.setdefault(path, []).append(cause)
    # A union reports once for each form that it allows. Only the form that got furthest matters.
    above = {path[:length] for path in found for length in range(len(path))}
    return [
        (path, _joined(causes))
        for path, causes in found.items()
        if not (path in above and all(cause.startswith("expected") for cause in causes))
        and not (path in meant and causes[0].code == "file.key-missing")
    ]


def _joined(causes: list[Text]) -> Text:
    causes = list(dict.fromkeys(causes))
    causes = [cause for cause in causes if not cause.startswith("expected")] or causes
    return join(causes, Text("; or ", "；或者"))


def cause_of_detail(detail: Mapping[str, Any]) -> Text:
    """One of pydantic's errors, in our own words."""
    kind, given, context = detail["type"], detail.get("input"), detail.get("ctx", {})
    if kind == "missing":
        return message("file.key-missing", key=quoted(detail["loc"][-1]))
    if kind in ("value_error", "assertion_error") and (cause := cause_of(context["error"])).code:
        return cause
    if kind in ("literal_error", "enum"):
        written = [word.strip() for word in context["expected"].replace(" or ", ",").split(",")]
        wanted = join([", ".join(written[:-1]), written[-1]], OR)
        hint = suggest(str(given), (word.strip("'") for word in written))
        return message("file.expected", wanted=wanted, given=_shown(given), hint=hint)
    if kind == "union_tag_invalid":
        tags = [tag.strip("' ") for tag in context["expected_tags"].split(",")]
        return unknown(context["discriminator"].strip("'"), context["tag"], tags)
    if kind == "union_tag_not_found":
        return message("file.key-missing", key=context["discriminator"])
    if kind in BOUNDS:
        code, limit = BOUNDS[kind]
        return message(code, limit=_plain(context[limit]))
    if kind == "string_pattern_mismatch":  # its own words are a regular expression
        return message("file.wrong-form", given=_shown(given))
    if shape := EXPECTED.get(kind.partition("_")[0]):
        return message("file.expected", wanted=shape, given=_shown(given), hint="")
    return message("file.refused", detail=detail["msg"].removeprefix("Value error, "))


def _plain(limit: object) -> object:
    return int(limit) if isinstance(limit, float) and limit.is_integer() else limit


def _shown(value: Any) -> str:
    if isinstance(value, dict | list):
        return A_LIST if isinstance(value, list) else A_MAPPING
    if isinstance(value, bool):
        return str(value).lower()
    return translate("nothing") if value is None else quoted(value)


def _locate(detail: ErrorDetails, value: Any, root: Any) -> tuple[Place, list[Any]]:
    """The error's path in the user's data, and the schemas that could hold its last key.

    Pydantic's path also names the arms of unions, which the user never wrote.
    """
    known = {schema["ref"]: schema for schema in root.get("definitions", [])}
    path: list[Key] = []
    parents = schemas = list(_unwrap(root, known))
    for position, key in enumerate(detail["loc"], 1):
        is_last = position == len(detail["loc"])
        if arms := [s["choices"][key] for s in schemas if _is_tag(s, key)]:
            schemas = [inner for arm in arms for inner in _unwrap(arm, known)]
            continue
        if isinstance(value, dict) and key in value:
            value = value[key]
        elif isinstance(value, list | tuple) and key in range(len(value)):
            value = value[int(key)]
        elif not (is_last and detail["type"] in ("missing", "extra_forbidden")):
            continue
        path.append(str(key) if isinstance(key, bool) else key)
        parents = schemas
        schemas = [s for parent in parents for s in _unwrap(_child(parent, key), known)]
    return tuple(path), parents


def _is_tag(schema: Any, key: Key) -> bool:
    return bool(schema["type"] == "tagged-union" and key in schema["choices"])


def _unwrap(schema: Any, known: dict[str, Any]) -> Iterator[Any]:
    """The schemas that say what shape a value has, without validators, defaults and unions."""
    if schema is None:
        return
    if schema["type"] == "definition-ref":
        yield from _unwrap(known.get(schema["schema_ref"]), known)
    elif schema["type"] == "union":
        for choice in schema["choices"]:
            yield from _unwrap(choice[0] if isinstance(choice, tuple) else choice, known)
    elif inner := schema.get("schema") or schema.get("lax_schema") or schema.get("json_schema"):
        yield from _unwrap(inner, known)
    else:
        yield schema


def _fields(schema: Any) -> dict[str, Any]:
    fields = schema.get("fields")
    named = fields.items() if isinstance(fields, dict) else ()
    return {
        alias if isinstance(alias := field.get("validation_alias"), str) else name: field
        for name, field in named
    }


def _child(schema: Any, key: Key) -> Any:
    inner = _fields(schema).get(str(key)) or schema.get("values_schema")
    inner = inner or schema.get("items_schema")
    return next(iter(inner), None) if isinstance(inner, list) else inner
