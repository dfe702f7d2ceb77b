"""What a worker and its case process say to each other, besides progress, prompts and results."""

from dataclasses import dataclass
from pathlib import Path

from crossline.bench.engine import Answer
from crossline.bench.model.manual import Order


@dataclass(frozen=True)
class Job:
    campaign: bytes | None
    """As JSON. None: the same as for the last job."""
    case: str
    attempt: int
    trace: Path
    timeout: float | None = None
    """Only on hardware: the case ends if its worker answers nothing for so many seconds."""


@dataclass(frozen=True)
class Judge:
    """Judge the trace of a case that another process is still running."""

    campaign: bytes | None
    case: str
    trace: Path


@dataclass(frozen=True)
class Seen:
    """A manual run's page has shown the panel with this stamp."""

    stamp: int


@dataclass(frozen=True)
class Given:
    order: Order
    by: str


@dataclass(frozen=True)
class Reply:
    prompt: str
    answer: Answer


@dataclass(frozen=True)
class Withdrawn:
    """The case no longer waits for this prompt's answer."""

    prompt: str


@dataclass(frozen=True)
class Failed:
    """The process could not run the case, for a fault of the bench's own."""

    cause: str


class Begun:
    """The process has started up, and is at work on the job."""


class Ready:
    """The case has taken the rig's locks, and energises nothing before it hears `Go`."""


class Go:
    """The cabinet is still this worker's."""


class Heard:
    """The answer to a report of progress: the worker is not frozen."""


class Stop:
    """End the case now, in the safe state."""


class SwitchOff:
    """No further case of a warm run will come. The answer is `SwitchedOff`."""


@dataclass(frozen=True)
class SwitchedOff:
    emergency_stop: bool
    """It was pressed after the last case."""


class Ending:
    """The process was itself told to end, by a signal, and has cut its case short."""
