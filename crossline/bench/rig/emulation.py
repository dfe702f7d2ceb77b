"""How a rig starts its own emulator, which the bench reaches only through an entry point."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import entry_points
from typing import Any, Protocol

from crossline.errors import BadInput
from crossline.text import message


@dataclass(frozen=True)
class Emulation:
    equipment: Mapping[str, object] = field(default_factory=dict)
    defects: Sequence[str] = ()
    seed: int | None = None

    def __bool__(self) -> bool:
        return bool(self.equipment or self.defects or self.seed is not None)

    def settings(self) -> dict[str, Any]:
        return {"equipment": dict(self.equipment), "defects": list(self.defects), "seed": self.seed}


NOMINAL = Emulation()


class Launch(Protocol):
    """An emulator that has been checked, and is not yet running."""

    addresses: Mapping[str, Mapping[str, Any]]
    """By device, the settings that reach it. Before `start`, stand-ins of the same form."""

    def start(self) -> None: ...

    def ended(self) -> str | None:
        """Why the emulator is no longer running, if it is not."""

    def stop(self) -> None: ...


@cache
def _launcher() -> Any:
    for entry in entry_points(group="crossline.launchers", name="emulator"):
        return entry.load()
    raise BadInput(message("rig.no-emulator"))


def prepare_launch(options: Mapping[str, Any], emulation: Emulation) -> Launch:
    launch: Launch = _launcher()(options, **emulation.settings())
    return launch
