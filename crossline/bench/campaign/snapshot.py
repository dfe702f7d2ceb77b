"""A campaign: a request, frozen with every file that it uses.

It needs no library: its cases can be run, and judged again, anywhere and at any time.
"""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from importlib.metadata import version
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

from crossline.bench.campaign.rounds import Rounds
from crossline.bench.model.checkouts import Checkout
from crossline.bench.model.manual import DeskStart, ManualKind
from crossline.bench.model.trials import Sweep
from crossline.bench.plan.case_index import CaseEntry
from crossline.bench.plan.cases import Plan
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.library import DEFAULT_PROFILE
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.steps import Case
from crossline.bench.plan.warm import preparation_of
from crossline.bench.rig import Emulation, Rig, RigRecord, load_rig
from crossline.bench.rig.layers import Layers
from crossline.bench.world.line import Line
from crossline.errors import BadInput
from crossline.files import quoted, suggest
from crossline.text import message
from crossline.values import Value

RIG = "rig/"
SHARED = "shared-rigs/"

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
    warm: bool = False

    def profile_in(self, file_set: FileSet) -> Profile:
        return file_set.profile(self.profile, self.line, self.vehicle).declaring(self.options)


class SharedRig(BaseModel):
    """A like rig that takes some of the cases. Its files are under `SHARED` and its id."""

    model_config = ConfigDict(frozen=True)

    file: str
    record: RigRecord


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
    shared_with: dict[str, SharedRig] = Field(default={}, repr=False)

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
        return self.files_of(self.rig_id)

    def files_of(self, rig: str) -> dict[str, bytes]:
        folder = f"{SHARED}{rig}/" if rig in self.shared_with else RIG
        return {
            x.removeprefix(folder): data for x, data in self.files.items() if x.startswith(folder)
        }

    def sharing(self, rigs: Sequence[Rig]) -> "Campaign":
        files = {f"{SHARED}{x.id}/{name}": data for x in rigs for name, data in x.files.items()}
        shared = {rig.id: SharedRig(file=rig.file, record=rig.record) for rig in rigs}
        return self.changed(files=self.files | files, shared_with=shared)

    def on_rig(self, rig: str) -> "Campaign":
        """As one of the rigs in `shared_with` runs it."""
        shared = self.shared_with[rig]
        own = {"rig_id": rig, "rig_file": shared.file, "frozen_rig": shared.record}
        return Campaign(**{name: getattr(self, name) for name in Campaign.model_fields} | own)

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

    def plan_of(self, case: str, profile: Profile | None = None) -> Plan:
        entry = self.entry(case)
        if profile or (entry.trial and entry.trial.parameters):
            return self.file_set.plan(entry.plan, self.profile_of(case, profile))
        if entry.plan not in self._plans:
            self._plans[entry.plan] = self.file_set.plan(entry.plan, self.profile)
        return self._plans[entry.plan]

    def case(self, case: str, profile: Profile | None = None, *, warm: bool = False) -> Case:
        """With `warm`, as it runs on equipment that was left powered, if it can."""
        entry, plan = self.entry(case), self.plan_of(case, profile)
        compiled = plan.case(entry.case, entry.starts)
        if warm and (preparation := preparation_of(compiled)):
            compiled = plan.case(entry.case, entry.starts, preparation.brake_tests)
        return replace(compiled, id=case)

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
            catalogue=[marked(entry, selected=True) for entry in chosen.values()]
            + [marked(entry, selected=False) for entry in others],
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
        is_alike = (self.request, self.rig_id) == (other.request, other.rig_id)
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
        return self.changed(
            request=request, emulation=emulation_for(request, self.rig, self.profile)
        )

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


def _without_plans(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {path: data for path, data in files.items() if not path.startswith("plans/")}


def emulation_for(request: Request, rig: Rig, profile: Profile) -> Emulation:
    equipment = (profile.equipment if rig.own_emulator else {}) | request.equipment
    emulation = Emulation(equipment, list(request.defects), request.seed)
    rig.check_emulation(emulation)
    return emulation


def marked(entry: CaseEntry, **changes: object) -> CaseEntry:
    return entry.model_copy(update=changes)
