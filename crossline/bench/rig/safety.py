"""Working on every device at once, so that one that hangs holds no other up; and faulted rigs."""

import os
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from crossline.bench.rig.lock import addresses, state_file
from crossline.bench.rig.rig import Rig
from crossline.drivers.device import SECOND, Device, SimulatedDevice, Ticks, monotonic
from crossline.errors import BenchError, CrosslineError

T = TypeVar("T")


class RigUnsafe(BenchError):
    """Some devices did not confirm the safe state. Their outputs may still be energised."""

    def __init__(self, rig: str, devices: Mapping[str, str]) -> None:
        super().__init__(rig, devices)
        self.rig = rig
        self.devices = dict(devices)

    def __str__(self) -> str:
        causes = (f"the state of {name} is unknown ({why})" for name, why in self.devices.items())
        return f"the rig '{self.rig}' could not be made safe: {'; '.join(causes)}"


def on_each(
    devices: Mapping[str, Device], action: Callable[[Device], T], within: Ticks
) -> tuple[dict[str, T], dict[str, str]]:
    """The results of the devices that answered in time, and the causes for the others."""
    results: dict[str, T] = {}
    causes = dict.fromkeys(devices, f"no answer within {within / SECOND:g} s")

    def attempt(name: str, device: Device) -> None:
        try:
            results[name] = action(device)
        except CrosslineError as error:
            causes[name] = str(error).removeprefix(f"{name}: ")
        except Exception as error:  # a lab's own driver may raise anything
            causes[name] = f"{type(error).__name__}: {error}"

    threads = []
    for name, device in devices.items():
        if isinstance(device, SimulatedDevice):
            attempt(name, device)
        else:
            threads.append(threading.Thread(target=attempt, args=(name, device), daemon=True))
            threads[-1].start()
    deadline = monotonic() + within
    for thread in threads:
        thread.join(max(0, deadline - monotonic()) / SECOND)
    done = {name: results[name] for name in devices if name in results}
    return done, {name: causes[name] for name in devices if name not in done}


def fault(rig: Rig) -> str | None:
    """Why the rig last could not be made safe, unless it has been made safe since."""
    try:
        return _fault_file(rig).read_text(encoding="utf-8") or None
    except OSError:
        return None


def record_fault(rig: Rig, cause: str | None) -> None:
    # Only a note for people: every case proves the safe state afresh before it starts.
    path = _fault_file(rig)
    with suppress(OSError):
        path.unlink()
    # In a shared folder only its owner can delete the note, so all may rewrite or empty it.
    making = os.O_CREAT | os.O_EXCL if cause and not path.exists() else 0
    with suppress(OSError):
        descriptor = os.open(path, os.O_WRONLY | os.O_TRUNC | os.O_NOFOLLOW | making)
        with os.fdopen(descriptor, "w", encoding="utf-8") as file:
            file.write(cause or "")
            os.fchmod(descriptor, 0o666)


def _fault_file(rig: Rig) -> Path:
    return state_file("\n".join(sorted(addresses(rig))), "fault")
