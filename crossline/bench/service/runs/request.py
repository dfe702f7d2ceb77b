"""From a request to a queued run. Whatever is wrong with it is refused here."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import sqlalchemy as sa
from pydantic import AwareDatetime, Field, ValidationInfo, field_validator

from crossline.bench.campaign.checkouts import checkouts_of, lab_paths
from crossline.bench.campaign.exploring import prepare_exploration
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.rounds import Explore
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.campaign.specimen import for_specimen, rigs_specimen
from crossline.bench.installation.site import Site
from crossline.bench.model.forms import Form, Label
from crossline.bench.model.specimen import Specimen
from crossline.bench.model.trials import MAX_TRIALS, Sweep
from crossline.bench.plan.library import Library, is_path, lab_catalogue
from crossline.bench.plan.needs import some
from crossline.bench.rig import Rig
from crossline.bench.rig.lookup import named_rig, rig_paths
from crossline.bench.store import audit, budget, queue, rigs, specimens, uploads
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict, NotFound, TooMany
from crossline.bench.store.runs import Run
from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import unknown
from crossline.text import message
from crossline.values import Value

MAX_HOURS = 24 * 14
MAX_SHARED = 16

Labels = Annotated[list[Label], Field(max_length=5000)]


class Selection(Form):
    """What to run, and on what. A schedule holds one too."""

    explore: Explore | None = Field(
        default=None, description="Draw journeys, in place of `plans`", examples=[None]
    )
    clauses: Labels = Field(
        default=[], description="Only their cases: of all plans, if none is named", examples=[[]]
    )
    plans: Labels = Field(
        default=[], validate_default=True, description="Ids, or `all`", examples=[["smoke"]]
    )
    rig: Label = "virtual"
    cases: Labels = Field(default=[], description="Globs over case ids")
    repeat: int = Field(
        default=1, ge=1, le=MAX_TRIALS, description="With a `seed`, each time under the next one"
    )
    sweep: Sweep | None = Field(
        default=None, description="Each case at each value", examples=[None]
    )
    defects: Labels = Field(default=[], description="Seeded in the emulator")
    equipment: dict[Label, Value] = Field(default={}, description="The emulator's settings")
    seed: int | None = Field(default=None, ge=0, lt=2**63)
    profile: Label = Field(default="default", description="The project parameters")
    line: Label | None = Field(default=None, description="In place of the plans' own")
    vehicle: Label | None = Field(default=None, description="In place of the parameters' own")
    every_place: bool = Field(
        default=False, description="Repeat each case wherever the line has its feature"
    )
    specimen: Label | Specimen | None = Field(default=None, description="An id, or a description")
    priority: int = Field(default=0, ge=-100, le=100, description="Higher goes first")
    leave_out_unrunnable: bool = Field(
        default=False, description="List the cases that the rig cannot run as not tested"
    )
    least_recent_first: bool = Field(
        default=False, description="Begin with the cases that this rig ran longest ago"
    )

    warm: bool = Field(
        default=False, description="Keep the equipment powered between the cases that allow it"
    )
    hours: float | None = Field(
        default=None, gt=0, le=MAX_HOURS, description="Only the most needed cases that fit in them"
    )
    share_with: list[Label] = Field(
        default=[], max_length=MAX_SHARED, description="Like rigs that take some of the cases"
    )

    @field_validator("clauses", "plans", "cases")
    @classmethod
    def _plans_or_explore(cls, given: list[str], info: ValidationInfo) -> list[str]:
        explores = info.data.get("explore", True)  # it is missing if it has a mistake of its own
        if explores and given:
            raise ValueError(message("run.not-with-explore"))
        if not (explores or given) and info.field_name == "plans":
            if info.data.get("clauses", True):
                return ["all"]
            raise ValueError(message("run.no-plans"))
        return given

    @field_validator("repeat", "sweep", "warm", "hours", "share_with")
    @classmethod
    def _written_cases_only(cls, given: object, info: ValidationInfo) -> object:
        is_usual = given == cls.model_fields[str(info.field_name)].default
        if not is_usual and info.data.get("explore"):
            raise ValueError(message("run.not-with-explore"))
        return given

    @field_validator("line", "vehicle", "every_place")
    @classmethod
    def _not_with_explore(cls, given: object, info: ValidationInfo) -> object:
        if given and info.data.get("explore"):
            raise ValueError(message("feature.not-with-explore"))
        return given


class RunRequest(Selection):
    attended: bool = Field(default=False, description="An operator will answer prompts")
    stop_by: AwareDatetime | None = Field(default=None, description="Cases left then are skipped")


@dataclass(frozen=True)
class CheckedRequest:
    """A request that has been checked, with the exact files it will use."""

    request: RunRequest
    campaign: Campaign
    specimen: Specimen | None
    rerun_of: str | None = None


def site_library(site: Site) -> Library:
    with site.db.read() as c:
        return Library(site.settings.home, uploads.files(c))


def find_rig(site: Site, library: Library, name: str) -> Rig:
    """This installation's own file, or else the one that a worker has published."""
    if name in rig_paths(library.home):
        return named_rig(name, library.home)
    with site.db.read() as c:
        rig = rigs.published(c, name, lab_catalogue(site.settings.home))
        if rig is None:
            raise NotFound(unknown("rig", name, [*rig_paths(library.home), *rigs.published_ids(c)]))
    return rig


