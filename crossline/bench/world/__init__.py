"""What the bench plays: vehicle, driver, line and trackside."""

from crossline.bench.world.stimuli import DRIVEN
from crossline.bench.world.world import Untold, World

__all__ = ["DRIVEN", "Untold", "World"]
