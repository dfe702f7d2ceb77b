"""Seeded defects: plausible mistakes, each a subclass that replaces one part of the equipment."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from crossline.errors import BadInput
from crossline.files import unknown
from crossline.text import Text

P = TypeVar("P", bound=type)


@dataclass(frozen=True)
class Defect:
    name: str
    violates: tuple[str, ...]
    part: type

    @property
    def description(self) -> Text:
        """The class's docstring has two lines: the English, and the Chinese."""
        en, _, zh = (self.part.__doc__ or "").partition("\n")
        return Text(en, zh.strip() or en)


_found: dict[str, Defect] = {}


def defect(name: str, *violates: str) -> Callable[[P], P]:
    def register(part: P) -> P:
        _found[name] = Defect(name, violates, part)
        return part

    return register


@cache
def catalogue() -> Mapping[str, Defect]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return dict(sorted(_found.items()))


def faulty_parts(names: Sequence[str]) -> list[type]:
    if unknown_names := [name for name in names if name not in catalogue()]:
        raise BadInput(*(unknown("defect", name, catalogue()) for name in unknown_names))
    return [catalogue()[name].part for name in dict.fromkeys(names)]
