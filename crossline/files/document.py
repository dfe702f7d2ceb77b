"""A YAML file that can say on which line each of its values stands."""

from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from crossline.errors import BadInput, Mistake
from crossline.files.explain import Key, adapter_for, explain, place
from crossline.files.hints import quoted
from crossline.files.mistakes import in_order
from crossline.files.nodes import YamlList, YamlMap
from crossline.files.text import decode
from crossline.files.yaml_tree import parse
from crossline.text import message

T = TypeVar("T")


@dataclass(frozen=True)
class Document:
    name: str
    data: YamlMap
    format: int = 1

    def line_number(self, *path: Key) -> int:
        """The line of the value at `path`, or of the nearest thing above it that exists."""
        node: Any = self.data
        line_number = self.data.line_number
        for key in path:
            in_map = isinstance(node, YamlMap) and key in node
            in_list = isinstance(node, YamlList) and key in range(len(node))
            if not (in_map or in_list):
                break
            node, line_number = node[key], node.line_numbers[key]
        return line_number

    def mistake(self, cause: str, *path: Key) -> Mistake:
        return Mistake(cause, self.name, self.line_number(*path), place(path))

    def validate(self, model: type[T] | TypeAdapter[T], *path: Key, context: Any = None) -> T:
        """The value at `path` as a model, or BadInput with every mistake in it."""
        value: Any = self.data
        for key in path:
            value = value[key]
        adapter = adapter_for(model)
        try:
            return adapter.validate_python(value, context=context)
        except ValidationError as error:
            found = [self.mistake(why, *path, *at) for at, why in explain(error, value, adapter)]
            raise BadInput(*in_order(found)) from None


def is_yaml(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml"))


def read_yaml(name: str, data: bytes, *, version: int | None = None) -> Document:
    """With `version`, the file's `format` is checked and taken out of the data."""
    document, mistakes = read_leniently(name, data, version)
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return document


def load(
    model: type[T] | TypeAdapter[T],
    name: str,
    data: bytes,
    *,
    version: int | None = 1,
    context: Any = None,
) -> tuple[T, Document]:
    """Reads and validates, reporting the mistakes of both together."""
    document, mistakes = read_leniently(name, data, version)
    try:
        value = document.validate(model, context=context)
    except BadInput as error:
        raise BadInput(*in_order([*mistakes, *error.mistakes])) from None
    if mistakes:
        raise BadInput(*in_order(mistakes))
    return value, document


def read_leniently(name: str, data: bytes, version: int | None) -> tuple[Document, list[Mistake]]:
    """For a caller with mistakes of its own to add. It must refuse the file if there are any."""
    value, mistakes = parse(name, decode(name, data))
    if not isinstance(value, YamlMap):
        cause = message("file.empty") if value is None else message("file.expected-mapping")
        raise BadInput(*mistakes, Mistake(cause, name, 1))
    document = Document(name, value)
    if version is not None:
        document = Document(name, value, _checked_format(document, version))
        value.pop("format", None)
    return document, mistakes


def _checked_format(document: Document, version: int) -> int:
    """A file that names no format is of the first, now and in every later release."""
    found = document.data.get("format", 1)
    if str(found) in map(str, range(1, version + 1)):
        return int(found)
    if type(found) is int and found > version:
        cause = message("file.format-too-new", version=version, found=found)
    else:
        cause = message("file.bad-format", version=version, found=quoted(found))
    raise BadInput(document.mistake(cause, "format"))
