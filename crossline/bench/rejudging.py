"""Judges a stored run again from its traces. Nothing is stored."""

from pydantic import Field

from crossline.bench.execution import judge_trace
from crossline.bench.plan.parameters import Profile
from crossline.bench.results import CaseResult, CheckResult, RunVerdict, Verdict, run_verdict
from crossline.bench.store.errors import Conflict
from crossline.bench.store.stored import StoredRun
from crossline.bench.store.views import View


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


def rejudge(run: StoredRun, profile: Profile | None = None) -> Rejudged:
    if not run.model.ended:
        raise Conflict(f"run {run.row.id} has not ended")
    judged, lost, changes, verdicts = 0, [], [], []
    for before in run.results:
        now = before
        with run.trace(before.id, before.attempt) as trace:
            if trace:
                again = judge_trace(
                    run.snapshot, before.id, trace, attempt=before.attempt, profile=profile
                )
                now, judged = _with_account(before, again), judged + 1
            elif before.verdict in ("pass", "fail", "inconclusive"):
                lost.append(before.id)
        if not before.superseded:
            verdicts.append(now.verdict)
        if change := _change(before, now):
            changes.append(change)
    return Rejudged(
        run=run.row.id,
        profile=profile.id if profile else run.model.profile,
        verdict_before=run.model.verdict,
        verdict=run_verdict(verdicts, cancelled=run.model.state == "cancelled"),
        judged=judged,
        without_trace=lost,
        changes=changes,
    )


def _with_account(before: CaseResult, again: CaseResult) -> CaseResult:
    """A trace shows that its case was stopped, but not that a dying worker stopped it."""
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