def rig_and_specimen(
    site: Site, library: Library, name: str, given: str | Specimen | None, terminal: bool = False
) -> tuple[Rig, Specimen | None]:
    """One that is not found is a mistake in the request. At the terminal the rig may be a file."""
    try:
        rig = (
            named_rig(name, library.home, paths=True) if terminal else find_rig(site, library, name)
        )
        return rig, specimen_on(site, library, rig, given)
    except NotFound as error:
        raise BadInput(*error.mistakes) from None


def check(
    site: Site, request: RunRequest, *, terminal: bool = False, preview: bool = False
) -> CheckedRequest:
    """Only at the terminal may plans and the rig be files."""
    if request.stop_by and request.stop_by <= now():
        raise BadInput(Mistake(message("run.time-passed"), place="stop_by"))
    library = site_library(site)
    rig, specimen = rig_and_specimen(site, library, request.rig, request.specimen, terminal)
    if not (terminal or request.attended):
        rig.check_unattended()
    wanted = for_specimen(
        Request(**request.model_dump(include=set(Request.model_fields))), specimen
    )
    if request.explore:
        campaign = prepare_exploration(wanted, request.explore, library, rig, preview=preview)
    else:
        campaign = prepare(wanted, library, rig=rig, paths=terminal, preview=preview)
    if request.share_with:
        campaign = campaign.sharing(_like_rigs(site, library, request, wanted, rig, terminal))
    if request.hours:
        with site.db.read() as c:
            described = specimen.model_dump() if specimen else {}
            campaign = budget.within_hours(c, campaign, described, request.hours)
    if not preview:
        files = [Path(name) for name in (*request.plans, request.rig) if terminal and is_path(name)]
        uploaded = [plan for plan in campaign.plans if plan in library.uploads]
        checkouts = checkouts_of([*lab_paths(site.settings.home), *files], uploaded)
        campaign = campaign.changed(checkouts=checkouts)
    return CheckedRequest(request, campaign, specimen)


def _like_rigs(
    site: Site, library: Library, request: RunRequest, wanted: Request, own: Rig, terminal: bool
) -> list[Rig]:
    """Each is checked as the run's own rig was, its limits included."""
    if terminal or len({own.id, *request.share_with}) <= len(request.share_with):
        cause = message("run.share-needs-service") if terminal else message("run.shares-itself")
        raise BadInput(Mistake(cause, place="share_with"))
    found = [rig_and_specimen(site, library, name, None)[0] for name in request.share_with]
    for rig in found:
        if names := _differences(own, rig):
            cause = message("run.unlike-rig", other=rig.id, rig=own.id, names=some(names))
            raise BadInput(Mistake(cause, place="share_with"))
        if not request.attended:
            rig.check_unattended()
        prepare(wanted, library, rig=rig, preview=True)
    return found


def _differences(one: Rig, other: Rig) -> set[str]:
    kinds = ("simulated", "own_emulator")
    names = {kind for kind in kinds if getattr(one, kind) != getattr(other, kind)}
    if names:
        return names
    ours, theirs = dict(one.record.signals or ()), dict(other.record.signals or ())
    for field in (x for x in ours if ours[x] != theirs[x]):
        names |= ours[field] ^ theirs[field] if isinstance(ours[field], frozenset) else {field}
    return names


def enqueue(site: Site, c: sa.Connection, order: CheckedRequest, who: str, **columns: Any) -> Run:
    request, specimen, rig = order.request, order.specimen, order.campaign.rig_id
    admit(site, c, rig, columns.setdefault("foreground", False), "schedule" in columns)
    run = queue.add(
        c,
        order.campaign,
        request.least_recent_first,
        rerun_of=order.rerun_of,
        request=request.model_dump(mode="json"),
        priority=request.priority,
        stop_by=request.stop_by,
        specimen=specimen and specimen.model_dump(),
        specimen_id=specimen and specimen.id,
        created_by=who,
        **columns,
    )
    audit.record(c, who, "run.start", run.id, {"plans": order.campaign.plans, "rig": rig})
    return run


def admit(
    site: Site, c: sa.Connection, rig: str, foreground: bool, scheduled: bool = False
) -> None:
    """Refuses a run that could not be stored, or has no place in the queue."""
    check_disk(site)
    if not foreground:
        condition = rigs.condition(c, rig)
        # Nobody can repeat a schedule's request, so its run waits for a fault to clear itself.
        if condition.fault and (condition.fault_stays or not scheduled):
            raise Conflict(message("rig.faulted-takes-no-runs", rig=rig, fault=condition.fault))
        if queue.length(c) >= (most := site.options.limits.queued_runs):
            raise TooMany(message("run.queue-full", limit=most))


def check_disk(site: Site) -> None:
    least = site.options.limits.free_megabytes
    folders = [site.settings.home]
    if site.db.is_sqlite:
        folders.append(Path(str(site.db.url.database)).absolute().parent)
    for folder in folders:
        if (free := shutil.disk_usage(folder).free >> 20) < least:
            raise BenchError(message("site.disk-full", folder=folder, free=free, least=least))


def specimen_on(
    site: Site, library: Library, rig: Rig, given: str | Specimen | None
) -> Specimen | None:
    """The one that is named or described, or else the one that an emulator's rig names."""
    if not isinstance(given, str):
        return given or rigs_specimen(rig, library)
    with site.db.read() as c:
        return specimens.get(c, given)
