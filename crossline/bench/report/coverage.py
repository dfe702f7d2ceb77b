"""How each clause stands for a specimen as it is now, and what is left to run."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.case_index import CaseEntry, outline, result_versions
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.library import DEFAULT_PROFILE, Library
from crossline.bench.plan.method import Method, method_of
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.requirements import requirements
from crossline.bench.report.standing import Evidence, Standing, judge
from crossline.bench.store import entries, reports, specimen_runs, specimens, summaries
from crossline.bench.store.database import Database
from crossline.bench.store.errors import NotFound
from crossline.bench.store.specimen_runs import SpecimenRun
from crossline.errors import BadInput

Why = Literal["software", "setup", "changed", "undecided", "never"]
"""Why a case has no result that counts: it last ran with other software; or with other options,
profile, line, vehicle or emulator; it or a parameter has changed since; it was not decided; it has
never run."""

_methods: dict[object, Method] = {}


@dataclass(frozen=True)
class Coverage:
    specimen: Specimen
    profile: Profile
    runs: list[SpecimenRun]
    """Those that the verdicts rest on."""
    left_out: list[SpecimenRun]
    """The other runs with this software that did not pass."""
    last_run: SpecimenRun | None
    evidence: Evidence
    clauses: list[Standing]
    unreadable: list[str]
    to_run: dict[str, Why]

    @cached_property
    def to_run_again(self) -> list[str]:
        return [case for case, why in self.to_run.items() if why != "never"]

    @property
    def needed_runs(self) -> list[str]:
        """A report of these gives the same verdicts, and leaves out no run that did not pass."""
        telling = [*self.evidence.deciding.values(), *(x for y in self.clauses for x in y.misses)]
        ids = {result.run_id for result in telling}
        return [
            run.id for run in self.runs if run.verdict and (run.id in ids or run.verdict != "pass")
        ]

    @property
    def emulated(self) -> bool:
        return any(run.emulated for run in self.runs)


def coverage_of(
    db: Database, library: Library, specimen_id: str | None, profile_id: str | None = None
) -> Coverage:
    """Over the runs that one report could draw on, together with the specimen's last run."""
    specimen, history = _specimen(db, specimen_id)
    own = [run for run in history if run.specimen.id == specimen_id and not run.swept]
    last = own[-1] if own else None
    if not profile_id:
        used = last.setup["profile"] if last else None
        profile_id = used if used in library.profile_ids else DEFAULT_PROFILE
    profile = _as_last_run(library, profile_id, last).declaring(specimen.options)
    same = [run for run in history if run.specimen.software_versions == specimen.software_versions]
    cases, unreadable = _cases(library, profile)
    with db.read() as c:
        excused = reports.left_out_when_issued(c)
        stated = [
            run
            for run in same
            if last
            and not run.swept
            and (run.specimen.id, run.emulation) == (specimen_id, last.emulation)
            and run.id not in excused
            and _ran_under(run, profile, library)
        ]
        rows = specimen_runs.distinct_results(c, [run.number for run in stated])
        tried = specimen_runs.last_tried(c, [run.number for run in own])
        entered = entries.of_specimen(c, specimen_id)
    versions = result_versions(cases.values(), profile)
    results: dict[bool, list[summaries.CaseSummary]] = {True: [], False: []}
    for row in rows:
        is_present = row.case_id in versions and row.version == versions[row.case_id]
        if is_present or row.verdict == "fail" or row.misses != "":
            results[is_present].append(summaries.of_row(db, row.run_id, row))
    evidence = Evidence(
        cases,
        results[True],
        results[False],
        _method(library.file_set, profile),
        [entry for entry in entered if entry.concerns(specimen.software_versions)],
        not unreadable,
    )
    return Coverage(
        specimen=specimen,
        profile=profile,
        runs=stated,
        left_out=[run for run in same if run not in stated and run.verdict not in ("pass", None)],
        last_run=last,
        evidence=evidence,
        clauses=judge(requirements().values(), evidence),
        unreadable=unreadable,
        to_run=_to_run(evidence, tried, {x.number for x in same}, {x.number for x in stated}),
    )


def _as_last_run(library: Library, name: str, last: SpecimenRun | None) -> Profile:
    """On its line and with its vehicle, if the library still has them."""
    with suppress(BadInput):
        if last and any(last.setting):
            return library.file_set.profile(name, *last.setting)
    return library.profile(name)


def _specimen(db: Database, specimen_id: str | None) -> tuple[Specimen, list[SpecimenRun]]:
    """As the register has it, or else as its last run did."""
    with db.read() as c:
        if specimen_id is None:
            history = specimen_runs.without_id(c)
            return history[-1].specimen if history else Specimen(), history
        try:
            specimen = specimens.get(c, specimen_id)
        except NotFound:
            unregistered = specimen_runs.of_unit(c, Specimen.model_construct(id=specimen_id))
            if not unregistered:
                raise
            specimen = unregistered[-1].specimen
        return specimen, specimen_runs.of_unit(c, specimen)


def _ran_under(run: SpecimenRun, profile: Profile, library: Library) -> bool:
    try:
        theirs = library.file_set.profile(profile.id, *run.setting)
        theirs = theirs.declaring(run.specimen.options)
    except BadInput:
        return False
    is_alike = (theirs.setting, theirs.values) == (profile.setting, profile.values)
    return run.setup["profile"] == profile.id and is_alike


def _cases(library: Library, profile: Profile) -> tuple[dict[str, CaseEntry], list[str]]:
    cases: dict[str, CaseEntry] = {}
    unreadable = []
    for plan in library.plan_ids:
        try:
            cases |= {entry.id: entry for entry, _ in outline(library.file_set, plan, profile)}
        except BadInput:
            unreadable.append(plan)
    return cases, unreadable


def _method(file_set: FileSet, profile: Profile) -> Method:
    """The last one is kept, since working it out can compile every case twice."""
    key = (frozenset(file_set.files.items()), profile.id, profile.setting, repr(profile.values))
    if (method := _methods.get(key)) is None:
        _methods.clear()
        method = _methods[key] = method_of(file_set, profile)
    return method


def _to_run(
    evidence: Evidence, tried: Mapping[str, int], same: Collection[int], stated: Collection[int]
) -> dict[str, Why]:
    def why(case: str) -> Why:
        if case not in tried:
            return "never"
        if tried[case] not in same:
            return "software"
        if case in evidence.deciding:
            return "undecided"
        return "changed" if tried[case] in stated else "setup"

    decided = ("pass", "fail", "not_applicable")
    return {case: why(case) for case in evidence.cases if evidence.verdict(case) not in decided}
