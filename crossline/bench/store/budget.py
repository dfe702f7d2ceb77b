"""From a rig's history: how long cases will take there, and which are most needed."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from crossline.bench.campaign.readiness import SHARE_OF_LIMITS
from crossline.bench.campaign.snapshot import Campaign, marked
from crossline.bench.plan.case_index import CaseEntry, result_versions
from crossline.bench.store.likeness import LOOKED_AT, conditions, conditions_of
from crossline.bench.store.manual import IS_TEST
from crossline.bench.store.queue import setup_of
from crossline.bench.store.specimen_runs import of_runs
from crossline.bench.store.tables import COUNTS, last_runs, results, runs
from crossline.text import message

FILL = 0.95
"""Of the hours, so that the last case is not cut short for a small error in the estimate."""
FAILED, CHANGED, NEVER_RUN, PASSED = range(4)


class Estimate(NamedTuple):
    seconds: dict[str, float]
    """For each case that will run. Empty if there is nothing to go by."""
    from_history: int


def durations(c: sa.Connection, rig: str, *, warm: bool = False) -> dict[str, float]:
    """The wall seconds that each case last took on the rig: cold, or with `warm` warm if it can."""
    cold = last_runs.c.wall_seconds
    seconds = sa.func.coalesce(last_runs.c.warm_seconds, cold) if warm else cold
    query = sa.select(last_runs.c.case_id, seconds).where(last_runs.c.rig == rig)
    return dict(c.execute(query.where(seconds.is_not(None))).all())


def estimate(c: sa.Connection, campaign: Campaign) -> Estimate:
    """A case with no history is taken to use the same share of its longest time as the others."""
    took = durations(c, campaign.rig_id, warm=campaign.request.warm)
    runnable = [entry for entry in campaign.cases if entry.applicable and not entry.skip]
    known = [entry for entry in campaign.catalogue if entry.case in took]
    if longest := sum(entry.longest_seconds for entry in known):
        share = sum(took[entry.case] for entry in known) / longest
    elif campaign.rig_record.simulated:
        return Estimate({}, 0)
    else:
        share = SHARE_OF_LIMITS
    seconds_of = {x.id: took.get(x.case, share * x.longest_seconds) for x in runnable}
    return Estimate(seconds_of, sum(entry.case in took for entry in runnable))


def within_hours(
    c: sa.Connection, campaign: Campaign, specimen: Mapping[str, Any], hours: float
) -> Campaign:
    """The most needed cases that fit, in that order. There is always one, so that nights go on."""
    seconds, taken = estimate(c, campaign).seconds, list[str]()
    left = FILL * hours * 3600 * (1 + len(campaign.shared_with))
    for entry in most_needed_first(c, campaign, specimen):
        if (cost := seconds.get(entry.id, 0)) <= left or not (cost and seconds.keys() & taken):
            taken.append(entry.id)
            left -= cost
        else:
            left = -1  # a short case must not take the turn of one that is needed more
    later = {entry.id for entry in campaign.cases}.difference(taken)
    why, chosen = message("run.beyond-hours", hours=hours), campaign.only(taken)
    catalogue = [marked(x, left_out=why) if x.id in later else x for x in chosen.catalogue]
    return chosen.changed(catalogue=catalogue)


def most_needed_first(
    c: sa.Connection, campaign: Campaign, specimen: Mapping[str, Any]
) -> Sequence[CaseEntry]:
    """Failed or undecided, changed, never run, and then the rest. Of each kind, the oldest first.

    It goes by the runs of this specimen on this rig, in like conditions.
    """
    wanted = conditions_of(campaign.rig_id, setup_of(campaign), specimen)
    recent = sa.select(runs.c.number, runs.c.rig, runs.c.setup, runs.c.specimen)
    recent = recent.where(IS_TEST, runs.c.rig == campaign.rig_id).order_by(runs.c.number.desc())
    software = {
        run.number: (run.specimen or {}).get("software_versions")
        for run in c.execute(recent.limit(LOOKED_AT))
        if conditions(run) == wanted
    }
    began = of_runs(software) & results.c.verdict.not_in(("skipped", "not_applicable"))
    columns = (results.c[name] for name in ("case_id", "run", "number", "verdict", "version"))
    versions = result_versions(campaign.cases, campaign.profile)
    needs: dict[str, tuple[int, int, int]] = {}
    for row in c.execute(sa.select(*columns).where(began, COUNTS).order_by(results.c.number)):
        now = (versions.get(row.case_id), specimen.get("software_versions"))
        kind = PASSED if (row.version, software[row.run]) == now else CHANGED
        if needs.get(row.case_id, ())[:2] != (FAILED, row.run):  # a warm failure stands
            needs[row.case_id] = (kind if row.verdict == "pass" else FAILED, row.run, row.number)
    return sorted(campaign.cases, key=lambda entry: needs.get(entry.id, (NEVER_RUN,)))
