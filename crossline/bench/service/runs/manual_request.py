"""From a request for a drive or a stepped case to a run that can be queued."""

from pydantic import Field

from crossline.bench.campaign.desk_plans import DESK_PLAN, desk_plan
from crossline.bench.campaign.freezing import file_set_for, freeze
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.campaign.specimen import for_specimen
from crossline.bench.installation.site import Site
from crossline.bench.model.forms import Form, Label
from crossline.bench.model.manual import DeskStart
from crossline.bench.model.specimen import Specimen
from crossline.bench.model.trials import Sweep
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.plan.library import put
from crossline.bench.service.runs.request import (
    CheckedRequest,
    Labels,
    RunRequest,
    check,
    rig_and_specimen,
    site_library,
)
from crossline.bench.world.features.places import PLACES
from crossline.errors import BadInput, Mistake
from crossline.files import unknown
from crossline.text import message
from crossline.values import Value


class Setup(Form):
    """These mean what they mean for any run."""

    rig: Label = "virtual"
    specimen: Label | Specimen | None = None
    profile: Label = "default"
    line: Label | None = None
    vehicle: Label | None = None
    defects: Labels = []
    equipment: dict[Label, Value] = {}
    seed: int | None = Field(default=None, ge=0, lt=2**63)

    def as_run(self, plan: str, **more: object) -> RunRequest:
        given = {name: getattr(self, name) for name in Setup.model_fields}
        return RunRequest.model_validate({**given, "plans": [plan], "attended": True, **more})


class DriveRequest(Setup):
    start: DeskStart = DeskStart()


class SteppingRequest(Setup):
    case: Label = Field(examples=["smoke/every-driver"])
    sweep: Sweep | None = Field(default=None, description="With one value", examples=[None])


def check_drive(site: Site, wanted: DriveRequest) -> CheckedRequest:
    request, library = wanted.as_run(DESK_PLAN), site_library(site)
    rig, specimen = rig_and_specimen(site, library, request.rig, request.specimen)
    frozen = for_specimen(
        Request(**request.model_dump(include=set(Request.model_fields))), specimen
    )
    frozen.profile_in(library.file_set)  # refuses an unknown line
    line = request.line or REFERENCE_LINE
    if wanted.start.place not in (known := {*PLACES, *library.file_set.line(line).places}):
        raise BadInput(Mistake(unknown("place", wanted.start.place, known), place="place"))
    files = dict(library.files)
    put(files, "plans", f"{DESK_PLAN}.yaml", desk_plan(wanted.start, line))
    try:
        campaign = freeze(frozen, [DESK_PLAN], file_set_for(files, rig, frozen), rig, preview=True)
    except BadInput as error:  # the person has never seen the plan, so its lines tell them nothing
        raise BadInput(*(x.cause if x.file in files else x for x in error.mistakes)) from None
    campaign = campaign.changed(manual="desk", desk_start=wanted.start)
    return CheckedRequest(request, _runnable(campaign), specimen)


def check_stepping(site: Site, wanted: SteppingRequest) -> CheckedRequest:
    is_placed = "@" in wanted.case
    plan = wanted.case.partition("/")[0]
    request = wanted.as_run(plan, cases=[wanted.case], every_place=is_placed, sweep=wanted.sweep)
    order = check(site, request, preview=True)
    campaign = order.campaign.changed(manual="stepped")
    return CheckedRequest(order.request, _runnable(campaign), order.specimen)


def _runnable(campaign: Campaign) -> Campaign:
    entry, *others = campaign.cases
    if others:
        cause = message("desk.one-case", count=len(campaign.cases), example=entry.id)
        raise BadInput(Mistake(cause, place="case"))
    if entry.skip:
        raise BadInput(entry.skip)
    if unmet := campaign.case(entry.id).unmet:
        raise BadInput(message("verdict.not-applicable", unmet=unmet))
    return campaign
