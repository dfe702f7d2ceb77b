"""The fields of a form or a query, as the plain values that the API's models check."""

from typing import Any, BinaryIO, TypeVar

from starlette.datastructures import ImmutableMultiDict, UploadFile

from crossline.errors import BadInput, Mistake
from crossline.files import scalar, validate
from crossline.files.text import narrow
from crossline.text import message

T = TypeVar("T")


class Fields:
    def __init__(self, sent: ImmutableMultiDict[str, Any]) -> None:
        self._sent = sent

    def texts(self, name: str) -> list[str]:
        values = (value.strip() for value in self._sent.getlist(name) if isinstance(value, str))
        return [value.replace("\r\n", "\n") for value in values if value]

    def text(self, name: str) -> str:
        return next(iter(self.texts(name)), "")

    def given(self, *names: str) -> dict[str, Any]:
        """Those that are not blank, so that the others take their defaults."""
        return {name: value for name in names if (value := self.text(name))}

    def figures(self, *names: str) -> dict[str, Any]:
        """As `given`, with the full-width digits and signs of a Chinese keyboard as ASCII."""
        return {name: narrow(value) for name, value in self.given(*names).items()}

    def model(self, model: type[T], *names: str, **others: Any) -> T:
        return validate(model, self.given(*names) | others)

    def pairs(self, name: str) -> dict[str, str]:
        """One `key = value` a line."""
        pairs = {}
        for line in filter(str.strip, self.text(name).splitlines()):
            key, equals, value = line.replace("＝", "=").partition("=")
            if not equals or not key.strip():
                raise BadInput(Mistake(message("api.expected-pair", text=line[:80]), place=name))
            pairs[key.strip()] = value.strip()
        return pairs

    def settings(self, name: str) -> dict[str, object]:
        return {key: scalar(value) for key, value in self.pairs(name).items()}

    def upload(self, name: str) -> tuple[str, bytes]:
        if not (found := self.uploads(name)):
            raise BadInput(Mistake(message("api.choose-a-file"), place=name))
        return found[0]

    def uploads(self, name: str) -> list[tuple[str, bytes]]:
        return [(filename, file.read()) for filename, file in self.streams(name)]

    def streams(self, name: str) -> list[tuple[str, BinaryIO]]:
        sent = (each for each in self._sent.getlist(name) if isinstance(each, UploadFile))
        return [(each.filename, each.file) for each in sent if each.filename]
