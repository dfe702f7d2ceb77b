"""What the results show about each clause."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal

from crossline.bench.model.results import CheckResult, CheckVerdict, Verdict
from crossline.bench.plan.requirements import Requirement
from crossline.bench.report.model import Attempt, Case, Report

Outcome = Literal[
    "met",
    "met_in_part",
    "met_by_own_method",
    "met_by_entry",
    "not_met",
    "advisory",
    "deviation",
    "undecided",
    "not_tested",
    "not_applicable",
    "layout",
    "outside",
]


@dataclass(frozen=True)
class Finding:
    attempt: Attempt
    check: CheckResult


@dataclass(frozen=True)
class Clause:
    requirement: Requirement
    deviates: bool
    cases: list[Case]
    """Every case of the library that covers it, run or not."""
    findings: list[Finding]
    """Every check tied to it, in whichever case: a standing monitor's too."""
    all_known: bool
    """False if one of its monitors was off, or a plan that may test it could not be read."""

    @property
    def applicable(self) -> list[Case]:
        return [case for case in self.cases if case.verdict != "not_applicable"]

    @property
    def passed(self) -> list[Case]:
        return [case for case in self.cases if case.verdict == "pass"]

    @property
    def misses(self) -> list[Finding]:
        return [found for found in self.findings if found.check.verdict in ("fail", "advisory")]

    @property
    def outcome(self) -> Outcome:
        cases = [case.verdict for case in self.cases]
        checks = {found.check.verdict for found in self.findings}
        return outcome_of(self.requirement, self.deviates, cases, checks, self.all_known)


def outcome_of(
    requirement: Requirement,
    deviates: bool,
    cases: Sequence[Verdict],
    checks: Collection[CheckVerdict],
    all_known: bool = True,
) -> Outcome:
    """A clause fails only by its own checks, and is met only if all of its cases pass.

    `cases` has a verdict for every case that covers the clause: `skipped` for one not run.
    """
    binding = requirement.level == "shall"
    applicable = set(cases) - {"not_applicable"}
    if "fail" in checks and binding:
        return "not_met"
    if deviates:
        return "deviation"
    if ("fail" in checks or "advisory" in checks) and not binding:
        return "advisory"
    if requirement.method != "test":
        return requirement.method
    if cases and not applicable:
        return "not_applicable"
    if applicable <= {"skipped"}:
        return "not_tested"
    if applicable != {"pass"} or "pass" not in checks or not all_known:
        return "undecided"
    return "met_in_part" if requirement.part else "met"


def judge_clauses(report: Report) -> list[Clause]:
    """Every clause of the catalogue, in its order."""
    cases: dict[str, list[Case]] = defaultdict(list)
    findings: dict[str, list[Finding]] = defaultdict(list)
    for case in report.library.values():
        for name in case.entry.covers:
            cases[name].append(case)
    for attempt in report.attempts:
        for check in attempt.result.checks:
            for name in check.covers:
                findings[name].append(Finding(attempt, check))
    deviations, all_known = report.campaign.profile.deviations, not report.unreadable
    unwatched = {name for monitor in report.monitors_off for name in monitor.covers}
    return [
        Clause(
            clause,
            clause.id in deviations,
            cases[clause.id],
            findings[clause.id],
            all_known and clause.id not in unwatched,
        )
        for _, requirements in report.standards
        for clause in requirements
    ]


def base_name(check: CheckResult) -> str:
    """A check's name without the number of its repeat."""
    return check.name.partition("#")[0]


def least_favourable(findings: list[Finding]) -> list[CheckResult]:
    """The worst result of each check that was measured or missed. Misses come first."""

    def rank(check: CheckResult) -> tuple[int, float]:
        order = ("fail", "advisory", "inconclusive")
        place = order.index(check.verdict) if check.verdict in order else len(order)
        return place, -math.inf if check.margin is None else check.margin

    worst: dict[tuple[str, str | None], CheckResult] = {}
    for check in (found.check for found in findings):
        if check.margin is not None or check.verdict in ("fail", "advisory"):
            key = base_name(check), check.limit
            worst[key] = min(worst.get(key, check), check, key=rank)
    return sorted(worst.values(), key=lambda c: (rank(c)[0], c.limit_source != "standard"))
