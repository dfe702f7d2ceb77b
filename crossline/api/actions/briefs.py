"""Runs at a glance: their cases in brief, the time that is left, and how each clause stands."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from crossline.api.actions import history, plans, runs
from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign import Campaign
from crossline.bench.library import CaseEntry
from crossline.bench.plan.requirements import Requirement, requirements
from crossline.bench.report.clauses import Outcome, outcome_of
from crossline.bench.results import Verdict
from crossline.bench.store import briefs
from crossline.bench.store import runs as stored
from crossline.bench.store.briefs import Brief
from crossline.bench.store.columns import now
from crossline.bench.store.database import Database
from crossline.bench.store.history import durations
from crossline.bench.store.views import RunSummary


@dataclass(frozen=True)
class Standing:
    """A clause, by the last time that each case ran on a specimen."""

    requirement: Requirement
    outcome: Outcome
    cases: list[tuple[CaseEntry, Brief | None]]
    """The cases that set out to test it."""
    witnesses: list[Brief]
    """Other cases in which it was missed: a standing monitor can condemn a clause anywhere."""

    @property
    def passed(self) -> int:
        return sum(bool(last and last.verdict == "pass") for _, last in self.cases)

    @property
    def applicable(self) -> int:
        return sum(_verdict(entry, last) != "not_applicable" for entry, last in self.cases)

    @property
    def emulated(self) -> bool:
        evidence = [*(last for _, last in self.cases if last), *self.witnesses]
        return any(last.emulated for last in evidence)


@needs("viewer")
def cases(actor: Actor, run_id: str) -> list[Brief]:
    return briefs.of_run(actor.site.db, run_id)


@needs("viewer")
def snapshot(actor: Actor, run_id: str) -> Campaign:
    return _snapshot(actor.site.db, runs.summary(actor, run_id).id)


@needs("viewer")
def extent(actor: Actor, run_ids: list[str]) -> tuple[int, int]:
    """How many applicable cases the runs selected between them, and how many the library had."""
    entries = [e for run_id in run_ids for e in snapshot(actor, run_id).catalogue if e.applicable]
    return len({e.id for e in entries if e.selected}), len({e.id for e in entries})


@needs("viewer")
def measured_names(actor: Actor) -> list[str]:
    with actor.site.db.read() as c:
        return briefs.measured_names(c)


@needs("viewer")
def seconds_left(actor: Actor, run: RunSummary) -> float | None:
    """From how long its cases took last time, or else from its own pace. None if neither tells."""
    campaign = snapshot(actor, run.id)
    with actor.site.db.read() as c:
        took = durations(c, run.rig)
    finished = {brief.id for brief in cases(actor, run.id) if not brief.superseded}
    left = [c.id for c in campaign.cases if c.applicable and not c.skip and c.id not in finished]
    # Simulated cases run side by side, so their durations do not add up.
    if campaign.rig_record.simulated and run.started_at and run.done:
        return (now() - run.started_at).total_seconds() / run.done * len(left)
    if known := [took[case.id] for case in campaign.cases if case.id in took]:
        usual = fmean(known)
        return sum(took.get(case, usual) for case in left)
    return None


@needs("viewer")
def standings(actor: Actor, specimen: str | None) -> list[Standing]:
    """Every clause, judged by the rule that reports use. None: the runs that named no specimen."""
    db, covering, witnessed = actor.site.db, defaultdict(list), defaultdict(list)
    latest = {
        seen.case_id: briefs.of_attempt(db, seen.run_id, seen.case_id, seen.attempt)
        for seen in history.latest_verdicts(actor, specimen)
    }
    shelf = plans.search(actor)
    for entry in (entry for plan in shelf for entry in plan.cases):
        for clause in entry.covers:
            covering[clause].append((entry, latest.get(entry.id)))
    for last in latest.values():
        for clause in last.clauses:
            witnessed[clause].append(last)
    whole = not any(plan.problem for plan in shelf)
    unwatched = {x for last in latest.values() for off in last.monitors_off for x in off.covers}
    return [
        _standing(db, clause, covering[name], witnessed[name], whole and name not in unwatched)
        for name, clause in requirements().items()
    ]


def _standing(
    db: Database,
    clause: Requirement,
    own: list[tuple[CaseEntry, Brief | None]],
    seen: list[Brief],
    whole: bool,
) -> Standing:
    verdicts = [_verdict(entry, last) for entry, last in own]
    checks = {verdict for last in seen for verdict in last.clauses[clause.id]}
    deviates = any(clause.id in _deviations(db, last.run_id) for last in seen)
    named = {entry.id for entry, _ in own}
    others = [x for x in seen if x.id not in named and x.clauses[clause.id] & {"fail", "advisory"}]
    return Standing(clause, outcome_of(clause, deviates, verdicts, checks, whole), own, others)


def _verdict(entry: CaseEntry, last: Brief | None) -> Verdict:
    return last.verdict if last else "skipped" if entry.applicable else "not_applicable"


@lru_cache(maxsize=8)
def _snapshot(db: Database, run_id: str) -> Campaign:
    with db.read() as c:
        return stored.campaign(c, stored.find(c, run_id))


@lru_cache(maxsize=1000)
def _deviations(db: Database, run_id: str) -> frozenset[str]:
    return frozenset(_snapshot(db, run_id).profile.deviations)
