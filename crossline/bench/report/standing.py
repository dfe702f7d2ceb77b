"""The one rule for a clause's verdict. Reports, the coverage page and the API all ask `judge`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from crossline.bench.model.entries import Entry, EntryRequest
from crossline.bench.model.results import CheckVerdict, MonitorOff, Verdict, merge_off
from crossline.bench.plan.case_index import CaseEntry
from crossline.bench.plan.method import Deviation, Method
from crossline.bench.plan.requirements import Requirement
from crossline.bench.store.summaries import CaseSummary

Outcome = Literal[
    "met",
    "met_in_part",
    "met_by_own_method",
    "met_by_entry",
    "not_met",
    "advisory",
    "deviation",
    "undecided",
    "not_tested",
    "not_applicable",
    "layout",
    "outside",
]
OPEN: tuple[Outcome, ...] = ("met_in_part", "undecided", "not_tested", "layout", "outside")
"""Something is still to be shown."""

_MISSES: set[CheckVerdict] = {"fail", "advisory"}
_FINAL_FIRST: tuple[Verdict, ...] = ("fail", "pass", "not_applicable", "error", "inconclusive")


@dataclass(frozen=True)
class Evidence:
    """What a stated set of runs shows of one specimen, with one software and its options."""

    cases: Mapping[str, CaseEntry]
    """Every case of the library, in its present version."""
    present: Sequence[CaseSummary]
    """The results of those versions, oldest first."""
    earlier: Sequence[CaseSummary]
    """The other results. They can miss a clause, but never meet one."""
    method: Method
    entries: Sequence[Entry]
    is_whole: bool
    """False if a plan could not be read, so that the library lacks its cases."""

    @cached_property
    def deciding(self) -> dict[str, CaseSummary]:
        """By case. A failure is final, whatever came later. A pass replaces an undecided result."""
        failed = [result for result in self.earlier if result.verdict == "fail"]
        ranked = [x for x in (*failed, *self.present) if x.verdict in _FINAL_FIRST]
        ranked.sort(key=lambda result: -_FINAL_FIRST.index(result.verdict))
        return {result.id: result for result in ranked}

    def verdict(self, case: str) -> Verdict:
        if result := self.deciding.get(case):
            return result.verdict
        return "skipped" if self.cases[case].applicable else "not_applicable"

    @cached_property
    def monitors_off(self) -> list[MonitorOff]:
        """A monitor that was off in a case is on after all, if the case passed again with it."""
        passes = defaultdict(list)
        for result in self.present:
            if result.verdict == "pass":
                passes[result.id].append({monitor.name for monitor in result.monitors_off})
        return merge_off(
            monitor
            for result in self.present
            for monitor in result.monitors_off
            if all(monitor.name in names for names in passes[result.id])
        )


@dataclass(frozen=True)
class Standing:
    """How one clause stands."""

    requirement: Requirement
    outcome: Outcome
    cases: dict[str, Verdict]
    """Every case that was written to test it. One that is not run is `skipped`."""
    own_cases: list[str]
    """Those of them that the lab wrote."""
    misses: list[CaseSummary]
    """In whichever case: a standing monitor can miss a clause in any."""
    deviations: list[Deviation]
    entries: list[Entry]

    @property
    def applicable(self) -> int:
        return sum(verdict != "not_applicable" for verdict in self.cases.values())

    @property
    def passed(self) -> int:
        return sum(verdict == "pass" for verdict in self.cases.values())


def judge(requirements: Iterable[Requirement], evidence: Evidence) -> list[Standing]:
    method = evidence.method
    cases: dict[str, dict[str, Verdict]] = defaultdict(dict)
    for entry in evidence.cases.values():
        for name in entry.covers:
            cases[name][entry.id] = evidence.verdict(entry.id)
    checks: dict[str, set[CheckVerdict]] = defaultdict(set)
    misses: dict[str, list[CaseSummary]] = defaultdict(list)
    for results, is_present in ((evidence.earlier, False), (evidence.present, True)):
        for result in results:
            for name, verdicts in result.clauses.items():
                checks[name] |= verdicts if is_present else verdicts & _MISSES
                if verdicts & _MISSES:
                    misses[name].append(result)
    unwatched = {name for monitor in evidence.monitors_off for name in monitor.covers}
    deviations: dict[str, list[Deviation]] = defaultdict(list)
    for deviation in method.deviations:
        for name in deviation.clauses:
            deviations[name].append(deviation)

    def standing(clause: Requirement) -> Standing:
        name, verdicts = clause.id, cases[clause.id]
        own = [case for case in verdicts if method.is_own(case)]
        entries = [x for x in evidence.entries if name in x.clauses and not x.withdrawal]
        outcome = outcome_of(
            clause,
            bool(deviations[name]),
            ["not_applicable"] if name in method.not_applicable else list(verdicts.values()),
            checks[name],
            evidence.is_whole and name not in unwatched,
            own_only=bool(own)
            and all(verdicts[x] == "not_applicable" for x in verdicts.keys() - own),
        )
        outcome = with_entries(clause, outcome, entries)
        return Standing(clause, outcome, verdicts, own, misses[name], deviations[name], entries)

    return [standing(clause) for clause in requirements]


def outcome_of(
    requirement: Requirement,
    deviates: bool,
    cases: Sequence[Verdict],
    checks: Collection[CheckVerdict],
    all_known: bool = True,
    *,
    own_only: bool = False,
) -> Outcome:
    """A clause fails only by its own checks, and is met only if all of its cases pass.

    `own_only`: the lab wrote all of the cases that apply.
    """
    binding = requirement.level == "shall"
    applicable = set(cases) - {"not_applicable"}
    if "fail" in checks and binding:
        return "not_met"
    if deviates:
        return "deviation"
    if ("fail" in checks or "advisory" in checks) and not binding:
        return "advisory"
    if requirement.method != "test" and not (own_only and applicable - {"skipped"}):
        return requirement.method
    if cases and not applicable:
        return "not_applicable"
    if applicable <= {"skipped"}:
        return "not_tested"
    if applicable != {"pass"} or "pass" not in checks or not all_known:
        return "undecided"
    if own_only:
        return "met_by_own_method"
    return "met_in_part" if requirement.part else "met"


def with_entries(requirement: Requirement, outcome: Outcome, entries: Sequence[Entry]) -> Outcome:
    """An entry can miss any clause. It can close only what the bench has left open."""
    if any(entry.result == "not_met" for entry in entries):
        if requirement.level == "shall":
            return "not_met"
        return outcome if outcome == "deviation" else "advisory"
    is_rest = outcome == "met_in_part"
    results = {entry.result for entry in entries if may_close(requirement, entry, is_rest)}
    if not results or outcome not in OPEN:
        return outcome
    return "met_by_entry" if "met" in results or is_rest else "not_applicable"


def may_close(requirement: Requirement, entry: EntryRequest, is_rest: bool) -> bool:
    """What the bench can test must be tested: here, or else by another laboratory.

    `is_rest`: the bench has shown its part of the clause.
    """
    is_tested_elsewhere = (entry.method, entry.result) == ("other_laboratory", "met")
    return requirement.method != "test" or is_rest or is_tested_elsewhere
