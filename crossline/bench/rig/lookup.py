"""The rigs of one data folder, read with the lab's own signals."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from crossline.bench.plan.case_index import CaseEntry as CaseEntry
from crossline.bench.plan.library import is_path, lab_catalogue
from crossline.bench.plan.signals import Catalogue
from crossline.bench.rig import Rig, find_rig, list_rigs, load_rig, read_rig
from crossline.errors import BadInput
from crossline.testplans import SHIPPED


def rig_paths(home: Path | None) -> dict[str, Path]:
    return list_rigs(_folders(home))


def own_rig_ids(home: Path | None) -> list[str]:
    return [name for name, path in rig_paths(home).items() if not path.is_relative_to(SHIPPED)]


def rig_path(name: str, home: Path | None, *, paths: bool = False) -> Path:
    """Only with `paths` may the name be a file's."""
    return Path(name) if paths and is_path(name) else find_rig(name, _folders(home))


def named_rig(name: str, home: Path | None, *, paths: bool = False) -> Rig:
    return read_lab_rig(rig_path(name, home, paths=paths), home)


def read_lab_rig(path: Path, home: Path | None) -> Rig:
    return _with_lab_signals(partial(read_rig, path), home)


def load_lab_rig(file: str, files: Mapping[str, bytes], home: Path | None) -> Rig:
    return _with_lab_signals(partial(load_rig, file, files), home)


def _with_lab_signals(load: Callable[[Catalogue | None], Rig], home: Path | None) -> Rig:
    """A mistake in the lab's own signals must not keep a rig from being made safe."""
    try:
        signals = lab_catalogue(home)
    except BadInput as error:
        try:
            return load(None)
        except BadInput:
            raise error from None
    return load(signals)


def _folders(home: Path | None) -> list[Path]:
    return [home / "rigs"] if home else []
