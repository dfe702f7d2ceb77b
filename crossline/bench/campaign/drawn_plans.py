"""The plans that an exploration draws: their ids, and their checks against the rig."""

import hashlib
import re

from crossline.bench.campaign.freezing import refused_values
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.plan import steps
from crossline.bench.plan.case_index import CaseEntry, entry_of
from crossline.bench.plan.needs import demands_of
from crossline.bench.world.features.finder import Finder
from crossline.bench.world.route import places_of
from crossline.errors import BadInput, cause_of
from crossline.text import Text, message

_DIGITS = 8


def identified(plan: str, data: bytes) -> tuple[str, bytes]:
    """The plan with a hash of itself at the end of its id.

    Histories, comparisons and reports know a case by its id, so two journeys must not share one.
    """
    name = f"{plan}-{hashlib.sha256(data).hexdigest()[:_DIGITS]}"
    return name, re.sub(rb"(?m)^id:.*$", f"id: {name}".encode(), data, count=1)


def as_drawn(case: str) -> str:
    """A case's id without its plan's hash."""
    plan, _, rest = case.partition("/")
    return f"{plan.rpartition('-')[0]}/{rest}"


def path_of(plan: str) -> str:
    return f"plans/{plan}.yaml"


class Checker:
    """Checks drawn plans as `prepare` checks any. They are used once, so no outline is kept."""

    def __init__(self, campaign: Campaign) -> None:
        self.obstacle: Text | None = None
        """The first reason why a plan could not be run."""
        self._campaign = campaign
        self._checked: dict[bytes, list[CaseEntry]] = {}

    def can_run(self, data: bytes) -> bool:
        try:
            entries = self.entries(*identified("trial", data))
            obstacle = next((entry.skip for entry in entries if entry.skip), None)
        except BadInput as error:
            obstacle = cause_of(error)
        self.obstacle = self.obstacle or obstacle
        return obstacle is None

    def entries(self, plan: str, data: bytes) -> list[CaseEntry]:
        """BadInput if the plan has mistakes, or drives a value that the rig refuses."""
        if data not in self._checked:
            campaign = self._campaign
            file_set = campaign.file_set.with_other_plans({**campaign.files, path_of(plan): data})
            compiling = file_set.plan(plan, campaign.profile)
            self._checked[data] = [self._entry(x, compiling.finder) for x in compiling.cases()]
        return self._checked[data]

    def _entry(self, case: steps.Case, finder: Finder) -> CaseEntry:
        campaign, file_set = self._campaign, self._campaign.file_set
        demands = demands_of(case, file_set.signals, finder, file_set.rig)
        skip = demands.obstacle(campaign.request.attended)
        # A journey's distances were worked out from the named place, and fit no other.
        if places_of(finder.line, case.starts) != places_of(finder.line, ()):
            skip = message("feature.not-from-named", place=case.starts[0].place)
        if case.unmet:
            skip = message("verdict.not-applicable", unmet=case.unmet)
        if not skip and (mistakes := refused_values(demands, campaign.rig)):
            raise BadInput(*dict.fromkeys(mistakes))
        changes = {"applicable": True, "skip": skip, "selected": True}
        return entry_of(case).model_copy(update=changes)
