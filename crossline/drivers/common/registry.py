"""Finds drivers by name, ours and a lab's own alike, through entry points."""

from functools import cache
from importlib.metadata import EntryPoints, entry_points

from crossline.drivers.device import Device
from crossline.errors import BadInput, cause_of
from crossline.files import unknown
from crossline.text import AND, join, message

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
        raise BadInput(
            message("device.driver-twice", name=name, packages=join(sorted(targets), AND))
        )
    (entry,) = targets.values()
    try:
        driver = entry.load()
    except Exception as error:
        raise BadInput(message("device.driver-broken", name=name, cause=cause_of(error))) from error
    if not (isinstance(driver, type) and issubclass(driver, Device)):
        raise BadInput(message("device.driver-not-a-device", name=name, target=entry.value))
    return driver
