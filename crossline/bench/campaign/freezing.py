"""A request, checked and frozen with every file that it uses.

A campaign needs no library: its cases can be run, and judged again, anywhere and at any time.
"""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

from crossline.bench.campaign import trials
from crossline.bench.campaign.choosing import by_globs, of_clauses, plans_testing
from crossline.bench.campaign.every_place import at_every_place
from crossline.bench.campaign.rounds import Rounds
from crossline.bench.model.checkouts import Checkout
from crossline.bench.model.manual import DeskStart, ManualKind
from crossline.bench.model.trials import Sweep
from crossline.bench.plan.case_index import CaseEntry, outline
from crossline.bench.plan.cases import Plan
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.plan.library import DEFAULT_PROFILE, Library, is_path, own_name, put, renamed
from crossline.bench.plan.needs import Demands
from crossline.bench.plan.operations import SPECIMEN_OPERATIONS, as_file, without_line_numbers
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.release import ORIGINAL
from crossline.bench.plan.steps import Case
from crossline.bench.rig import Emulation, Rig, RigRecord, load_rig
from crossline.bench.rig.layers import Layers
from crossline.bench.rig.lookup import named_rig
from crossline.bench.world.line import Line
from crossline.errors import BadInput, Mistake
from crossline.files import quoted, read_file, suggest
from crossline.text import Text, message
from crossline.values import Value

RIG = "rig/"

Content = Annotated[
    bytes,
    BeforeValidator(lambda data: b64decode(data, validate=True) if isinstance(data, str) else data),
    PlainSerializer(lambda data: b64encode(data).decode(), when_used="json"),
]


class Request(BaseModel):
    model_config = ConfigDict(frozen=True)

    plans: list[str]
    rig: str = "virtual"
    cases: list[str] = []
    clauses: list[str] = []
    repeat: int = 1
    sweep: Sweep | None = None
    defects: list[str] = []
    equipment: dict[str, Value] = {}
    seed: int | None = None
    profile: str = DEFAULT_PROFILE
    line: str | None = None
    vehicle: str | None = None
    every_place: bool = False
    options: dict[str, Value] = {}
    operations: dict[str, Any] = {}
    attended: bool = False
    leave_out_unrunnable: bool = False

    def profile_in(self, file_set: FileSet) -> Profile:
        return file_set.profile(self.profile, self.line, self.vehicle).declaring(self.options)


