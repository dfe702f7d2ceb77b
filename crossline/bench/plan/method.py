"""Where a set of files and a profile depart from the shipped method, and what the lab has added.

It all follows from the files: the cases are compiled as they were used and as they were shipped,
and the two are compared.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from crossline.bench.plan import steps
from crossline.bench.plan.allowed import Allowed, OptionRule, load_allowed
from crossline.bench.plan.differences import Comparison
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.parameters import DEFAULT_PROFILE, Parameter, Profile
from crossline.bench.plan.release import Release
from crossline.errors import BadInput
from crossline.text import COMMA, Text, join

_NOT_METHOD = ("rig/", "lab/", "lines/", "vehicles/")
_OUTSIDE = Text(
    "“{meaning}” ({name}) is {value}, but must be {range}.",
    "{meaning}（{name}）取 {value}，应{range}。",
)
_REDEFINED = Text(
    "The profile defines {name} in a way of its own, and the shipped plans use that name.",
    "参数集自行定义了 {name}，而发布的测试计划使用该名称。",
)
_ALTERED = Text(
    "These files are not as Crossline shipped them, and their originals are unknown: {names}.",
    "以下文件与 Crossline 发布的不一致，且无法得知其原件：{names}。",
)
_NOT_COMPARABLE = Text(
    "The shipped plans cannot be used with these files and parameters: {cause}",
    "发布的测试计划无法与所用的文件和参数一起使用：{cause}",
)
_SWEPT = Text(
    "The run swept {name}, so it meets no clause.", "该运行对 {name} 作了扫描，不用于判定条款符合。"
)
_OTHER_LINE = Text("The line {line} is not the shipped one.", "线路 {line} 与发布的不一致。")


@dataclass(frozen=True)
class Deviation:
    clauses: tuple[str, ...]
    what: Text
    case: str | None = None
    """The case whose steps or monitors were changed."""


@dataclass(frozen=True)
class Method:
    deviations: list[Deviation] = field(default_factory=list)
    not_applicable: frozenset[str] = frozenset()
    """The clauses about something that the specimen does without."""
    shipped_plans: frozenset[str] | None = None
    added_cases: frozenset[str] = frozenset()
    """Those that the lab has added to a shipped plan."""
    shipped_values: Mapping[str, Parameter] = field(default_factory=dict)
    """The parameters and options that have been given another value, as they were shipped."""

    def is_own(self, case: str) -> bool:
        """Whether the lab wrote that case."""
        if self.shipped_plans is None:
            return False
        return case.partition("/")[0] not in self.shipped_plans or case in self.added_cases


def as_declared(profile: Profile) -> Method:
    """Only what the profile says of itself, which is all that a report of format 1 knew."""
    return Method([Deviation((clause,), what) for clause, what in profile.deviations.items()])


def with_sweep(method: Method, file_set: FileSet, name: str) -> Method:
    return replace(
        method, deviations=[*method.deviations, _of_all(file_set, _SWEPT.fill(name=name))]
    )


def method_of(file_set: FileSet, profile: Profile) -> Method:
    release = Release(file_set.files)
    found = replace(as_declared(profile), shipped_plans=frozenset(release.plans))
    if release.altered:
        what = _ALTERED.fill(names=join(release.altered, COMMA))
        return replace(found, deviations=[*found.deviations, _of_all(file_set, what)])
    try:
        return _compared(found, release, file_set, profile)
    except BadInput as error:
        what = _NOT_COMPARABLE.fill(cause=error.mistakes[0].text)
        return replace(found, deviations=[*found.deviations, _of_all(file_set, what)])


def _compared(declared: Method, release: Release, used: FileSet, profile: Profile) -> Method:
    shipped, allowed = FileSet(release.restored(), used.rig), load_allowed(release.allowed)
    usual = shipped.profile(DEFAULT_PROFILE)
    permitted, refused = _permitted(shipped, profile, allowed)
    deviations = [*declared.deviations]
    deviations += (_of_all(used, refused[name]) for name in refused.keys() & allowed.vehicle)
    deviations += _of_parameters(shipped, permitted, profile, refused) if refused else ()
    scope, added = shipped.scope(permitted), set[str]()

    def applying(rules: list[OptionRule]) -> list[OptionRule]:
        return [rule for rule in rules if scope.is_true(rule.when)]

    deviations += (
        Deviation(tuple(x.clauses), x.why or Text(x.when)) for x in applying(allowed.forbidden)
    )
    if not all(path.startswith(("parameters/", "vehicles/")) for path in release.replaced):
        for plan in shipped.paths("plans"):
            deviations += _of_files(shipped, used, plan, profile, added)
    return replace(
        declared,
        deviations=list(dict.fromkeys(deviations)),
        not_applicable=frozenset(
            x for rule in applying(allowed.not_applicable) for x in rule.clauses
        ),
        added_cases=frozenset(added),
        shipped_values={
            name: entry
            for name, entry in (usual.parameters | usual.options).items()
            if profile.values.get(name, entry.value) != entry.value
        },
    )


def _permitted(
    shipped: FileSet, profile: Profile, allowed: Allowed
) -> tuple[Profile, dict[str, Text]]:
    """The profile with each choice that is not allowed put back, and what was wrong with those."""
    usual, chosen = shipped.profile(DEFAULT_PROFILE), profile.parameters | profile.options
    parameters, options, refused = dict(usual.parameters), dict(usual.options), {}
    for entries in (parameters, options):
        for name, default in entries.items():
            own = chosen.get(name, default)
            if not default.admits(own):
                refused[name] = _REDEFINED.fill(name=name)
            elif (
                entries is options
                or own.value == default.value
                or allowed.range_of(name, default).holds(own)
            ):
                entries[name] = replace(default, value=own.value)
            else:
                within = allowed.range_of(name, default).text
                refused[name] = _OUTSIDE.fill(
                    meaning=default.meaning, name=name, value=own.text, range=within
                )
    refused |= _of_vehicle(profile, allowed)
    # A procedure's default gives way to a parameter of the same name.
    if added := chosen.keys() - usual.values.keys():
        texts = (data for path, data in shipped.files.items() if not path.startswith(_NOT_METHOD))
        words = set(re.findall(r"\w+", b" ".join(texts).decode(errors="replace")))
        refused |= {name: _REDEFINED.fill(name=name) for name in sorted(added & words)}
    usual = replace(usual, line=profile.line, vehicle=profile.vehicle)
    return replace(usual, parameters=parameters, options=options), refused


def _of_vehicle(profile: Profile, allowed: Allowed) -> dict[str, Text]:
    """The parameters have one extreme of each of its curves. The other must be in range too."""
    figures = profile.vehicle.performance.parameters() if profile.vehicle else {}
    others = {name: replace(profile.parameters[name], value=x) for name, (_, x) in figures.items()}
    return {
        name: _OUTSIDE.fill(meaning=x.meaning, name=name, value=x.text, range=within.text)
        for name, x in others.items()
        if not (within := allowed.vehicle[name]).holds(x)
    }


def _of_parameters(
    shipped: FileSet, permitted: Profile, profile: Profile, refused: dict[str, Text]
) -> Iterator[Deviation]:
    comparison = Comparison(permitted.values, profile.values, timeouts=False)
    touched: dict[str, dict[str, None]] = {name: {} for name in refused}
    for plan in shipped.paths("plans"):
        used = _cases(shipped, plan, profile)
        for case in _cases(shipped, plan, permitted).values():
            for difference in comparison.differences(case, used.get(case.id)):
                for name in difference.parameters & refused.keys() or refused:
                    touched[name] |= dict.fromkeys(difference.clauses)
    return (Deviation(tuple(touched[name]), refused[name]) for name in refused if touched[name])


def _of_files(
    shipped: FileSet, used: FileSet, plan: str, profile: Profile, added: set[str]
) -> Iterator[Deviation]:
    comparison = Comparison(profile.values, profile.values, timeouts=True)
    old = _cases(shipped, plan, profile)
    try:
        new = _cases(used, plan, profile)
    except BadInput:
        return  # no clause is met while a plan has mistakes
    added |= new.keys() - old.keys()
    for case in old.values():
        if used.line(case.line) != shipped.line(case.line) and not case.unmet:
            yield Deviation(tuple(case.covers), _OTHER_LINE.fill(line=case.line), case.id)
        for difference in comparison.differences(case, new.get(case.id)):
            yield Deviation(difference.clauses, difference.what, case.id)


def _cases(file_set: FileSet, plan: str, profile: Profile) -> dict[str, steps.Case]:
    return {case.id: case for case in file_set.plan(plan, profile).cases()}


def _of_all(file_set: FileSet, what: Text) -> Deviation:
    tested = (name for name, clause in file_set.requirements.items() if clause.method == "test")
    return Deviation(tuple(tested), what)
