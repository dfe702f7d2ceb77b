"""Runs one case of a campaign and judges its trace, with no database."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import BinaryIO, Literal

from crossline.bench.campaign import Campaign
from crossline.bench.engine import Operator, Progress
from crossline.bench.engine.recording import Bench, Hooks, never, record
from crossline.bench.judge import judge
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.steps import Case
from crossline.bench.results import CaseResult, Verdict, Wording
from crossline.bench.trace.reader import NoTrace, open_trace
from crossline.bench.world import World
from crossline.errors import BadInput


def run_case(
    campaign: Campaign,
    case_id: str,
    trace: Path,
    *,
    attempt: int = 1,
    stop: Callable[[], bool] = never,
    progress: Callable[[Progress], None] | None = None,
    operator: Operator | None = None,
    opened: Callable[[], None] | None = None,
) -> CaseResult:
    """A fault of the bench gives the verdict `error`. The rig is safe on return, or it says not."""
    if skip := campaign.entry(case_id).skip:
        return unrun(campaign, case_id, "skipped", skip.en, skip.zh, attempt=attempt)
    case = campaign.case(case_id)
    if case.unmet:
        return _not_applicable(campaign, case, attempt)
    rig = campaign.rig
    world = partial(
        World,
        line=campaign.line(case_id),
        parameters=campaign.profile.values,
        wired=rig.signals | rig.operator,
        unused=rig.unused,
    )
    bench = Bench(campaign.book.signals, rig, campaign.emulation, world)
    try:
        with trace.open("wb") as file:
            record(case, bench, file, Hooks(stop, progress, operator, opened))
    except OSError as error:
        cause = error.strerror or str(error)
        words = f"The trace could not be written: {cause}", f"无法写入记录：{cause}"
        return unrun(campaign, case_id, "error", *words, attempt=attempt)
    return _judge(campaign, case, trace, attempt)


def judge_trace(
    campaign: Campaign,
    case_id: str,
    trace: Path | BinaryIO,
    *,
    attempt: int = 1,
    profile: Profile | None = None,
) -> CaseResult:
    """The result that running the case gave, or with `profile` would have given."""
    case = campaign.case(case_id, profile)
    if case.unmet:
        return _not_applicable(campaign, case, attempt)
    try:
        return _judge(campaign, case, trace, attempt, is_rejudged=profile is not None)
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        raise BadInput(f"the trace of {case_id} is damaged: {error!r}") from error


def _judge(
    campaign: Campaign, case: Case, source: Path | BinaryIO, attempt: int, is_rejudged: bool = False
) -> CaseResult:
    try:
        with open_trace(source) as trace:
            if trace.header.case != case.id:
                raise BadInput(f"this is the trace of {trace.header.case}, not of {case.id}")
            if trace.header.steps == case.fingerprint:
                return judge(case, trace).model_copy(update={"attempt": attempt})
    except NoTrace:
        words = (
            "The bench was interrupted before it recorded anything",
            "试验台在开始记录前被意外终止",
        )
        return unrun(campaign, case.id, "error", *words, attempt=attempt)
    if not is_rejudged:
        raise BadInput(f"the trace of {case.id} was recorded with other steps than the plan's")
    words = "These parameters change its steps: run it again", "这些参数改变了用例步骤，需重新运行"
    return _unjudged(campaign, case.id, "inconclusive", Wording(en=words[0], zh=words[1]), attempt)


def unrun(
    campaign: Campaign,
    case_id: str,
    verdict: Literal["skipped", "error"],
    reason: str,
    reason_zh: str | None = None,
    *,
    attempt: int = 1,
) -> CaseResult:
    """The result of a case that has no trace."""
    why = Wording(en=reason, zh=reason_zh or reason)
    return _unjudged(campaign, case_id, verdict, why, attempt)


def _not_applicable(campaign: Campaign, case: Case, attempt: int) -> CaseResult:
    why = Wording(
        en=f"The case is for a specimen with {case.unmet}", zh=f"本用例仅适用于 {case.unmet} 的样品"
    )
    return _unjudged(campaign, case.id, "not_applicable", why, attempt)


def _unjudged(
    campaign: Campaign, case_id: str, verdict: Verdict, why: Wording, attempt: int
) -> CaseResult:
    entry = campaign.entry(case_id)
    return CaseResult(
        id=case_id,
        verdict=verdict,
        reason=why.en,
        reason_zh=why.zh,
        attempt=attempt,
        title=entry.title,
        covers=entry.covers,
        defects=list(campaign.emulation.defects),
    )
