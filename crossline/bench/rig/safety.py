"""Calls all devices in parallel, so that one that hangs delays no other. Records rig faults."""

import os
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from crossline.bench.rig.addresses import addresses
from crossline.bench.rig.lock import state_file
from crossline.bench.rig.rig import Rig
from crossline.drivers.device import Device, SimulatedDevice, WrongOutput, monotonic
from crossline.errors import BenchError, CrosslineError, cause_of, unexpected
from crossline.messages.documents import dumps, loads
from crossline.text import SEMICOLON, Text, join, message
from crossline.values import SECOND, Ticks

T = TypeVar("T")


class NotOpened(BenchError):
    """Some devices failed, but every output was read back in its safe state."""


class RigUnsafe(BenchError):
    """Some devices did not confirm the safe state. Their outputs may still be energised."""

    def __init__(self, rig: Rig, causes: Mapping[str, BenchError]) -> None:
        self.devices = dict(causes)
        self.needs_a_person = any(isinstance(cause, WrongOutput) for cause in causes.values())
        told = (
            message(
                "rig.state-unknown", device=name, cause=cause_of(cause), outputs=_outputs(rig, name)
            )
            for name, cause in causes.items()
        )
        super().__init__(message("rig.not-made-safe", rig=rig.id, causes=join(told, SEMICOLON)))


def _outputs(rig: Rig, device: str) -> str:
    outputs = (b for b in rig.carried_by[device] if b.is_output)
    return ", ".join(
        b.signal.name if b.signal.name.endswith(b.channel) else f"{b.signal.name} ({b.channel})"
        for b in outputs
    )


def on_each(
    devices: Mapping[str, Device], action: Callable[[Device], T], within: Ticks
) -> tuple[dict[str, T], dict[str, BenchError]]:
    """The results of the devices that answered in time, and the causes for the others."""
    results: dict[str, T] = {}
    causes = dict.fromkeys(devices, BenchError(message("rig.no-answer", seconds=within / SECOND)))

    def attempt(name: str, device: Device) -> None:
        try:
            results[name] = action(device)
        except CrosslineError as error:
            is_wrong = any(isinstance(x, WrongOutput) for x in (error, error.__cause__))
            kind = WrongOutput if is_wrong else BenchError
            causes[name] = kind(_without_subject(cause_of(error), name))
        except Exception as error:  # a lab's own driver may raise anything
            causes[name] = BenchError(unexpected(error))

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


def _without_subject(cause: Text, device: str) -> str:
    """The caller names the device itself."""
    is_named = cause.code == "system.about" and cause.arguments["subject"] == device
    return str(cause.arguments["cause"]) if is_named else cause


def fault(rig: Rig) -> Text | None:
    """Why the rig last could not be made safe, unless it has been made safe since."""
    try:
        return loads(_fault_file(rig).read_text(encoding="utf-8")) or None
    except OSError:
        return None


def record_fault(rig: Rig, cause: str | None) -> None:
    # Only a note for people: every case proves the safe state afresh before it starts.
    write_shared(_fault_file(rig), dumps(cause) if cause else "")


def write_shared(path: Path, text: str) -> None:
    """In a shared folder only its owner can delete a file, so all may rewrite or empty this one."""
    with suppress(OSError):
        path.unlink()
    making = os.O_CREAT | os.O_EXCL if text and not path.exists() else 0
    with suppress(OSError):
        descriptor = os.open(path, os.O_WRONLY | os.O_TRUNC | os.O_NOFOLLOW | making)
        with os.fdopen(descriptor, "w", encoding="utf-8") as file:
            file.write(text)
            os.fchmod(descriptor, 0o666)


def _fault_file(rig: Rig) -> Path:
    return state_file("\n".join(sorted(addresses(rig))), "fault")
