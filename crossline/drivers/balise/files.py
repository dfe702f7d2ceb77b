"""The files that hold telegrams: a balise programmer's, and our YAML with a telegram's fields."""

import re
from collections.abc import Iterable

from crossline.drivers.balise import packets, shaping
from crossline.drivers.balise.fields import BadField
from crossline.errors import BadInput, Mistake
from crossline.files import decode, read_yaml
from crossline.files.text import line_number_at
from crossline.text import message

_TAGS = {
    shaping.LONG.bits: "TGML",
    shaping.SHORT.bits: "TGMS",
    shaping.LONG.user_bits: "DATAL",
    shaping.SHORT.user_bits: "DATAS",
}
_ENTRY = re.compile(rf"\.({'|'.join(_TAGS.values())})\b([^.]*)", re.IGNORECASE)


def read_programmer_file(name: str, data: bytes) -> list[str]:
    """The bits of each telegram or user data in it. Its other tags are passed over."""
    text, found = decode(name, data, fallback="latin-1"), []
    for entry in _ENTRY.finditer(text):
        tag, digits = entry[1].upper(), "".join(entry[2].split())
        length = next(length for length in _TAGS if _TAGS[length] == tag)
        count = -(-length // 8)
        if not re.fullmatch(f"[0-9a-fA-F]{{{2 * count}}}", digits):
            cause = message("balise.bad-entry", tag=tag, count=count)
            raise BadInput(Mistake(cause, name, line_number_at(text, entry.start())))
        found.append(shaping.from_bytes(bytes.fromhex(digits)))
    if not found:
        raise BadInput(Mistake(message("balise.no-entry"), name))
    return found


def tagged(telegrams: Iterable[str]) -> str:
    """As in a programmer's file, without the tags that say who made it."""
    return "".join(f".{_TAGS[len(x)]} {shaping.to_bytes(x).hex(' ').upper()}\n" for x in telegrams)


def read_fields(name: str, data: bytes) -> str:
    """The user data."""
    document = read_yaml(name, data, version=1)
    try:
        return packets.pack(document.data)
    except BadField as error:
        raise BadInput(document.mistake(error.args[0], *error.place)) from None
