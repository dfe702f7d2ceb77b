"""All that an exploration remembers between its rounds."""

from typing import Literal

from pydantic import Field

from crossline.bench.exploration.journey import Journey
from crossline.bench.exploration.results import Advisory, Finding, Margin
from crossline.bench.exploration.shrinking import Size
from crossline.bench.model.results import Result
from crossline.text import Text


class Travelled(Result):
    """A journey that has been run."""

    journey: Journey
    is_complete: bool
    doubt: Text | None = None
    """Why it neither passed nor failed."""


class Failure(Result):
    """A monitor that failed, with the smallest journey so far that made it fail."""

    finding: Finding
    """Written out at once, so that it does not depend on the moves of a later release."""
    journey: Journey
    size: Size
    tried: list[str] = []
    """The digests of the journeys that were tried in its place."""


class Exploration(Result):
    format: Literal[1] = 1
    journeys: int = Field(ge=0)
    seed: int
    drawn: int = 0
    tries: int = 0
    """At shrinking."""
    journeys_out: dict[str, Journey] = {}
    tries_out: dict[str, Journey] = {}
    """These two are the round whose results are awaited, by case."""
    travelled: dict[str, Travelled] = {}
    runnable: dict[str, bool] = {}
    """Whether the rig can run a kind of move, by `end.kind`, as far as that has been asked."""
    failures: dict[str, Failure] = {}
    advisories: dict[str, Advisory] = {}
    arose: dict[str, int] = {}
    margins: dict[str, Margin] = {}
