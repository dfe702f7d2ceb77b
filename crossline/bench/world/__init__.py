"""What the bench plays: vehicle, driver, line and trackside."""

from crossline.bench.world.stimuli import DRIVEN
from crossline.bench.world.world import SignalsLacking, World

__all__ = ["DRIVEN", "SignalsLacking", "World"]
