"""Shows that the plans fail seeded defects and pass conforming variants, by their clauses."""

import multiprocessing
import os
import tempfile
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import zip_longest
from pathlib import Path
from random import Random
from typing import TypeVar

from crossline.bench.campaign.execution import run_case, warm_up
from crossline.bench.campaign.freezing import prepare
from crossline.bench.campaign.snapshot import Campaign, Request
from crossline.bench.campaign.specimen import for_specimen, rigs_specimen
from crossline.bench.engine.priority import collect_less_often
from crossline.bench.engine.warm import WarmRig
from crossline.bench.model.results import CaseResult, CheckResult
from crossline.bench.plan.library import CaseEntry, Library
from crossline.bench.plan.requirements import requirements
from crossline.bench.rig.lookup import named_rig
from crossline.errors import BadInput
from crossline.text import Text, message
from crossline.values import Value

T = TypeVar("T")

CASES_A_VARIANT = 4

_campaigns: list[Campaign] = []  # a worker's own, sent once


@dataclass
class Trial:
    """The result of running the plans against one defect."""

    name: str
    violates: list[str]
    caught_by: list[str] = field(default_factory=list)
    cases_run: int = 0
    checks_failed: set[str] = field(default_factory=set)
    fails: dict[str, list[str]] = field(default_factory=dict)
    """The cases that catch it, by the violated clause that each shows."""
    caught_warm: bool = False


@dataclass
class VariantTrial:
    """The result of running the plans against one conforming variant."""

    name: str
    allowed_by: list[str]
    options: dict[str, Value]
    cases_run: int = 0
    not_passed: dict[str, Text] = field(default_factory=dict)
    """The reason, by case."""


def campaigns(
    library: Library,
    rig: str = "virtual",
    line: str | None = None,
    vehicle: str | None = None,
    warm: bool = False,
) -> list[Campaign]:
    """Every case that can run there, under each profile, the default one first."""
    profiles = sorted(library.profile_ids, key=lambda profile: profile != "default")
    found = named_rig(rig, library.home, paths=True)
    if not (found.simulated and found.own_emulator):
        raise BadInput(message("run.not-virtual", rig=found.id))
    specimen = rigs_specimen(found, library)
    every = Request(plans=["all"], line=line, vehicle=vehicle, warm=warm, leave_out_unrunnable=True)
    requests = (every.model_copy(update={"profile": x}) for x in profiles)
    return [prepare(for_specimen(request, specimen), library, rig=found) for request in requests]


def qualify(
    defects: Mapping[str, Sequence[str]], among: list[Campaign], *, full: bool, jobs: int | None
) -> Iterator[Trial]:
    """`defects` maps a name to the clauses that it violates. Unless `full`, it stops at a catch."""
    trials = [Trial(name, list(clauses)) for name, clauses in defects.items()]
    return _in_parallel(partial(_try, full=full), trials, among, jobs)


def accept(
    variants: Sequence[VariantTrial], campaign: Campaign, *, full: bool, jobs: int | None
) -> Iterator[VariantTrial]:
    """Unless `full`, only the few cases that decide most of a variant's clauses are run."""
    return _in_parallel(partial(_try_variant, full=full), variants, [campaign], jobs)


def _in_parallel(
    work: Callable[[T], T], trials: Sequence[T], among: list[Campaign], jobs: int | None
) -> Iterator[T]:
    context = multiprocessing.get_context("spawn")
    workers = min(jobs or len(os.sched_getaffinity(0)), len(trials)) or 1
    with ProcessPoolExecutor(workers, context, _remember, (among,)) as pool:
        try:
            yield from pool.map(work, trials)
        finally:
            pool.shutdown(cancel_futures=True)


def never_failed(trials: Iterable[Trial], among: list[Campaign]) -> list[str]:
    """The checks that decide a clause but that no defect made fail, as `plan/case: name`."""
    failed = {name for trial in trials for name in trial.checks_failed}
    names = {
        _check_id(entry.id, criterion.name)
        for campaign in among
        for entry in campaign.cases
        if entry.applicable and entry.plan not in campaign.unreadable
        for criterion in campaign.case(entry.id).criteria()
        if criterion.covers
    }
    return sorted(names - failed)


