"""Summaries of runs: their cases, the time that is left, and the status of each clause."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from crossline.api.actions import history, plans, runs
from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign.freezing import Campaign
from crossline.bench.model.results import Verdict
from crossline.bench.plan.library import CaseEntry
from crossline.bench.plan.requirements import Requirement, requirements
from crossline.bench.report.clauses import Outcome, outcome_of
from crossline.bench.store import runs as stored
from crossline.bench.store import summaries
from crossline.bench.store.columns import now
from crossline.bench.store.database import Database
from crossline.bench.store.history import durations
from crossline.bench.store.summaries import CaseSummary
from crossline.bench.store.views import RunSummary


@dataclass(frozen=True)
class ClauseStatus:
    """A clause's status, from the last result of each case on a specimen."""

    requirement: Requirement
    outcome: Outcome
    cases: list[tuple[CaseEntry, CaseSummary | None]]
    """The cases that were written to test it."""
    witnesses: list[CaseSummary]
    """Other cases in which it was missed: a standing monitor can fail a clause in any case."""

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
def cases(actor: Actor, run_id: str) -> list[CaseSummary]:
    return summaries.of_run(actor.site.db, run_id)


@needs("viewer")
def snapshot(actor: Actor, run_id: str) -> Campaign:
    run = runs.summary(actor, run_id)
    return _snapshot(actor.site.db, run.id, run.total)


@needs("viewer")
def extent(actor: Actor, run_ids: list[str]) -> tuple[int, int]:
    """How many applicable cases the runs selected between them, and how many the library had."""
    entries = [e for run_id in run_ids for e in snapshot(actor, run_id).catalogue if e.applicable]
    return len({e.id for e in entries if e.selected}), len({e.id for e in entries})


@needs("viewer")
def measured_names(actor: Actor) -> list[str]:
    with actor.site.db.read() as c:
        return summaries.measured_names(c)


@needs("viewer")
def seconds_left(actor: Actor, run: RunSummary) -> float | None:
    """From how long its cases took last time, or else from its speed so far. None if unknown."""
    campaign = snapshot(actor, run.id)
    with actor.site.db.read() as c:
        took = durations(c, run.rig)
    finished = {
        case_summary.id for case_summary in cases(actor, run.id) if not case_summary.superseded
    }
    left = [c.id for c in campaign.cases if c.applicable and not c.skip and c.id not in finished]
    if run.explore and run.started_at and run.done:
        to_come = max(len(left), run.explore.journeys - run.done)
        return (now() - run.started_at).total_seconds() / run.done * to_come
    # Simulated cases run side by side, so their durations do not add up.
    if campaign.rig_record.simulated and run.started_at and run.done:
        return (now() - run.started_at).total_seconds() / run.done * len(left)
    if known := [took[case.id] for case in campaign.cases if case.id in took]:
        usual = fmean(known)
        return sum(took.get(case, usual) for case in left)
    return None


@needs("viewer")
def clause_statuses(actor: Actor, specimen: str | None) -> list[ClauseStatus]:
    """Every clause, judged by the rule that reports use. None: the runs that named no specimen."""
    db, covering, witnessed = actor.site.db, defaultdict(list), defaultdict(list)
    latest = {
        seen.case_id: summaries.of_attempt(db, seen.run_id, seen.case_id, seen.attempt)
        for seen in history.latest_verdicts(actor, specimen)
    }
    library = plans.search(actor)
    for entry in (entry for plan in library for entry in plan.cases):
        for clause in entry.covers:
            covering[clause].append((entry, latest.get(entry.id)))
    for last in latest.values():
        for clause in last.clauses:
            witnessed[clause].append(last)
    whole = not any(plan.problem for plan in library)
    unwatched = {x for last in latest.values() for off in last.monitors_off for x in off.covers}
    return [
        _clause_status(db, clause, covering[name], witnessed[name], whole and name not in unwatched)
        for name, clause in requirements().items()
    ]


def _clause_status(
    db: Database,
    clause: Requirement,
    own: list[tuple[CaseEntry, CaseSummary | None]],
    seen: list[CaseSummary],
    whole: bool,
) -> ClauseStatus:
    verdicts = [_verdict(entry, last) for entry, last in own]
    checks = {verdict for last in seen for verdict in last.clauses[clause.id]}
    deviates = any(clause.id in _deviations(db, last.run_id) for last in seen)
    named = {entry.id for entry, _ in own}
    others = [x for x in seen if x.id not in named and x.clauses[clause.id] & {"fail", "advisory"}]
    return ClauseStatus(clause, outcome_of(clause, deviates, verdicts, checks, whole), own, others)


def _verdict(entry: CaseEntry, last: CaseSummary | None) -> Verdict:
    return last.verdict if last else "skipped" if entry.applicable else "not_applicable"


@lru_cache(maxsize=8)
def _snapshot(db: Database, run_id: str, total: int) -> Campaign:
    """Kept by its number of cases too, since an exploration grows."""
    with db.read() as c:
        return stored.campaign(c, stored.find(c, run_id))


@lru_cache(maxsize=1000)
def _deviations(db: Database, run_id: str) -> frozenset[str]:
    with db.read() as c:
        total = stored.find(c, run_id).total
    return frozenset(_snapshot(db, run_id, total).profile.deviations)
