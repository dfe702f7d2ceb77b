"""Named changes to the equipment: subclasses that replace some of its parts."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from crossline.errors import BadInput
from crossline.files import unknown
from crossline.text import Text
from crossline.values import Value

P = TypeVar("P", bound=type)


@dataclass(frozen=True)
class Alteration:
    name: str
    clauses: tuple[str, ...]
    """Those that a defect violates, or that allow a variant."""
    settings: Mapping[str, Value]
    options: Mapping[str, Value]
    """What its specimen must declare, where the standard can be read in two ways."""
    parts: list[type] = field(default_factory=list)

    @property
    def description(self) -> Text:
        """The first part's docstring has two lines: the English, and the Chinese."""
        en, _, zh = (self.parts[0].__doc__ or "").partition("\n")
        return Text(en, zh.strip() or en)


class Registry:
    """The alterations of one package."""

    def __init__(self, kind: str, package: str) -> None:
        self._kind, self._package = kind, package
        self._found: dict[str, Alteration] = {}

    def register(
        self,
        name: str,
        *clauses: str,
        settings: Mapping[str, Value] = {},
        options: Mapping[str, Value] = {},
    ) -> Callable[[P], P]:
        """A class decorator. Further parts of the same alteration give only its name."""

        def add(part: P) -> P:
            new = Alteration(name, clauses, settings, options)
            self._found.setdefault(name, new).parts.append(part)
            return part

        return add

    @cached_property
    def all(self) -> Mapping[str, Alteration]:
        for module in pkgutil.iter_modules(importlib.import_module(self._package).__path__):
            importlib.import_module(f"{self._package}.{module.name}")
        return dict(sorted(self._found.items()))

    def named(self, names: Iterable[str]) -> list[Alteration]:
        wanted = dict.fromkeys(names)
        if missing := [name for name in wanted if name not in self.all]:
            raise BadInput(*(unknown(self._kind, name, self.all) for name in missing))
        return [self.all[name] for name in wanted]
