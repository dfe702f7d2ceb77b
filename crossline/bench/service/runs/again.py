"""Going back to a run that has ended: resuming it, or running its failed cases in a new one."""

from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

import sqlalchemy as sa

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.installation.site import Site
from crossline.bench.model.results import NOT_PASSED
from crossline.bench.model.specimen import Specimen
from crossline.bench.rig.lookup import named_rig
from crossline.bench.service.runs.request import (
    CheckedRequest,
    RunRequest,
    admit,
    find_rig,
    site_library,
)
from crossline.bench.store import resuming, runs, specimens
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.runs import Run
from crossline.bench.store.stored import StoredRun
from crossline.text import message

_WHAT_IS_TESTED = {"serial_numbers", "software_versions", "options", "operations"}


@dataclass(frozen=True)
class Resumption:
    run: Run
    campaign: Campaign

    def enqueue(self, site: Site, c: sa.Connection, who: str, **columns: Any) -> Run:
        admit(site, c, self.run.rig, columns.setdefault("foreground", False))
        return resuming.reopen(c, self.run.number, self.campaign, who, **columns)


def check_resumption(site: Site, run_id: str, *, terminal: bool = False) -> Resumption:
    """One result must be of one specimen, one wiring and one release of the bench."""
    with site.db.read() as c:
        run = runs.find(c, run_id)
        campaign = runs.campaign(c, run)
        _require_same_specimen(c, run)
    _require_test(campaign, run)
    if campaign.bench_version != version("crossline"):
        raise Conflict(message("run.resume-other-release", version=campaign.bench_version))
    if not (terminal and campaign.rig.own_emulator):
        _require_same_rig(site, campaign, terminal)
    if not (terminal or campaign.request.attended):
        campaign.rig.check_unattended()
    return Resumption(run, campaign)


def check_rerun(site: Site, old: StoredRun) -> CheckedRequest:
    if not old.model.ended:
        raise Conflict(message("run.not-ended", run=old.row.id))
    _require_test(old.snapshot, old.row)
    cases = list({c.id: None for c in old.results if c.verdict in NOT_PASSED and c.counts})
    if not cases:
        raise Conflict(message("run.nothing-to-repeat", run=old.row.id))
    campaign = old.snapshot.only(cases)
    _require_same_rig(site, campaign, terminal=False)
    drawn = {"explore": None, "plans": campaign.plans} if old.model.explore else {}
    request = RunRequest(**old.row.request | drawn | {"cases": cases, "stop_by": None})
    if not request.attended:
        campaign.rig.check_unattended()
    specimen = Specimen(**old.specimen) if old.specimen else None
    return CheckedRequest(request, campaign, specimen, rerun_of=old.row.id)


def _require_test(campaign: Campaign, run: Run) -> None:
    if campaign.manual:
        raise Conflict(message("desk.not-a-test", run=run.id))


def _require_same_rig(site: Site, campaign: Campaign, terminal: bool) -> None:
    """Nothing is driven through a map that may be outdated."""
    present = (
        named_rig(campaign.request.rig, site.settings.home, paths=True)
        if terminal
        else find_rig(site, site_library(site), campaign.rig_id)
    )
    is_emulated = present.own_emulator and campaign.rig.own_emulator
    if not is_emulated and present.files != campaign.rig.files:
        raise Conflict(message("run.rig-changed-since", rig=present.id))


def _require_same_specimen(c: sa.Connection, run: Run) -> None:
    if not isinstance(run.request.get("specimen"), str):
        return
    try:
        present = specimens.get(c, run.specimen_id).model_dump(include=_WHAT_IS_TESTED)
    except NotFound:
        return
    if present != Specimen(**run.specimen).model_dump(include=_WHAT_IS_TESTED):
        raise Conflict(message("run.resume-other-specimen", specimen=run.specimen_id))
