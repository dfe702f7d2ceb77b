"""Decides how one case of a warm run starts, and whether it may leave the equipment on."""

from collections.abc import Iterable
from functools import partial

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.engine.recording import WarmRun
from crossline.bench.engine.warm import WarmRig
from crossline.bench.plan import steps
from crossline.bench.plan.warm import preparation_of


def warm_start(
    campaign: Campaign, cold: steps.Case, rig: WarmRig, *, may_be_warm: bool
) -> tuple[steps.Case, WarmRun]:
    """The case to record. If that is the cold one, the rig has been switched off."""
    warm, warm_run = rig.attend(partial(_compiled, campaign, cold, rig))
    if not (may_be_warm and rig.holds(warm_run.state)):
        rig.switch_off()
    return warm if rig.clock else cold, warm_run


def _compiled(campaign: Campaign, cold: steps.Case, rig: WarmRig) -> tuple[steps.Case, WarmRun]:
    if preparation := preparation_of(cold):
        warm = campaign.case(cold.id, warm=True)
        wind_down = campaign.plan_of(cold.id).wind_down(cold, preparation)
        prepared = warm.steps[: warm.brake_tests[preparation.brake_tests - 1][1]]
        by_hand = campaign.rig.operator.intersection(x for s in cold.steps for x in s.drives)
        if not by_hand and _needs_nobody([*prepared, *wind_down], campaign):
            vehicle = campaign.profile_of(cold.id).performance
            state = preparation.power, campaign.emulation_of(cold.id), vehicle
            return warm, WarmRun(rig, state, preparation.power, wind_down)
    return cold, WarmRun(rig)


def _needs_nobody(own: Iterable[steps.Step], campaign: Campaign) -> bool:
    """The bench confirms the known state only by the rig's own readings."""
    readings = campaign.file_set.rig.carried - campaign.file_set.rig.assumed
    rig = campaign.rig
    return not any(
        isinstance(step, steps.Instruct)
        or rig.operator.intersection(step.drives)
        or any(rig.catalogue[x].is_wired and x not in readings for x in step.reads)
        for step in own
    )
