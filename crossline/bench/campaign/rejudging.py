"""Judges a stored run again from its traces. Nothing is stored."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

from pydantic import Field

from crossline.bench.campaign.execution import judge_trace
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.model.forms import View
from crossline.bench.model.results import (
    CaseResult,
    CheckResult,
    RunResult,
    RunVerdict,
    Verdict,
    run_verdict,
)
from crossline.bench.plan.parameters import Profile

TraceOpener = Callable[[str, int], AbstractContextManager[Path | None]]
"""Gives the trace of a case's attempt, if it has one."""


class CheckChange(View):
    name: str
    before: CheckResult | None
    now: CheckResult | None


class CaseChange(View):
    case: str
    attempt: int
    before: Verdict
    now: Verdict
    checks: list[CheckChange]


class Rejudged(View):
    run: str
    profile: str
    verdict_before: RunVerdict | None
    verdict: RunVerdict
    judged: int = Field(description="Attempts judged again")
    without_trace: list[str] = Field(description="Cases that ran, but whose trace is gone")
    changes: list[CaseChange]


def rejudge(
    run: RunResult, campaign: Campaign, traces: TraceOpener, profile: Profile | None = None
) -> Rejudged:
    judged, lost, changes, verdicts = 0, [], [], []
    for before in run.cases:
        now = before
        with traces(before.id, before.attempt) as trace:
            if trace:
                now, judged = judge_again(campaign, before, trace, profile), judged + 1
            elif before.verdict in ("pass", "fail", "inconclusive"):
                lost.append(before.id)
        if not before.superseded or (now.warm and now.verdict == "fail"):
            verdicts.append(now.verdict)
        if change := _change(before, now):
            changes.append(change)
    return Rejudged(
        run=run.id,
        profile=profile.id if profile else campaign.request.profile,
        verdict_before=run.verdict,
        verdict=run_verdict(verdicts, cancelled=run.state == "cancelled"),
        judged=judged,
        without_trace=lost,
        changes=changes,
    )


def judge_again(
    campaign: Campaign, before: CaseResult, trace: Path, profile: Profile | None = None
) -> CaseResult:
    again = judge_trace(campaign, before.id, trace, attempt=before.attempt, profile=profile)
    # A trace shows that its case was stopped, but not that a dying worker stopped it.
    if (before.verdict, again.verdict) == ("error", "skipped"):
        return again.model_copy(update={"verdict": "error"})
    return again


def _change(before: CaseResult, now: CaseResult) -> CaseChange | None:
    old = {check.name: check for check in before.checks}
    new = {check.name: check for check in now.checks}
    checks = [
        CheckChange(name=name, before=old.get(name), now=new.get(name))
        for name in old | new
        if _finding(old.get(name)) != _finding(new.get(name))
    ]
    if before.verdict == now.verdict and not checks:
        return None
    return CaseChange(
        case=before.id,
        attempt=before.attempt,
        before=before.verdict,
        now=now.verdict,
        checks=checks,
    )


def _finding(check: CheckResult | None) -> object:
    return check and (check.verdict, check.low, check.high)
