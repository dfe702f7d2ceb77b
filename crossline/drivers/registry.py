"""Finds drivers by name, ours and a lab's own alike, through entry points."""

from functools import cache
from importlib.metadata import EntryPoints, entry_points

from crossline.drivers.device import Device
from crossline.errors import BadInput
from crossline.files import unknown

GROUP = "crossline.drivers"


@cache
def _installed() -> EntryPoints:
    return entry_points(group=GROUP)


def driver_names() -> list[str]:
    return sorted(_installed().names)


def find_driver(name: str) -> type[Device]:
    targets = {entry.value: entry for entry in _installed().select(name=name)}
    if not targets:
        raise BadInput(unknown("driver", name, driver_names()))
    if len(targets) > 1:
        raise BadInput(f"two packages provide the driver {name!r}: {' and '.join(sorted(targets))}")
    (entry,) = targets.values()
    try:
        driver = entry.load()
    except Exception as error:
        raise BadInput(f"the driver {name!r} cannot be loaded: {error}") from error
    if not (isinstance(driver, type) and issubclass(driver, Device)):
        raise BadInput(f"the driver {name!r} ({entry.value}) is not a Device")
    return driver
