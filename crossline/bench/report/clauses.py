"""Each clause of a report: how it stands, and the checks behind that."""

import math
from collections import defaultdict
from dataclasses import dataclass

from crossline.bench.model.results import CheckResult
from crossline.bench.report.model import Attempt, Report
from crossline.bench.report.standing import Outcome as Outcome
from crossline.bench.report.standing import Standing, judge


@dataclass(frozen=True)
class Finding:
    attempt: Attempt
    check: CheckResult


@dataclass(frozen=True)
class Clause(Standing):
    findings: list[Finding]
    """Every check tied to it, in whichever case: a standing monitor's too."""

    @property
    def missed_in(self) -> list[Attempt]:
        missed = (x.attempt for x in self.findings if x.check.verdict in ("fail", "advisory"))
        return list(dict.fromkeys(missed))


def judge_clauses(report: Report) -> list[Clause]:
    """Every clause of the catalogue, in its order."""
    findings: dict[str, list[Finding]] = defaultdict(list)
    for attempt in report.attempts:
        for check in attempt.result.checks:
            for name in check.covers:
                findings[name].append(Finding(attempt, check))
    requirements = (clause for _, own in report.standards for clause in own)
    return [
        Clause(**vars(standing), findings=findings[standing.requirement.id])
        for standing in judge(requirements, report.evidence)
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
