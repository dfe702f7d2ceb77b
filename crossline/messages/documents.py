"""Messages in JSON. They are stored with their codes, and rendered when they are read.

A field that holds a message is a plain string, and `codes` beside it says which message that is:

    {"reason": "cancelled by Li", "codes": {"reason": {"code": "run.cancelled", "arguments": …}}}

The English stays as it was written. It also stands in where a code is missing or unknown.
"""

import json
from collections.abc import Mapping
from typing import Any

from crossline.text import JOINED, Text, join, message

CODES = "codes"
_UNKNOWN = (LookupError, OSError, TypeError, ValueError, AttributeError)


def pack(text: Text) -> dict[str, Any]:
    """One text on its own."""
    return {"en": text.en, "zh": text.zh, **(_packed(text) if text.code else {})}


def unpack(written: str | Mapping[str, Any]) -> Text:
    if isinstance(written, str):
        return Text.of(written)
    text = Text(written["en"], written["zh"])
    return _with_code(text, written) if "code" in written else text


def dumps(text: str) -> str:
    """For a column or a file that has room only for a string."""
    return json.dumps(pack(Text.of(text)), ensure_ascii=False)


def loads(written: str) -> Text:
    """An earlier release wrote the English alone."""
    try:
        return unpack(dict(json.loads(written)))
    except _UNKNOWN:
        return Text(written)


def codes_of(fields: Mapping[str, Any]) -> dict[str, Any]:
    """For each field that holds a message, or a list or mapping of them."""
    return {name: _packed(x) for name, x in fields.items() if name != CODES and _has_message(x)}


def with_codes(fields: Mapping[str, Any]) -> dict[str, Any]:
    codes = codes_of(fields)
    return {**fields, CODES: codes} if codes else dict(fields)


def restored(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The same fields, with each message a `Text` again."""
    found, codes = dict(fields), fields.get(CODES)
    # Results that were stored before messages had codes have only this.
    if type(reason := fields.get("reason")) is str and type(fields.get("reason_zh")) is str:
        found["reason"] = Text(reason, fields["reason_zh"])
    for name in codes.keys() & fields.keys() if isinstance(codes, dict) else ():
        found[name] = _restored(found[name], fields[CODES][name], fields[name])
    return found


def translated(document: Any, language: str) -> Any:
    """A JSON document with its messages in that language. Nothing else in it changes."""
    if language == "en":
        return document
    if isinstance(document, Text):
        return document.pick(language)
    if isinstance(document, list):
        return [translated(item, language) for item in document]
    if isinstance(document, dict):
        fields = restored(document).items()
        return {name: x if name == CODES else translated(x, language) for name, x in fields}
    return document


def _has_message(value: object) -> bool:
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return any(isinstance(item, Text) and item.code for item in items)
    return isinstance(value, Text) and value.code is not None


def _packed(value: Any) -> Any:
    if isinstance(value, Text) and value.code:
        return {"code": value.code, "arguments": _packed(dict(value.arguments))}
    if isinstance(value, Text):
        return {"en": value.en, "zh": value.zh} if value.zh != value else value.en
    if isinstance(value, list):
        return [_packed(item) for item in value]
    if isinstance(value, dict):
        return {name: _packed(item) for name, item in value.items()}
    # JSON has no NaN and no infinity.
    return str(value) if isinstance(value, float) and value - value != 0 else value


def _unpacked(value: Any) -> Any:
    if isinstance(value, list):
        return [_unpacked(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "code" not in value:
        return Text(value["en"], value["zh"])
    arguments = {name: _unpacked(item) for name, item in value["arguments"].items()}
    return join(**arguments) if value["code"] == JOINED else message(value["code"], **arguments)


def _restored(value: Any, packed: Any, written: Any) -> Any:
    if type(written) is str:
        return _with_code(Text.of(value), packed)
    if isinstance(value, list) and isinstance(packed, list) and len(value) == len(packed):
        return list(map(_restored, value, packed, value))
    if isinstance(value, dict) and isinstance(packed, dict):
        return {key: _restored(item, packed.get(key), item) for key, item in value.items()}
    return value


def _with_code(written: Text, packed: Any) -> Text:
    try:
        fresh = _unpacked(packed)
        return Text(written.en, fresh.zh, fresh.code, fresh.arguments)
    except _UNKNOWN:
        return written
