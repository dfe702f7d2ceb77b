"""What journeys are drawn for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from crossline.bench.exploration.way import Way
from crossline.bench.plan.parameters import Profile
from crossline.bench.world.line import Line


@dataclass(frozen=True)
class Ground:
    line: Line
    profile: Profile
    can_run: Callable[[bytes], bool]
    """Whether this rig and specimen can run a plan file of one case."""

    @cached_property
    def way(self) -> Way:
        """For end a. The other is its `back`."""
        return Way(self.line, self.profile, "a")