def never_shown(trials: Sequence[Trial]) -> list[str]:
    """The clauses that these defects violate, but that none of them made fail."""
    violated = {clause for trial in trials for clause in trial.violates}
    shown = {clause for trial in trials for clause in trial.fails}
    return [clause for clause in requirements() if clause in violated - shown]


def catches(check: CheckResult, violated: Collection[str]) -> bool:
    """A bench error proves nothing, and an advisory counts only where advice was violated."""
    clauses = [clause for clause in check.covers if clause in violated]
    if check.verdict == "advisory":
        return any(requirements()[clause].level != "shall" for clause in clauses)
    return check.verdict == "fail" and bool(clauses)


def most_varied_first(cases: Iterable[CaseEntry]) -> list[CaseEntry]:
    """One combination of every case, shortest first, before a second of any."""
    matrices = defaultdict(list)
    for case in sorted(cases, key=lambda case: case.longest_seconds):
        matrices[case.id.partition("[")[0]].append(case)
    for name, matrix in matrices.items():
        Random(name).shuffle(matrix)
    return [case for row in zip_longest(*matrices.values()) for case in row if case]


def _remember(among: list[Campaign]) -> None:
    collect_less_often()
    _campaigns.extend(among)


def _try(trial: Trial, full: bool) -> Trial:
    for number, campaign in enumerate(_campaigns):
        cases = [c for c in campaign.cases if c.applicable and set(c.covers) & set(trial.violates)]
        if cases:
            _run(trial, number, cases, full)
            break
    return trial


def _run(trial: Trial, campaign: int, cases: list[CaseEntry], full: bool) -> None:
    faulty = _campaigns[campaign].with_emulation(defects=[trial.name])
    for case in most_varied_first(cases):
        result = _result(faulty, case.id)
        missed = [x for x in _missed(result) if x.name not in _always_missed(campaign, case.id)]
        trial.cases_run += 1
        trial.checks_failed |= {_check_id(case.id, check.name) for check in missed}
        shown = [x for x in trial.violates if any(catches(check, [x]) for check in missed)]
        for clause in shown:
            trial.fails.setdefault(clause, []).append(case.id)
        if shown:
            trial.caught_by.append(case.id)
            trial.caught_warm |= result.warm
            if not full:
                return


def _try_variant(trial: VariantTrial, full: bool) -> VariantTrial:
    campaign = _campaigns[0].declaring(trial.options)
    campaign = campaign.with_emulation(equipment={"variant": trial.name})
    clauses = set(trial.allowed_by)
    cases = most_varied_first(c for c in campaign.cases if c.applicable and clauses & {*c.covers})
    if not full:
        one_of_each = cases[: len({case.id.partition("[")[0] for case in cases})]
        cases = sorted(one_of_each, key=lambda case: -len(clauses & {*case.covers}))
    for case in cases:
        result = _result(campaign, case.id)
        trial.cases_run += result.verdict != "not_applicable"
        if result.verdict not in ("pass", "not_applicable"):
            trial.not_passed[case.id] = result.reason or Text(result.verdict)
        if trial.cases_run == CASES_A_VARIANT and not full:
            break
    return trial


@cache
def _always_missed(campaign: int, case: str) -> set[str]:
    """A check that conforming equipment misses too says nothing about a defect."""
    return {check.name for check in _missed(_result(_campaigns[campaign], case))}


def _missed(result: CaseResult) -> list[CheckResult]:
    return [x for x in result.checks if x.verdict in ("fail", "advisory")]


def _result(campaign: Campaign, case: str) -> CaseResult:
    """Of a warm campaign, each case that can starts warm. As in a run, a doubt is settled cold."""
    with tempfile.TemporaryDirectory() as folder, WarmRig() as rig:
        run = partial(run_case, campaign, case, Path(folder, "trace.mcap"))
        if campaign.request.warm:
            warm_up(campaign, case, rig)
        if rig.clock and (result := run(warm=rig)).verdict in ("pass", "fail"):
            return result
        return run()


def _check_id(case: str, check: str) -> str:
    """The combinations of one case share their steps, and so do the repeats of one check."""
    return f"{case.partition('[')[0]}: {check.partition('#')[0]}"
