"""An instrument's profiles: those that ship with its driver, or a lab's own YAML file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Generic, TypeVar

from crossline.files import Model, is_yaml, load

M = TypeVar("M", bound=Model)


class Profiles(Generic[M]):
    def __init__(self, model: type[M], folder: Path) -> None:
        self._model, self._folder = model, folder
        self._shipped: dict[str, M] = {}

    def names(self) -> list[str]:
        return sorted(path.stem for path in self._folder.glob("*.yaml"))

    def lacks(self, name: str) -> bool:
        return not is_yaml(name) and name not in self.names()

    def load(self, name: str, data: bytes) -> M:
        return load(self._model, name, data)[0]

    def shipped(self, name: str) -> M:
        if name not in self._shipped:
            path = self._folder / f"{name}.yaml"
            self._shipped[name] = self.load(path.name, path.read_bytes())
        return self._shipped[name]

    def named(self, name: str, files: Mapping[str, bytes]) -> M:
        """As a rig file names it. `files` has the lab's own."""
        return self.load(name, files[name]) if is_yaml(name) else self.shipped(name)
