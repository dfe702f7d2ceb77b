"""What is asked of an exploration, and what its campaign keeps from round to round."""

from pydantic import BaseModel, ConfigDict, Field

from crossline.bench.exploration import Exploration
from crossline.bench.model.forms import Form
from crossline.bench.model.results import MonitorOff

EXPLORE = "explore"
"""What an exploration has for its plans, wherever runs are listed."""
DEFAULT_JOURNEYS = 50
MAX_JOURNEYS = 2000
"""Each journey's plan stays in the campaign, which is stored again in every round."""


class Explore(Form):
    journeys: int = Field(default=DEFAULT_JOURNEYS, ge=1, le=MAX_JOURNEYS)
    seed: int | None = Field(
        default=None, ge=0, lt=2**63, description="Draws the journeys. Default: a new one"
    )


class Rounds(BaseModel):
    model_config = ConfigDict(frozen=True)

    state: Exploration
    running: list[str] = []
    """The cases whose results `state` has yet to take in. Empty once it has finished."""
    monitors_arose: list[str] = []
    """Those that have judged anything, in a journey or in a try at shrinking one."""
    monitors_off: list[MonitorOff] = []
