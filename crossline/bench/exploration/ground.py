"""What journeys are drawn for."""

from collections.abc import Callable
from dataclasses import dataclass

from crossline.bench.plan.parameters import Profile
from crossline.bench.world.line import Line


@dataclass(frozen=True)
class Ground:
    line: Line
    profile: Profile
    can_run: Callable[[bytes], bool]
    """Whether this rig and specimen can run a plan file of one case."""
