"""What an exploration found, and what it has and has not covered."""

from pydantic import Field

from crossline.bench.model.results import Result
from crossline.text import Text


class Finding(Result):
    """A monitor that failed, with the shortest plan that made it fail."""

    monitor: str
    title: Text
    covers: list[str]
    sentence: Text = Field(description="What was expected, against what that plan saw.")
    steps: int
    plan_id: str
    plan: str = Field(description="The plan's file.")
    journey: str = Field(description="The case in which it was first seen.")


class Advisory(Result):
    """A monitor of a "should" that was missed."""

    monitor: str
    title: Text
    covers: list[str]
    sentence: Text
    journey: str = Field(description="The case in which it was first seen.")
    journeys: int = Field(description="In how many it was seen.")


class Unfinished(Result):
    journey: str
    reason: Text


class Pair(Result):
    """An event, in one of the contexts in which it can happen."""

    context: str
    event: str


class Margin(Result):
    """How near a timed monitor came to its limit, in seconds."""

    monitor: str
    margin: float
    limit: float
    journey: str

    @property
    def share(self) -> float:
        return self.margin / self.limit


class Coverage(Result):
    pairs_seen: int
    pairs_possible: int
    pairs_not_seen: list[Pair]
    left_out: list[str] = Field(description="The moves that the rig cannot run, as `end.move`.")
    arose: dict[str, int] = Field(description="How often each monitor's situation arose.")
    margins: list[Margin] = Field(description="Each monitor's smallest, the nearest first.")


class Summary(Result):
    journeys: int = Field(description="How many were run, leaving out the tries at shrinking.")
    findings: list[Finding]
    advisories: list[Advisory]
    unfinished: list[Unfinished]
    coverage: Coverage
