"""What a worker and its case process say to each other, besides progress, prompts and results."""

from dataclasses import dataclass
from pathlib import Path

from crossline.bench.engine import Answer


@dataclass(frozen=True)
class Job:
    campaign: bytes | None
    """As JSON. None: the same as for the last job."""
    case: str
    attempt: int
    trace: Path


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


class Stop:
    """End the case now, in the safe state."""


class Ending:
    """The process was itself told to end, by a signal, and has cut its case short."""