class Campaign(BaseModel):
    model_config = ConfigDict(frozen=True)

    format: Literal[1, 2] = 2
    bench_version: str = Field(default_factory=lambda: version("crossline"))
    request: Request
    plans: list[str]
    rig_id: str
    rig_file: str
    frozen_rig: RigRecord | None = Field(default=None, repr=False)
    """Since format 2. Read `rig_record`."""
    emulation: Emulation
    files: dict[str, Content] = Field(repr=False)
    catalogue: list[CaseEntry] = Field(repr=False)
    """Every case of the library. Those selected come in the order in which they are to run."""
    unreadable: list[str] = []
    """The library's plans with mistakes, whose cases are therefore missing from the catalogue."""
    exploration: Rounds | None = Field(default=None, repr=False)
    checkouts: list[Checkout] = []
    manual: ManualKind | None = None
    """Its one case runs only while a person's page answers."""
    desk_start: DeskStart | None = None

    @property
    def will_grow(self) -> bool:
        """It is an exploration that has not finished."""
        return bool(self.exploration and self.exploration.running)

    @cached_property
    def cases(self) -> list[CaseEntry]:
        return [entry for entry in self.catalogue if entry.selected]

    @cached_property
    def file_set(self) -> FileSet:
        return FileSet(self.files, self.frozen_rig.signals if self.frozen_rig else None)

    @cached_property
    def rig_files(self) -> dict[str, bytes]:
        return {x.removeprefix(RIG): data for x, data in self.files.items() if x.startswith(RIG)}

    @cached_property
    def rig_record(self) -> RigRecord:
        return self.frozen_rig or Layers.frozen(self.rig_file, self.rig_files).record_of_format_1()

    @cached_property
    def rig(self) -> Rig:
        """Only for running cases: this loads the drivers, which a reader of results may lack."""
        return load_rig(self.rig_file, self.rig_files, self.file_set.signals)

    @cached_property
    def profile(self) -> Profile:
        return self.request.profile_in(self.file_set)

    @cached_property
    def _entries(self) -> dict[str, CaseEntry]:
        return {entry.id: entry for entry in self.catalogue}

    @cached_property
    def _plans(self) -> dict[str, Plan]:
        return {}

    def entry(self, case: str) -> CaseEntry:
        if case not in self._entries:
            raise BadInput(
                message("run.no-such-case", case=quoted(case), hint=suggest(case, self._entries))
            )
        return self._entries[case]

    def case(self, case: str, profile: Profile | None = None) -> Case:
        entry = self.entry(case)
        if profile or (entry.trial and entry.trial.parameters):
            plan = self.file_set.plan(entry.plan, self.profile_of(case, profile))
        elif entry.plan in self._plans:
            plan = self._plans[entry.plan]
        else:
            plan = self._plans[entry.plan] = self.file_set.plan(entry.plan, self.profile)
        return replace(plan.case(entry.case, entry.starts), id=case)

    def profile_of(self, case: str, other: Profile | None = None) -> Profile:
        profile = other.on(self.profile.line, self.profile.vehicle) if other else self.profile
        trial = self.entry(case).trial
        return profile.with_values(trial.parameters) if trial else profile

    def emulation_of(self, case: str) -> Emulation:
        if not (trial := self.entry(case).trial):
            return self.emulation
        equipment = {**self.emulation.equipment, **trial.equipment}
        return replace(self.emulation, equipment=equipment, seed=trial.seed)

    def line(self, case: str) -> Line:
        return self.file_set.line(self._line_id(self.entry(case).plan))

    @property
    def lines(self) -> list[Line]:
        """Those that the selected cases run on."""
        plans = {entry.plan for entry in self.cases if entry.plan not in self.unreadable}
        return [self.file_set.line(name) for name in sorted(set(map(self._line_id, plans)))]

    def _line_id(self, plan: str) -> str:
        return self.request.line or self.file_set.source(plan).line

    def only(self, cases: Iterable[str]) -> "Campaign":
        """The same snapshot with another selection, in the order given. It explores no further."""
        chosen = {case: self.entry(case) for case in cases}
        for entry in chosen.values():
            self.file_set.source(entry.plan)  # refuses a plan that the snapshot does not hold
        others = [entry for entry in self.catalogue if entry.id not in chosen]
        plans = list(dict.fromkeys(entry.plan for entry in chosen.values()))
        return self.changed(
            catalogue=[_marked(entry, selected=True) for entry in chosen.values()]
            + [_marked(entry, selected=False) for entry in others],
            plans=plans if self.exploration else self.plans,
            exploration=None,
        )

    def for_case_process(self) -> "Campaign":
        """Of an exploration only the present round, so that late rounds cost no more to send."""
        if not self.exploration:
            return self
        entries = list(map(self.entry, self.exploration.running))
        paths = {self.file_set.paths("plans")[entry.plan] for entry in entries}
        files = _without_plans(self.files) | {path: self.files[path] for path in paths}
        return self.changed(files=files, catalogue=entries, exploration=None)

    def reusing(self, other: "Campaign") -> "Campaign":
        """With what `other` has loaded and compiled, if the two differ only in their plans."""
        is_alike = (self.request, self.rig_file) == (other.request, other.rig_file)
        if is_alike and _without_plans(self.files) == _without_plans(other.files):
            return other.changed(**{name: getattr(self, name) for name in Campaign.model_fields})
        return self

    def with_emulation(
        self,
        *,
        defects: Sequence[str] = (),
        equipment: Mapping[str, Value] = {},
        seed: int | None = None,
    ) -> "Campaign":
        changes = {"defects": list(defects), "equipment": dict(equipment), "seed": seed}
        request = self.request.model_copy(update=changes)
        return self.changed(request=request, emulation=_emulation(request, self.rig, self.profile))

    def changed(self, **changes: Any) -> "Campaign":
        """Keeps what has been loaded, so of the files only the plans may change."""
        fields = {name: getattr(self, name) for name in Campaign.model_fields}
        other = Campaign.model_construct(**fields | changes)
        loaded = ("file_set", "rig", "profile", "_plans")
        vars(other).update({name: vars(self)[name] for name in loaded if name in vars(self)})
        if "files" in changes:
            vars(other).update(file_set=self.file_set.with_other_plans(other.files), _plans={})
        return other

    def declaring(self, options: Mapping[str, Value]) -> "Campaign":
        """For a specimen with further options. A case that they rule out is not applicable."""
        request = self.request.model_copy(update={"options": {**self.request.options, **options}})
        other = self.changed(request=request)
        for name in ("profile", "_plans") if options else ():
            vars(other).pop(name, None)
        return other

    def __getstate__(self) -> dict[Any, Any]:
        """Another process compiles for itself, because compiled expressions cannot be pickled."""
        fields = {name: getattr(self, name) for name in Campaign.model_fields}
        return super().__getstate__() | {"__dict__": fields}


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
    emulation = _emulation(request, rig, profile)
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
        catalogue.append(_marked(entry, skip=skip, left_out=left_out, selected=selected))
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


def _without_plans(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {path: data for path, data in files.items() if not path.startswith("plans/")}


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


def _emulation(request: Request, rig: Rig, profile: Profile) -> Emulation:
    equipment = (profile.equipment if rig.own_emulator else {}) | request.equipment
    emulation = Emulation(equipment, list(request.defects), request.seed)
    rig.check_emulation(emulation)
    return emulation


def _marked(entry: CaseEntry, **changes: object) -> CaseEntry:
    return entry.model_copy(update=changes)
