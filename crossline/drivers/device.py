"""The driver interface. These names are public: a lab's own driver is written against them."""

import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, Protocol

from pydantic import BaseModel

from crossline.errors import BenchError
from crossline.values import MILLISECOND, SECOND, Ticks, Value

__all__ = [
    "MILLISECOND",
    "SECOND",
    "Bus",
    "Channel",
    "Device",
    "Identity",
    "Listener",
    "SimulatedDevice",
    "Ticks",
    "Value",
    "WrongOutput",
    "monotonic",
]

Bus = Literal["link", "trdp", "can"]


def monotonic() -> Ticks:
    """The clock that every real device stamps with. Setting the wall clock does not move it."""
    return time.monotonic_ns() // 1_000


class WrongOutput(BenchError):
    """The device answers, and an output is not as it was driven. A person must look at it."""


@dataclass(frozen=True)
class Channel:
    """Something a device reads from the equipment (`in`) or drives towards it (`out`)."""

    direction: Literal["in", "out"]
    type: type[Value]
    accuracy: float = 0.0


@dataclass(frozen=True)
class Identity:
    """What a device says of itself on the wire."""

    description: str
    emulated: bool = False
    round_trip: Ticks | None = None


class Listener(Protocol):
    """Takes a device's updates, from any thread, without blocking."""

    def changed(self, values: Mapping[str, Value | None], earliest: Ticks, latest: Ticks) -> None:
        """Inputs changed, or outputs took effect, together, between the two moments.

        None means stale: the device works, but the equipment has stopped sending the value.
        For an output it means that a later write replaced the value before it could be sent.
        """

    def frame(self, bus: Bus, source: str, data: bytes, at: Ticks) -> None:
        """A frame passed, in either direction, exactly as it was on the wire."""

    def confirmed(self, at: Ticks) -> None:
        """The device worked, and had reported every change, up to this moment."""

    def failed(self, cause: str) -> None:
        """The device itself failed. This is the bench's fault, never the equipment's."""


class Device(ABC):
    """One instrument of a rig. Constructing it reads files, but opens no port."""

    Settings: ClassVar[type[BaseModel]]
    """The device's entry in a rig file. The constructor gets a validated instance."""

    is_case_sensitive: ClassVar[bool] = False
    """Otherwise a name that it does not know is tried in lower case, with no leading zeros."""

    notes: Sequence[str] = ()
    """What is doubtful in its files, and refuses nothing. `crossline check` shows them."""

    def __init__(self, name: str, settings: Any, files: Mapping[str, bytes]) -> None:
        """`files` holds, by the name that the settings give, each file that `needs_files` named."""
        self.name = name

    @classmethod
    def needs_files(cls, settings: Any) -> Collection[str]:
        """The data files (DBC, XML, port table) that the settings name. A run keeps a copy."""
        return ()

    @abstractmethod
    def channel(self, name: str) -> Channel:
        """Describe a channel, or raise `BadInput` saying which ones exist."""

    @abstractmethod
    def probe(self) -> Identity:
        """Reach the device without energising anything, or raise `BenchError`."""

    @abstractmethod
    def open(self, inputs: Collection[str], safe: Mapping[str, Value], listener: Listener) -> None:
        """Connect, drive the outputs to `safe`, then report `inputs` from a thread of its own."""

    @abstractmethod
    def write(self, values: Mapping[str, Value]) -> None:
        """Queue outputs and return at once. The listener hears when they have taken effect."""

    @abstractmethod
    def make_safe(self) -> None:
        """Drop queued writes and drive the safe values, reconnecting if need be.

        Returns once the device has confirmed them, or raises `BenchError` within a bounded time.
        """

    @abstractmethod
    def close(self) -> None:
        """Stop the thread and free the port. Harmless after a failed `open`, and twice."""

    @property
    def has_watchdog(self) -> bool:
        """Whether the outputs drop by themselves when the bench goes silent."""
        return False

    @property
    def extra_silence(self) -> Ticks:
        """How much longer than others this device may take between two `confirmed`."""
        return 0

    def probe_in_full(self) -> Identity:
        """For `rig probe`. It may ask what is too slow or too doubtful to ask before each case."""
        return self.probe()


class SimulatedDevice(Device):
    """A device with no clock of its own: the engine moves it through simulated time."""

    @abstractmethod
    def advance(self, now: Ticks) -> Ticks | None:
        """Do all that is due by `now`, and say when something is due next."""
