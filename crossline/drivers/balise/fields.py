"""Named values to bits and back, by a layout."""

from collections.abc import Iterator, Mapping
from typing import Any

from crossline.drivers.balise.layouts import Characters, Layout, Number, Repeated, When
from crossline.drivers.common.frames import InvalidFrame
from crossline.files import quoted, unknown, whole
from crossline.text import message

Place = tuple[str | int, ...]
_ENCODING = "gb18030"
_LONGEST_TEXT = 255


class BadField(InvalidFrame):
    def __init__(self, cause: str, place: Place) -> None:
        super().__init__(cause)
        self.place = place


class Reader:
    def __init__(self, bits: str) -> None:
        self.rest = bits

    def bits(self, width: int) -> str:
        if width > len(self.rest):
            raise InvalidFrame(message("balise.cut-short"))
        taken, self.rest = self.rest[:width], self.rest[width:]
        return taken

    def number(self, width: int) -> int:
        return int(self.bits(width), 2)

    def fields(self, layout: Layout) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for part in layout:
            match part:
                case Number():
                    values[part.name] = self.number(part.width)
                case When():
                    values |= self.fields(part.layout) if values[part.name] == part.value else {}
                case Repeated():
                    items = [self.fields(part.layout) for _ in range(part.before)]
                    items += (
                        self.fields(part.layout) for _ in range(self.number(part.count_width))
                    )
                    values[part.name] = items
                case Characters():
                    values[part.name] = self._text()
        return values

    def _text(self) -> str:
        data = bytes(self.number(8) for _ in range(self.number(8)))
        try:
            return data.decode(_ENCODING)
        except UnicodeError:
            raise InvalidFrame(message("balise.bad-text", limit=_LONGEST_TEXT)) from None


def written(layout: Layout, values: object, place: Place) -> str:
    """Every field must be given, and no other: a default could hide a slip."""
    if not isinstance(values, Mapping):
        raise BadField(message("file.expected-mapping"), place)
    names: list[str] = []
    bits = "".join(_parts(layout, values, place, names))
    for name in values:
        if name not in names:
            raise BadField(unknown("key", str(name), names), (*place, name))
    return bits


def number(value: object, width: int, place: Place) -> str:
    try:
        found = whole(value)
    except ValueError as error:
        raise BadField(error.args[0], place) from None
    if not 0 <= found < 2**width:
        raise BadField(message("balise.out-of-range", value=found, most=2**width - 1), place)
    return f"{found:0{width}b}"


def _parts(layout: Layout, values: Mapping[str, Any], at: Place, names: list[str]) -> Iterator[str]:
    for part in layout:
        if part.name not in values:
            raise BadField(message("balise.field-missing", name=part.name), at)
        value, place = values[part.name], (*at, part.name)
        names.append(part.name)
        match part:
            case Number():
                yield number(value, part.width, place)
            case When() if whole(value) == part.value:
                yield from _parts(part.layout, values, at, names)
            case Repeated():
                yield _items(part, value, place)
            case Characters():
                yield _text(value, place)


def _items(part: Repeated, value: object, place: Place) -> str:
    least, most = part.before, part.before + 2**part.count_width - 1
    if not (isinstance(value, list) and least <= len(value) <= most):
        raise BadField(message("balise.bad-list", least=least, most=most), place)
    items = [written(part.layout, item, (*place, n)) for n, item in enumerate(value)]
    items.insert(least, f"{len(value) - least:0{part.count_width}b}")
    return "".join(items)


def _text(value: object, place: Place) -> str:
    if not isinstance(value, str):
        raise BadField(message("balise.quote-it", value=quoted(value)), place)
    try:
        data = value.encode(_ENCODING)
        return "".join(f"{byte:08b}" for byte in bytes([len(data)]) + data)
    except ValueError:
        raise BadField(message("balise.bad-text", limit=_LONGEST_TEXT), place) from None
