"""Checks a request, and freezes it as a campaign."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from crossline.bench.campaign import trials
from crossline.bench.campaign.choosing import by_globs, of_clauses, plans_testing
from crossline.bench.campaign.every_place import at_every_place
from crossline.bench.campaign.snapshot import RIG, Campaign, Request, emulation_for, marked
from crossline.bench.plan.case_index import CaseEntry, outline
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.plan.library import Library, is_path, own_name, put, renamed
from crossline.bench.plan.needs import Demands
from crossline.bench.plan.operations import SPECIMEN_OPERATIONS, as_file, without_line_numbers
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.release import ORIGINAL
from crossline.bench.rig import Rig
from crossline.bench.rig.lookup import named_rig
from crossline.errors import BadInput, Mistake
from crossline.files import read_file
from crossline.text import Text, message


def prepare(
    request: Request,
    library: Library,
    *,
    rig: Rig | None = None,
    paths: bool = False,
    preview: bool = False,
) -> Campaign:
    """Check everything before anything runs. Only with `paths` may a name be a file's.

    The catalogue of a `preview` has only the plans that were asked for.
    """
    files = dict(library.files)
    names: dict[str, str] = {}
    plans: list[str] = []
    for name in request.plans:
        if paths and is_path(name):
            data = read_file(Path(name))
            path = put(files, "plans", own_name(name, data), data)
            if names.setdefault(path, name) != name:
                raise BadInput(message("run.same-id", first=names[path], second=name))
            plans.append(Path(path).stem)
        else:
            plans += library.plan_ids if name == "all" else [name]
    if not plans:
        raise BadInput(Mistake(message("run.no-plans"), place="plans"))
    if rig is None:
        rig = named_rig(request.rig, library.home, paths=paths)
    try:
        file_set = file_set_for(library.with_originals(files), rig, request)
        campaign = freeze(request, list(dict.fromkeys(plans)), file_set, rig, preview)
        if request.repeat > 1 or request.sweep:
            campaign = _with_trials(campaign, file_set)
    except BadInput as error:
        raise without_line_numbers(renamed(error, names)) from None
    if not campaign.cases:
        raise BadInput(message("run.nothing-runnable", rig=rig.id))
    return campaign


def _with_trials(campaign: Campaign, file_set: FileSet) -> Campaign:
    """Each swept value is checked as a run of its own would be, the rig's limits included."""
    request, rig, profile = campaign.request, campaign.rig, campaign.profile

    def cases_under(swept: Profile) -> list[CaseEntry]:
        return freeze(request, campaign.plans, file_set, rig, True, swept).cases

    points = (
        trials.points(request.sweep, profile, rig, campaign.emulation, campaign.cases, cases_under)
        if request.sweep
        else None
    )
    catalogue = trials.expanded(campaign.catalogue, points, request.repeat, request.seed)
    return campaign.changed(catalogue=catalogue)


def file_set_for(files: Mapping[str, bytes], rig: Rig, request: Request) -> FileSet:
    """The library's files, as they compile for this rig and this specimen's operations."""
    own = {SPECIMEN_OPERATIONS: as_file(request.operations)} if request.operations else {}
    return FileSet({**files, **own}, rig.record.signals)


def freeze(
    request: Request,
    plans: list[str],
    file_set: FileSet,
    rig: Rig,
    preview: bool,
    swept: Profile | None = None,
) -> Campaign:
    profile = swept or request.profile_in(file_set)
    emulation = emulation_for(request, rig, profile)
    file_set.check_operations(profile)
    if request.line:
        file_set.line(request.line)  # its mistakes are not those of every plan
    if request.clauses:
        plans = plans_testing(request.clauses, plans, file_set, profile)
    found: list[tuple[CaseEntry, Demands | None]] = []
    mistakes: list[Mistake] = []
    unreadable: dict[str, BadInput] = {}
    for plan in (*plans, *sorted(() if preview else file_set.paths("plans").keys() - plans)):
        try:
            found += outline(file_set, plan, profile, to_run=plan in plans)
        except BadInput as error:
            unreadable[plan] = error
    # A draft stops no other plan. Under `all` it is a skipped case, so the run cannot pass.
    faulty = [plan for plan in plans if plan in unreadable]
    others_go_on = "all" in request.plans and faulty != plans
    if named := [plan for plan in faulty if plan in request.plans or not others_go_on]:
        raise BadInput(*dict.fromkeys(x for plan in named for x in unreadable[plan].mistakes))
    found += [(_unreadable(plan, unreadable[plan]), None) for plan in faulty]
    if request.every_place:
        found = at_every_place(found, set(plans) - set(faulty), file_set, profile)
    offered = [entry for entry, _ in found if entry.plan in plans]
    chosen = by_globs(request.cases, [entry.id for entry in offered])
    if request.clauses:
        chosen = of_clauses(request.clauses, [x for x in offered if x.id in chosen], file_set)
    catalogue = []
    for entry, demands in found:
        skip = demands.obstacle(request.attended) if demands and entry.applicable else entry.skip
        left_out = skip if demands and entry.id in chosen and request.leave_out_unrunnable else None
        selected = entry.id in chosen and not left_out
        catalogue.append(marked(entry, skip=skip, left_out=left_out, selected=selected))
        if demands and selected and entry.applicable and not skip:
            mistakes += refused_values(demands, rig)
    if mistakes:
        raise BadInput(*dict.fromkeys(mistakes))
    # What replaces a shipped plan is kept even if it is not run: it may have dropped a check.
    kept = {*plans, *file_set.paths(f"{ORIGINAL}plans")}
    unused = {path for plan, path in file_set.paths("plans").items() if plan not in kept}
    unused |= {x for name, x in file_set.paths("vehicles").items() if name != request.vehicle}
    named_lines = (file_set.source(plan).line for plan in plans if plan not in unreadable)
    unused |= file_set.lines.unused({REFERENCE_LINE, request.line or "", *named_lines})
    campaign = Campaign(
        request=request,
        plans=plans,
        rig_id=rig.id,
        rig_file=rig.file,
        frozen_rig=rig.record,
        emulation=emulation,
        files={path: data for path, data in file_set.files.items() if path not in unused}
        | {RIG + name: data for name, data in rig.files.items()},
        catalogue=catalogue,
        unreadable=list(unreadable),
    )
    vars(campaign).update(rig=rig, profile=profile)
    return campaign


def refused_values(demands: Demands, rig: Rig) -> list[Mistake]:
    return [
        replace(place, cause=cause)
        for signal, value, place in demands.values
        if (cause := rig.refusal(signal, value))
    ]


def _unreadable(plan: str, error: BadInput) -> CaseEntry:
    first = error.mistakes[0]
    return CaseEntry(
        id=f"{plan}/unreadable",
        plan=plan,
        title=Text(plan),
        covers=[],
        checks=[],
        longest_seconds=0,
        applicable=True,
        skip=message("verdict.plan-has-mistakes", mistake=first.text),
    )
