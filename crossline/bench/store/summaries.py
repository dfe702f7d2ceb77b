"""A short summary of each result. Each is summarised only once."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import sqlalchemy as sa

from crossline.bench.model.results import (
    CaseResult,
    CheckResult,
    CheckVerdict,
    MonitorOff,
    Verdict,
    first_failure,
)
from crossline.bench.store import runs
from crossline.bench.store.database import Database
from crossline.bench.store.stored import load_case
from crossline.bench.store.tables import measurements, results
from crossline.text import Text


@dataclass(frozen=True)
class CaseSummary:
    run_id: str
    id: str
    attempt: int
    superseded: bool
    title: Text
    verdict: Verdict
    emulated: bool
    bench_seconds: float
    reason: Text | None
    cause: CheckResult | None
    advisories: int
    clauses: dict[str, set[CheckVerdict]]
    """The verdicts of the checks that are tied to each clause."""
    monitors_off: list[MonitorOff]
    warm: bool = False

    @property
    def counts(self) -> bool:
        return not self.superseded or self.verdict == "fail"

    @property
    def plan(self) -> str:
        return self.id.partition("/")[0]


def of_run(db: Database, run_id: str) -> list[CaseSummary]:
    """Every attempt so far, in the plans' order."""
    with db.read() as c:
        run = runs.find(c, run_id)
        query = sa.select(*(x for x in results.c if x.name != "document")).filter_by(run=run.number)
        rows = c.execute(query.order_by(results.c.position, results.c.attempt)).all()
    return [of_row(db, run.id, row) for row in rows]


def of_row(db: Database, run_id: str, row: sa.Row[*tuple[Any, ...]]) -> CaseSummary:
    """`row` is of `results`. Resuming a run supersedes or replaces some of those."""
    return _of_attempt(db, run_id, row.case_id, row.attempt, (row.superseded, row.finished_at))


@lru_cache(maxsize=10_000)
def _of_attempt(db: Database, run_id: str, case_id: str, attempt: int, _: object) -> CaseSummary:
    with db.read() as c:
        return case_summary(run_id, load_case(c, runs.find(c, run_id), case_id, attempt))


def measured_names(c: sa.Connection) -> list[str]:
    """The checks that have ever given a value. It skips along the index, and reads no rows."""
    names = [""]
    first = sa.select(sa.func.min(measurements.c.name))
    while name := c.scalar(first.where(measurements.c.name > names[-1])):
        names.append(name)
    return sorted(names[1:])


def case_summary(run_id: str, case: CaseResult) -> CaseSummary:
    clauses: dict[str, set[CheckVerdict]] = defaultdict(set)
    for check in case.checks:
        for clause in check.covers:
            clauses[clause].add(check.verdict)
    return CaseSummary(
        run_id=run_id,
        id=case.id,
        attempt=case.attempt,
        superseded=case.superseded,
        title=case.title,
        verdict=case.verdict,
        emulated=case.emulated,
        bench_seconds=case.bench_seconds,
        reason=case.reason,
        cause=_cause(case),
        advisories=sum(check.verdict == "advisory" for check in case.checks),
        clauses=dict(clauses),
        monitors_off=case.monitors_off,
        warm=case.warm,
    )


def _cause(case: CaseResult) -> CheckResult | None:
    """The check that decided the case: the first to fail, or the one that its reason quotes."""
    if failed := [check for check in case.checks if check.verdict == "fail"]:
        return first_failure(failed)
    quoted = (check for check in case.checks if case.reason == f"{check.name}: {check.sentence.en}")
    return next(quoted, None)
