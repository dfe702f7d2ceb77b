"""Runs one case of a campaign and judges its trace, with no database."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from crossline.bench.campaign.manual_orders import scope_of
from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.campaign.warm_start import warm_start
from crossline.bench.engine import Operator, Progress
from crossline.bench.engine.manual_control import ManualControl
from crossline.bench.engine.manual_runner import Manual
from crossline.bench.engine.priority import manual_garbage_collection
from crossline.bench.engine.recording import Bench, Hooks, never, record
from crossline.bench.engine.warm import WarmRig
from crossline.bench.judge import judge
from crossline.bench.model.results import CaseResult, Verdict
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.steps import Case
from crossline.bench.plan.warm import preparation_of
from crossline.bench.trace.reader import NoTrace, open_trace
from crossline.bench.world import World
from crossline.errors import BadInput, cause_of, unexpected
from crossline.text import Text, message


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
    control: ManualControl | None = None,
    warm: WarmRig | None = None,
) -> CaseResult:
    """A fault of the bench gives the verdict `error`. The result says if the rig is not safe.

    With `warm`, a first attempt starts on what that holds, and a pass leaves the rig there.
    """
    if skip := campaign.entry(case_id).skip:
        return unrun(campaign, case_id, "skipped", skip, attempt)
    kept = warm or WarmRig()
    case = kept.attend(partial(campaign.case, case_id))
    if case.unmet:
        return _not_applicable(campaign, case, attempt)
    bench, manual = kept.attend(partial(_bench, campaign, case)), None
    if campaign.manual:  # with no control, no page answers, and so the rig is never opened
        expression = scope_of(campaign, case).expression
        manual = Manual(campaign.manual, control or ManualControl(), expression)
    warm_run = None
    if warm:
        case, warm_run = warm_start(campaign, case, warm, may_be_warm=attempt == 1)
    result = None
    try:
        with trace.open("wb") as file:
            record(case, bench, file, Hooks(stop, progress, operator, opened, manual), warm_run)
        with manual_garbage_collection():  # or it would search the compiled library many times
            result = kept.attend(partial(_judge, campaign, case, trace, attempt))
    except OSError as error:
        why = message("verdict.trace-not-written", cause=cause_of(error))
        result = unrun(campaign, case_id, "error", why, attempt)
    finally:
        if result is None or result.verdict != "pass":
            kept.switch_off()
    return result


def warm_up(campaign: Campaign, case_id: str, warm: WarmRig) -> None:
    """Only prepare the equipment as the case would, so that the case itself can then start warm."""
    case = campaign.case(case_id)
    if preparation := preparation_of(case):
        _, warm_run = warm_start(campaign, case, warm, may_be_warm=False)
        beginning = replace(case, steps=case.steps[: preparation.steps])
        record(beginning, _bench(campaign, case), BytesIO(), Hooks(), warm_run)


def _bench(campaign: Campaign, case: Case) -> Bench:
    rig, emulation = campaign.rig, campaign.emulation_of(case.id)
    performance = campaign.profile_of(case.id).performance
    if rig.own_emulator:
        emulation = replace(
            emulation, equipment={**performance.train_data(), **emulation.equipment}
        )
    world = partial(
        World,
        line=campaign.line(case.id),
        performance=performance,
        wired=rig.signals | rig.operator,
        unused=rig.unused,
        starts=case.starts,
    )
    return Bench(campaign.file_set.signals, rig, emulation, world)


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
        if _is_warm(trace):
            case = campaign.case(case_id, profile, warm=True)
        return _judge(campaign, case, trace, attempt, is_rejudged=profile is not None)
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        raise BadInput(
            message("run.trace-damaged", case=case_id, cause=unexpected(error))
        ) from error


def _is_warm(source: Path | BinaryIO) -> bool:
    with suppress(NoTrace), open_trace(source) as trace:
        return trace.header.warm
    return False


def _judge(
    campaign: Campaign, case: Case, source: Path | BinaryIO, attempt: int, is_rejudged: bool = False
) -> CaseResult:
    try:
        with open_trace(source) as trace:
            if trace.header.case != case.id:
                raise BadInput(message("run.other-trace", found=trace.header.case, case=case.id))
            if trace.header.steps == case.fingerprint:
                entry = campaign.entry(case.id)
                start = next((x.chainage for x in entry.starts), None)
                known = {"attempt": attempt, "start": start, "trial": entry.trial}
                return judge(case, trace).model_copy(update=known)
    except NoTrace:
        why = message("verdict.nothing-recorded")
        return unrun(campaign, case.id, "error", why, attempt)
    if not is_rejudged:
        raise BadInput(message("run.other-steps", case=case.id))
    why = message("verdict.steps-changed")
    return unrun(campaign, case.id, "inconclusive", why, attempt)


def _not_applicable(campaign: Campaign, case: Case, attempt: int) -> CaseResult:
    why = message("verdict.not-applicable", unmet=case.unmet)
    return unrun(campaign, case.id, "not_applicable", why, attempt)


def unrun(
    campaign: Campaign, case_id: str, verdict: Verdict, why: Text, attempt: int = 1
) -> CaseResult:
    """The result of a case that has no trace to be judged by."""
    entry = campaign.entry(case_id)
    return CaseResult(
        id=case_id,
        verdict=verdict,
        reason=why,
        attempt=attempt,
        trial=entry.trial,
        title=entry.title,
        covers=entry.covers,
        defects=list(campaign.emulation.defects),
    )
